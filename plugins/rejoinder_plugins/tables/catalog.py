"""Everything that is known about one set of files, worked out once."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from rejoinder.reply import RejoinderError
from rejoinder.selections import Field
from rejoinder_plugins.tables import cells
from rejoinder_plugins.tables.definition import Roles, read_definition
from rejoinder_plugins.tables.general_words import root
from rejoinder_plugins.tables.joins import Joins
from rejoinder_plugins.tables.lexicon import Lexicon
from rejoinder_plugins.tables.names import Names
from rejoinder_plugins.tables.schema import Schema
from rejoinder_plugins.tables.sources import open_files


class Catalog:
    def __init__(self, data: Sequence[Path], definition: Path | None) -> None:
        self.source = open_files(data)
        cells.register(self.source.database.conn)
        self.definition = read_definition(definition, self.source)
        self.schema = Schema(self.source, self.definition.words())
        if not self.schema.tables:
            raise RejoinderError(f"There is no table in {', '.join(path.name for path in data)}.")
        for name, settings in self.definition.tables.items():
            table = self.schema.tables[name]
            table.naming = settings.get("name") or table.naming
            table.shown = settings.get("show") or settings.get("name", ())
            table.key = settings.get("key") or table.key
            table.repeats = "key" in settings and not any(table.columns[c].unique for c in table.key)
        self.is_anonymous = [table.anonymous for table in self.schema.tables.values()] == [True]
        """There is one table, and its name does not say what its rows are."""
        self.topic_words = {
            word for path in data for word in self.schema.splitter.words(path.stem) if word.isalpha()
        }
        """The words of the files' names."""
        self.joins = Joins(self.schema, self.definition.links)
        self.lexicon = Lexicon(self.schema, self.definition)
        self.names = Names(self.schema, self.definition)
        self._own_references = [k.source for k in self.joins.links if k.source.table == k.target.table]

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
