"""What all the rules share."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

from rejoinder.meanings import Group, Meaning, Thing, walk
from rejoinder.words import Vocabulary
from rejoinder_plugins.japanese.nodes import Node
from rejoinder_plugins.japanese.platon import Grammar, Pop

GRAMMAR = Grammar()
rule = GRAMMAR.rule

Nodes = tuple[Node, ...]

PREDICATE = "Verb|Adjective|Copula|Show"
CASE_PARTICLE = "が|を|に|へ|で|と|から|まで|より|によって|について|に対して"
NOMINAL = "Noun|Amount|HowMany|Relation"
IT = Thing("thing", "それ", "pronoun")

# Failure messages.
UNRELATED_NOUNS = "these nouns have no relation"
NOT_A_NOUN_PHRASE = "these words are no noun phrase"
PHRASE_LEFT_OVER = "a phrase has no predicate"
CASES_CLASH = "two phrases claim one case"
NO_MAIN_CLAUSE = "the sentence breaks off"


@dataclass(frozen=True)
class Context:
    vocabulary: Vocabulary
    noun_phrases: dict[Nodes, list[Pop]] = field(default_factory=dict)
    """The results so far, since backtracking meets the same words again."""


def joined(root: str, parts: tuple[Node | None, ...], meaning: Any = None, category: str = "") -> Node:
    present = tuple(part for part in parts if part is not None)
    return Node(root, "".join(part.text for part in present), meaning, category, parts=present)


def premodified(head: Any, modifier: Meaning) -> Any:
    """Put a modifier on a thing, or on each thing of a group."""
    if isinstance(head, Group):
        return replace(head, members=tuple(premodified(member, modifier) for member in head.members))
    return replace(head, modifiers=(modifier, *head.modifiers))


def postmodified(head: Any, modifier: Meaning) -> Any:
    """What a whole group shares goes on its last member, as in "the mass and volume of oxygen"."""
    if isinstance(head, Group):
        return replace(head, members=(*head.members[:-1], postmodified(head.members[-1], modifier)))
    return head.modified(modifier)


def definite(meaning: Any) -> Any:
    """Japanese has no articles, so a bare noun that picks something out is given "the"."""
    bare = isinstance(meaning, Thing) and meaning.form == "noun" and not (meaning.determiner or meaning.count)
    return replace(meaning, determiner="the") if bare else meaning


def is_describable(meaning: Meaning) -> bool:
    return all(isinstance(member, Thing) for member in getattr(meaning, "members", (meaning,)))


def is_asked(meaning: Meaning) -> bool:
    return any(
        isinstance(part, Thing)
        and (part.form == "question" or part.determiner in ("which", "how many", "how much"))
        for part in walk(meaning)
    )
