"""A catalogue together with the words for what it holds."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from pathlib import Path

from rejoinder.selections import Condition, Field
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.catalog.definition import Roles
from rejoinder_plugins.tables.general_words import root
from rejoinder_plugins.tables.query.parts import walk
from rejoinder_plugins.tables.sources import Source
from rejoinder_plugins.tables.words.lexicon import Lexicon
from rejoinder_plugins.tables.words.names import Names
from rejoinder_plugins.tables.words.taught import Taught, lexicon_with, names_with


class WordedCatalog(Catalog):
    def __init__(self, data: Sequence[Path], definition: Path | None, source: Source | None = None) -> None:
        super().__init__(data, definition, source)
        self.lexicon = Lexicon(self.schema, self.definition, self.joins)
        self.names = Names(self.schema, self.definition)
        self.taught: Taught = {}
        self.states: dict[tuple[str, str], list[tuple[float, Condition]]] = {}
        """What `Senses.states` has found."""
        self._own_references = [k.source for k in self.joins.links if k.source.table == k.target.table]

    def knowing(self, taught: Taught) -> WordedCatalog:
        """The same data with more words. One that was taught of a column which has since gone is left out."""
        known, fitting = copy(self), {word: m for word, m in taught.items() if self.has_all_of(m)}
        known.taught, known.states = {**self.taught, **fitting}, {}
        known.lexicon, known.names = (
            lexicon_with(fitting, self.lexicon, self.schema),
            names_with(fitting, self.names),
        )
        return known

    def has_all_of(self, meaning: object) -> bool:
        parts = (
            part for whole in (meaning if type(meaning) is tuple else (meaning,)) for part in walk(whole)
        )
        return all(self.schema.has(part) for part in parts if isinstance(part, Field))

    def frames(self, verb: str) -> list[Roles]:
        """A verb's senses: those of the vocabulary, or that of a column by which a table refers to itself."""
        if verb in self.definition.verbs or not self._own_references:
            return self.definition.verbs.get(verb, [])
        frames = []
        for field in self._own_references:
            words = self.schema.column(field).words
            if root(words[0]) == root(verb):
                is_agent = words[0].endswith(("er", "or")) or "by" in words
                doer, done = (field, Field(field.table)) if is_agent else (Field(field.table), field)
                frames.append({"subject": doer, "object": done})
        return frames
