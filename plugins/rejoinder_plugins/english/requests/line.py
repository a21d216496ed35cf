"""All that is found in a line before any verb is tried on it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from rejoinder.meanings import Thing
from rejoinder.words import fold
from rejoinder_plugins.english.grammar import CLOSED_WORDS
from rejoinder_plugins.english.inflection import singulars
from rejoinder_plugins.english.lattice import Lattice
from rejoinder_plugins.english.requests.clauses import Clause, Clauses
from rejoinder_plugins.english.requests.frames import RequestVocabulary
from rejoinder_plugins.english.requests.values import Value, values_in
from rejoinder_plugins.english.requests.wording import Wording

LONGEST_PLURAL_NAME = 4


class Line(Wording):
    def __init__(self, lattice: Lattice, vocabulary: RequestVocabulary) -> None:
        super().__init__(lattice)
        self.vocabulary, self.forms, self.sorts = vocabulary, vocabulary.forms, vocabulary.sorts
        self.values = values_in(self)
        self.clauses = list(Clauses(self, self.values, self.forms))
        self.valued = {i for v in self.values if v.kind != "number" for i in v.indexes}
        """The tokens of times, sums, quotations and the domain's own values."""
        self.numbers = {i for v in self.values if v.kind == "number" for i in v.indexes}
        self.nouns = self.covered(
            [
                *(noun for form in self.forms for noun in form.nouns),
                *(noun for sort in self.sorts.values() for noun in (*sort.nouns, *sort.collectives)),
            ]
        )

    def clause_at(self, index: int) -> Clause:
        return next((clause for clause in self.clauses if index < clause.end), self.clauses[-1])

    def literal(self, start: int, end: int, cost: float = 0.0) -> Value:
        text = self.text(start, end)
        return Value(start, end, Thing(text, text, "quoted"), cost=cost)

    def is_plain_word(self, index: int) -> bool:
        """Whether it is a word that neither English requests nor the domain's nouns account for."""
        return (
            0 <= index < self.size
            and self.tokens[index].kind == "word"
            and not (self.is_listed(index) or self.keys[index] in CLOSED_WORDS)
            and index not in self.nouns
            and index not in self.valued
        )

    @cached_property
    def names(self) -> list[Value]:
        """The names of things, but not one that is part of a set phrase, as in "business trip"."""
        phrases = [*self.of_class("occasion", "idiom"), *self.find(n for f in self.forms for n in f.nouns)]
        return [
            name
            for name in self._names()
            if not any(p.start <= name.start and name.end <= p.end and p[:2] != name[:2] for p in phrases)
        ]

    @cached_property
    def named(self) -> set[int]:
        return {index for name in self.names if not name.corrections for index in name.indexes}

    def _names(self) -> Iterator[Value]:
        for edge in self.lattice.plain_edges:
            if edge.category == "Name" and edge.meaning.form == "name" and edge.start not in self.quoted:
                for kind in edge.meaning.kinds & self.sorts.keys():
                    cost = max(-0.4 * edge.score, 0.0)
                    yield Value(edge.start, edge.end, edge.meaning, kind, cost, edge.note.corrections)
        for last in (index for index in range(self.size) if index not in self.quoted):
            for sort in self.sorts.values():
                is_long = min(len(self.key(last - 1)), len(self.keys[last])) > 2
                if is_long and (name := sort.names.get(self.key(last - 1) + self.keys[last])):
                    yield Value(
                        last - 1, last + 1, Thing(name, name, "name", frozenset({sort.kind})), sort.kind, 0.1
                    )
            for singular in (
                *singulars(self.keys[last]),
                *[self.keys[last][:-2]] * self.keys[last].endswith("ly"),
            ):
                for start in range(max(last - LONGEST_PLURAL_NAME + 1, 0), last + 1):
                    key = fold(" ".join([*self.keys[start:last], singular]))
                    for sort in self.sorts.values():
                        if (name := sort.names.get(key)) and self.tokens[start].kind != "mark":
                            thing = Thing(name, name, "name", frozenset({sort.kind}))
                            yield Value(start, last + 1, thing, sort.kind, 0.1)
