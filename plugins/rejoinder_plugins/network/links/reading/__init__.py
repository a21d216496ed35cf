"""From the meaning of a sentence to a formula, with its references resolved."""
