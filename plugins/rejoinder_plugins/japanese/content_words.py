"""Turns the vocabulary's senses into nodes, for a word of the glossary or for text that it knows itself."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from rejoinder.meanings import Case, Event, Quality, Thing
from rejoinder.words import Sense, Vocabulary, fold
from rejoinder_plugins.japanese.glossary import Entry
from rejoinder_plugins.japanese.nodes import Node

SHARED_CONCEPTS = ("be", "have", "exist")
_NOMINAL = ("noun", "name")
_PARTS = {"value": ("adjective",), "unit": ("unit",), "verb": ("verb",), "entity": (*_NOMINAL, "unit")}


def senses_of(phrase: str, vocabulary: Vocabulary) -> list[Sense]:
    written = (sense for start, end, sense in vocabulary.notations(phrase) if end - start == len(phrase))
    return [*vocabulary.senses(fold(phrase), phrase), *written]


def nodes_for(entry: Entry, text: str, vocabulary: Vocabulary) -> list[Node]:
    """A node for each sense of the entry's phrase that suits its section of the word file."""
    if entry.category == "verb" and entry.phrase in SHARED_CONCEPTS:
        return [Node("Verb", text, Event(entry.phrase, text), particles=entry.particles)]
    parts = _PARTS.get(entry.category, _NOMINAL)
    senses = [sense for sense in senses_of(entry.phrase, vocabulary) if sense.part in parts]
    if not senses and "noun" in parts:
        return _compounds(entry, text, vocabulary)
    return [replace(node, particles=entry.particles) for node in as_nodes(senses, text, entry.category)]


def as_nodes(senses: Iterable[Sense], text: str, category: str = "") -> list[Node]:
    nodes: dict[tuple[str, str], Node] = {}
    for sense in senses:
        if node := _node(sense, text, category):
            nodes.setdefault((sense.part, sense.concept), node)
    return list(nodes.values())


def _node(sense: Sense, text: str, category: str) -> Node | None:
    # A bonus for a sure sense would favour the segmentation that has the most words.
    score = min(sense.score, 0.0)
    if sense.part in (*_NOMINAL, "unit"):
        thing = Thing(sense.concept, text, sense.part, sense.kinds, value=sense.value)
        return Node(
            "Unit" if sense.part == "unit" and category != "entity" else "Noun",
            text,
            thing,
            category or "entity",
            score,
        )
    if sense.part == "adjective":
        quality = Quality(sense.concept, text, kinds=sense.kinds, value=sense.value)
        return Node("Noun", text, quality, "value", score)
    if sense.part == "verb" and category:
        event = Event(sense.concept, text, value=sense.value)
        return Node("Verb", text, event, score=score, frames=sense.frames)
    return None


def _compounds(entry: Entry, text: str, vocabulary: Vocabulary) -> list[Node]:
    """One Japanese word for several of the vocabulary's, such as 食塩水 for "salt solution"."""
    words = entry.phrase.split()
    for split in range(len(words) - 1, 0, -1):
        before, head = " ".join(words[:split]), " ".join(words[split:])
        modifiers = [n for n in as_nodes(senses_of(before, vocabulary), text) if n.root == "Noun"]
        if modifiers and (heads := nodes_for(entry._replace(phrase=head), text, vocabulary)):
            first = modifiers[0].meaning
            modifier = first if isinstance(first, Quality) else Case("compound", first)
            return [
                replace(node, meaning=replace(node.meaning, modifiers=(modifier, *node.meaning.modifiers)))
                for node in heads
            ]
    return []


def word(text: str, senses: Sequence[Node], form: str = "") -> Node:
    """One word with all its senses, which share a part of speech."""
    return Node(senses[0].root, text, senses[0].meaning, form or senses[0].category, senses=tuple(senses))
