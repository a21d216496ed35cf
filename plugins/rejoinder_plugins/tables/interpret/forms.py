"""Tells the forms of phrases apart, whatever the schema."""

from __future__ import annotations

from rejoinder.meanings import (
    Case,
    Comparison,
    Date,
    Group,
    Meaning,
    Quality,
    Quantity,
    Thing,
    members,
)
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.evidence import Misfit

CONTENT_ROLES = ("of", "for", "about", "on", "owner", "compound", "among", "between", "from", "in")
WHEN = ("date", "year", "time", "month", "day")

OWNER_ROLES = ("of", "owner", "for", "compound", "among")
HAVING_ROLES = ("with", "have")

COUNTING = ("how many", "how much")

OPERATORS = ("+", "-", "*", "/")


def whole_number(count: Quantity) -> int:
    if count.unit or not 0 < count.number < 2**31 or count.number != int(count.number):
        raise Misfit
    return int(count.number)


def is_name(meaning: Meaning) -> bool:
    return isinstance(meaning, Thing) and (
        meaning.form in ("name", "quoted") or meaning.concept.startswith("=")
    )


def content_case(thing: Thing) -> Case | None:
    """The modifier that says what a word such as "number" or "list" is of."""
    cases = [m for m in thing.modifiers if isinstance(m, Case) and m.role in CONTENT_ROLES]
    of_things = [c for c in cases if all(isinstance(member, Thing | Group) for member in members(c.filler))]
    if thing.concept in general.FUNCTIONS:
        of_things = [c for c in of_things if c.role == "of" or getattr(c.filler, "determiner", "") != "each"]
    if thing.concept in general.WHOLE and of_things[:1] and of_things[0].role == "compound":
        return of_things[0]
    return min(of_things, key=lambda case: CONTENT_ROLES.index(case.role), default=None)


def without(thing: Thing, used: Meaning | None) -> list[Meaning]:
    return [modifier for modifier in thing.modifiers if modifier is not used]


def precedes(modifier: Meaning) -> bool:
    return isinstance(modifier, Quality) or getattr(modifier, "role", "") in ("compound", "owner")


def is_literal(meaning: Meaning) -> bool:
    return all(isinstance(member, Quantity | Date | Comparison) for member in members(meaning))


def is_function(meaning: Meaning) -> bool:
    """Whether a modifier makes a summary of a column, as "average" and "highest" do."""
    if not isinstance(meaning, Quality):
        return False
    graded = "*" in general.SCALES.get(meaning.concept, {}) or meaning.concept == "many"
    return meaning.concept in general.FUNCTIONS or (meaning.degree in ("most", "least") and graded)


def is_operation(modifier: Meaning) -> bool:
    return isinstance(modifier, Case) and modifier.role in OPERATORS


def says_two(thing: Thing) -> bool:
    quantifiers = {thing.determiner, *(m.concept for m in thing.modifiers if isinstance(m, Quality))}
    counted = isinstance(thing.count, Quantity) and thing.count.number == 2 and bool(thing.determiner)
    return counted or not quantifiers.isdisjoint(("both", "either"))
