"""Relative clauses. The pronoun depends on what the French verb, not the English one, makes of the gap."""

from __future__ import annotations

from rejoinder.meanings import Group, Meaning, members
from rejoinder_domains.french.generation import adjectives, clauses
from rejoinder_domains.french.generation.markers import Markers, Phrase, lacking
from rejoinder_domains.french.generation.morphology import SUBJUNCTIVE
from rejoinder_domains.french.generation.surface import after_preposition, listed

_PRONOUNS = {"subject": "qui", "object": "que", "de": "dont", "owner": "dont", "place": "où", "time": "où"}
_WHICH = ("lequel", "laquelle", "lesquels", "lesquelles")


def relative_clause(meaning: Meaning, head: Phrase, outer: Markers, subjunctive: bool) -> list[str]:
    """After a superlative, a perfect is subjunctive: "le meilleur livre que j'aie lu"."""
    parts = []
    for event in members(meaning):
        mood = SUBJUNCTIVE if subjunctive and getattr(event, "perfect", False) else ""
        built = clauses.clause(event, clauses.Setting(outer, head, mood=mood))
        if subjunctive:
            built.verb.middle[:] = ["jamais" if word == "déjà" else word for word in built.verb.middle]
        parts.append([*_pronoun(built.markers.gap_marker, head), *built.words])
    return listed(parts, adjectives.CONJUNCTIONS[meaning.connective] if isinstance(meaning, Group) else "")


def _pronoun(marker: str | None, head: Phrase) -> list[str]:
    if marker in _PRONOUNS:
        return [_PRONOUNS[marker]]
    if not marker or marker in ("reason", "manner", "degree", "bare", "generic", "definite"):
        raise lacking(f'that relative clause on "{head.words[0]}"')
    if marker == "dans" and "place" in head.kinds:
        return ["où"]
    which = _WHICH[head.agreement.feminine + 2 * head.agreement.plural]
    return after_preposition(marker.split(), ["qui" if "person" in head.kinds else which])
