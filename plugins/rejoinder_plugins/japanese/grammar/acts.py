"""Makes an act of a sentence's clauses. The last one sets the mood and the tense of a chain."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from itertools import groupby
from typing import Any

from rejoinder.meanings import Act, Case, Event, Group, Meaning, Thing, rewrite, walk
from rejoinder_plugins.japanese.grammar.notation import Nodes, is_asked, is_describable, postmodified
from rejoinder_plugins.japanese.grammar.questions import wanted
from rejoinder_plugins.japanese.nodes import Node

SPEAKER = Thing("speaker", form="pronoun")


def act_of(clauses: Nodes, registers: Mapping[str, Any]) -> Act | None:
    *earlier, main = clauses
    last = _main_act(main, registers)
    if last is None or any(
        clause.meaning.concept == "show" or is_asked(clause.meaning) for clause in earlier
    ):
        return None
    told: list[Act] = []
    chain: list[Event] = []
    setting: list[Meaning] = []
    for clause in earlier:
        if clause.category == "and":
            chain.append(replace(clause.meaning, tense=main.meaning.tense))
        else:
            done = [_with_doer(event) for event in (*chain, clause.meaning)]
            setting.append(Case(clause.category, _together(done)))
            chain = []
    if last.mood in ("tell", "command"):
        chain.append(main.meaning)
    for mood, events in groupby(chain, key=lambda event: _mood_of_statement(event, main)):
        told.append(Act(mood, _together(list(events))))
    if last.mood not in ("tell", "command"):
        told.append(last)
    told[-1] = replace(told[-1], setting=tuple(setting))
    whole = [_with_sources_hoisted(act) for act in told]
    return whole[0] if len(whole) == 1 else Act("sequence", Group("and", tuple(whole)))


def _main_act(clause: Node, registers: Mapping[str, Any]) -> Act | None:
    event: Event = clause.meaning
    if event.concept == "show":
        return _request(event)
    if is_asked(event):
        description = wanted(event, registers["attributes"])
        return Act("ask", description) if description else None
    asks = registers.get("asks") and clause.parts[-1].category != "request"
    return Act("check" if asks else "tell", event)


def _request(event: Event) -> Act | None:
    main = next((c for c in event.cases if c.role in ("object", "subject", "about")), None)
    if main is None or not is_describable(main.filler):
        return None
    shown = main.filler
    for case in event.cases:
        if case is not main and getattr(case.filler, "concept", "") != "speaker":
            shown = postmodified(shown, case)
    return Act("ask", shown)


def _mood_of_statement(event: Event, main: Node) -> str:
    """A step of an experiment has no subject, and is what English says with an imperative."""
    instructs = event.tense == "present" or main.parts[-1].category == "request"
    acted = event.filler("subject") is None and not event.passive
    return "command" if instructs and acted else "tell"


def _with_doer(event: Event) -> Event:
    """熱すると is "when I heat"."""
    if event.passive or event.filler("subject") is not None:
        return event
    return replace(event, cases=(Case("subject", SPEAKER), *event.cases))


def _together(events: list[Event]) -> Meaning:
    return events[0] if len(events) == 1 else Group("and", tuple(events))


def _with_sources_hoisted(act: Act) -> Act:
    """Move the clause of 溶かした溶液 from the noun to the setting, where "when ..." is in English."""

    def is_source(modifier: Meaning) -> bool:
        return isinstance(modifier, Case) and modifier.role == "when"

    def without_sources(part: Meaning) -> Meaning | None:
        if not isinstance(part, Thing) or not any(map(is_source, part.modifiers)):
            return None
        kept = tuple(modifier for modifier in part.modifiers if not is_source(modifier))
        return replace(part, modifiers=rewrite(kept, without_sources))

    things = (part for part in walk(act) if isinstance(part, Thing))
    clauses = (m.filler for thing in things for m in thing.modifiers if isinstance(m, Case) and is_source(m))
    sources = tuple(Case("when", _with_doer(event)) for event in clauses if isinstance(event, Event))
    hoisted: Act = rewrite(replace(act, setting=act.setting + sources), without_sources)
    return hoisted
