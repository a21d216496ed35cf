"""From a meaning to changes in the scene."""
