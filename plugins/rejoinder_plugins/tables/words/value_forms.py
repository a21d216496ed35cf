"""Finds a value that is named by its initials, a clipped word, or another form of its word."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from rejoinder.words import fold
from rejoinder_plugins.english.grammar import CLOSED_WORDS
from rejoinder_plugins.spelling import is_real_word
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.catalog.value_index import Cells
from rejoinder_plugins.tables.evidence import Evidence
from rejoinder_plugins.tables.general_words import CLIPPED, LINKING_WORDS, SAME_VALUES, root, singular

MOST_CATEGORIES = 60
MOST_STATES = 12
SHORTEST_ROOT = 4


class ValueForms:
    """It looks only at columns of a few values that repeat, where a near match is seldom chance."""

    def __init__(self, schema: Schema) -> None:
        self._schema = schema

    def find(self, key: str) -> Iterator[tuple[Cells, Evidence]]:
        words = key.split()
        letters = "".join(words)
        is_spelt_out = len(words) > 1 and len(letters) == len(words)
        is_an_acronym = (
            len(words) == 1 and not (is_real_word(key) and len(key) > 2) and key not in CLOSED_WORDS
        )
        if (is_spelt_out or is_an_acronym) and key not in SAME_VALUES[frozenset()]:
            form = f"pair {key}" if f"pair {key}" in self._by_form else f"initials {letters}"
            yield from self._only(form, ("value: by its initials", -0.6))
        yield from self._only(f"clipped {_unclipped(words)}", ("value: with a clipped word", -0.3))
        is_its_plural = singular(key) != key and f"clipped {singular(key)}" in self._by_form
        # A cashier is not cash, and to place an order says nothing of its status.
        is_apart = singular(key).endswith(("ier", "or")) or singular(key) == "place"
        if len(words) == 1 and not is_its_plural and not is_apart:
            yield from self._only(f"root {root(singular(key))}", ("value: of the same root", -0.9))

    def _only(self, form: str, reason: tuple[str, float]) -> Iterator[tuple[Cells, Evidence]]:
        found = self._by_form.get(form, ())
        for cells in found:
            if sum(other.field == cells.field for other in found) == 1:
                yield cells, [reason]

    @cached_property
    def _by_form(self) -> dict[str, list[Cells]]:
        found: dict[str, list[Cells]] = {}
        for column in self._schema.columns():
            if column.kind != "text" or column.unique or len(column.sample) > MOST_CATEGORIES:
                continue
            for value in sorted(cell for cell in column.sample if isinstance(cell, str)):
                words = fold(value).split()
                forms = [f"clipped {_unclipped(words)}"]
                content = [word for word in words if word not in LINKING_WORDS]
                if len(content) > 1 and all(map(str.isalpha, content)) and not column.is_a("person"):
                    forms.append(f"initials {''.join(word[0] for word in content)}")
                if len(content) == 2 and ("&" in value or "and" in words):
                    forms.append(f"pair {content[0][0]} {content[1][0]}")
                if len(words) == 1 and len(column.sample) <= MOST_STATES and not column.is_a("place"):
                    stem = root(singular(words[0]))
                    forms += [f"root {stem}"] * (len(stem) >= SHORTEST_ROOT)
                for form in forms:
                    found.setdefault(form, []).append(Cells(column.field, (value,)))
        return found


def _unclipped(words: list[str]) -> str:
    """ "Research and Development" and "research & dev" come to the same."""
    return " ".join(CLIPPED.get(word, word) for word in words if word != "and" or len(words) < 3)
