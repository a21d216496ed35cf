"""Answers about the things themselves: which there are, how many, and whether one is so."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from rejoinder.meanings import Act, Event, Quality, Thing, identified, walk
from rejoinder.memory import Mention
from rejoinder.reply import Reply
from rejoinder.turn import Turn
from rejoinder_plugins.actions.attributes import qualities_of
from rejoinder_plugins.actions.declarations import Things
from rejoinder_plugins.actions.references import LISTED, Unfit, Unsettled, described, narrowed

NAMES_IN_A_LABEL = 3


def answerer(act: Act, things: Things, turn: Turn) -> Callable[[Turn], Reply]:
    content = identified(act.content) if act.content and not act.setting else None
    if content is None or not any(_concerns(part, things, turn) for part in walk(content)):
        raise Unfit
    said = [part.word for part in walk(content) if isinstance(part, Quality) and part.word]
    said = ["not", *said] if any(getattr(part, "negated", False) for part in walk(content)) else said
    if isinstance(content, Thing) and (content.form != "question" or content.concept == "thing"):
        if things.attributes and content.form in ("name", "quoted"):
            raise Unfit  # Its attributes say more than its name.
        names = described(content, things, turn)
        reading = " ".join(["each", things.noun, *(["that is", *said] if said else [])])
        return partial(
            count_reply if content.determiner == "how many" else list_reply, names, things, reading
        )
    if isinstance(content, Event) and isinstance(subject := content.filler("subject"), Thing):
        names = described(subject, things, turn)
        predicate = replace(content, cases=tuple(case for case in content.cases if case.role != "subject"))
        fitting = narrowed(names, predicate, things, turn)
        state = " ".join(said) or "there"
        if content.concept == "exist" or subject.determiner in ("some", "a"):
            return partial(
                whether_reply, bool(fitting), fitting, things, f"whether any {things.noun} is {state}"
            )
        if len(names) > 1 and subject.form in ("name", "quoted"):
            raise Unsettled(names)
        if names:
            return partial(
                whether_reply, fitting == names, names, things, f"whether {', '.join(names)} is {state}"
            )
    raise Unfit


def _concerns(part: object, things: Things, turn: Turn) -> bool:
    if isinstance(part, Quality):
        return part.concept in qualities_of(things, turn.knowledge)
    return isinstance(part, Thing) and things.kind in part.kinds


def mention_of(names: tuple[Any, ...], kinds: frozenset[str], role: str) -> Mention:
    label = (
        " and ".join(map(str, names))
        if len(names) <= NAMES_IN_A_LABEL
        else f"{names[0]} and {len(names) - 1} more"
    )
    return Mention(label, names, kinds=kinds, role=role, plural=len(names) > 1)


def mention(names: tuple[str, ...], things: Things, role: str, turn: Turn) -> None:
    if names:
        turn.mention(mention_of(names, frozenset({things.kind}), role))


def list_reply(names: tuple[str, ...], things: Things, reading: str, turn: Turn) -> Reply:
    mention(names, things, LISTED, turn)
    lines = []
    for number, name in enumerate(names, 1):
        marks = [word for word, holds in things.adjectives.items() if holds(turn.knowledge, name)]
        lines.append(f"{number}. {name}" + (f" ({marks[0]})" if marks else ""))
    return Reply(
        "answer", "\n".join(lines) or "There are none.", reading, [things.noun], [[n] for n in names]
    )


def count_reply(names: tuple[str, ...], things: Things, reading: str, turn: Turn) -> Reply:
    mention(names, things, "subject", turn)
    return Reply("answer", f"{len(names)}.", f"count {reading}", ["count"], [[len(names)]], len(names))


def whether_reply(holds: bool, names: tuple[str, ...], things: Things, reading: str, turn: Turn) -> Reply:
    mention(names, things, "subject", turn)
    return Reply("answer", "Yes." if holds else "No.", reading, truth="yes" if holds else "no")
