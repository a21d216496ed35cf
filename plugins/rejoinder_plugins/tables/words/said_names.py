"""Picks out the words of a sentence that may be values, for an engine to look up before it is read."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from itertools import groupby

from rejoinder.words import Vocabulary, fold
from rejoinder_plugins.english.content_words import is_common, looked_up
from rejoinder_plugins.english.grammar import CLOSED_WORDS, FUNCTION_WORDS
from rejoinder_plugins.spelling import is_real_word
from rejoinder_plugins.tables.catalog.looked_up_values import LookedUpValues, Name
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.words.worded import WordedCatalog

MOST_TABLES_SEARCHED = 8
MOST_NAMES = 8
_WORD = re.compile(r"[^\W_][\w+#]*(?:['’](?!s\b)\w+)?")
_QUOTED = re.compile(r"\"[^\"]+\"|“[^”]+”|(?<!\w)'[^']+'(?!\w)")
_GRAMMAR = CLOSED_WORDS.union(FUNCTION_WORDS, ("many", "much", "than", "whose", "whoever", "whether", "very"))
"""The grammar has those last only inside its phrases and rules."""
_YEAR_OR_SMALL = re.compile(r"(19|20)\d\d|[1-9]\d{0,2}")


def look_up(sentence: str, vocabulary: Vocabulary, catalog: WordedCatalog, recent: Collection[str]) -> bool:
    """Whether that found values that were not known. `recent` has the tables of the last answer."""
    values = catalog.names.index.store
    assert isinstance(values, LookedUpValues)
    if not (tables := values.open_tables) or not (names := list(_names(sentence, vocabulary))[:MOST_NAMES]):
        return False
    if len(tables) > MOST_TABLES_SEARCHED:
        tables = _likeliest(tables, sentence, catalog, recent)
    if is_new := values.look_up(names, tables):
        catalog.names.refresh()
    return is_new


def _names(sentence: str, vocabulary: Vocabulary) -> Iterator[Name]:
    quotations = [range(*quotation.span()) for quotation in _QUOTED.finditer(sentence)]

    def stands_out(word: re.Match[str]) -> bool:
        is_capitalised = word.start() > 0 and word[0][0].isupper() and word[0] != "I"
        return is_capitalised or any(word.start() in quotation for quotation in quotations)

    def may_be_a_value(word: re.Match[str]) -> bool:
        key = fold(word[0])
        if any(word.start() in quotation for quotation in quotations):
            return True
        if key in _GRAMMAR or (key == "s" and word.start() > 0):
            return stands_out(word) and not sentence.isupper()
        senses = looked_up(key, word[0], vocabulary)
        return stands_out(word) or all(s.category == "Name" or _is_a_plural_name(s.meaning) for s in senses)

    for is_name, run in groupby(_WORD.finditer(sentence), may_be_a_value):
        said = list(run)
        words = tuple(fold(" ".join(word[0] for word in said)).split())
        if is_name and not all(map(_YEAR_OR_SMALL.fullmatch, words)):
            is_ordinary = all(map(is_common, words)) and not any(map(stands_out, said))
            yield Name(words, is_ordinary, tuple(w for w in words if w.isalpha() and not is_real_word(w)))


def _is_a_plural_name(meaning: object) -> bool:
    return str(getattr(meaning, "concept", "")).startswith("=")


def _likeliest(
    tables: list[str], sentence: str, catalog: WordedCatalog, recent: Collection[str]
) -> list[str]:
    """Those that are named, or were just asked about; then those that they lead to."""
    words = [singular(word) for word in fold(sentence).split()]
    phrases = [" ".join(words[at : at + length]) for length in (3, 2, 1) for at in range(len(words))]
    terms = [term for phrase in phrases for term in catalog.lexicon.terms(phrase)[:MOST_TABLES_SEARCHED]]
    terms.sort(key=lambda term: (bool(term.field.column), -term.score))
    named = [term.field.table for term in terms if not term.field.column]
    starts = [*named, *recent] or [term.field.table for term in terms]
    near = sorted(
        (catalog.joins.distance(start, table), place, table)
        for place, start in enumerate(list(dict.fromkeys(starts))[:MOST_TABLES_SEARCHED])
        for table in tables
        if table == start or catalog.joins.paths(start, table)
    )
    return list(dict.fromkeys(table for _, _, table in near))[:MOST_TABLES_SEARCHED]
