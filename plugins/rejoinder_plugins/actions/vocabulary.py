"""An acting domain's words: its verbs and their roles, its nouns, and the names that exist now."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from datetime import date, time, timedelta
from functools import partial
from typing import Any, cast

from rejoinder.meanings import ANY, Kinds, Meaning
from rejoinder.words import Frame, Guess, Rule, Sense, Slot, fold
from rejoinder_plugins.actions.attributes import columns_of, qualities_of
from rejoinder_plugins.actions.declarations import (
    OBJECT,
    TEXT,
    Count,
    Filler,
    Flag,
    OwnRule,
    Role,
    State,
    Things,
    Verb,
    kind_of,
)
from rejoinder_plugins.english.requests.frames import (
    OWN_KIND,
    WHOLE_SET,
    Form,
    Part,
    RequestVocabulary,
    Sort,
    Type,
)
from rejoinder_plugins.english.times import TIME_WORDS

NEW, LAST = "new", "last"
MOST_ATTRIBUTE_TEXTS = 300


def frame_of(verb: Verb) -> Frame:
    def slot(name: str, role: Role) -> Slot:
        kinds = frozenset({role.kind, TEXT}) if role.things else ANY
        return Slot(name, role.markers, kinds, required=name not in verb.optional)

    return Frame(verb.phrases[0], tuple(slot(name, role) for name, role in verb.roles.items()))


def things_of(verbs: Iterable[Verb]) -> dict[str, Things]:
    return {role.kind: role.things for verb in verbs for role in verb.roles.values() if role.things}


def form_of(verb: Verb) -> Form:
    parts = tuple(_part(name, role, name not in verb.optional) for name, role in verb.roles.items())
    return Form(verb.key, verb.phrases, verb.nouns, parts, verb.is_question, verb.destructive)


def _part(name: str, role: Role, required: bool) -> Part:
    markers = tuple(marker.lower() for marker in role.markers if marker != OBJECT)
    match role.filler:
        case Things():
            return Part(name, "things", role.kind, markers, required=required)
        case Flag(words=words, opposites=opposites):
            return Part(
                name, "flag", role.kind, markers, words or (name.replace("_", " "),), opposites, required
            )
        case Count(words=words) | Filler(words=words):
            is_a_count = isinstance(role.filler, Count)
            return Part(name, "count" if is_a_count else "own", role.kind, markers, words, required=required)
    return Part(name, cast(Type, role.kind), role.kind, markers, required=required)


def _sort(things: Things, state: State) -> Sort:
    names = {fold(said): name for said, name in things.synonyms(state).items()}
    names |= {fold(name): name for name in things.names(state)}
    cells = [cell for column in columns_of(things, state).values() for cell in column]
    types = {date: "date", time: "time", timedelta: "duration"}
    kinds = {kind for cell in cells for cls, kind in types.items() if isinstance(cell, cls)}
    kinds |= {"time" for cell in cells if isinstance(cell, date) and hasattr(cell, "hour")}
    texts = list(dict.fromkeys(cell for cell in cells if isinstance(cell, str) and fold(cell)))
    return Sort(
        things.kind,
        things.nouns,
        names,
        tuple(things.together),
        tuple(qualities_of(things, state)),
        tuple(things.attributes),
        tuple(texts[:MOST_ATTRIBUTE_TEXTS]),
        frozenset(kinds),
        not things.is_fixed or bool(things.adjectives or things.attributes),
    )


def _sense(rule: OwnRule, *parts: Any) -> Sense | None:
    value, kind = rule.meaning(*parts), kind_of(rule.filler)
    if value is None:
        return None
    if isinstance(rule.filler, Things):
        return Sense("name", value, frozenset({kind}))
    return Sense("name", str(value), frozenset({OWN_KIND + kind}), value=value)


class ActingVocabulary(RequestVocabulary):
    def __init__(
        self, verbs: Sequence[Verb], forms: Sequence[Form], rules: Sequence[OwnRule], topic: str, state: State
    ) -> None:
        every = things_of(verbs)
        sorts = {kind: _sort(things, state) for kind, things in every.items()}
        super().__init__(forms, sorts, frozenset(fold(topic).split()))
        self.rules = [Rule(rule.pattern, partial(_sense, rule), rule.critic) for rule in rules]
        self._add_verbs(verbs)
        for things in every.values():
            self._add_things(things, sorts[things.kind], state)
        for word in (NEW, LAST, "next"):
            self.add(word, Sense("adjective", word))
        others = [word for form in forms for part in form.parts for word in (*part.words, *part.opposites)]
        others += [noun for form in forms for noun in form.nouns]
        for word in (
            *others,
            *(w for sort in sorts.values() for w in (*sort.attributes, *sort.attribute_texts)),
        ):
            self.add(word, Sense("word", word))

    def _add_verbs(self, verbs: Sequence[Verb]) -> None:
        frames: dict[str, list[Frame]] = {}
        for verb in verbs:
            for phrase in map(fold, verb.phrases):
                head, _, tail = phrase.partition(" ")
                frames.setdefault(phrase, []).append(frame_of(verb))
                # The rest of a phrase may follow the object: "turn the lamp on".
                if tail:
                    frames.setdefault(head, []).append(frame_of(verb))
                    self.add(tail, Sense("adverb", tail))
        for phrase, its_frames in frames.items():
            self.add(phrase, Sense("verb", phrase, frames=tuple(its_frames)))

    def _add_things(self, things: Things, sort: Sort, state: State) -> None:
        kinds = frozenset({things.kind})
        for noun in things.nouns:
            self.add(noun, Sense("noun", things.kind, kinds))
        for noun in things.together:
            self.add(noun, Sense("noun", things.kind, kinds, value=WHOLE_SET))
        for adjective in sort.adjectives:
            self.add(adjective, Sense("adjective", adjective))
        for said, name in (*((name, name) for name in things.names(state)), *things.synonyms(state).items()):
            self.add(said, Sense("name", name, kinds))

    def words(self) -> Collection[str]:
        return {**dict.fromkeys(super().words()), **dict.fromkeys(TIME_WORDS)}

    def guess(self, guess: Guess) -> Sense | None:
        return None

    def attach(self, head: Kinds, relation: str, dependent: Kinds) -> tuple[float, Kinds] | None:
        return 0.0, head

    def likeness(self, new: Meaning, old: Meaning) -> float | None:
        """A fragment prefers the place of a thing of its own kind."""
        return 0.0 if getattr(new, "kinds", None) == getattr(old, "kinds", None) else -0.5
