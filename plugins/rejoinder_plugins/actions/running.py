"""Carries commands out: asks for what one lacks, confirms, calls the function, and keeps what undoes it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

from rejoinder.meanings import Act
from rejoinder.memory import Choice, Deed, Exchange, Mention
from rejoinder.reply import RejoinderError, Reply
from rejoinder.turn import Turn
from rejoinder_plugins.actions import context
from rejoinder_plugins.actions.commands import CONFIRMED, REPLACING, Command
from rejoinder_plugins.actions.declarations import NAME, TEXT, State, Things
from rejoinder_plugins.actions.questions import mention_of
from rejoinder_plugins.actions.references import HOLE, LISTED, Unfit
from rejoinder_plugins.actions.showing import shown
from rejoinder_plugins.calendar.clocks import Clock
from rejoinder_plugins.english.requests.frames import LOOKING, NEW_SENTENCE, UNSURE

CANCEL = Act("command", cues=frozenset({"cancelled"}))
MOST_CHOICES = 9


class Runner:
    def __init__(self, all_things: Sequence[Things], resolve: Callable[[Act, Turn], Command]) -> None:
        self._all_things, self._resolve = all_things, resolve

    def carry_out(self, command: Command, turn: Turn) -> Reply:
        """Goes on through the commands that wait for this one, until one has to ask."""
        verb = command.verb
        is_an_aside = verb.is_question or not (verb.roles or verb.destructive or UNSURE in command.cues)
        is_an_aside = is_an_aside and not command.rest and not command.open_roles
        (context.keep_question if is_an_aside else context.close_question)(turn)
        reply = self._step(command, turn)
        while command.rest and context.own_question(turn) is None:
            following, *rest = command.rest
            try:
                command = replace(self._resolve(following, turn), rest=tuple(rest))
            except Unfit as unfit:
                raise RejoinderError(str(unfit) or "I could not make sense of all the commands.") from None
            later, gap = self._step(command, turn), " " if NEW_SENTENCE in following.cues else "\n"
            gap = gap if later.kind == reply.kind == "ack" else "\n"
            reply = replace(
                later,
                text=gap.join(dict.fromkeys([reply.text, later.text])),
                reading=f"{reply.reading}; {later.reading}",
                headline=later.headline and f"{reply.text}\n{later.headline}",
                notes=(*reply.notes, *later.notes),
            )
        return reply

    def _step(self, command: Command, turn: Turn) -> Reply:
        needs_a_yes = command.verb.destructive or UNSURE in command.cues
        if command.open_roles:
            reply = self._ask(replace(command, cues=command.cues - {UNSURE}), turn)
        elif needs_a_yes and CONFIRMED not in command.cues:
            reply = self._confirm(command, turn)
        else:
            reply = self._run(command, turn)
        return replace(reply, reading=reply.reading or command.paraphrase())

    def _ask(self, command: Command, turn: Turn) -> Reply:
        (name, candidates), *others = command.open_roles.items()
        role = command.verb.roles[name]
        choices = [
            Choice(
                one
                if isinstance(one, str)
                else shown(one).capitalize()
                if isinstance(one, bool)
                else shown(one),
                replace(command, values={**command.values, name: (one,)}, open_roles=dict(others)).act(),
            )
            for one in (candidates if len(candidates) <= MOST_CHOICES else ())
        ]
        question = role.ask or _as_question(command.paraphrase())
        if role.things and candidates == role.things.names(turn.knowledge):
            command = replace(command, open_roles={**command.open_roles, name: ()})
        elif role.things and choices:
            # So that "the smallest" is among those that are offered.
            turn.mention(mention_of(candidates, frozenset({role.kind}), LISTED))
        return turn.ask(question, choices=choices, pending=command.act(), hole=HOLE)

    def _confirm(self, command: Command, turn: Turn) -> Reply:
        self._mention(command, turn)
        question = _as_question(
            command.paraphrase() + ", in place of the last command" * (REPLACING in command.cues)
        )
        choices = [Choice("Yes", command.settled().act(CONFIRMED)), Choice("No", CANCEL)]
        return turn.ask(question, choices=choices, payload=turn.memory.sentence)

    def _run(self, command: Command, turn: Turn) -> Reply:
        verb, state, done = command.verb, turn.knowledge, Command(command.verb, command.settled().values)
        notes, at_first = list(_assumptions(command, done)), dict(state)
        if REPLACING in command.cues and (deed := context.last_deed(turn)):
            _restore(state, deed.before)
            notes += ["This replaces the last command."] * bool(deed.before)
        before, known = dict(state), self._existing(turn)
        results = [
            verb.function(state, **dict(zip(done.values, one_each, strict=True)))
            for one_each in product(*done.values.values())
        ]
        changes = _changes(before, state)
        if verb.is_question:
            _restore(state, changes)
        elif changes and LOOKING in command.cues and CONFIRMED not in command.cues:
            _restore(state, _changes(at_first, state))
            return self._confirm(command, turn)
        self._mention(done, turn, known)
        if not verb.is_question and (changes or verb.roles):
            turn.memory = replace(
                turn.memory, deed=Deed(turn.domain, done.act(), turn.memory.sentence, changes)
            )
        reply = _as_reply(results, verb.is_question)
        reading = reply.reading or done.paraphrase()
        turn.memory = replace(turn.memory, last=Exchange(turn.domain, done.act(), reading, reply.steps))
        return replace(reply, notes=(*reply.notes, *notes))

    def _existing(self, turn: Turn) -> dict[str, set[str]]:
        return {things.kind: set(things.names(turn.knowledge)) for things in self._all_things}

    def _mention(self, command: Command, turn: Turn, before: dict[str, set[str]] | None = None) -> None:
        """Text that now names a thing is that thing. A thing that is new comes before a name that is gone."""
        existing = self._existing(turn)
        present: list[Mention] = []
        gone: list[Mention] = []
        for name, role in command.verb.roles.items():
            if name in command.values and (role.things or role.filler in (TEXT, NAME)):
                texts = command.values[name]
                kinds = frozenset(kind for kind, names in existing.items() if names.issuperset(texts))
                mention = mention_of(
                    texts, kinds if kinds and not role.things else frozenset({role.kind}), name
                )
                (present if kinds else gone).append(mention)
            elif name in command.values and role.kind.startswith("filler:"):
                present.append(mention_of(command.values[name], frozenset({role.kind}), name))
        for kind, names in (before or {}).items():
            if made := tuple(sorted(existing[kind] - names)):
                present.append(mention_of(made, frozenset({kind}), "result"))
        turn.mention(*present, *gone)


def _as_question(paraphrase: str) -> str:
    return f"{paraphrase[0].upper()}{paraphrase[1:]}?"


def _as_reply(results: Sequence[str | Reply | None], is_an_answer: bool) -> Reply:
    if len(results) == 1 and isinstance(results[0], Reply):
        return results[0]
    texts = (result.text if isinstance(result, Reply) else str(result or "Done.") for result in results)
    return Reply("answer" if is_an_answer else "ack", "\n".join(dict.fromkeys(texts)))


def _assumptions(command: Command, done: Command) -> Iterable[str]:
    """Say which half of the day an open time was put in, where either is likely."""
    for name, values in command.values.items():
        for said, taken in zip(values, done.values[name], strict=True):
            if isinstance(said, Clock) and not said.is_sure and 6 <= said.hour <= 10:
                yield f"I took {said.hour}:{said.minute:02} as {'pm' if taken.hour >= 12 else 'am'}."


def _changes(before: dict[str, Any], state: State) -> tuple[tuple[str, Any], ...]:
    return tuple((key, before.get(key)) for key in {**before, **state} if before.get(key) != state.get(key))


def _restore(state: State, earlier: Iterable[tuple[str, Any]]) -> None:
    for key, value in earlier:
        state[key] = value
