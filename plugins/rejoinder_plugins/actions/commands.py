"""A command with its cases resolved, which asks for what it lacks, confirms, and calls the function."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from itertools import product

from rejoinder.meanings import ANY, Act, Case, Event, Group, Kinds, Meaning, Quantity, Thing
from rejoinder.memory import Choice
from rejoinder.reply import Reply
from rejoinder.turn import Turn
from rejoinder.words import fold, match_frame
from rejoinder_plugins.actions.declarations import NUMBER, Things, Verb
from rejoinder_plugins.actions.questions import mention_of
from rejoinder_plugins.actions.references import HOLE, Unfit, Unsettled, Values, is_container, values_of
from rejoinder_plugins.actions.vocabulary import frame_of

CONFIRMED = "confirmed"
CANCEL = Act("command", cues=frozenset({"cancelled"}))
MOST_CHOICES = 9


@dataclass(frozen=True)
class Command:
    verb: Verb
    values: dict[str, Values] = field(default_factory=dict)
    open_roles: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """The roles that must be asked for, each with the names that it may be."""

    def act(self) -> Act:
        """The command in a form that resolves to itself, with a hole for the first open role."""
        fillers = {name: self._phrase(name) for name in self.values} | dict.fromkeys(
            [*self.open_roles][:1], HOLE
        )
        cases = (Case(role.markers[0], fillers[n]) for n, role in self.verb.roles.items() if n in fillers)
        return Act("command", Event(fold(self.verb.phrases[0]), self.verb.phrases[0], tuple(cases)))

    def _phrase(self, name: str) -> Meaning:
        kinds = frozenset({self.verb.roles[name].kind})
        parts = [
            Thing(v, v, "quoted", kinds) if isinstance(v, str) else Quantity(v) for v in self.values[name]
        ]
        return parts[0] if len(parts) == 1 else Group("and", tuple(parts))

    def paraphrase(self) -> str:
        words = [self.verb.phrases[0]]
        for name, role in self.verb.roles.items():
            if name in self.values or name in self.open_roles:
                shown = [f'"{v}"' if isinstance(v, str) else str(v) for v in self.values.get(name, ())]
                words += [] if role.markers[0] == "object" else [role.markers[0]]
                words.append(" and ".join(shown) or f"which {name.replace('_', ' ')}")
        return " ".join(words)

    def carry_out(self, all_things: list[Things], confirmed: bool, turn: Turn) -> Reply:
        if self.open_roles:
            return self._ask(turn)
        if self.verb.destructive and not confirmed:
            choices = [Choice("Yes", replace(self.act(), cues=frozenset({CONFIRMED}))), Choice("No", CANCEL)]
            self._mention(all_things, turn)
            return turn.ask(_as_question(self.paraphrase()), choices=choices)
        results = [
            self.verb.function(turn.knowledge, **dict(zip(self.values, one_each, strict=True)))
            for one_each in product(*self.values.values())
        ]
        self._mention(all_things, turn)
        if len(results) == 1 and isinstance(results[0], Reply):
            return results[0]
        texts = (result.text if isinstance(result, Reply) else str(result or "Done.") for result in results)
        return Reply("ack", "\n".join(dict.fromkeys(texts)))

    def _ask(self, turn: Turn) -> Reply:
        (name, candidates), *others = self.open_roles.items()
        choices = [
            Choice(one, Command(self.verb, {**self.values, name: (one,)}, dict(others)).act())
            for one in (candidates if len(candidates) <= MOST_CHOICES else ())
        ]
        question = self.verb.roles[name].ask or _as_question(self.paraphrase())
        return turn.ask(question, choices=choices, pending=self.act(), hole=HOLE)

    def _mention(self, all_things: list[Things], turn: Turn) -> None:
        """Text that now names a thing is that thing, and comes before a name that is gone."""
        existing = {things.kind: set(things.names(turn.knowledge)) for things in all_things}
        present, gone = [], []
        for name, role in self.verb.roles.items():
            if name in self.values and role.kind != NUMBER:
                texts = tuple(map(str, self.values[name]))
                kinds = frozenset(kind for kind, names in existing.items() if names.issuperset(texts))
                mention = mention_of(
                    texts, kinds if kinds and not role.things else frozenset({role.kind}), name
                )
                if kinds:
                    present.append(mention)
                else:
                    gone.append(mention)
        turn.mention(*present, *gone)


def _as_question(paraphrase: str) -> str:
    return f"{paraphrase[0].upper()}{paraphrase[1:]}?"


def bind(verb: Verb, cases: list[Case], turn: Turn) -> Command:
    """Give each case to a role. Raises Unfit if one is left over or stands for nothing."""
    match = match_frame(frame_of(verb), cases, _kinds_of)
    if any(case.negated for case in cases) or not all(map(is_container, match.unplaced)):
        raise Unfit
    command = Command(verb)
    for name, role in verb.roles.items():
        if name in match.fillers or name not in verb.optional:
            try:
                command.values[name] = values_of(match.fillers.get(name, HOLE), role, turn)
            except Unsettled as unsettled:
                if role.things and not unsettled.candidates:
                    raise Unfit(f"There is no {role.things.noun} yet.") from None
                command.open_roles[name] = tuple(unsettled.candidates)
    return command


def _kinds_of(filler: Meaning) -> Kinds:
    """A common noun may introduce text, as in "a task called ...", so only names are held to their kinds."""
    return filler.kinds if isinstance(filler, Thing) and filler.form == "name" else ANY
