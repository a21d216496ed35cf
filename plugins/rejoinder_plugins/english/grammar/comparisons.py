"""Degrees of adjectives, comparisons and ranges."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from rejoinder.meanings import Act, Case, Comparison, Meaning, Quality, Quantity, Thing
from rejoinder.words import Vocabulary
from rejoinder_plugins.english.grammar.notation import Traits, Verdict, rule, same, words

NUMERIC = Traits("number", marker="comparison")
DECADES_OF_LIFE = "twenties thirties forties fifties sixties seventies eighties nineties"

words(
    "Operator",
    "more than | over | above | > | in excess of | beyond | exceeding | more then | more that",
    ">",
)
words("Operator", "less than | fewer than | under | below | < | less then | less that | lesser than", "<")
words(
    "Operator",
    ">= | no less than | no fewer than | not less than | at or above",
    ">=",
)
words(
    "Operator",
    "<= | no more than | not more than | up to | at or below",
    "<=",
)
words("Operator", "equal to | = | == | exactly | equal | the same as | precisely", "=")
words("Operator", "!= | <> | different from | different than | unlike", "!=")
words("Operator", "before | prior to", "before")
words("Operator", "atleast | at minimum | a minimum of", ">=")
words("Operator", "atmost | at max | at maximum | a maximum of", "<=")
words("Operator", "at least", ">=", 0.5)
words("Operator", "at most", "<=", 0.5)
words("Operator", "after")
words("Operator", "since | on or after | in or after | after or in | after or on", "since")
words("Operator", "until | till | on or before | in or before | before or in | before or on", "until")
words(
    "Except",
    "except | except for | excluding | other than | but not | and not | besides | apart from | aside from",
)
words("OrMore", "or more | or above | or over | and above | and over | and up | +", ">=")
words("OrMore", "or less | or fewer | or below | or under | and below | and under", "<=")
words("OrMore", "or after | onwards | onward | to now | to present | to the present | until now", "since")
words("OrMore", "or before", "until")

for _category, _degree, _phrases in (
    ("AdjMore", "more", "more"),
    ("AdjMore", "less", "less | fewer"),
    ("AdjMost", "most", "most"),
    ("AdjMost", "least", "least | fewest"),
):
    for _word in _phrases.split(" | "):
        words(_category, _word, Quality("many", _word, _degree), form="quality")
words("AdjMost", "most of | most of the | majority of", Quality("many", "most", "most"), -0.2, form="quality")
words("Ordinal", "last | final", Quality("place", "last", "nth", value=-1), form="quality")
words("AdjMost", "top", Quality("top", "top", "most"), form="quality")
words("AdjMost", "bottom", Quality("top", "bottom", "least"), form="quality")


def _graded(degree: str, word: str, quality: Quality) -> Quality:
    return replace(quality, degree=degree, word=f"{word} {quality.word}")


def _beyond(operator: str, stretch: Comparison) -> Comparison:
    """What is before the 1970s is before their start, and what is after them is after their end."""
    end = stretch.upper if operator in ("after", "until") else None
    return Comparison(operator, end or stretch.standard)


rule("AdjMore -> 'more' Adj|Adv", 0, 0.1)(lambda quality: _graded("more", "more", quality))
rule("AdjMore -> 'less' Adj|Adv", 0, 0.1)(lambda quality: _graded("less", "less", quality))
rule("AdjMost -> 'most' Adj|Adv", 0, 0.1)(lambda quality: _graded("most", "most", quality))
rule("AdjMost -> 'least' Adj|Adv", 0, 0.1)(lambda quality: _graded("least", "least", quality))

rule("AdjMost -> 'most_times'", Traits("quality"))(lambda: Quality("often", "most times", "most"))
rule("AdjMost -> 'fewest_times'|'least_times'", Traits("quality"))(
    lambda: Quality("often", "fewest times", "least")
)
rule(
    "Comparison -> 'non' Name|N", lambda _, name: (0.0, Traits(kinds=name.kinds, marker="comparison")), -0.5
)(lambda name: Comparison("!=", name))

rule("Range -> 'between' Amount|Date 'and'|'to'|'-' Amount|Date", NUMERIC, 0.2)(
    lambda low, high: Comparison("between", low, upper=high)
)
rule(
    "Range -> 'from'|'in_the_range'|'in_the_range_of'|'within_the_range'? "
    "Amount|Date 'to'|'through'|'-' Amount|Date",
    NUMERIC,
)(lambda low, high: Comparison("between", low, upper=high))
rule(
    "Range -> 'in_the_range'|'in_the_range_of'|'within_the_range'|'within_the_range_of' Amount 'and' Amount",
    NUMERIC,
    0.2,
)(lambda low, high: Comparison("between", low, upper=high))
rule("Range -> Amount|Date OrMore", NUMERIC)(lambda amount, operator: Comparison(operator, amount))
rule("Range -> Amount|Date 'or'|'and' AdjMore", NUMERIC, -0.1)(lambda amount, q: Comparison(">=", amount, q))
rule("Range -> Operator Amount|Date", NUMERIC)(Comparison)
rule("Range -> 'at_least' Amount 'or_more'", NUMERIC, 0.6)(lambda amount: Comparison(">=", amount))
rule("Range -> 'at_least_above'|'at_least_over' Amount", NUMERIC, 0.5)(lambda amount: Comparison(">", amount))
rule("Range -> Operator 'a'|'an' Unit", NUMERIC)(
    lambda operator, unit: Comparison(operator, Quantity(1, unit.concept, f"1 {unit.word}"))
)
for _tens, _word in enumerate(DECADES_OF_LIFE.split(), 2):
    _first, _last = (Quantity(10 * _tens + years, word=_word) for years in (0, 9))
    words("Age", f"{_word} | {_first.number} s", Comparison("between", _first, upper=_last))
rule("Modifier -> 'in' 'their'|'his'|'her' Age", NUMERIC, 0.3)(lambda ages: Case("complement", ages))
same("Range -> Period", NUMERIC)
for _operator in ("before", "after", "since", "until"):
    rule(f"Comparison -> '{_operator}' Range", NUMERIC)(partial(_beyond, _operator))
same("Count -> Amount|Range")
rule("Count -> 'multiple'", NUMERIC, -0.2)(lambda: Comparison(">", Quantity(1, word="one")))
rule("Range -> 'multiple_times'|'repeatedly'", NUMERIC)(lambda: Comparison(">", Quantity(1, "times", "once")))
rule("S -> Operator", Traits("fragment"), -1.5)(
    lambda operator: Act("fragment", Comparison(operator, Thing(form="omitted")))
)
rule("Front -> 'along_with'|'in_addition_to' NP ','?", 0)(lambda known: Comparison("!=", known))


@rule("Base -> Number Core OrMore", lambda _, __, core, ___: (0.0, Traits("counted", core.kinds)))
def _that_many_or_more(number: Meaning, core: Thing, operator: str) -> Thing:
    return replace(core, count=Comparison(operator, number))


def _comparing(_: Vocabulary, __: Traits, standard: Traits) -> Verdict:
    return (-1.0 if standard.form == "counted" else 0.0), Traits(kinds=standard.kinds, marker="comparison")


def _comparing_to_phrase(vocabulary: Vocabulary, operator: Traits, standard: Traits) -> Verdict:
    plain_number = standard.form == "number" and not standard.marker
    return None if plain_number else _comparing(vocabulary, operator, standard)


same("Comparison -> Range")
rule("Comparison -> Operator NP", _comparing_to_phrase)(Comparison)
rule("Comparison -> Except NP", _comparing)(lambda _, standard: Comparison("!=", standard))
rule("Comparison -> AdjMore 'than' NP", _comparing, -0.05)(lambda q, standard: Comparison(">", standard, q))
rule("Comparison -> 'no' AdjMore 'than' NP", _comparing, 0.2)(
    lambda quality, standard: Comparison("<=", standard, quality)
)
rule("Comparison -> AdjMore 'than_or_equal_to'|'or_equal_to' NP", _comparing)(
    lambda quality, standard: Comparison(">=", standard, quality)
)
rule("Comparison -> 'equal_to_or'|'equal_or' AdjMore 'than' NP", _comparing)(
    lambda quality, standard: Comparison(">=", standard, quality)
)
rule("Comparison -> 'as' Adj 'as' NP", _comparing)(
    lambda quality, standard: Comparison("=", standard, quality)
)
rule("Modifier -> AdjMore P N 'than' P? N", Traits(marker="with"))(
    lambda quality, _, first, __, second: Case("with", first.modified(Comparison(">", second, quality)))
)
rule("Comparison -> AdjMore Amount", NUMERIC, -0.9)(lambda quality, amount: Comparison(">", amount, quality))
rule("Comparison -> Amount Adj", NUMERIC, -0.3)(lambda amount, quality: Comparison("=", amount, quality))
rule("Comparison -> Range Adj", NUMERIC, -0.3)(lambda range_, quality: replace(range_, quality=quality))
rule("Modifier -> 'than' NP", lambda _, np: (0.0, Traits(kinds=np.kinds, marker="than")), -0.2)(
    lambda standard: Case("than", standard)
)
