"""Says in plain words what a selection asks for."""

from __future__ import annotations

import calendar
import re
from typing import Any

from rejoinder.selections import (
    Condition,
    Derived,
    Field,
    Junction,
    Rank,
    Selection,
    Share,
    Summary,
    Test,
    Value,
)
from rejoinder_plugins.english.inflection import plural
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate

_OPERATORS = {
    "=": ("is", "is not"), "!=": ("is not", "is"), ">": ("is over", "is not over"),
    "<": ("is under", "is not under"), ">=": ("is at least", "is under"), "<=": ("is at most", "is over"),
    "contains": ("contains", "does not contain"), "mentions": ("mentions", "does not mention"),
    "starts": ("starts with", "does not start with"), "ends": ("ends with", "does not end with"),
    "in": ("is", "is not"), "between": ("is between", "is not between"),
    "missing": ("is missing", "is given"),
}  # fmt: skip
_TIME_OPERATORS = {
    "=": ("is in", "is not in"),
    ">": ("is after", "is not after"), "<": ("is before", "is not before"),
    ">=": ("is in or after", "is before"), "<=": ("is in or before", "is after"),
}  # fmt: skip
_FUNCTIONS = {"sum": "total", "minimum": "lowest", "maximum": "highest"}
_ARITHMETIC = {"+": "plus", "-": "minus", "*": "times", "/": "divided by"}
_PARTIAL_DATE = re.compile(r"(\d{4}|-)-(\d\d)(?:-(\d\d))?")


def listed(items: list[str], connective: str = "and") -> str:
    return f"{', '.join(items[:-1])} {connective} {items[-1]}" if len(items) > 1 else "".join(items)


def paraphrase(selection: Selection, schema: Schema) -> str:
    return _Wording(selection, schema).whole()


def heading(value: Value, selection: Selection, schema: Schema) -> str:
    """The title of an answer's column."""
    if isinstance(value, Field) and value.column:
        twins = sum(isinstance(v, Field) and v.column == value.column for v in selection.outputs)
        return f"{value.table}.{value.column}" if twins > 1 else value.column
    return _Wording(selection, schema).value(value)


class _Wording:
    def __init__(self, selection: Selection, schema: Schema) -> None:
        self.selection, self.schema = selection, schema
        counted = [v.of for v in selection.outputs if isinstance(v, Summary) and isinstance(v.of, Field)]
        self.home = (counted[0] if counted else selection.subject).table

    def whole(self) -> str:
        selection, table = self.selection, self.schema.tables[self.home]
        things = table.nouns + self._restrictions()
        if selection.whether:
            return f"whether there are {things}"
        outputs = [
            v
            for v in selection.outputs
            if v not in selection.groups or not any(map(is_aggregate, selection.outputs))
        ]
        is_whole = set(outputs) == {column.field for column in table.columns.values()} and len(outputs) > 1
        if is_whole or outputs == [Field(self.home)]:
            return things
        if outputs == [Summary("count", Field(self.home))] and not selection.overall:
            return f"the number of {things}"
        if len(outputs) == 1 and isinstance(share := outputs[0], Share) and not share.of.column:
            return f"of {things}, the percentage where {' and '.join(map(self.condition, share.conditions))}"
        shown = listed([self.value(value) for value in outputs])
        if not any(map(fields_in, outputs)):
            return shown if shown.startswith("(") else f"the {shown}"
        if selection.overall:
            shown = f"{_FUNCTIONS.get(selection.overall[0].function, selection.overall[0].function)} {shown}"
        if shown.endswith(f"number of {table.nouns}") and not selection.overall:
            return f"the {shown}{self._restrictions()}"
        return f"the {'different ' * selection.distinct}{shown} of {things}"

    def _restrictions(self) -> str:
        selection = self.selection
        used = {
            f.table
            for part in (*selection.outputs, *selection.conditions, *selection.groups, selection.best)
            for f in fields_in(part)
        }
        ends = [table for link in selection.links for table in (link.source.table, link.target.table)]
        required = [
            self.schema.tables[t].nouns
            for t in ends
            if ends.count(t) == 1 and t not in used and t != self.home
        ]
        text = f" that have {listed(required)}" if required else ""
        roles = [
            self.schema.column(link.source)
            for link in selection.links
            if self.schema.column(link.source).is_one_of_several_links
        ]
        text += f" (linked by {listed([column.label for column in roles])})" if roles else ""
        conditions = [self.condition(c) for c in selection.conditions if not is_aggregate(c)]
        text += f" where {' and '.join(conditions)}" if conditions else ""
        if selection.groups and (
            selection.groups != (Field(self.home),) or any(map(is_aggregate, selection.outputs))
        ):
            text += f", for each {listed([self.value(group) for group in selection.groups])}"
        having = [self.condition(c) for c in selection.conditions if is_aggregate(c)]
        text += f" where the {' and the '.join(having)}" if having else ""
        if selection.best is not None:
            place = (
                f"number {selection.offset + 1} by "
                if selection.offset
                else f"the {selection.limit} with "
                if selection.limit
                else "with "
            )
            end = "highest" if selection.best.descending else "lowest"
            text += f", {place}the {end} {self.value(selection.best.value)}"
        if selection.order:
            text += f", sorted by {listed([self._rank(rank) for rank in selection.order], 'then')}"
        if selection.limit is not None and selection.best is None:
            text += (
                f", number {selection.offset + 1}" if selection.offset else f", the first {selection.limit}"
            )
        return text

    def _rank(self, rank: Rank) -> str:
        key = (
            "position" if isinstance(rank.value, Field) and not rank.value.column else self.value(rank.value)
        )
        return key + " descending" * rank.descending

    def value(self, value: Value | Selection) -> str:
        if isinstance(value, Selection):
            return f"({paraphrase(value, self.schema)})"
        if isinstance(value, Field):
            noun = self.schema.tables[value.table].noun
            if not value.column:
                return noun
            label = self.schema.column(value).label
            return label if value.table == self.home or label.startswith(noun) else f"{noun}'s {label}"
        if isinstance(value, Summary):
            if value.function == "count":
                return f"number of {'different ' * value.distinct}{plural(self.value(value.of))}"
            return f"{_FUNCTIONS.get(value.function, value.function)} {self._bracketed(value.of)}"
        if isinstance(value, Share):
            whole = f"of {self.value(value.of)} " if value.of.column else ""
            return f"percentage {whole}where {' and '.join(map(self.condition, value.conditions))},"
        assert isinstance(value, Derived)
        return self._derived(value)

    def _derived(self, value: Derived) -> str:
        if value.function == "lookup":
            reference, attribute = value.arguments[0], value.arguments[1].outputs[0]
            return f"{self.value(reference).removesuffix(' id')}'s {self.schema.column(attribute).label}"
        parts = [self._operand(argument, False) for argument in value.arguments]
        if value.function == "days":
            return f"days from {parts[0]} to {parts[1]}"
        if value.function in _ARITHMETIC:
            return f" {_ARITHMETIC[value.function]} ".join(map(self._bracketed, value.arguments))
        return (
            f"gap between {parts[0].replace(' minus ', ' and ', 1)}"
            if value.function == "absolute"
            else f"{value.function} of {parts[0]}"
        )

    def _bracketed(self, part: Any) -> str:
        said = self._operand(part, False)
        return f"({said})" if isinstance(part, Derived) and part.function in _ARITHMETIC else said

    def condition(self, condition: Condition) -> str:
        if isinstance(condition, Junction):
            inner = f" {condition.connective} ".join(map(self.condition, condition.conditions))
            return (
                f"not ({inner})"
                if condition.negated
                else f"({inner})"
                if len(self.selection.conditions) > 1
                else inner
            )
        return self._test(condition)

    def _test(self, test: Test) -> str:
        operand, subject = test.operand, self.value(test.value)
        if isinstance(operand, Selection) and test.operator == "in":
            return f"the {subject} is {'not ' * test.negated}among {self.value(operand)}"
        is_time = (
            isinstance(test.value, Field)
            and bool(test.value.column)
            and self.schema.column(test.value).is_time
        )
        verb = (_TIME_OPERATORS.get(test.operator) if is_time else None) or _OPERATORS[test.operator]
        if (
            test.operator == "="
            and is_time
            and (not isinstance(operand, str) or len(operand) >= len("2000-01-01"))
        ):
            verb = _OPERATORS["="]
        if isinstance(operand, tuple):
            said = listed(
                [self._operand(item, is_time) for item in operand],
                "and" if test.operator == "between" else "or",
            )
        else:
            said = "" if operand is None else self._operand(operand, is_time)
        return f"{subject} {verb[test.negated]} {said}".strip()

    def _operand(self, operand: Any, is_time: bool) -> str:
        if isinstance(operand, Selection | Field | Summary | Derived):
            return self.value(operand)
        if (
            is_time
            and isinstance(operand, str)
            and (date := _PARTIAL_DATE.fullmatch(operand))
            and int(date[2]) <= 12
        ):
            return (
                f"{int(date[3] or 0) or ''} {calendar.month_name[int(date[2])]} {date[1].strip('-')}".strip()
            )
        return str(operand)
