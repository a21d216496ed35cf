"""What a question asks for, and in what manner."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import (
    GAP,
    Case,
    Event,
    Meaning,
    Ordering,
    Thing,
    identified,
)
from rejoinder.selections import Summary
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret import pronouns, questions, summaries
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import WHEN, content_case, is_name
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.query.parts import fields_in


def what_is_wanted(scope: Scope, content: Meaning) -> Meaning:
    """ "Who is the manager?" wants the manager, but "who is number 5?" wants a person with that number."""
    content = _as_a_total(_whose_as_who(_with_its_participle(content)))
    wanted = identified(content)
    if wanted is content or not isinstance(content, Thing):
        return wanted
    columns = [scope.column(field) for field in scope.clues.fields_of(wanted)]
    if content.word.lower() == "what":
        is_a_time = bool(columns) and all(c and c.is_time for c in columns)
        return replace(content, determiner="which") if is_a_time and _is_a_state(wanted) else wanted
    describes = bool(columns) and all(
        c is not None and (c.is_ordered or not c.is_a("person")) for c in columns
    )
    if not describes or not (getattr(wanted, "modifiers", ()) or getattr(wanted, "determiner", "") == "this"):
        return wanted
    if content.concept == "person" and all(c is not None and c.kind == "date" for c in columns):
        return replace(content, determiner="which")
    measured = all(c is not None and c.is_ordered for c in columns) and not is_name(wanted)
    holder = [
        (
            f"identity: whoever has it, {content.word.lower()}, {measured}",
            0.1 if measured and content.concept == "person" else -0.6,
        )
    ]
    chosen: Meaning = scope.choose([(wanted, []), (replace(content, determiner="which"), holder)])
    return chosen


def _is_a_state(wanted: Meaning) -> bool:
    """ "What is due in May?" and "what was sold in 2020?" want the things, and not their dates."""
    if not isinstance(wanted, Thing) or wanted.determiner or wanted.plural or not wanted.modifiers:
        return False
    names_a_time = any(word in WHEN for word in wanted.concept.split())
    return not names_a_time and all(getattr(m, "role", "") not in ("of", "owner") for m in wanted.modifiers)


def _with_its_participle(content: Meaning) -> Meaning:
    """ "What is the number of books sold?" asks for a number, and not what it was sold."""
    if not isinstance(content, Thing) or content.word.lower() != "what" or len(content.modifiers) != 1:
        return content
    event = content.modifiers[0]
    if not (isinstance(event, Event) and event.passive and event.filler("recipient") == GAP):
        return content
    wanted = event.filler("object")
    if not isinstance(wanted, Thing) or wanted.concept not in general.FUNCTIONS:
        return content
    cases = (replace(c, filler=GAP) if c.role == "object" else c for c in event.cases if c.filler != GAP)
    described = wanted.modified(replace(event, cases=tuple(cases)))
    being = Event("be", "is", (Case("subject", GAP), Case("complement", described)))
    return replace(content, modifiers=(being,))


def _as_a_total(content: Meaning) -> Meaning:
    """Take "what do they add up to" as "their total"."""
    event = content.modifiers[0] if isinstance(content, Thing) and len(content.modifiers) == 1 else None
    things = event.filler("subject") if isinstance(event, Event) and event.concept == "add up" else None
    if things is None or things == GAP:
        return content
    return Thing("sum", "add up", modifiers=(Case("of", things),))


def _whose_as_who(content: Meaning) -> Meaning:
    """Take "whose age is 30" as a question about the owner."""
    if not isinstance(content, Thing) or not content.modifiers:
        return content
    *own, event = content.modifiers
    asked = next(
        (m for m in own if isinstance(m, Case) and getattr(m.filler, "form", "") == "question"), None
    )
    if (
        asked is None
        or asked.role != "owner"
        or not isinstance(event, Event)
        or event.filler("subject") != GAP
    ):
        return content
    owned = replace(content, modifiers=tuple(Case("owner", GAP) if m is asked else m for m in own))
    cases = tuple(replace(case, filler=owned) if case.role == "subject" else case for case in event.cases)
    return Thing("person", "who", "question", modifiers=(replace(event, cases=cases),))


def manner_of_asking(scope: Scope, content: Meaning, first: Thing) -> str:
    is_question = isinstance(content, Thing) and content.form == "question"
    if scope.act.mood != "ask":
        return "fragment"
    if is_question and getattr(content, "concept", "") == "person":
        return "who"
    if first.determiner == "which" or first.form == "question" or getattr(content, "word", "") == "which":
        return "which"
    if any(isinstance(setting, Ordering) for setting in scope.act.setting) and first.form != "noun":
        return "sort"
    return "be" if is_question else "show"


def counted(scope: Scope, thing: Thing) -> Draft:
    if thing.word.lower() == "times":
        if (amount := questions.asked_amount(scope, thing)) is not None:
            return amount
        draft = Draft.of(scope.choose(pronouns.row_options(scope, None)))
        scope.apply_all(draft, thing.modifiers)
        summaries.summarise(scope, draft, "count")
        return draft
    is_vague = (
        thing.form == "noun" and not scope.clues.fields_of(thing) and thing.concept not in general.HOLLOW
    )
    if is_vague and (amount := questions.asked_amount(scope, thing)) is not None:
        return amount
    if thing.form == "omitted" and content_case(thing) is None:
        first = [m.cases[0].filler for m in thing.modifiers if isinstance(m, Event) and m.cases]
        if any(
            isinstance(t, Thing) and t.form in ("noun", "name") and t.plural and not t.determiner
            for t in first
        ):
            raise Misfit
        if (amount := questions.asked_amount(scope, thing)) is not None:
            return amount
        if thing.determiner == "how much":
            raise Misfit(reason="I cannot tell which amount you mean.")
        event = thing.modifiers[0] if len(thing.modifiers) == 1 else None
        if isinstance(event, Event) and event.concept == "be" and len(event.cases) == 2:
            other = event.filler("complement")
            thing = (
                replace(thing, modifiers=(Case("of", other),))
                if isinstance(other, Thing) and other.form == "pronoun"
                else thing
            )
    draft = scope.describe(thing)
    if draft.extreme is not None:
        raise Misfit
    quantities = [c for c in scope.schema.tables[draft.table].columns.values() if c.is_quantity]
    if len(quantities) == 1 and thing.concept.startswith("=") and draft.is_thing and not draft.is_closed:
        # A row for pens may be for a dozen of them.
        is_goods = all(
            not scope.schema.column(f).is_a("person") for c in draft.conditions[:1] for f in fields_in(c)
        )
        if is_goods and scope.choose([(True, [("amount: adds up, as units", 0.3)]), (False, [])]):
            draft.value = Summary("sum", quantities[0].field)
    if not (isinstance(draft.value, Summary) or draft.amount):
        summaries.summarise(scope, draft, "count")
    return draft
