"""How rules and function words are written.

In a pattern, `Noun` is a category, `'out_of'` is literal words, `A|B` is a choice and `A?` is optional.
Critics and builders get one argument for each part that is not literal, with None for one left out.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import product
from operator import itemgetter
from typing import Any, NamedTuple, TypeVar

from rejoinder.chart import Rule
from rejoinder.meanings import ANY, Kinds
from rejoinder.words import Sense


class Traits(NamedTuple):
    """All that a critic may know of a phrase. The fewer values these take, the better the forest packs."""

    form: str = ""
    """A noun phrase's head (noun, name, number, pronoun, ...), or a verb's inflection."""
    kinds: Kinds = ANY
    marker: str = ""
    """The relation that a modifier expresses, or "modified" on a noun phrase that has one after it."""
    verb: Sense | None = None
    filled: frozenset[str] = frozenset()
    """The cases that a verb already has, and "gap" once a preposition is stranded."""


Verdict = tuple[float, Traits] | None
_Builder = TypeVar("_Builder", bound=Callable[..., Any])

PLAIN = Traits()
RULES: list[Rule] = []
RECOVERY_RULES: list[Rule] = []
LITERALS: set[str] = set()
FUNCTION_WORDS: dict[str, list[tuple[str, Any, Traits, float]]] = {}


def words(category: str, phrases: str, meaning: Any = None, score: float = 0.0, form: str = "") -> None:
    """Add phrases, separated by "|". Unless `meaning` is given, each means itself."""
    for phrase in map(str.strip, phrases.split("|")):
        value = phrase if meaning is None else meaning
        traits = Traits(form, marker=value if isinstance(value, str) else "")
        FUNCTION_WORDS.setdefault(phrase, []).append((category, value, traits, score))


def rule(
    text: str,
    critic: Callable[..., Verdict] | Traits | int = PLAIN,
    score: float = 0.0,
    recovery: bool = False,
    into: list[Rule] = RULES,
) -> Callable[[_Builder], _Builder]:
    """Decorate a builder. `critic` may also be fixed traits, or the index of the part to take them from."""

    def register(build: _Builder) -> _Builder:
        category, _, *parts = text.split()
        for pattern, picks in _expansions(parts):
            judge, head = _critic(critic, picks, len(pattern))
            direct = picks == list(range(len(pattern)))
            built = Rule(
                category, pattern, build if direct else _picking(build, picks), judge, score, head, text
            )
            (RECOVERY_RULES if recovery else into).append(built)
            if into is RULES:
                LITERALS.update(symbol[1:-1] for symbol in pattern if symbol[0] == "'")
        return build

    return register


def same(text: str, critic: Callable[..., Verdict] | Traits | int = 0, score: float = 0.0) -> None:
    """Add a rule whose phrase means what its first part that is not literal means."""
    rule(text, critic, score)(lambda meaning, *_: meaning)


def _expansions(parts: list[str]) -> list[tuple[tuple[str, ...], list[int | None]]]:
    """Each plain pattern that the parts allow, with where in it each argument is to be found."""
    choices = [[*part.rstrip("?").split("|"), *([""] if part.endswith("?") else [])] for part in parts]
    expansions = []
    for symbols in product(*choices):
        pattern: list[str] = []
        picks: list[int | None] = []
        for part, symbol in zip(parts, symbols, strict=True):
            if not part.startswith("'"):
                picks.append(len(pattern) if symbol else None)
            if symbol.startswith("'"):
                symbol = symbol.replace("_", " ")
            if symbol:
                pattern.append(symbol)
        expansions.append((tuple(pattern), picks))
    return expansions


def _picking(build: Callable[..., Any], picks: list[int | None]) -> Callable[..., Any]:
    if len(picks) < 2:
        return lambda *parts: build(*[None if pick is None else parts[pick] for pick in picks])
    # Critics run for every edge, and this is faster than the comprehension.
    arguments = itemgetter(*(-1 if pick is None else pick for pick in picks))
    return lambda *parts: build(*arguments((*parts, None)))


def _critic(
    critic: Callable[..., Verdict] | Traits | int, picks: list[int | None], length: int
) -> tuple[Callable[..., Verdict] | None, int | None]:
    if isinstance(critic, int):
        return None, picks[critic]
    if isinstance(critic, Traits):
        verdict = (0.0, critic)
        return (lambda *_: verdict), None
    if picks == list(range(length)):
        return critic, None
    return _picking(critic, [0, *(None if pick is None else pick + 1 for pick in picks)]), None
