"""What is known: the compiled definition, the items of the world, and what can be done to them."""
