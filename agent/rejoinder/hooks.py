"""The five hooks. docs/hooks.md is the reference."""

from __future__ import annotations

from collections.abc import Iterable

import pluggy

from rejoinder.memory import Memory
from rejoinder.plugin import Domain, Parser, Reading, Reasoner, Speller
from rejoinder.words import Vocabulary

hookimpl = pluggy.HookimplMarker("rejoinder")
_hookspec = pluggy.HookspecMarker("rejoinder")


@_hookspec
def rejoinder_domains() -> Iterable[Domain] | None:
    """Offer domains. Keep this cheap: it runs at every start."""


@_hookspec(firstresult=True)
def rejoinder_reasoner(domain: Domain) -> Reasoner | None:
    """Open a domain, or return None to leave it to another plugin."""


@_hookspec(firstresult=True)
def rejoinder_parser(text: str) -> Parser | None:
    """Return the parser for a line, or None if the line is not in your language."""


@_hookspec(firstresult=True)
def rejoinder_spelling() -> Speller | None:
    """Return the speller that parsers consult about words that they do not know."""


@_hookspec(firstresult=True)
def rejoinder_ellipsis(reading: Reading, memory: Memory, vocabulary: Vocabulary) -> list[Reading] | None:
    """Complete a fragment from the previous meaning or a pending question, or return None to pass."""
