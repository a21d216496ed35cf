"""Words that are taught in the chat: "big means total over 1000"."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from rejoinder.meanings import Act, Event, Thing
from rejoinder.plugin import Proposal, Reading
from rejoinder.reply import Reply
from rejoinder.selections import Field, Junction, Selection
from rejoinder.turn import Turn
from rejoinder.words import fold
from rejoinder_plugins.english.grammar import CLOSED_WORDS
from rejoinder_plugins.tables.followups.candidates import rank
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.interpret.clues import Context
from rejoinder_plugins.tables.query.parts import is_aggregate
from rejoinder_plugins.tables.replies.paraphrase import paraphrase
from rejoinder_plugins.tables.words.worded import WordedCatalog


def lessons(reading: Reading, catalog: WordedCatalog) -> Iterator[Proposal]:
    event = reading.act.content
    if not (reading.act.mood == "tell" and isinstance(event, Event) and event.concept == "mean"):
        return
    word, meaning = event.filler("subject"), event.filler("object")
    if (
        not isinstance(word, Thing)
        or word.form != "quoted"
        or meaning is None
        or fold(word.word) in CLOSED_WORDS
    ):
        return
    described = (
        meaning
        if isinstance(meaning, Thing) and meaning.form == "noun"
        else Thing(form="omitted", modifiers=(meaning,))
    )
    found = rank([replace(reading, act=Act("ask", described))], catalog, Context())
    for candidate in found.candidates[:1]:
        selection = candidate.selection
        if (
            selection.best
            or selection.groups
            or any(map(is_aggregate, selection.outputs))
            or candidate.scope.unplaced
        ):
            continue
        conditions = selection.conditions
        lesson: Any = (
            selection.subject
            if not conditions
            else (conditions[0] if len(conditions) == 1 else Junction("and", conditions),)
        )
        shown = Selection(
            selection.subject,
            (Field(selection.subject.table) if conditions else selection.subject,),
            conditions,
        )
        said = f'"{word.word}" means {paraphrase(shown, catalog.schema)}'

        def learn(turn: Turn, lesson: Any = lesson, said: str = said) -> Reply:
            key = fold(word.word)
            turn.knowledge[" ".join(map(singular, key.split())) if isinstance(lesson, Field) else key] = (
                lesson
            )
            return Reply("ack", f"From now on, {said}.")

        yield Proposal(reading, candidate.score, learn, paraphrase=said)
