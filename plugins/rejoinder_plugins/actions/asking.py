"""Proposes answers to questions about things, from the simplest reader of them that will do."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from rejoinder.meanings import Act, Case, Thing
from rejoinder.plugin import Proposal, Reading
from rejoinder.reply import Reply
from rejoinder.turn import Turn
from rejoinder.words import fold
from rejoinder_plugins.actions import context, questions, typed_questions
from rejoinder_plugins.actions.declarations import Things
from rejoinder_plugins.actions.references import LISTED, Unfit, Unsettled
from rejoinder_plugins.actions.sheets import Found, Sheets
from rejoinder_plugins.english.requests.frames import BY_TYPE, ENQUIRY

REFUSAL = -4.0


def refusal(reading: Reading, reason: str) -> Iterator[Proposal]:
    if reason:
        yield Proposal(reading, reading.score + REFUSAL, lambda _: Reply("unknown", reason), refuses=True)


def answers(
    readings: Sequence[Reading], every: Sequence[Things], sheets: Sheets, turn: Turn
) -> list[Proposal]:
    proposals = [proposal for reading in readings for proposal in _plain_answers(reading, every, turn)]
    enquiry = next((reading for reading in readings if reading.act.mood == ENQUIRY), None)
    if enquiry is None or turn.previewing or any(not proposal.refuses for proposal in proposals):
        return proposals
    words = enquiry.act.content
    assert isinstance(words, Thing)
    last = turn.memory.last
    if "question" not in enquiry.act.cues and (last is None or last.act.mood != "ask"):
        return proposals
    if "question" not in enquiry.act.cues:
        # A fragment goes on about the same things, unless it names others.
        latest = {kind for clause in turn.memory.nouns[:1] for mention in clause for kind in mention.kinds}
        named = [things for things in every if _first_mention(things, words.word) < len(words.word)]
        candidates = named or [things for things in every if things.kind in latest] or every
    else:
        candidates = every
    for things in sorted(candidates, key=lambda things: _first_mention(things, words.word)):
        if things.attributes and things.names(turn.knowledge) and (found := sheets.ask(words, things, turn)):
            reading = replace(enquiry, corrections=found.corrections)
            carry_out = partial(_in_between, partial(_from_sheet, found, things), every)
            return [
                Proposal(reading, reading.score, carry_out, Act("ask", found.selection), found.reply.reading)
            ]
    return proposals


def _first_mention(things: Things, question: str) -> int:
    """So that "the biggest room" is asked of rooms, before bookings that have a room."""
    places = (fold(question).find(fold(noun)) for noun in (*things.nouns, *things.together))
    return min((place for place in places if place >= 0), default=len(question))


def _plain_answers(reading: Reading, every: Sequence[Things], turn: Turn) -> Iterator[Proposal]:
    act = reading.act
    # The grammar also reads "add the tasks" as a request to show them.
    if reading.skipped or act.mood not in ("ask", "check", BY_TYPE) or act.cues & {"without", "also"}:
        return
    for things in () if act.mood == BY_TYPE and "completed" in act.cues else every:
        if act.mood == BY_TYPE and not (isinstance(act.content, Case) and act.content.role == things.kind):
            continue
        try:
            if act.mood == BY_TYPE:
                answer = typed_questions.answerer(act := typed_questions.completed(act, turn), things, turn)
            else:
                answer = questions.answerer(act, things, turn)
        except Unfit as unfit:
            yield from refusal(reading, str(unfit))
        except Unsettled:
            yield from refusal(reading, f"I can't tell which {things.noun} you mean. Give its name.")
        else:
            yield Proposal(reading, reading.score, partial(_in_between, answer, every), act)


def _in_between(answer: Callable[[Turn], Reply], every: Sequence[Things], turn: Turn) -> Reply:
    reply = answer(turn)
    # After "where is the standup?", "it" may be the room.
    cells = [cell for row in reply.rows or () for cell in row] if len(reply.rows or ()) == 1 else []
    latest = {kind for clause in turn.memory.nouns[:1] for mention in clause for kind in mention.kinds}
    for things in every:
        if len(cells) == 1 and things.kind not in latest and cells[0] in things.names(turn.knowledge):
            questions.mention((cells[0],), things, "answer", turn)
    context.keep_question(turn, after_a_list=len(reply.rows or ()) > 1)
    return reply


def _from_sheet(found: Found, things: Things, turn: Turn) -> Reply:
    is_listed = len(found.names) > 1 and len(found.reply.rows or ()) == len(found.names)
    questions.mention(found.names, things, LISTED if is_listed else "subject", turn)
    return found.reply
