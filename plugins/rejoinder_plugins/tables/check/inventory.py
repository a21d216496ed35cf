"""What a selection is made of, sorted by the kinds of word that could ask for each part."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from rejoinder.selections import (
    Bucket,
    Condition,
    Derived,
    Field,
    Junction,
    Profile,
    Rank,
    Selection,
    Share,
    Summary,
    Test,
    Window,
)
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.query.parts import all_fields, fields_in, is_aggregate, walk


class Inventory:
    def __init__(self, selections: Sequence[Selection], catalog: Catalog) -> None:
        self.whole, self._targets = selections[0], catalog.joins.targets
        self.parts: list[Any] = [part for selection in selections for part in walk(selection)]
        self.selections: list[Selection] = self._of_kind(Selection)
        self.tests: list[Test] = self._of_kind(Test)
        self.ranks: list[Rank] = self._of_kind(Rank)
        fields = {field for selection in selections for field in all_fields(selection)}
        self.fields = self._with_references(fields | {Field(field.table) for field in fields})
        self.functions = {part.function for part in self._of_kind(Summary, Derived, Window)}
        self.functions |= {part.unit or "bins" for part in self._of_kind(Bucket)}
        self.functions |= {part.aspect for part in self._of_kind(Profile)}
        self.functions |= {"share" for _ in self._of_kind(Share)}
        self.functions |= {test.operator for test in self.tests}
        self.numbers, self.texts = self._constants()
        self.keys = self._with_references(self._keys())
        self.tested = {field for test in self.tests for field in fields_in(test)}
        self.is_summarised = any(map(is_aggregate, self.whole.outputs))
        self.is_grouped = any(selection.groups for selection in self.selections)
        self.is_related = len(self.selections) > len(selections) or any(s.links for s in self.selections)
        self.has_times = any(f.column and catalog.schema.column(f).is_time for f in fields)

    def uses(self, *functions: str) -> bool:
        """Whether it has one of these functions, operators or units."""
        return not self.functions.isdisjoint(functions)

    def has(self, condition: Condition) -> bool:
        """Whether it tests for the condition, or for part of it. A name may be in another column."""
        for test in (part for part in walk(condition) if isinstance(part, Test)):
            if test.operator == "missing" and test.value in self.fields:
                return True
            wanted = _operands(test)
            is_a_name = isinstance(wanted[0], str) and (len(wanted[0]) > 3 or test.operator == "=")
            for own in self.tests:
                if (own.value == test.value or is_a_name) and any(
                    value in _operands(own) for value in wanted
                ):
                    return True
        return False

    @property
    def is_ranked(self) -> bool:
        is_limited = any(selection.limit for selection in self.selections)
        return bool(self.ranks) or is_limited or self.uses("maximum", "minimum", "streak")

    @property
    def denies(self) -> bool:
        is_negated = any(part.negated for part in self._of_kind(Test, Junction))
        openings = (text.lower().replace("-", " ").partition(" ")[0] for text in self.texts)
        says_no = 0 in self.numbers or not {"no", "not", "non", "never"}.isdisjoint(openings)
        return is_negated or says_no or self.uses("!=", "missing")

    @property
    def has_alternatives(self) -> bool:
        is_listed = any(type(test.operand) is tuple for test in self.tests)
        return is_listed or any(junction.connective == "or" for junction in self._of_kind(Junction))

    def _of_kind(self, *kinds: type) -> list[Any]:
        return [part for part in self.parts if type(part) in kinds]

    def _with_references(self, fields: set[Field]) -> set[Field]:
        """A column that refers to things stands for them, and they for it."""
        more = set(fields)
        for source, target in self._targets.items():
            if source in fields:
                more |= {target, Field(target.table)}
            elif target in fields or Field(target.table) in fields:
                more.add(source)
        return more

    def _constants(self) -> tuple[set[float], list[str]]:
        found: list[Any] = [part for part in self.parts if isinstance(part, int | float | str)]
        found += [part.width for part in self._of_kind(Bucket) if part.width]
        found += [part.span for part in self._of_kind(Window)]
        found += [n for s in self.selections for n in (s.limit, s.offset + 1) if n is not None]
        return {c for c in found if not isinstance(c, str)}, [c for c in found if isinstance(c, str)]

    def _keys(self) -> set[Field]:
        """What "by" can lead to: a group, the key of a rank, an axis or a divisor."""
        values: list[Any] = [*self.ranks, *(group for s in self.selections for group in s.groups)]
        values += [key for window in self._of_kind(Window) for key in (*window.within, *window.along)]
        values += [window.of for window in self._of_kind(Window) if window.function == "rank"]
        values += [part.arguments[-1] for part in self._of_kind(Derived) if part.function in ("/", "*")]
        return {field for value in values for field in fields_in(value)}


def _operands(test: Test) -> tuple[Any, ...]:
    return test.operand if type(test.operand) is tuple else (test.operand,)
