"""The one English grammar. Each module of this package adds rules and function words to it."""

import importlib
import pkgutil

from rejoinder_plugins.english.grammar.notation import FUNCTION_WORDS, LITERALS, RECOVERY_RULES, RULES
from rejoinder_plugins.english.inflection import ADJECTIVES, IRREGULAR_FORMS, VERBS
from rejoinder_plugins.english.numerals import NUMBER_WORDS

for _module in sorted(module.name for module in pkgutil.iter_modules(__path__)):
    importlib.import_module(f"{__name__}.{_module}")

# Words of these categories ("name", "order", "next") are also ordinary nouns, verbs and adjectives.
_OPEN_CATEGORIES = {"Show", "Opener", "Sort", "Sorted", "Way", "Naming", "Ordinal", "AdjMost", "Modal"}
CLOSED_WORDS = frozenset(
    phrase
    for phrase, entries in FUNCTION_WORDS.items()
    if any(category not in _OPEN_CATEGORIES for category, *_ in entries)
) | {"most", "least", "fewest", "can", "could", "would", "should", "will", "must"}
KNOWN_WORDS = tuple(
    sorted(
        {word for phrase in (*FUNCTION_WORDS, *LITERALS) for word in phrase.split() if word.isalpha()}
        | (VERBS | ADJECTIVES | IRREGULAR_FORMS | NUMBER_WORDS)
    )
)

__all__ = ["CLOSED_WORDS", "FUNCTION_WORDS", "KNOWN_WORDS", "LITERALS", "RECOVERY_RULES", "RULES"]
