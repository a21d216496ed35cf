"""Numbers with units, and things measured by them."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Case, Meaning, Quantity, Thing
from rejoinder.words import Vocabulary
from rejoinder_plugins.english.grammar.notation import Traits, Verdict, rule, same, words
from rejoinder_plugins.english.grammar.nouns import as_thing

NUMBER = Traits("number")
MEASURE = Traits("number", marker="measure")

words("Amount", "once | one time", Quantity(1, "times", "once"), form="number")
words("Amount", "twice", Quantity(2, "times", "twice"), form="number")
words("Number", "a single", Quantity(1, word="a single"), form="number")
same("Amount -> Number", NUMBER)
words("Amount", "half an hour", Quantity(30, "minute", "half an hour"), form="number")
same("Amount -> '#' Number", NUMBER)
rule("Amount -> '$'|'€'|'£' Number", NUMBER)(lambda number: replace(number, is_money=True))
same("Core -> Unit", 0, -0.5)


@rule("Amount -> Number Unit", MEASURE, 0.1)
def _measured(number: Quantity, unit: Thing) -> Quantity:
    return replace(number, unit=unit.concept, word=f"{number.word} {unit.word}")


@rule("Amount -> 'about'|'around'|'approximately'|'roughly' Amount", 0, -0.1)
def _approximate(amount: Quantity) -> Quantity:
    return replace(amount, approximate=True)


def _portion(_: Vocabulary, count: Traits, base: Traits) -> Verdict:
    if base.form == "number":
        return None
    return (0.0 if count.marker == "measure" else -0.5), Traits("counted", base.kinds)


@rule("Base -> Count 'of' Base", _portion)
def _portion_of(count: Meaning, base: Meaning) -> Thing:
    thing = as_thing(base)
    # In "25 mL of 2 M acid", the inner measure describes the thing.
    describes = isinstance(thing.count, Quantity) and (thing.count.unit or thing.determiner == "a")
    inner = (Case("compound", thing.count),) if describes and thing.count else ()
    return replace(thing, count=count, modifiers=(*inner, *thing.modifiers))


rule("Pre -> Amount|Date", Traits("number", marker="compound"), -0.8)(lambda amount: Case("compound", amount))


def _is_numeric(_: Vocabulary, __: Traits, noun: Traits) -> Verdict:
    return (0.0, Traits("number", noun.kinds, "with")) if "number" in noun.kinds else None


@rule("Pre -> Number N", _is_numeric, -0.5)
def _having_that_many(number: Quantity, noun: Thing) -> Case:
    """As in "3 bedroom houses"."""
    return Case("with", replace(noun, count=number))
