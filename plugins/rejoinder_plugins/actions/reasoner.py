"""The reasoner behind every acting domain."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from rejoinder.meanings import Act, Case, Event, Group, Quality, Thing, walk
from rejoinder.plugin import Proposal, Reading, Reasoner
from rejoinder.reply import Reply
from rejoinder.turn import Turn
from rejoinder.words import Vocabulary, fold
from rejoinder_plugins.actions.commands import CANCEL, CONFIRMED, Command, bind
from rejoinder_plugins.actions.declarations import Verb
from rejoinder_plugins.actions.questions import answerer
from rejoinder_plugins.actions.references import Unfit, Unsettled
from rejoinder_plugins.actions.vocabulary import NO, YES, ActingVocabulary, things_of

OPEN_ROLE, REFUSAL = -0.5, -4.0
WORSE_THAN_A_REMARK = 1.0


class ActingReasoner(Reasoner):
    changes_the_world = True

    def __init__(self, verbs: Sequence[Verb], examples: Sequence[str]) -> None:
        self._verbs, self._examples = verbs, examples
        self._things = list(things_of(verbs).values())
        self.vocabulary = ActingVocabulary(verbs, {})

    def vocabulary_for(self, turn: Turn) -> Vocabulary:
        last = turn.memory.last
        current = last is not None and last.domain == turn.domain
        return ActingVocabulary(self._verbs, turn.knowledge, _has_asked(turn), current)

    def examples(self) -> Sequence[str]:
        return self._examples

    def overview(self) -> str:
        usages = (Command(verb, {}, dict.fromkeys(verb.roles, ())).paraphrase() for verb in self._verbs)
        return "\n".join(["Commands:", *(f"  {usage.replace('which ', 'a ')}" for usage in usages)])

    def propose(self, readings: Sequence[Reading], turn: Turn) -> Iterator[Proposal]:
        # "Should I delete it?" must not become a command by losing its first words.
        remarks = [reading.score for reading in readings if reading.act.mood in ("tell", "check")]
        floor = max(remarks, default=float("-inf")) - WORSE_THAN_A_REMARK
        for reading in readings:
            if reading.skipped or reading.score < floor:
                continue
            reading = _as_answer(reading, turn)
            if reading.act == CANCEL:
                yield Proposal(reading, reading.score, _cancel, paraphrase="cancel")
            elif reading.act.mood in ("command", "sequence"):
                yield from self._commands(reading, turn)
            elif reading.act.mood in ("ask", "check") and "without" not in reading.act.cues:
                yield from self._answers(reading, turn)

    def _answers(self, reading: Reading, turn: Turn) -> Iterator[Proposal]:
        # The grammar also reads "add the tasks" as a request to show them.
        if "also" in reading.act.cues:
            return
        for things in self._things:
            try:
                yield Proposal(reading, reading.score, answerer(reading.act, things, turn))
            except Unfit as unfit:
                yield from _refusal(reading, str(unfit))
            except Unsettled:
                yield from _refusal(reading, f"I can't tell which {things.noun} you mean. Give its name.")

    def _commands(self, reading: Reading, turn: Turn) -> Iterator[Proposal]:
        act, event = reading.act, reading.act.content
        if isinstance(event, Group) and self._are_commands(event):
            # At full score, to beat the reading in which the second command is part of the first one's text.
            reply = Reply("unknown", "Give one command in a sentence, and put text in quotes.")
            yield Proposal(reading, reading.score, lambda _: reply, refuses=True)
        if not isinstance(event, Event) or event.negated or not all(isinstance(s, Case) for s in act.setting):
            return
        if "completed" in act.cues and not _has_asked(turn):
            if act.cues & {"correction", "instead"}:
                yield from _refusal(reading, "That is already done. /undo takes it back.")
                return
            if not act.cues & {"about", "also"}:
                return
        for verb, cases in self._meant(event):
            try:
                command = bind(verb, [*cases, *(s for s in act.setting if isinstance(s, Case))], turn)
            except Unfit as unfit:
                yield from _refusal(reading, str(unfit))
            else:
                score = reading.score + OPEN_ROLE * len(command.open_roles)
                carry_out = partial(self._carry_out, command, CONFIRMED in act.cues)
                yield Proposal(reading, score, carry_out, command.act(), command.paraphrase())

    def _are_commands(self, group: Group) -> bool:
        events = [part for part in walk(group) if isinstance(part, Event)]
        return len(events) > 1 and all(event.cases and self._meant(event) for event in events)

    def _meant(self, event: Event) -> list[tuple[Verb, list[Case]]]:
        """The verbs that an event may be, each with the cases that are not part of its phrase."""
        splits = [(event.concept, list(event.cases))] + [
            (f"{event.concept} {case.filler.concept}", [other for other in event.cases if other is not case])
            for case in event.cases
            if case.role == "manner" and isinstance(case.filler, Quality)
        ]
        return [(v, cases) for phrase, cases in splits for v in self._verbs if phrase in map(fold, v.phrases)]

    def _carry_out(self, command: Command, confirmed: bool, turn: Turn) -> Reply:
        _close_question(turn)
        return command.carry_out(self._things, confirmed, turn)


def _has_asked(turn: Turn) -> bool:
    question = turn.memory.question()
    return question is not None and question.domain == turn.domain


def _as_answer(reading: Reading, turn: Turn) -> Reading:
    """Take "go ahead" as the confirmation that was asked for, and "never mind" as the end of any question."""
    content, question = reading.act.content, turn.memory.question()
    if reading.act.mood != "fragment" or not isinstance(content, Thing) or content.modifiers or not question:
        return reading
    confirming: list[Act] = [choice.act for choice in question.choices if CONFIRMED in choice.act.cues]
    if YES in content.kinds and confirming and not reading.corrections and not reading.act.cues:
        return replace(reading, act=confirming[0], score=0.0)
    return replace(reading, act=CANCEL, score=0.0) if NO in content.kinds else reading


def _close_question(turn: Turn) -> None:
    if _has_asked(turn) and (question := turn.memory.question()):
        turn.drop_trap(question)


def _cancel(turn: Turn) -> Reply:
    _close_question(turn)
    return Reply("ack", "All right. Nothing has changed.")


def _refusal(reading: Reading, reason: str) -> Iterator[Proposal]:
    if reason:
        yield Proposal(reading, reading.score + REFUSAL, lambda _: Reply("unknown", reason), refuses=True)
