"""Preferences among whole trees, which decide where no case frame or data can."""

from __future__ import annotations

import math

from rejoinder.chart import Derivation, Edge
from rejoinder.meanings import Thing

DISAGREEMENT, HIGH_ATTACHMENT = -2.0, -1.0
_VERB_PHRASES = ("Verbal", "Predicate", "Presence")


def doubt(phrase: Derivation) -> float:
    """What to add to a tree's score: at most zero, and minus infinity to rule it out."""
    if _is_list_without_conjunction(phrase) or _is_aside_without_pronoun(phrase):
        return -math.inf
    own = DISAGREEMENT * _disagrees(phrase) + HIGH_ATTACHMENT * (
        _passes_a_nearer_verb(phrase) or _parts_two_infinitives(phrase)
    )
    return own + sum(map(doubt, phrase.children))


def _category(phrase: Derivation) -> str:
    return phrase.origin.category if phrase.origin else ""


def _words(phrase: Derivation) -> list[Edge]:
    edges = (origin for origin in phrase.origins() if isinstance(origin, Edge))
    return [edge for edge in edges if edge.category not in ("Adv", "Degree")]


def _form(verb_phrase: Derivation) -> str:
    return getattr(_words(verb_phrase)[0].traits, "form", "")


def _disagrees(phrase: Derivation) -> bool:
    """Whether a clause's verb has the wrong number. It is what makes "he read" a past tense."""
    if list(map(_category, phrase.children)) != ["NP", "VP"]:
        return False
    subject = phrase.children[0].meaning()
    is_third_singular = (
        isinstance(subject, Thing) and not subject.plural and subject.concept not in ("speaker", "hearer")
    )
    return _form(phrase.children[1]) == ("base" if is_third_singular else "s")


def _passes_a_nearer_verb(phrase: Derivation) -> bool:
    """Whether this is "[wants to wait] for us", and not "wants to [wait for us]"."""
    if len(phrase.children) < 2 or not _category(phrase) == _category(phrase.children[0]) in _VERB_PHRASES:
        return False
    last = phrase.children[0]
    while last.children:
        last = last.children[-1]
        if _category(last) in _VERB_PHRASES:
            return True
    return False


def _parts_two_infinitives(phrase: Derivation) -> bool:
    """Whether this is "[can read] and write", and not "can [read and write]"."""
    if list(map(_category, phrase.children)) != ["VP", "Conj", "VP"] or _form(phrase.children[2]) != "base":
        return False
    left, right = ({word.category for word in _words(side)} for side in phrase.children[::2])
    return not left.isdisjoint({"Modal", "'to'"}) and "'to'" not in right


def _is_list_without_conjunction(phrase: Derivation) -> bool:
    """The grammar would supply an "and" that was not said, as in "shut the door, John"."""
    if list(map(_category, phrase.children)) not in (["Single", "','", "NP"], ["VP", "','", "VP"]):
        return False
    return len(phrase.children[2].children) < 3 or _category(phrase.children[2].children[0]) not in (
        "Single",
        "VP",
    )


def _is_aside_without_pronoun(phrase: Derivation) -> bool:
    """ "The day, she left" is not "the day, which she left"."""
    if list(map(_category, phrase.children[:2])) != ["','", "RelativeClause"]:
        return False
    return _category(phrase.children[1].children[0]) == "Clause"
