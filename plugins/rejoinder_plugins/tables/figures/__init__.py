"""Reads an analyst's questions, whose phrases say by their types how they fit together.

"Avg price in 2020 by city" needs no parse tree: a function, a measure, a time and a group can combine in only
one way. So the phrases become typed items (`atoms`), neighbours are joined by a cascade of small rules, and
what remains is a `Request`, from which a selection is built. An item that finds no place ends the attempt.
"""
