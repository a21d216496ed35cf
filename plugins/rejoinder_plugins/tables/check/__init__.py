"""Matches what was said with the final query, both ways, as PRECISE does (Popescu, Etzioni and Kautz 2003).

It sees every sense of every word, and nothing of how the query was arrived at. So no reader can promise that
it used a word: the query itself has to show it.
"""
