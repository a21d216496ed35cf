"""The noun stack, the hypothetical stack and the trapping list (Tsujii 1978, chapter IV)."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, MutableMapping
from typing import Any, TypeAlias

from rejoinder.meanings import ANY, Act, Kinds, Meaning
from rejoinder.records import record

IMPLICIT, SUBJECT, HEAD, OTHER = range(4)
"""A mention's prominence in its clause: omitted or a pronoun, the subject, the head of a phrase, the rest."""

_CLAUSES_KEPT = 60
_GAP_REACH_IN_SENTENCES = 3
_MISSES_ALLOWED = 5


@record
class Mention:
    """Something that was talked about. `referent` is the reasoner's own plain data for it."""

    label: str
    referent: Any
    concept: str = ""
    kinds: Kinds = ANY
    """Every kind that it belongs to, the broader ones included."""
    role: str = ""
    prominence: int = HEAD
    plural: bool = False
    domain: str = ""
    sentence: int = 0
    gender: str = ""
    """Male, female or neuter, where that is certain."""
    shown: str = ""
    """If the label describes an answer, that answer in a few words."""

    def is_same(self, other: Mention) -> bool:
        return (self.domain, self.referent) == (other.domain, other.referent)


@record
class Choice:
    label: str
    act: Act
    domain: str = ""


@record
class Trap:
    """An open question. `purpose` is case, owner, pronoun, or question for one that was put to the user.

    A noun of one of `kinds` is offered to the reasoner's `settle`. For a question, the user's answer picks
    one of `choices`, or takes the place of `hole` in `pending`.
    """

    label: str
    purpose: str
    kinds: Kinds = ANY
    payload: Any = None
    default: Mention | None = None
    pending: Act | None = None
    hole: Meaning | None = None
    choices: tuple[Choice, ...] = ()
    misses: int = 0
    domain: str = ""
    rest: tuple[str, ...] | None = None
    """Unless None, the line stopped at this question, and these sentences follow once a choice is picked."""


@record
class Exchange:
    """The last sentence that was understood, with its gaps filled: what a fragment is completed from."""

    domain: str
    act: Act
    reading: str = ""
    steps: tuple[str, ...] = ()


@record
class Deed:
    """The last command that was carried out, kept so that a correction can take it back."""

    domain: str
    act: Act
    sentence: int
    before: tuple[tuple[str, Any], ...] = ()
    """What each key of the domain's knowledge that it changed had held."""


@record
class Memory:
    nouns: tuple[tuple[Mention, ...], ...] = ()
    hypothetical: tuple[Mention, ...] = ()
    traps: tuple[Trap, ...] = ()
    last: Exchange | None = None
    sentence: int = 0
    deed: Deed | None = None

    def referents(self, domain: str) -> Iterator[Mention]:
        """What a pronoun or a definite phrase may stand for, likeliest first."""
        for clause in (self.hypothetical, *self.nouns):
            yield from (mention for mention in clause if mention.domain == domain)

    def gap_fillers(self, domain: str, role: str) -> Iterator[Mention]:
        """What may fill an omitted case or a missing owner, likeliest first."""
        same_case = (m for clause in self.nouns[:1] for m in clause if m.role == role)
        oldest = self.sentence - _GAP_REACH_IN_SENTENCES
        recent = (m for clause in self.nouns for m in clause if m.sentence >= oldest)
        for candidates in (self.hypothetical, same_case, recent):
            yield from (mention for mention in candidates if mention.domain == domain)

    def definite(
        self, domain: str, concept: str, broader: Kinds, consistent: Callable[[Mention], bool] | None = None
    ) -> Mention | None:
        """The referent of "the <concept>", where `broader` holds the concepts above it.

        The word may be the thing's own or a broader one. It may be narrower only for a hypothetical thing,
        of which little is known yet.
        """
        for mention in self.referents(domain):
            named = concept == mention.concept or concept in mention.kinds
            narrowed = mention.concept in broader and mention in self.hypothetical
            if (named or narrowed) and (consistent is None or consistent(mention)):
                return mention
        return None

    def question(self) -> Trap | None:
        """The question that the user has been asked and has not yet answered."""
        return next((trap for trap in self.traps if trap.purpose == "question"), None)


_Placed: TypeAlias = tuple[int, Any] | None
"""A key's place in the order of keys and its value, or None for a key that is absent."""


class Knowledge(MutableMapping[str, Any]):
    """What a domain has been told: plain data by key. It is undone and saved with the rest of the turn.

    Keys iterate in the order in which they were added, after an undo or a resume too.
    """

    def __init__(self) -> None:
        self._values: dict[str, Any] = {}
        self._places: dict[str, int] = {}
        self._last_place = 0
        self._before: dict[str, _Placed] = {}

    def __getitem__(self, key: str) -> Any:
        return self._values[key]

    def __setitem__(self, key: str, value: Any) -> None:
        """Store an immutable value. None removes the key."""
        self._before.setdefault(key, self._placed(key))
        self._restore({key: None if value is None else (self._places.get(key, self._last_place + 1), value)})

    def __delitem__(self, key: str) -> None:
        if key not in self._values:
            raise KeyError(key)
        self[key] = None

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def _placed(self, key: str) -> _Placed:
        return (self._places[key], self._values[key]) if key in self._values else None

    def _take_journal(self) -> dict[str, _Placed]:
        """The earlier states of the keys that changed since the last call."""
        before, self._before = self._before, {}
        return before

    def _restore(self, states: Mapping[str, _Placed]) -> None:
        in_order = True
        for key, state in states.items():
            if state is None:
                self._values.pop(key, None)
                self._places.pop(key, None)
                continue
            place, self._values[key] = state
            if self._places.get(key) != place:
                in_order = in_order and key not in self._places and place > self._last_place
                self._places[key], self._last_place = place, max(place, self._last_place)
        if not in_order:
            self._values = {
                key: self._values[key] for key in sorted(self._places, key=self._places.__getitem__)
            }
