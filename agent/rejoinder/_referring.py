"""The one list of what a pronoun, a definite phrase or a gap may stand for."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from rejoinder.meanings import Thing
from rejoinder.memory import Memory, Mention

CLAUSES_FOR_A_PRONOUN = 12
_RULED_OUT = {"male": ("female", "neuter"), "female": ("male", "neuter")}


class Candidate(NamedTuple):
    mention: Mention
    is_supposed: bool = False
    agrees_in_number: bool = True
    """People say "they" of one person and "it" of a list, so a reasoner weighs this as its subject needs."""


def within_reach(memory: Memory, domain: str, is_pronoun: bool, gap: str | None) -> list[Mention]:
    """Likeliest first. What an event made comes first only until the talk moves on."""
    if gap is not None:
        found = list(memory.gap_fillers(domain, gap))
    else:
        own = (clause for clause in memory.nouns if clause and clause[0].domain == domain)
        clauses = islice(own, CLAUSES_FOR_A_PRONOUN if is_pronoun else None)
        found = [m for clause in (memory.hypothetical, *clauses) for m in clause if m.domain == domain]
    latest = max((mention.sentence for clause in memory.nouns[:1] for mention in clause), default=0)
    stale = {id(mention) for mention in memory.hypothetical if mention.sentence < latest}
    return sorted(found, key=lambda mention: id(mention) in stale)


def agreeing(mentions: Iterable[Mention], phrase: Thing | None, memory: Memory) -> list[Candidate]:
    pronoun = phrase if phrase is not None and phrase.form == "pronoun" else None
    ruled_out = _RULED_OUT.get(pronoun.concept, ()) if pronoun else ()
    supposed = set(map(id, memory.hypothetical))
    return [
        Candidate(mention, id(mention) in supposed, pronoun is None or pronoun.plural == mention.plural)
        for mention in mentions
        if mention.gender not in ruled_out
    ]
