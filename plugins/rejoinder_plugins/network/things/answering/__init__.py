"""From a derivation, or a look at the scene, to a reply."""
