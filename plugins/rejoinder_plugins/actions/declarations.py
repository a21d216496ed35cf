"""What the author of an acting domain writes: kinds of thing, and verbs with their cases."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Mapping, MutableMapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, TypeVar

from rejoinder.plugin import Domain, Reasoner
from rejoinder.reply import Reply

State: TypeAlias = MutableMapping[str, Any]
"""Immutable values by key. It is undone and saved with the conversation."""

_Function = TypeVar("_Function", bound=Callable[..., str | Reply | None])

TEXT: Literal["text"] = "text"
NUMBER: Literal["number"] = "number"


class Things:
    """Things with names, such as tasks or lamps. `nouns` are the singular words for one of them."""

    def __init__(
        self,
        *nouns: str,
        names: Sequence[str] | Callable[[State], Iterable[str]],
        together: Sequence[str] = (),
        adjectives: Mapping[str, Callable[[State, str], bool]] | None = None,
    ) -> None:
        if not nouns or isinstance(names, str) or isinstance(together, str):
            raise TypeError('write Things("noun", names=[...] or a function, together=[...])')
        self.nouns, self.together, self.adjectives = nouns, together, adjectives or {}
        self.noun = nouns[0]
        self.kind = f"things:{self.noun}"
        self._names = names

    def names(self, state: State) -> tuple[str, ...]:
        return tuple(self._names(state) if callable(self._names) else self._names)


class Role:
    """One case of a verb. `markers` are its prepositions; with none, it is the verb's object."""

    def __init__(self, filler: Things | Literal["text", "number"], *markers: str, ask: str = "") -> None:
        if not isinstance(filler, Things) and filler not in (TEXT, NUMBER):
            raise TypeError("a Role is filled by TEXT, NUMBER or a Things object")
        self.things = filler if isinstance(filler, Things) else None
        self.kind = filler.kind if isinstance(filler, Things) else filler
        self.markers, self.ask = markers or ("object",), ask


@dataclass(frozen=True)
class Verb:
    phrases: tuple[str, ...]
    function: Callable[..., str | Reply | None]
    roles: Mapping[str, Role]
    optional: frozenset[str]
    destructive: bool


class Actions:
    """Collects a domain's verbs. Offer `domain()` from the `rejoinder_domains` hook."""

    def __init__(self, name: str, description: str = "", examples: Sequence[str] = ()) -> None:
        self._name, self._description, self._examples = name, description, examples
        self._verbs: list[Verb] = []

    def verb(
        self, *phrases: str, destructive: bool = False, **roles: Role
    ) -> Callable[[_Function], _Function]:
        """Declare a function as a verb. It is called with the state, and a keyword for each role."""
        if not phrases or not all(isinstance(phrase, str) and phrase.strip() for phrase in phrases):
            raise TypeError('give the verb its words: @actions.verb("add", ...)')

        def declare(function: _Function) -> _Function:
            signature = inspect.signature(function)
            try:
                signature.bind(None, **roles)
                if not all(isinstance(role, Role) for role in roles.values()):
                    raise TypeError("declare each case as name=Role(...)")
            except TypeError as fault:
                code = function.__code__
                raise TypeError(
                    f"{code.co_filename}:{code.co_firstlineno}: {function.__name__} must take the state, "
                    f"then the roles that its verb declares: {fault}"
                ) from None
            defaults = (name for name, p in signature.parameters.items() if p.default is not p.empty)
            self._verbs.append(Verb(phrases, function, roles, frozenset(defaults), destructive))
            return function

        return declare

    def domain(self) -> Domain:
        return Domain(self._name, self._description, build=self._build)

    def _build(self) -> Reasoner:
        from rejoinder_plugins.actions.reasoner import ActingReasoner

        return ActingReasoner(self._verbs, self._examples)
