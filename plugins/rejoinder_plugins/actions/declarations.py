"""What the author of an acting domain writes: kinds of thing, fillers, and verbs with their roles."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, MutableMapping, Sequence
from dataclasses import dataclass
from typing import Any, Final, Literal, TypeAlias

from rejoinder.reply import Reply

State: TypeAlias = MutableMapping[str, Any]
"""Immutable values by key. It is undone and saved with the conversation."""

TEXT: Final = "text"
NAME: Final = "name"
NUMBER: Final = "number"
MONEY: Final = "money"
DATE: Final = "date"
PAST_DATE: Final = "past date"
TIME: Final = "time"
DURATION: Final = "duration"
BUILT_IN = (TEXT, NAME, NUMBER, MONEY, DATE, PAST_DATE, TIME, DURATION)
OBJECT = "object"

Synonyms: TypeAlias = Mapping[str, Iterable[str]]
Attribute: TypeAlias = Callable[[State, str], Any]


def are_words(words: object) -> bool:
    is_a_list = isinstance(words, list | tuple | set | frozenset)
    return is_a_list and all(isinstance(word, str) and word.strip() for word in words)  # type: ignore[attr-defined]


class Things:
    """Things with names, such as tasks or lamps. `nouns` are the singular words for one of them."""

    def __init__(
        self,
        *nouns: str,
        names: Sequence[str] | Synonyms | Callable[[State], Iterable[str]],
        together: Sequence[str] = (),
        adjectives: Mapping[str, Callable[[State, str], bool]] | None = None,
        attributes: Mapping[str, Attribute] | None = None,
        synonyms: Synonyms | Callable[[State], Synonyms] | None = None,
    ) -> None:
        if not nouns or not are_words(nouns) or isinstance(names, str) or isinstance(together, str):
            raise TypeError('write Things("noun", names=[...] or a function, together=[...])')
        self.nouns, self.together = nouns, together
        self.adjectives, self.attributes = adjectives or {}, attributes or {}
        self.noun = nouns[0]
        self.kind = f"things:{self.noun}"
        self.is_fixed = not callable(names)
        for word, function in {**self.adjectives, **self.attributes}.items():
            if not callable(function):
                raise TypeError(
                    f'"{word}" of Things("{self.noun}") must be a function of the state and a name'
                )
        if synonyms is None and isinstance(names, Mapping) and all(map(are_words, names.values())):
            synonyms = names
        self._names, self._synonyms = names, synonyms or {}

    def names(self, state: State) -> tuple[str, ...]:
        return tuple(self._names(state) if callable(self._names) else self._names)

    def synonyms(self, state: State) -> dict[str, str]:
        """Each other name, with the name that it stands for."""
        given = self._synonyms(state) if callable(self._synonyms) else self._synonyms
        existing = set(self.names(state)) if given else set()
        return {
            other: name
            for name, others in given.items()
            for other in ([others] if isinstance(others, str) else others)
            if name in existing
        }


class Count:
    """A whole number of something. `units` are the words for what is counted."""

    def __init__(self, *units: str) -> None:
        self.words = units


class Flag:
    """A yes or a no. It is true where one of `words` is said, or with none, the name of its role."""

    def __init__(self, *words: str, opposites: Sequence[str] = ()) -> None:
        self.words, self.opposites = words, (opposites,) if isinstance(opposites, str) else tuple(opposites)


class Filler:
    """A kind of value that the domain's own rules read. `nouns` may stand beside one: "ticket OPS-142"."""

    def __init__(self, *nouns: str) -> None:
        if not nouns or not are_words(nouns):
            raise TypeError('give the filler a noun: Filler("ticket")')
        self.words = nouns


AnyFiller: TypeAlias = (
    Things
    | Count
    | Flag
    | Filler
    | Literal["text", "name", "number", "money", "date", "past date", "time", "duration"]
)


def kind_of(filler: AnyFiller) -> str:
    """Roles of one kind take the same values."""
    if isinstance(filler, Things):
        return filler.kind
    if isinstance(filler, Count | Flag | Filler):
        return f"{type(filler).__name__.lower()}:{''.join(filler.words[:1])}"
    return DATE if filler == PAST_DATE else filler


class Role:
    """One case of a verb. `markers` are the prepositions or participles that introduce it."""

    def __init__(self, filler: AnyFiller, *markers: str, ask: str = "") -> None:
        self.filler = filler() if isinstance(filler, type) and filler is Flag else filler
        self.things = filler if isinstance(filler, Things) else None
        self.markers, self.ask = markers or (OBJECT,), ask

    @property
    def kind(self) -> str:
        return kind_of(self.filler)


@dataclass(frozen=True)
class Verb:
    phrases: tuple[str, ...]
    function: Callable[..., str | Reply | None]
    roles: Mapping[str, Role]
    optional: frozenset[str]
    destructive: bool
    nouns: tuple[str, ...] = ()
    is_question: bool = False

    @property
    def key(self) -> str:
        """Tells it from a verb with the same words, also in a saved conversation."""
        return " ".join([self.phrases[0], *self.nouns[:1], *(f"{n}={r.kind}" for n, r in self.roles.items())])


@dataclass(frozen=True)
class OwnRule:
    pattern: str
    filler: AnyFiller
    meaning: Callable[..., Any]
    critic: Callable[..., object]
