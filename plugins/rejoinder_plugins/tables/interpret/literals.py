"""Comparisons with a number or a date, and finding the column that it is about."""

from __future__ import annotations

import calendar
import re
from dataclasses import replace
from typing import Any, NamedTuple

from rejoinder.meanings import Comparison, Date, Meaning, Quantity
from rejoinder.selections import Derived, Selection, Summary, Test, Value
from rejoinder_plugins.english.numerals import MAGNITUDES
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.evidence import Evidence, Misfit
from rejoinder_plugins.tables.general_words import SCALES
from rejoinder_plugins.tables.interpret.counts import only_numbers_the_rows
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.per_group import compare_summary
from rejoinder_plugins.tables.interpret.scales import (
    GENERAL_SCALES,
    frequency_options,
    measure_options,
    operator_for,
    previous_measures,
)
from rejoinder_plugins.tables.interpret.scope import Hints, Options, Question, Scope
from rejoinder_plugins.tables.query.parts import TIME_OPERATORS
from rejoinder_plugins.tables.words import clock_times
from rejoinder_plugins.tables.words.units import converted, counted_in

TIME_ROLES = ("in", "on", "during", "from", "for", "of", "compound", "owner", "at", "with", "")
OWN_ROLES = ("", "of", "named", "complement", "compound", "at", "as", "object")
_YEAR = re.compile(r"\b(1[5-9]|20)\d\d\b")
_WITH_A_TIME = re.compile(r"\d{4}-\d\d-\d\d[ T]\d\d:.*")


class _Literal(NamedTuple):
    said: Quantity | Date
    is_year: bool
    timely: bool
    """It is said as a time is: "in 2020", "before May"."""
    equal: bool

    def is_in(self, column: Column) -> bool:
        said = self.said
        return (
            self.equal
            and isinstance(said, Quantity)
            and (said.number in column.sample or said.word in column.sample)
        )

    def suits(self, column: Column) -> bool:
        if isinstance(self.said, Date) or column.kind == "date":
            return column.kind == "date" and (self.is_year or isinstance(self.said, Date))
        if self.said.is_money and (column.is_year or column.is_code):
            return False
        return column.kind == "number" or self.is_in(column)

    def evidence(self, column: Column) -> Evidence:
        said = self.said
        if self.is_year and self.timely and self.equal and not column.is_time and not self.is_in(column):
            return [("compared: far out, a year with something else", -2.5)]
        if isinstance(said, Quantity) and column.is_time and not self.is_year and not self.is_in(column):
            return [("compared: far out, for a year", -1.5)]
        if isinstance(said, Quantity) and column.low is not None and not said.unit:
            number = _as_counted_in(column, said.number)
            if column.low >= 0 and not column.low / 4 - 1 <= number <= column.high * 4 + 1:
                return [("compared: far out of range", -0.8)]
            if self.equal and number not in column.sample:
                return [("compared: no such value", -0.4)]
        return []


def compare(scope: Scope, draft: Draft, comparison: Comparison, role: str, hints: Hints) -> None:
    comparison = _with_shared_magnitude(comparison)
    said = comparison.standard
    assert isinstance(said, Quantity | Date)
    options = _options(scope, draft, comparison, said, role, hints)
    if not options:
        own = scope.column(draft.value)
        raise Misfit(
            reason=own.doubt if own and own.doubt else f'I cannot tell which column "{said.word}" is about.'
        )
    value = scope.choose(options)
    comparison = _with_the_last_operator(scope, comparison, value)
    if value == "topic":
        scope.topics.append(said.word)
    elif value == "count":
        draft.count = comparison
    elif isinstance(value, Summary) and value != draft.value:
        compare_summary(scope, draft, None, value, comparison)
    else:
        operator = operator_for(scope, comparison, value)
        bounds = [said] if comparison.upper is None else _bounds(said, comparison.upper)
        _ask_about_dates(scope, bounds)
        operands = [_operand(scope, value, bound) for bound in bounds]
        draft.conditions.append(
            Test(value, operator, tuple(sorted(operands)) if len(bounds) > 1 else operands[0])
        )


def is_a_time(said: Quantity | Date) -> bool:
    return isinstance(said, Date) or (
        said.word.isdigit() and not said.is_money and 1000 <= said.number <= 2100
    )


def _with_shared_magnitude(comparison: Comparison) -> Comparison:
    """ "Between 10 and 20 thousand" starts at ten thousand."""
    low, high = comparison.standard, comparison.upper
    if not (isinstance(low, Quantity) and isinstance(high, Quantity) and low.word.replace(".", "").isdigit()):
        return comparison
    scale = next((size for end, size in MAGNITUDES.items() if high.word.lower().endswith(end)), 1)
    scaled = replace(low, number=low.number * scale)
    return replace(comparison, standard=scaled) if scaled.number < high.number else comparison


def _with_the_last_operator(scope: Scope, comparison: Comparison, value: object) -> Comparison:
    """After "more than 3", "what about 5?" is more than 5."""
    last = scope.context.last
    if last is None or scope.act.mood != "amend" or scope.act.content != comparison.standard:
        return comparison
    tests = (c for c in last.conditions if isinstance(c, Test) and c.value == value and c.operator[0] in "<>")
    return next((replace(comparison, operator=test.operator) for test in tests), comparison)


def _bounds(low: Quantity | Date, high: Meaning) -> list[Quantity | Date]:
    """The ends of a range, with what only one of them says shared."""
    if isinstance(low, Quantity) and isinstance(high, Quantity):
        is_a_season_or_score = low.number >= 1000 > high.number or high.number < 10
        if low.number == high.number or (low.number > high.number and is_a_season_or_score):
            raise Misfit
        return [replace(low, unit=low.unit or high.unit), high]
    if isinstance(low, Date) and isinstance(high, Date):
        return [_in_the_order_of(replace(low, year=low.year or high.year), high), _in_the_order_of(high, low)]
    raise Misfit


def _in_the_order_of(date: Date, other: Date) -> Date:
    """A day over 12 at one end of a range shows which number is the month at the other."""
    if (
        not date.swappable
        or other.day <= 12
        or not other.word[:1].isdigit()
        or other.word.startswith(str(other.year))
    ):
        return date
    day_first = other.word.startswith(str(other.day))
    return replace(date if day_first else _swapped(date), swappable=False)


def _swapped(date: Date) -> Date:
    return replace(date, day=date.month, month=date.day)


def _ask_about_dates(scope: Scope, bounds: list[Quantity | Date]) -> None:
    for date in reversed(bounds):
        if isinstance(date, Date) and date.swappable:
            both = [replace(option, swappable=False) for option in (date, _swapped(date))]
            choices = tuple((f"{d.day} {calendar.month_name[d.month]} {d.year}", d) for d in both)
            scope.question = Question(f"Which date is {date.word}?", date, choices)


def _operand(scope: Scope, value: Value, said: Quantity | Date) -> Any:
    column = scope.column(value.of if isinstance(value, Summary) and value.function != "count" else value)
    if isinstance(said, Date):
        if isinstance(value, Derived) and value.function == "month" and not said.year:
            return said.month
        if column is None or column.kind != "date":
            raise Misfit
        if _WITH_A_TIME.fullmatch(said.word):
            return said.word
        return f"{said.year or '-'}-{said.month:02}" + f"-{said.day:02}" * bool(said.day)
    if clock_times.is_a_clock_time(said):
        return clock_times.operand_for(column, said)
    if column is not None and column.kind == "date":
        return str(int(said.number))
    if column is not None and column.kind == "text":
        return said.word
    if column is not None and (number := _as_counted_in(column, said.number)) != said.number:
        return number
    if column is not None and said.unit == "percent" != column.unit and _holds_fractions(scope, column):
        return said.number / 100
    if column is not None and column.unit and said.unit not in ("", column.unit):
        return converted(said.number, said.unit, column.unit)
    return said.number


def _as_counted_in(column: Column, number: float) -> float:
    size = counted_in(column)
    return number / size if size and number >= size / 10 > (column.high or 0) else number


def _holds_fractions(scope: Scope, column: Column) -> bool:
    has_no_sign = scope.catalog.source.units.get(column.field) != "%"
    return has_no_sign and column.high is not None and column.high <= 1


def _options(
    scope: Scope, draft: Draft, comparison: Comparison, said: Quantity | Date, role: str, hints: Hints
) -> Options:
    quality, in_time = comparison.quality, comparison.operator in TIME_OPERATORS
    is_year = isinstance(said, Quantity) and is_a_time(said)
    timely = isinstance(said, Date) or (
        is_year and (in_time or (role in TIME_ROLES and comparison.operator in ("=", "between")))
    )
    literal = _Literal(said, is_year, timely, comparison.operator in ("=", "!=") and quality is None)
    unit = said.unit or "dollar" * said.is_money if isinstance(said, Quantity) else ""
    hints = hints | scope.catalog.lexicon.hinted(unit) if unit else hints
    own = scope.column(draft.value)
    options: Options = []
    if not draft.is_thing and (own is None or literal.suits(own)):
        is_own = role in OWN_ROLES or (timely and own is not None and own.is_time)
        is_its_time = timely and own is not None and own.is_time and draft.form == "noun"
        evidence = [
            (f"compared: its noun, {is_own}, {timely}", 0.0 if is_own else -1.5),
            *(literal.evidence(own) if own else ()),
        ]
        evidence += [("compared: a time with something else", -1.5)] * (
            in_time and (own is None or not own.is_time)
        )
        is_code = own is not None and own.is_code and not literal.equal
        evidence += [("compared: far out, a code with an amount", -1.5)] * (is_code and bool(unit or hints))
        is_a_numbering = own is not None and only_numbers_the_rows(own) and draft.plural and not literal.equal
        evidence += [("compared: far out, a numbering with a bound", -1.2)] * is_a_numbering
        scales = [rank.value for rank, _ in scope.catalog.lexicon.scales(quality.concept)] if quality else []
        is_specific = quality is not None and quality.concept not in GENERAL_SCALES and own is not None
        evidence += [("compared: far out, another scale", -1.5)] * (
            is_specific and bool(scales) and draft.value not in scales
        )
        stray_year = (
            timely and own is not None and not own.is_time and not literal.is_in(own) and not own.is_measure
        )
        evidence += [("compared: a year with a code", -1.5)] * stray_year
        evidence += [("compared: the time that it follows", 0.6)] * (is_its_time and not draft.conditions)
        evidence += [("compared: the previous subject", -0.5)] * (draft.form == "pronoun")
        options.append((draft.value, evidence))
    if quality is not None and (
        quality.concept in SCALES or quality.concept in scope.catalog.definition.adjectives
    ):
        other = [("compared: not its noun", -1.0)] * bool(options)
        for value, evidence in measure_options(scope, draft, quality, hints):
            if (column := scope.column(value)) is not None and literal.suits(column):
                options.append((value, evidence + other + literal.evidence(column)))
    options += _earlier_options(scope, draft, literal)
    is_absent = scope.catalog.is_anonymous and not scope.catalog.lexicon.terms(said.word)
    if is_year and timely and literal.equal and is_absent and not _has_years(scope):
        return [
            ("topic", [("topic: a year", -0.8)]),
            *(o for o in options if not scope.column(o[0]) or role in OWN_ROLES),
        ]
    if isinstance(said, Quantity) and not timely and role != "named":
        if unit == "times":
            options += [(v, [*e, ("compared: how often", 0.3)]) for v, e in frequency_options(scope, draft)]
        elif draft.is_thing and draft.form == "noun" and not literal.equal and draft.plural:
            options.append(("count", [("compared: how many", -1.6)]))
    for column in scope.columns_near(draft.subject):
        if (
            column is not own
            and literal.suits(column)
            and (evidence := _implied(scope, draft, column, literal, role, hints))
        ):
            options.append(
                (
                    column.field,
                    evidence
                    + literal.evidence(column)
                    + scope.placement("compared", column.field.table, draft.subject),
                )
            )
    return options


def _has_years(scope: Scope) -> bool:
    return any(
        column.is_year or any(_YEAR.search(str(cell)) for cell in column.sample if not column.is_measure)
        for column in scope.schema.columns()
    )


def _earlier_options(scope: Scope, draft: Draft, literal: _Literal) -> Options:
    """A bare number in a follow-up is about what the last question compared or showed."""
    options: Options = []
    last = scope.context.last
    if last is None or not (draft.form == "pronoun" or "only" in scope.act.cues or scope.act.mood == "amend"):
        return options
    for test in last.conditions:
        if isinstance(test, Test) and not (isinstance(test.operand, Selection) and test.operator == "in"):
            column = scope.column(test.value)
            if column is None or literal.suits(column):
                evidence = [
                    (f"compared: as before, {scope.act.mood}", 0.2 if scope.act.mood == "amend" else -0.8)
                ]
                evidence += [("compared: a time with something else", -1.5)] * (
                    literal.timely and not (column and column.is_time)
                )
                options.append((test.value, evidence + (literal.evidence(column) if column else [])))
    for value in previous_measures(scope)[:1] if not literal.timely else ():
        if (column := scope.column(value)) is None or literal.suits(column):
            options.append((value, [("compared: the previous measure", -0.8)]))
    return options


def _implied(
    scope: Scope, draft: Draft, column: Column, literal: _Literal, role: str, hints: Hints
) -> Evidence:
    """The evidence that a number with no noun is about a column. None is given for a mere guess."""
    field, said = column.field, literal.said
    table = scope.schema.tables[field.table]
    is_like_an_age = isinstance(said, Quantity) and said.number < 120 and not said.is_money
    if "age" in column.words and role == "complement" and is_like_an_age and (field in hints or not hints):
        return [("compared: an age, after be", -0.5 if getattr(said, "unit", "") else 0.1)]
    if field in scope.beside or (field in scope.pointed and field in hints):
        return [("compared: the column beside it", 0.0)]
    if (literal.timely or literal.is_year) and column.is_time:
        rivals = sum(other.is_time for other in table.columns.values()) > 1
        prior = (-0.1 if field in hints else -0.4 - 0.5 * rivals) - 0.7 * (not literal.timely)
        more = [("compared: a birth date", -0.7)] * ("birth" in column.words and field not in hints)
        more += [("compared: a time that some verb suits", 0.4)] * (field in scope.clues.hints - hints)
        more += [("compared: a time of upkeep", -0.5)] * ("update" in column.words)
        return [(f"compared: a time, {field in hints}, {rivals}, {literal.timely}", prior), *more]
    if field in hints and not column.is_year and not (column.is_code and not literal.equal):
        in_its_unit = [("compared: in its unit", 0.3)] * (getattr(said, "unit", "") in column.words)
        return [(f"compared: by the verb, {literal.timely}", -0.3 - literal.timely), *in_its_unit]
    if field.table != draft.table:
        return []
    holds = literal.is_in(column)
    if literal.equal and role in ("named", "compound") and (column.is_code or field.column in table.naming):
        identifies = field.column in (*table.key, *table.naming) or column.unique
        return [
            (f"compared: an identifier, {identifies}, {holds}", (-0.3 if holds else -1.3) - (not identifies))
        ]
    if role == "named" and draft.is_thing and any(c.is_code and c.unique for c in table.columns.values()):
        # Where employees are numbered, employee 42 is not one who is 42 years old.
        return []
    if holds:
        return [(f"compared: holds the number, {column.is_code}", -1.8)]
    measures = [
        other
        for other in table.columns.values()
        if other.is_measure and not other.is_year and other.low is not None
    ]
    if column in measures and isinstance(said, Quantity):
        others = min(2, sum(m.low <= said.number <= m.high for m in measures if m is not column))
        within = column.low <= said.number <= column.high
        return [(f"compared: guessed, {within}, {others}", -2.0 - others - (not within))]
    return []
