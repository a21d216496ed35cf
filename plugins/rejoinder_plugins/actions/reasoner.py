"""The reasoner behind every acting domain."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import partial

from rejoinder.meanings import Act, Case, Event, Group, Thing, walk
from rejoinder.plugin import Proposal, Reading, Reasoner
from rejoinder.reply import RejoinderError, Reply
from rejoinder.turn import Turn
from rejoinder.words import Vocabulary
from rejoinder_plugins.actions import context
from rejoinder_plugins.actions.asking import answers, refusal
from rejoinder_plugins.actions.commands import (
    CONFIRMED,
    REPLACING,
    RESOLVED,
    Command,
    bind,
    changed,
    meanings_of,
    usage,
)
from rejoinder_plugins.actions.context import Previous
from rejoinder_plugins.actions.declarations import NAME, TEXT, OwnRule, Verb
from rejoinder_plugins.actions.references import Unfit
from rejoinder_plugins.actions.running import CANCEL, Runner
from rejoinder_plugins.actions.sheets import Sheets
from rejoinder_plugins.actions.vocabulary import ActingVocabulary, form_of, things_of
from rejoinder_plugins.english.requests.frames import (
    AGAIN,
    AGREEING,
    ANSWER,
    CORRECTION,
    EARLY,
    ENQUIRY,
    HEDGE,
    LATE,
    LOOKING,
    NO,
    PAUSE,
    REMARK,
    UNSURE,
    VALUE,
    WAITING,
    YES,
    Earlier,
)

OPEN_ROLE = -0.1
WORSE_THAN_A_REMARK = 1.0
NOT_A_COMMAND = "That is not a command, so nothing has changed."


class ActingReasoner(Reasoner):
    changes_the_world = True

    def __init__(
        self, verbs: Sequence[Verb], rules: Sequence[OwnRule], examples: Sequence[str], topic: str
    ) -> None:
        self._verbs, self._examples = verbs, examples
        self._forms = [form_of(verb) for verb in verbs]
        self._things = list(things_of(verbs).values())
        self._words_for = partial(ActingVocabulary, verbs, self._forms, rules, topic)
        self._sheets = Sheets()
        self._runner = Runner(self._things, lambda act, turn: self._first_command(act, None, turn))
        self.vocabulary = self._words_for({})

    def vocabulary_for(self, turn: Turn) -> Vocabulary:
        vocabulary = self._words_for(turn.knowledge)
        vocabulary.has_asked = context.own_question(turn) is not None
        return self._after(context.previous(turn, self._verbs), vocabulary)

    def _after(self, previous: Previous | None, vocabulary: Vocabulary) -> Vocabulary:
        assert isinstance(vocabulary, ActingVocabulary)
        if previous is not None:
            vocabulary, form = copy(vocabulary), self._forms[self._verbs.index(previous.verb)]
            half = "".join(previous.act.cues & {EARLY, LATE})
            vocabulary.earlier = Earlier(
                form, previous.filled, previous.stage, previous.asked, previous.is_interrupted, half
            )
        return vocabulary

    def examples(self) -> Sequence[str]:
        return self._examples

    def overview(self) -> str:
        lines = ["Commands:", *(f"  {usage(verb)}" for verb in self._verbs)]
        known = [
            f"  {things.noun}: {', '.join(things.attributes)}" for things in self._things if things.attributes
        ]
        return "\n".join([*lines, *(["Attributes:", *known] if known else [])])

    def propose(self, readings: Sequence[Reading], turn: Turn) -> Iterator[Proposal]:
        previous = context.previous(turn, self._verbs)
        if turn.missed and RESOLVED not in readings[0].act.cues and readings[0].act != CANCEL:
            readings, previous = self._after_refusals(readings, previous, turn)
        # "Should I delete it?" must not become a command by losing its first words, or through ellipsis.
        remarks = [reading.score for reading in readings if reading.act.mood in ("tell", "check")]
        floor = max(remarks, default=float("-inf")) - WORSE_THAN_A_REMARK
        is_an_enquiry = any(reading.act.mood == ENQUIRY for reading in readings)
        proposals: list[Proposal] = []
        for reading in readings:
            act, is_read_by_type = reading.act, RESOLVED not in reading.act.cues and _has_key(reading.act)
            if act.mood in (YES, NO, PAUSE, HEDGE, REMARK) or act == CANCEL:
                proposals += self._responses(reading, turn)
            elif (
                act.mood in ("command", "sequence")
                and "completed" not in act.cues
                and (is_read_by_type or not (is_an_enquiry or reading.skipped or reading.score < floor))
            ):
                proposals += self._commands(reading, previous, turn)
        yield from proposals
        if is_an_enquiry or not proposals:
            yield from answers(readings, self._things, self._sheets, turn)

    def _after_refusals(
        self, readings: Sequence[Reading], previous: Previous | None, turn: Turn
    ) -> tuple[Sequence[Reading], Previous | None]:
        """Memory keeps nothing of a refused command, so to take up "make it 4", that line is read again."""
        vocabulary, refused, was_a_command = self.vocabulary_for(turn), previous, False
        for line in turn.missed:
            with suppress(Unfit, RejoinderError):
                for reading in turn.read(line, self._after(refused, vocabulary), False)[:1]:
                    was_a_command = was_a_command or reading.act.mood in ("command", "sequence")
                    if reading.act.mood == "command" and _has_key(reading.act) and not reading.skipped:
                        act = self._first_command(reading.act, refused, turn).act()
                        assert isinstance(act.content, Event)
                        verb, fillers = meanings_of(act.content, self._verbs)[0]
                        asked = refused.asked if refused and refused.verb is verb else ""
                        refused = Previous(verb, fillers, act, "asking" if asked else "refused", asked)
        if refused is not previous:
            return turn.read(turn.said, self._after(refused, vocabulary), False) or readings, refused
        if was_a_command and previous is not None and previous.stage in ("just done", "done"):
            # The correction may be meant for the line that failed.
            unsure = (replace(r, act=replace(r.act, cues=r.act.cues | {UNSURE})) for r in readings)
            readings = [
                new if CORRECTION in old.act.cues else old for old, new in zip(readings, unsure, strict=True)
            ]
        return readings, previous

    def _responses(self, reading: Reading, turn: Turn) -> Iterator[Proposal]:
        mood, awaited = reading.act.mood, context.awaited_yes(turn)
        if mood == YES and awaited is not None:
            yield from self._commands(replace(reading, act=awaited), None, turn)
        elif mood == PAUSE:
            yield Proposal(reading, reading.score, partial(_wait, reading.act.cues))
        elif mood == REMARK:
            asked = getattr(context.own_question(turn), "label", "")
            reason = (
                f"That does not answer my question, so nothing has changed. {asked}"
                if asked
                else NOT_A_COMMAND
            )
            yield from refusal(replace(reading, score=reading.score - 1.0), reason)
        elif mood != YES:
            yield Proposal(reading, reading.score, partial(_cancel, mood == HEDGE), paraphrase="cancel")

    def _commands(self, reading: Reading, previous: Previous | None, turn: Turn) -> Iterator[Proposal]:
        act = reading.act
        if unplaced := [word.text[:60] for word in reading.skipped if word.weighty]:
            words = " or ".join(f'"{word}"' for word in unplaced[:4])
            yield from refusal(reading, f"I don't know what to do with {words}, so nothing has changed.")
            return
        if isinstance(act.content, Group) and act.mood == "sequence":
            first, *rest = act.content.members
            if not isinstance(first, Act) or not _has_key(first):
                return
            act = replace(first, setting=tuple(rest))
        try:
            command = self._first_command(act, previous, turn)
            paraphrase = command.paraphrase()
            self._check_the_rest(command, turn)
        except (Unfit, RejoinderError) as unfit:
            yield from refusal(reading, str(unfit))
            return
        if CONFIRMED in command.cues and not context.is_just_asked(turn):
            command = replace(command, cues=command.cues - {CONFIRMED} | {UNSURE})
        score = reading.score + OPEN_ROLE * len(command.open_roles)
        carry_out = partial(self._runner.carry_out, command)
        yield Proposal(reading, score, carry_out, command.act(), paraphrase, lambda: paraphrase)

    def _check_the_rest(self, command: Command, turn: Turn) -> None:
        """A fault in a later command stops the first, unless an earlier one may make what it lacks."""
        may_name_a_thing = False
        for act in command.rest:
            may_name_a_thing = may_name_a_thing or any(
                r.filler in (TEXT, NAME) for r in command.verb.roles.values()
            )
            try:
                (command := self._first_command(act, None, turn)).paraphrase()
            except Unfit:
                is_by_name = all(
                    part.form == "name"
                    for part in walk(act)
                    if isinstance(part, Thing) and part.form != VALUE
                )
                if is_by_name and not may_name_a_thing:
                    raise

    def _first_command(self, act: Act, previous: Previous | None, turn: Turn) -> Command:
        """Raises Unfit, with the reason that the first of the event's verbs gives."""
        event, reasons = act.content, []
        if (
            not isinstance(event, Event)
            or event.negated
            or not all(isinstance(s, Case | Act) for s in act.setting)
        ):
            raise Unfit
        fronted = (case for case in act.setting if isinstance(case, Case))
        for verb, fillers in meanings_of(event.with_cases(*fronted), self._verbs):
            cues = act.cues & {CONFIRMED, REPLACING, UNSURE, LOOKING, EARLY, LATE}
            rest = tuple(step for step in act.setting if isinstance(step, Act))
            # "The electric ones" may only ask which they are.
            may_be_asking = ANSWER in act.cues and bool(verb.nouns)
            described = [
                name for name, filler in fillers.items() if may_be_asking and isinstance(filler, Thing)
            ]
            if previous is not None and act.cues & {ANSWER, CORRECTION, AGAIN}:
                fillers = changed(previous.fillers, fillers)
                cues |= _inherited(act, previous, turn)
                rest += tuple(step for step in previous.act.setting if isinstance(step, Act))
            elif verb.destructive and UNSURE in cues and RESOLVED not in act.cues:
                raise Unfit(NOT_A_COMMAND)
            try:
                command = bind(verb, fillers, turn, self._sheets)
            except Unfit as unfit:
                reasons.append(str(unfit))
                continue
            if any(len(command.values.get(name, ())) > 1 for name in described):
                cues |= {UNSURE}
            return replace(command, cues=cues, rest=rest)
        raise Unfit(*reasons[:1])


def _has_key(act: Act) -> bool:
    """Whether it is from the reader of requests, which accounts for every word."""
    first = act.content.members[0] if isinstance(act.content, Group) and act.content.members else act
    return isinstance(first, Act) and isinstance(first.content, Event) and first.content.value is not None


def _inherited(act: Act, previous: Previous, turn: Turn) -> frozenset[str]:
    if previous.stage not in ("just done", "done"):
        is_unconfirmed = previous.stage == "confirming"
        return previous.act.cues & {REPLACING} | frozenset([UNSURE] * is_unconfirmed)
    if CORRECTION not in act.cues or previous.verb.is_question:
        return frozenset()
    deed = context.last_deed(turn)
    if deed is None or deed.act.content != previous.act.content:
        raise Unfit("That is already done. /undo takes it back.")
    return frozenset({REPLACING})


def _cancel(was_half_a_yes: bool, turn: Turn) -> Reply:
    waiting = context.awaited_yes(turn) or getattr(context.own_question(turn), "pending", None)
    context.close_question(turn)
    if was_half_a_yes:
        return Reply("ack", "That was not a plain yes, so nothing has changed.")
    notes = ("The commands after it in that line are dropped too.",) if waiting and waiting.setting else ()
    deed = context.last_deed(turn)
    if waiting and deed and deed.sentence == turn.memory.sentence - 1:
        return Reply("ack", "All right. I have left that part undone.", notes=notes)
    return Reply("ack", "All right. Nothing has changed.", notes=notes)


def _wait(cues: frozenset[str], turn: Turn) -> Reply:
    question = context.own_question(turn)
    assert question is not None
    turn.drop_trap(question)
    turn.set_trap(replace(question, choices=question.choices * (len(question.choices) > 1)))
    if AGREEING in cues:
        return Reply("clarify", question.label)
    return Reply("ack", f"Take your time. {question.label}" if WAITING in cues else "At your service.")
