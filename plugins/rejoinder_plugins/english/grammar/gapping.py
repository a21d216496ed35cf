"""Clauses that leave out a verb: "and Mary the green", "and so did Ann", "Neither is Tom", "Is Jack?".

Inside a sentence the verb is copied here. A sentence that lacks its predicate altogether has the verb "do"
with nothing but a subject, for the ellipsis plugin to complete.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rejoinder.meanings import Act, Case, Event, Group, Meaning, Quantity, Thing, members
from rejoinder_plugins.english.grammar.notation import Traits, rule, same, words
from rejoinder_plugins.english.grammar.sentences import WHOLE

PLAIN = Traits()

words("Likewise", "so", False)
words("Likewise", "neither | nor", True)
same("Auxiliary -> Be|Do|Have|Modal", PLAIN)


def _bare(subject: Meaning, denied: object) -> Event:
    return Event("do", "do", (Case("subject", subject),), negated=bool(denied))


rule("Echo -> Likewise Auxiliary NP", PLAIN)(lambda denied, _, subject: _bare(subject, denied))
rule("Echo -> NP Auxiliary Not? 'too'|'either'|'as_well'", PLAIN)(lambda subject, _, no: _bare(subject, no))
rule("Echo -> NP Auxiliary Not", PLAIN, -1.0)(lambda subject, _, no: _bare(subject, no))
rule("S -> Echo", WHOLE)(lambda event: Act("tell", event))
rule("S -> Clause ',' Auxiliary Not? Pronoun", WHOLE)(lambda clause, *_: Act("check", clause))
rule("S -> Clause ',' 'right'", WHOLE)(lambda clause: Act("check", clause))
rule("S -> Auxiliary Name", WHOLE, -1.0)(lambda _, subject: Act("check", _bare(subject, False)))
rule("S -> Auxiliary NP", WHOLE, -3.5)(lambda _, subject: Act("check", _bare(subject, False)))


@rule("S -> Clause And|But Echo", WHOLE, -0.4)
def _echoed(clause: Any, _: str, echo: Event) -> Act:
    copies = (replace(_for(event, echo.cases[0].filler), negated=echo.negated) for event in members(clause))
    return Act("tell", Group("and", (*members(clause), *copies)))


rule("S -> Clause But NP Auxiliary", WHOLE, -1.4)(
    lambda clause, but, subject, _: _echoed(clause, but, _bare(subject, False))
)
rule("Remnant -> NP ','? NP", PLAIN)(lambda subject, thing: ((subject, Case("object", thing)),))
rule("Remnant -> NP ','? PP", PLAIN, 0.3)(lambda subject, case: ((subject, case),))
rule("Remnant -> NP ','? Adj", PLAIN, -0.3)(lambda subject, how: ((subject, Case("complement", how)),))
rule("Comma -> ','")(lambda: ",")
same("Remnants -> Remnant")
rule("Remnants -> Remnant And|Comma Remnants", PLAIN, -0.1)(lambda first, _, rest: first + rest)


@rule("S -> Clause And|But Remnants", WHOLE, -1.1)
def _gapped(clause: Any, _: str, remnants: tuple[tuple[Meaning, Case], ...]) -> Act:
    model = members(clause)[-1]
    copies = (_parallel(model, first, case) for first, case in remnants)
    return Act("tell", Group("and", (*members(clause), *copies)))


def _parallel(model: Any, first: Meaning, case: Case) -> Any:
    """In "Ann gave Bob a hat and Tom a scarf", Tom receives."""
    if isinstance(model, Event) and case.role == "object" and model.filler("recipient") is not None:
        return _with(_with(model, Case("recipient", first)), case)
    return _with(_for(model, first), case)


@rule("S -> Clause ',' Remnants", WHOLE, -1.8)
def _gapped_after_comma(clause: Any, remnants: tuple[tuple[Meaning, Case], ...]) -> Act:
    return _gapped(clause, "and", remnants)


def _for(event: Any, subject: Meaning) -> Any:
    if isinstance(event, Group):
        return replace(event, members=tuple(_for(member, subject) for member in event.members))
    return replace(event, cases=(replace(event.cases[0], filler=subject), *event.cases[1:]), number="")


def _with(event: Any, new: Case) -> Any:
    """The event with a case in place of the one that it runs parallel to."""
    if isinstance(event, Group):
        return _with(event.members[-1], new)
    subject, *rest = event.cases
    if new.role == "object" and event.concept == "be":
        new = replace(new, role="complement")
    roles = [case.role for case in rest]
    old = event.filler(new.role)
    if isinstance(new.filler, Quantity) and isinstance(old, Thing) and old.count is not None:
        # "Ann has two cats, and Bob three."
        new = replace(new, filler=replace(old, count=new.filler))
    if new.role in roles:
        rest[roles.index(new.role)] = new
    else:
        rest = [*(case for case in rest if case.role in ("object", "recipient", "manner")), new]
    return replace(event, cases=(subject, *rest))
