"""Finds the values that a name may stand for: as written, under another name, or as part of a cell."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, lru_cache
from itertools import combinations, islice
from typing import NamedTuple

from rejoinder.selections import Condition, Derived, Field, Junction, Test
from rejoinder.words import fold
from rejoinder_plugins.english.grammar import CLOSED_WORDS
from rejoinder_plugins.english.inflection import verb_forms
from rejoinder_plugins.spelling import is_real_word
from rejoinder_plugins.tables.catalog.definition import Definition
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.catalog.value_index import Cells, ValueIndex
from rejoinder_plugins.tables.cells import WEEKDAYS
from rejoinder_plugins.tables.evidence import Evidence
from rejoinder_plugins.tables.general_words import SAME_VALUES, SLIGHT, singular
from rejoinder_plugins.tables.words.rows import names_people
from rejoinder_plugins.tables.words.value_forms import ValueForms

CACHED = 4000
MOST_VALUES_LISTED = 3
MOST_WORDS_TRIED = 5
FEW_TEXTS, MANY_TEXTS = 30, 300
_A_STRAY = ("value: in free text, though a category elsewhere", -2.0)
_LIST_SEPARATOR = re.compile(r"[,;|]")
_REGION_WORDS = frozenset({"country", "nation", "nationality", "state", "province"})


class Naming(NamedTuple):
    field: Field
    test: Condition
    evidence: Evidence

    def moved_to(self, field: Field) -> Naming:
        """The same name, looked for in another column."""
        return (
            self._replace(field=field, test=replace(self.test, value=field))
            if isinstance(self.test, Test) and isinstance(self.test.value, Field)
            else self
        )

    @property
    def score(self) -> float:
        return sum(prior for _, prior in self.evidence)


class Names:
    def __init__(self, schema: Schema, definition: Definition) -> None:
        self._schema, self._definition = schema, definition
        self.index = ValueIndex(schema)
        self._forms = ValueForms(schema)
        self._coded = {
            column.field
            for column in schema.columns()
            if not _REGION_WORDS.isdisjoint(column.words)
            and any(isinstance(cell, str) and len(cell) <= 3 and cell.isupper() for cell in column.sample)
        }
        self._remembered = lru_cache(CACHED)(self._find)
        self.find: Callable[[str], list[Naming]] = self._remembered

    def refresh(self) -> None:
        """The index has more values than it had."""
        self._remembered.cache_clear()

    def _find(self, key: str) -> list[Naming]:
        exact = {cells.field: cells for cells in self.index.exact(key)}
        for cells in self.index.exact(singular(key)) if exact and singular(key) != key else ():
            if (own := exact.get(cells.field)) and len(self._schema.column(own.field).sample) > MANY_TEXTS:
                # In free text, a few write "teachers" where most write "teacher".
                exact[own.field] = Cells(own.field, (*cells.values, *own.values))
        sizes = {field: len(self._schema.column(field).sample) for field in exact}
        is_a_category = any(size <= FEW_TEXTS for size in sizes.values())
        found = [
            _naming(cells, [_A_STRAY] * (is_a_category and sizes[field] > MANY_TEXTS))
            for field, cells in exact.items()
        ]
        for cells in self._under_other_names(key):
            if exact.setdefault(cells.field, cells) is cells:
                found.append(_naming(cells, [("value: other name", -0.3)]))
        if not exact and len(key) > 2 and key not in CLOSED_WORDS:
            found += [
                _naming(cells, [("value: in the plural", -0.5)]) for cells in self.index.exact(f"{key}s")
            ]
        if not exact and key.endswith("ing") and len(key) > 5:
            lemmas = (cells for lemma, _ in verb_forms(key) for cells in self.index.exact(lemma))
            found += [_naming(cells, [("value: as an activity", -0.6)]) for cells in lemmas]
        if not exact:
            found += self._days_of_the_week(key)
        if not found:
            found += [_naming(cells, evidence) for cells, evidence in self._forms.find(key)]
        found += self._in_either_column(list(exact.values()))
        if key in ("yes", "true"):
            flags = (
                column for column in self._schema.columns() if column.truth and column.field not in exact
            )
            found += [
                Naming(c.field, Test(c.field, "in", c.truth), [("value: of a flag", -0.3)]) for c in flags
            ]
        words = key.split()
        found += self._with_their_noun(words)
        found += self._in_two_columns(words)
        if len(key) < 2 or words[0] in CLOSED_WORDS or words[-1] in CLOSED_WORDS or key.isdigit():
            return found
        if singular(key) in ("person", "people", "place"):
            return found
        for cells in self.index.partial(key):
            if all(key in map(fold, _LIST_SEPARATOR.split(value)) for value in cells.values):
                # The cells are lists, such as "crime, comedy", so one that holds only this is no better.
                found = [naming for naming in found if naming.field != cells.field]
                found.append(
                    Naming(
                        cells.field,
                        Test(cells.field, "mentions", key),
                        [("value: an item of a list", -0.3 * (cells.field not in exact))],
                    )
                )
                continue
            if min(value.count(" ") for value in cells.values) > 2 and names_people(
                singular(key), self._schema
            ):
                # The word stands for every row, and only happens to be in a long text too.
                continue
            test = _naming(cells, []).test
            is_listed = len(cells.values) <= MOST_VALUES_LISTED and self.index.store.has_all(cells.field, key)
            if not is_listed or cells.field in exact:
                test = Test(cells.field, "mentions", key)
            evidence = [
                ("value: a word of a cell", -1.3) if len(words) == 1 else ("value: part of a cell", -0.7)
            ]
            if cells.field in exact:
                evidence.append(("value: part, though also whole", -0.5))
            elif exact:
                evidence.append(("value: part, though whole elsewhere", -1.0))
            elif len(words) == 1 and self._is_its_short_name(key, cells):
                evidence.append(("value: the first word of only one", 0.5))
            if self._is_chance(words, cells):
                evidence.append(("value: a common word in free text", -2.0))
            if min(value.count(" ") for value in cells.values) > len(words) + 3:
                evidence.append(("value: small part", -0.7))
            found.append(Naming(cells.field, test, evidence))
        return found

    def _is_chance(self, words: list[str], cells: Cells) -> bool:
        """Among hundreds of free texts, some have any everyday word in them."""
        is_free = len(self._schema.column(cells.field).sample) > MANY_TEXTS
        return is_free and all(map(is_real_word, words)) and not any(map(str.istitle, cells.values))

    def _is_its_short_name(self, word: str, cells: Cells) -> bool:
        """As "Acme" is for "Acme Tools Ltd", where no other value of the column has the word."""
        column, first = self._schema.column(cells.field), fold(cells.values[0]).partition(" ")[0]
        is_a_category = not column.unique and not self._schema.tables[cells.field.table].anonymous
        return (
            len(cells.values) == 1 and first == word and is_a_category and len(self.index.partial(word)) == 1
        )

    def _days_of_the_week(self, key: str) -> Iterator[Naming]:
        days = {"weekend": WEEKDAYS[5:], "weekday": WEEKDAYS[:5]}.get(key)
        days = days or tuple(day for day in WEEKDAYS if day.lower() == key)
        for column in self._schema.columns() if days else ():
            if column.kind == "date":
                test = Test(Derived("weekday", (column.field,)), "in", days)
                yield Naming(column.field, test, [("value: a day of the week", -0.2)])

    def _in_either_column(self, holders: list[Cells]) -> Iterator[Naming]:
        """A team plays a match whether it is in the home column or the away one."""
        for first, second in combinations(holders[:MOST_VALUES_LISTED], 2):
            one, other = self._schema.column(first.field), self._schema.column(second.field)
            are_twins = len(one.words) == len(other.words) > 1 and one.words[-1] == other.words[-1]
            if are_twins and first.field.table == second.field.table and one.words[-1] not in SLIGHT:
                either = Junction("or", (_naming(first, []).test, _naming(second, []).test))
                yield Naming(second.field, either, [("value: in either of twin columns", 0.05)])

    def _with_their_noun(self, words: list[str]) -> Iterator[Naming]:
        """A name that comes with its table's noun, as in "the Hudson river", is of that table."""
        for name, noun in ((words[:-1], words[-1:]), (words[1:], words[:1])) if len(words) > 1 else ():
            for cells in self.index.exact(" ".join(name)):
                table = self._schema.tables[cells.field.table]
                if list(table.words) == noun and table.naming == (cells.field.column,):
                    yield _naming(cells, [("value: with its table's noun", 0.3)])

    def _in_two_columns(self, words: list[str]) -> Iterator[Naming]:
        """A full name, where a table keeps its two parts apart."""
        for cut in range(1, len(words) if len(words) < 5 else 0):
            for first in self.index.exact(" ".join(words[:cut])):
                columns = self._schema.tables[first.field.table].naming
                for last in self.index.exact(" ".join(words[cut:])) if len(columns) == 2 else ():
                    if last.field.table == first.field.table and {
                        first.field.column,
                        last.field.column,
                    } == set(columns):
                        both = Junction("and", (_naming(first, []).test, _naming(last, []).test))
                        yield Naming(last.field, both, [("value: a full name", 0.2)])

    def inside_words(self, key: str) -> set[Field]:
        """The columns that have the text inside a word."""
        longer = islice((word for word in self.index.words() if key in word), MOST_WORDS_TRIED)
        return {
            cells.field for word in longer for cells in (*self.index.exact(word), *self.index.partial(word))
        }

    def _under_other_names(self, key: str) -> Iterator[Cells]:
        for other in self._definition.names.get(key, ()):
            yield from self.index.exact(other) or self.index.partial(other)
        for column_words, others in SAME_VALUES.items():
            for other in others.get(key, ()):
                for cells in self.index.exact(other) or (
                    self.index.partial(other) if len(other) > 4 and not column_words else ()
                ):
                    if not column_words or column_words.intersection(self._schema.column(cells.field).words):
                        yield cells
        if self._coded:
            for name in (key, *SAME_VALUES[frozenset()].get(key, ())):
                for code in _region_codes().get(name, ()):
                    yield from (cells for cells in self.index.exact(code) if cells.field in self._coded)


def _naming(cells: Cells, evidence: Evidence) -> Naming:
    single = len(cells.values) == 1
    test = Test(cells.field, "=", cells.values[0]) if single else Test(cells.field, "in", cells.values)
    return Naming(cells.field, test, evidence)


@cache
def _region_codes() -> dict[str, tuple[str, ...]]:
    """The ISO codes of countries, and the postal codes of American and Canadian states, by folded name."""
    import pycountry

    codes = {fold(c.name): (c.alpha_2.lower(), c.alpha_3.lower()) for c in pycountry.countries}
    states = (s for s in pycountry.subdivisions if s.country_code in ("US", "CA"))
    return {**codes, **{fold(state.name): (state.code[3:].lower(),) for state in states}}
