"""Reflexive pronouns, whose concept is "self": they stand for the subject of their own clause."""

from rejoinder_plugins.english.grammar.notation import words
from rejoinder_plugins.english.grammar.nouns import pronoun

for _word in ("myself", "himself", "herself", "itself", "themselves"):
    words("Pronoun", _word, pronoun("self", _word, plural=_word == "themselves"), form="pronoun")
