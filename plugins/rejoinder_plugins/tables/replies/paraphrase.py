"""Says in plain words what a selection asks for."""

from __future__ import annotations

import calendar
import re
from dataclasses import replace
from typing import Any

from rejoinder import today
from rejoinder.phrasing import listed
from rejoinder.selections import (
    Bucket,
    Condition,
    Derived,
    Field,
    Junction,
    Output,
    Profile,
    Rank,
    Selection,
    Share,
    Summary,
    Test,
    Value,
    Window,
)
from rejoinder_plugins.english.inflection import plural
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.query.parts import TODAY, fields_in, is_aggregate, swapped, walk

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
_FUNCTIONS = {"sum": "total", "minimum": "lowest", "maximum": "highest", "deviation": "standard deviation of"}
_RECURRING = {"month": "month of the year", "quarter": "quarter of the year", "day": "day of the month"}
_STEPS = {
    "running": "running total of",
    "share": "share of",
    "rank": "rank by",
    "previous": "previous",
    "next": "next",
}
_PREPOSITIONS = ("on", "in", "at", "by", "to", "from", "with", "for", "of")
_ARITHMETIC = {"+": "plus", "-": "minus", "*": "times", "/": "divided by"}
_PARTIAL_DATE = re.compile(r"(\d{4}|-)-(\d\d)(?:-(\d\d))?")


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
        if selection.source is not None:
            return self._of_a_result(selection.source)
        things = table.nouns + self._restrictions()
        if selection.whether:
            return f"whether there are {things}" + "".join(f", or {side}" for side in selection.sides[1:])
        outputs = [
            v
            for v in selection.outputs
            if v not in selection.groups or not any(map(is_aggregate, selection.outputs))
        ]
        stepped = [window.of for window in outputs if isinstance(window, Window)]
        outputs = [value for value in outputs if value not in stepped]
        is_whole = set(outputs) == {column.field for column in table.columns.values()} and len(outputs) > 1
        if is_whole or outputs == [Field(self.home)]:
            return things
        if outputs == [Summary("count", Field(self.home))] and not selection.overall:
            return f"the number of {things}"
        if len(outputs) == 1 and isinstance(share := outputs[0], Share) and not share.of.column:
            return f"of {things}, the percentage where {' and '.join(map(self.condition, share.conditions))}"
        are_sides = bool(selection.versus) and not selection.groups
        shown = (" vs ".join if are_sides else listed)([self.value(value) for value in outputs])
        if not any(map(fields_in, outputs)):
            return shown if shown.startswith("(") else f"the {shown}"
        if selection.overall:
            shown = f"{_FUNCTIONS.get(selection.overall[0].function, selection.overall[0].function)} {shown}"
        if shown.endswith(f"number of {table.nouns}") and not selection.overall:
            return f"the {shown}{self._restrictions()}"
        return f"the {'different ' * selection.distinct}{shown} of {things}"

    def _of_a_result(self, source: Selection) -> str:
        """Worded as the follow-up that asks for it."""
        selection = self.selection
        tests = " and ".join(map(self.condition, selection.conditions))
        if selection.whether and tests:
            return f"{paraphrase(source, self.schema)}; whether {tests}"
        said = [
            "number" if value == Summary("count", selection.subject) else self.value(value)
            for value in selection.outputs
            if value not in selection.groups and (selection.best is None or is_aggregate(value))
        ]
        text = (
            f"the {listed(said) or 'one'}" + f" where {tests}" * bool(tests) + self._groups() + self._best()
        )
        return f"{paraphrase(source, self.schema)}; of those, {text}"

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
        text += self._groups()
        having = [self.condition(c) for c in selection.conditions if is_aggregate(c)]
        text += f" where the {' and the '.join(having)}" if having else ""
        text += self._best()
        text += f", with {self.value(selection.across)} as columns" if selection.across else ""
        text += ", compared" * bool(selection.versus and selection.groups)
        if selection.order:
            text += f", sorted by {listed([self._rank(rank) for rank in selection.order], 'then')}"
        if selection.limit is not None and selection.best is None:
            text += (
                f", number {selection.offset + 1}" if selection.offset else f", the first {selection.limit}"
            )
        return text

    def _groups(self) -> str:
        selection = self.selection
        is_idle = selection.groups == (Field(self.home),) and not any(map(is_aggregate, selection.outputs))
        if not selection.groups or is_idle:
            return ""
        shares = (v for v in selection.outputs if isinstance(v, Window) and v.function == "share")
        within = next((share.within for share in shares), ())
        own = listed([self.value(group) for group in selection.groups if group not in within])
        return f", by {own}{self._within(within)}" if within else f", for each {own}"

    def _within(self, groups: tuple[Value, ...]) -> str:
        return f" in each {listed([self.value(group) for group in groups])}" if groups else ""

    def _best(self) -> str:
        selection, best = self.selection, self.selection.best
        if best is None:
            return ""
        place = f"the {selection.limit} with " if selection.limit else "with "
        place = f"number {selection.offset + 1} by " if selection.offset else place
        end = "highest" if best.descending else "lowest"
        return f", {place}the {end} {self.value(best.value)}{self._within(best.within)}"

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
            label = self.schema.column(value).called
            return label if value.table == self.home or label.startswith(noun) else f"{noun}'s {label}"
        if isinstance(value, Summary):
            return self._summary(value)
        if isinstance(value, Window):
            return self._window(value)
        if isinstance(value, Output):
            return self.value(value.value)
        if isinstance(value, Bucket):
            of = self.value(value.of)
            return (
                of
                if of == value.unit
                else f"{value.unit} of {of}"
                if value.unit
                else f"{of} in bins of {value.width:g}"
            )
        if isinstance(value, Profile):
            return "missing values in each column" if value.aspect == "missing" else "summary of each column"
        if isinstance(value, Share):
            whole = f"of {(self._several if value.distinct else self.value)(value.of)} " * bool(
                value.of.column
            )
            return f"percentage {whole}where {' and '.join(map(self.condition, value.conditions))},"
        return self._derived(value)

    def _summary(self, value: Summary) -> str:
        if value.function == "streak":
            steps = plural(getattr(value.of, "unit", "") or "row")
            return f"longest run of {steps} with {' and '.join(map(self.condition, value.where))},"
        if value.where:
            return f"{self._summary(replace(value, where=()))} for {self._side(value.where)}"
        if value.function == "count":
            return f"number of {'different ' * value.distinct}{self._several(value.of)}"
        if value.function == "correlation":
            return f"correlation between {self.value(value.of)} and {self.value(value.argument)}"
        if value.function == "percentile":
            ending = (
                "th"
                if value.argument // 10 == 1
                else {1: "st", 2: "nd", 3: "rd"}.get(value.argument % 10, "th")
            )
            return f"{value.argument:g}{ending} percentile of {self._bracketed(value.of)}"
        function, of = _FUNCTIONS.get(value.function, value.function), self._bracketed(value.of)
        if of.partition(" ")[0] == function:
            return f"{'sum' if value.function == 'sum' else function} of {of}"
        return f"{function} {of}"

    def _several(self, value: Value) -> str:
        """Only a name that ends in a noun has a plural."""
        name = self.value(value)
        if not isinstance(value, Field) or not value.column:
            return plural(name)
        if self.schema.column(value).short_name:
            return f'answers to "{name}"'
        has_no_plural = not name[-1].isalnum() or name.split()[-1] in _PREPOSITIONS and " " in name
        return f"values of {name}" if has_no_plural else plural(name)

    def _side(self, conditions: tuple[Condition, ...]) -> str:
        """The conditions of one side of a comparison. A time needs no column."""
        only = conditions[0]
        if len(conditions) == 1 and isinstance(only, Test) and self._is_time(only) and only.operator == "=":
            return "not " * only.negated + self._operand(only.operand, True)
        return " and ".join(map(self.condition, conditions))

    def _window(self, window: Window) -> str:
        of, steps = self._bracketed(window.of), getattr(next(iter(window.along), None), "unit", "") or "row"
        if window.function == "moving":
            return f"{window.span} {steps} moving average of {of}"
        if window.function in ("change", "growth"):
            step = "year" if window.span > 1 else steps
            return f"{step} on {step} " * (step != "row") + f"{window.function} in {of}"
        if window.function in _STEPS:
            return f"{_STEPS[window.function]} {of}"
        if window.of in window.within:
            return of
        own = f" for their {listed([self.value(group) for group in window.within])}" * bool(window.within)
        return f"the {self._summary(Summary(window.function, window.of))}{own}"

    def _between(self, value: Derived) -> str:
        """A change, a difference or a ratio of two figures, which may be one figure for two sets of rows."""
        sides = [
            next((p.where[-1:] for p in walk(side) if isinstance(p, Summary)), ()) for side in value.arguments
        ]
        bare = {
            swapped(side, lambda p: replace(p, where=p.where[:-1]) if isinstance(p, Summary) else None)
            for side in value.arguments
        }
        first, second = (self._bracketed(side) for side in value.arguments)
        if value.function == "percent":
            return f"{first} as a percentage of {second}"
        if len(bare) > 1 or not all(sides):
            is_a_ratio = value.function == "/"
            return (
                f"ratio of {first} to {second}" if is_a_ratio else f"difference between {first} and {second}"
            )
        words = {"gap": ("difference in", "between", "and"), "/": ("ratio of", "for", "to")}
        name, start, end = words.get(value.function, (f"{value.function} in", "from", "to"))
        one, other = map(self._side, sides)
        return f"{name} {self._bracketed(bare.pop())} {start} {one} {end} {other}"

    def _derived(self, value: Derived) -> str:
        is_of_sides = value.function == "/" and all(getattr(side, "where", ()) for side in value.arguments)
        if value.function in ("change", "growth", "gap", "percent") or is_of_sides:
            return self._between(value)
        if value.function == "absolute" and getattr(value.arguments[0], "function", "") == "gap":
            return self._between(value.arguments[0])
        if value.function == "year and month":
            return value.function
        if value.function == "lookup":
            reference, attribute = value.arguments[0], value.arguments[1].outputs[0]
            return f"{self.value(reference).removesuffix(' id')}'s {self.schema.column(attribute).label}"
        parts = [self._operand(argument, False) for argument in value.arguments]
        if value.function in ("years", "days", "hours", "minutes"):
            return f"{value.function} from {parts[0]} to {parts[1]}"
        if value.function in _RECURRING and value in self.selection.groups:
            has_its_year = Derived("year", value.arguments) in self.selection.groups
            return f"{value.function if has_its_year else _RECURRING[value.function]} of {parts[0]}"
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
        is_time = self._is_time(test)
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

    def _is_time(self, test: Test) -> bool:
        value = test.value
        return isinstance(value, Field) and bool(value.column) and self.schema.column(value).is_time

    def _operand(self, operand: Any, is_time: bool) -> str:
        if isinstance(operand, Selection | Field | Summary | Derived | Window | Output | Bucket | Share):
            return self.value(operand)
        if operand == TODAY:
            return self._operand(today().isoformat(), True)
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
