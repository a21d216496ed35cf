"""The Japanese grammar. A sentence passes through these states.

words         joins numbers and units, and turns function words into meanings
sentence      takes off the endings, and finds requests and fragments
clauses       takes the leftmost predicate, and decides what its clause is to the rest
phrases       gathers a predicate's phrases, from right to left
noun phrase   relates nouns by の and と, from left to right
"""

from rejoinder_plugins.japanese.grammar import clauses, compounds, noun_phrases, phrases, sentences, words
from rejoinder_plugins.japanese.grammar.notation import GRAMMAR, Context

__all__ = ["GRAMMAR", "Context", "clauses", "compounds", "noun_phrases", "phrases", "sentences", "words"]
