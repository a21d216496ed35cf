"""What a grammar is made of."""

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple


class Rule(NamedTuple):
    """A context-free pattern, a critic and a builder.

    `critic(context, *traits of the parts)` returns a score and the phrase's traits, or None to veto it.
    Phrases of one category, span and traits are packed together. Without a critic, a phrase has the traits
    of its part at index `head`, if there is one. `build(*meanings of the parts)` returns its meaning.
    """

    category: str
    pattern: tuple[str, ...]
    build: Callable[..., Any] | None = None
    critic: Callable[..., tuple[float, Hashable] | None] | None = None
    score: float = 0.0
    head: int | None = None
    name: str = ""
