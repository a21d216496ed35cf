"""What memory holds of earlier commands: the one that waits for an answer, and the last that was done."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from rejoinder.meanings import Act, Event, Group, Meaning
from rejoinder.memory import Deed, Trap
from rejoinder.turn import Turn
from rejoinder_plugins.actions.commands import CONFIRMED, meanings_of
from rejoinder_plugins.actions.declarations import Verb
from rejoinder_plugins.actions.references import HOLE
from rejoinder_plugins.english.requests.frames import Stage

LINES_IN_BETWEEN = 5


class Previous(NamedTuple):
    """The command that a line may add to or change."""

    verb: Verb
    fillers: dict[str, Meaning]
    act: Act
    stage: Stage
    asked: str = ""
    is_interrupted: bool = False

    @property
    def filled(self) -> frozenset[str]:
        return frozenset(name for name, filler in self.fillers.items() if not _is_open(filler))


def _is_open(filler: Meaning) -> bool:
    return filler == HOLE or (isinstance(filler, Group) and filler.connective == "or")


def own_question(turn: Turn) -> Trap | None:
    question = turn.memory.question()
    return question if question is not None and question.domain == turn.domain else None


def awaited_yes(turn: Turn) -> Act | None:
    choices = getattr(own_question(turn), "choices", ())
    return next((choice.act for choice in choices if CONFIRMED in choice.act.cues), None)


def is_just_asked(turn: Turn) -> bool:
    """Whether nothing at all has been said since the question. One from an older store has no number."""
    question = own_question(turn)
    if question is None or turn.after_a_miss or turn.sentences_before:
        return False
    is_alone = turn.sole_domain or not turn.sentences_after
    return is_alone and question.payload in (None, turn.memory.sentence - 1)


def close_question(turn: Turn) -> None:
    if question := own_question(turn):
        turn.drop_trap(question)


def keep_question(turn: Turn, after_a_list: bool = False) -> None:
    """Let a missing value come after other talk. Choices go if a number or an "ok" may mean other things."""
    question = own_question(turn)
    if question and question.pending is not None and question.misses < LINES_IN_BETWEEN:
        turn.drop_trap(question)
        choices = () if after_a_list or len(question.choices) == 1 else question.choices
        turn.set_trap(replace(question, choices=choices, misses=question.misses + 1))


def last_deed(turn: Turn) -> Deed | None:
    deed = turn.memory.deed
    is_recent = deed is not None and turn.memory.sentence - deed.sentence <= LINES_IN_BETWEEN + 1
    return deed if deed and is_recent and deed.domain == turn.domain else None


def previous(turn: Turn, verbs: Sequence[Verb]) -> Previous | None:
    question, last, deed = own_question(turn), turn.memory.last, last_deed(turn)
    if question is not None:
        found = _of(question.pending, "asking", verbs) or _of(awaited_yes(turn), "confirming", verbs)
        if found is None or found.stage != "asking":
            return found
        asked = next((name for name, filler in found.fillers.items() if _is_open(filler)), "")
        return found._replace(asked=asked, is_interrupted=question.misses > 0 or turn.after_a_miss)
    just_done = _of(last.act, "just done", verbs) if last and last.domain == turn.domain else None
    if just_done and just_done.verb.roles and just_done.filled == just_done.fillers.keys():
        return just_done
    return _of(deed.act, "done", verbs) if deed else None


def _of(act: Act | None, stage: Stage, verbs: Sequence[Verb]) -> Previous | None:
    if act is None or act.mood != "command" or not isinstance(act.content, Event):
        return None
    return next(
        (Previous(verb, fillers, act, stage) for verb, fillers in meanings_of(act.content, verbs)), None
    )
