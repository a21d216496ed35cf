"""Supplies a predicate or a noun that a whole sentence leaves out: "So did Ann", "Is Jack one?"."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import GAP, Act, Event, Group, Meaning, Thing, members

_PARALLEL_ROLES = ("complement", "object", "subject")


def with_predicate(act: Act, previous: Act) -> Act | None:
    """The act, completed from the previous one, if it leaves out something that that one has."""
    event, models = act.content, _last_predicates(previous)
    if act.mood not in ("tell", "check") or not isinstance(event, Event) or not models:
        return None
    bare = event.concept == "do" and [case.role for case in event.cases] == ["subject"]
    content = _echo(event, models) if bare else _with_noun(event, models[-1])
    return None if content is None else replace(act, content=content, cues=act.cues | {"completed", "also"})


def _last_predicates(previous: Act) -> list[Event]:
    """What was last said or asked of one subject."""
    content = previous.content
    if isinstance(content, Thing) and previous.mood == "ask":
        content = content.modifiers[-1] if content.modifiers else None
    events = [event for event in members(content) if isinstance(event, Event)] if content else []
    if any(case.filler == GAP for event in events for case in event.cases[1:]):
        return []
    return [event for event in events if event.cases and event.cases[:1] == events[-1].cases[:1]]


def _echo(bare: Event, models: list[Event]) -> Meaning:
    subject = bare.cases[0].filler
    copies = tuple(
        replace(m, cases=(replace(m.cases[0], filler=subject), *m.cases[1:]), negated=bare.negated, number="")
        for m in models
    )
    return copies[0] if len(copies) == 1 else Group("and", copies)


def _with_noun(event: Event, model: Event) -> Meaning | None:
    """Put the previous sentence's noun in place of a bare "one"."""
    last = event.cases[-1] if event.cases else None
    if last is None or last.role not in ("complement", "object") or not _is_one(last.filler):
        return None
    for role in _PARALLEL_ROLES:
        noun = model.filler(role)
        if isinstance(noun, Thing) and noun.form == "noun":
            one = replace(noun, determiner="a", count=None, plural=False)
            return replace(event, cases=(*event.cases[:-1], replace(last, filler=one)))
    return None


def _is_one(meaning: Meaning) -> bool:
    if not isinstance(meaning, Thing) or meaning.form != "omitted":
        return False
    return not (meaning.concept or meaning.determiner or meaning.modifiers or meaning.count or meaning.plural)
