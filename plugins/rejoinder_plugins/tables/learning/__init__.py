"""Words that the data lacks: asking what one means, being taught it, and keeping it."""
