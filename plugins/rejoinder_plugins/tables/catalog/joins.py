"""How tables refer to one another: declared keys, inferred ones, and the paths along them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice
from typing import NamedTuple

from rejoinder.selections import Field, Link
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.schema import Schema, Table
from rejoinder_plugins.tables.engines.engine import Query
from rejoinder_plugins.tables.sources import quoted

LONGEST_PATH = 5
PATHS_KEPT = 4
PATHS_TRIED = 3000
UNREACHABLE = 9
VALUES_CHECKED = 30
LEAST_SHARE_FOUND = 0.6
BUYERS = ("customer", "user", "client")
"""A shop's tables often call the same people by two of these."""


class Path(NamedTuple):
    links: tuple[Link, ...]
    tables: tuple[str, ...]
    shared_parents: int
    """How often it goes up to a table and down again, which relates things only loosely."""


class Joins:
    def __init__(self, schema: Schema, stated: Sequence[Link]) -> None:
        self._schema, self._engine = schema, schema.engine
        declared = [k for k in schema.source.links if schema.has(k.source) and schema.has(k.target)]
        self.links = list(dict.fromkeys([*stated, *declared]))
        self._wholes = {link: whole for whole in self._composites(declared) for link in whole}
        self._dangles: dict[Link, bool] = {}
        self.inferred = list(self._infer({link.source for link in self.links}))
        self.links += self.inferred
        self.targets = {link.source: link.target for link in reversed(self.links)}
        self._touching: dict[str, list[Link]] = {name: [] for name in schema.tables}
        for link in self.links:
            schema.column(link.source).is_code |= not schema.column(link.source).is_year
            if link.source.table != link.target.table and link == self.whole(link)[0]:
                self._touching[link.source.table].append(link)
                self._touching[link.target.table].append(link)
        for link in self.links:
            schema.column(link.source).is_one_of_several_links = self._has_rival(link)
        for table in schema.tables.values():
            self._note_what_it_borrows(table)
        self._distances: dict[str, dict[str, int]] = {}
        self._paths: dict[str, dict[str, list[Path]]] = {}

    def paths(self, start: str, end: str) -> list[Path]:
        """The likeliest few ways to join two tables, shortest first."""
        if start not in self._paths:
            self._paths[start] = self._paths_from(start)
        return self._paths[start].get(end, [])

    def distance(self, start: str, end: str) -> int:
        if start not in self._distances:
            found = ((other, self.paths(start, other)) for other in self._schema.tables)
            self._distances[start] = {
                other: len(paths[0].links) if paths else UNREACHABLE for other, paths in found
            } | {start: 0}
        return self._distances[start][end]

    def multiplies(self, table: str, links: Iterable[Link]) -> bool:
        """Whether joining along these links can repeat a row of the table."""
        reached, left = {table}, list(links)
        while step := next((k for k in left if k.source.table in reached or k.target.table in reached), None):
            if step.source.table not in reached and not self._is_key(step.source):
                return True
            reached.update((step.source.table, step.target.table))
            left.remove(step)
        return False

    def whole(self, link: Link) -> tuple[Link, ...]:
        """A link for each column of its key."""
        return self._wholes.get(link, (link,))

    def fans_out(self, link: Link, start: str) -> bool:
        """Whether a row of the table `start` can have several at the link's other end."""
        ends = [part.target if start == link.source.table else part.source for part in self.whole(link)]
        table = self._schema.tables[ends[0].table]
        if {end.column for end in ends} == set(table.key):
            return table.repeats
        return start != link.source.table or not (len(ends) > 1 or self._schema.column(link.target).unique)

    def may_dangle(self, link: Link) -> bool:
        """Whether a row's reference may be missing, or lead nowhere. Only SQLite is asked."""
        if link not in self._dangles:
            source, target = link.source, link.target
            keys = f"select {quoted(target.column)} from {quoted(target.table)}"
            probe = (
                f"select 1 from {quoted(source.table)} where ({quoted(source.column)} in ({keys})) is not 1"
            )
            engine = self._engine
            is_asked = engine.dialect.is_loose and link not in self._wholes
            self._dangles[link] = not is_asked or bool(engine.fetch(Query(f"{probe} limit 1")))
        return self._dangles[link]

    def _composites(self, declared: Sequence[Link]) -> Iterator[tuple[Link, ...]]:
        """The columns of one foreign key are declared one after another, and none is a key by itself."""
        for (_, name), between in groupby(declared, lambda link: (link.source.table, link.target.table)):
            table, runs = self._schema.tables[name], list[list[Link]]()
            for link in between:
                if not runs or link.target in (other.target for other in runs[-1]):
                    runs.append([])
                runs[-1].append(link)
            for run in runs:
                columns = {link.target.column for link in run}
                apart = (len(table.key) == 1 and table.key[0] in columns) or all(
                    table.columns[column].unique for column in columns
                )
                if len(run) > 1 and (columns == set(table.key) or not apart):
                    yield tuple(run)

    def _has_rival(self, link: Link) -> bool:
        """Whether another link joins the same two tables."""
        ends = {link.source.table, link.target.table}
        return any(
            k not in self.whole(link) and {k.source.table, k.target.table} == ends
            for k in self._touching[link.source.table]
        )

    def is_to_many(self, start: str, end: str) -> bool:
        paths = self.paths(start, end)
        return any(
            self.multiplies(start, path.links) for path in paths if len(path.links) == len(paths[0].links)
        )

    def _note_what_it_borrows(self, table: Table) -> None:
        own = [link for link in self._touching[table.name] if link.source.table == table.name]
        if {"name", "title"}.intersection(table.columns[table.naming[0]].words):
            return
        table.is_bridge = len(own) > 1
        if len(own) == 1 and self._schema.column(own[0].source).unique:
            other = self._schema.tables[own[0].target.table]
            if other.is_a("person") and "name" in other.columns[other.naming[0]].words:
                table.named_by = tuple(Field(other.name, column) for column in other.naming)

    def _is_key(self, field: Field) -> bool:
        table = self._schema.tables[field.table]
        return table.key == (field.column,) and not table.repeats

    def _paths_from(self, start: str) -> dict[str, list[Path]]:
        found: dict[str, list[Path]] = {}
        queue = [Path((), (start,), 0)]
        for path in islice(queue, PATHS_TRIED):
            here = path.tables[-1]
            for link in self._touching[here] if len(path.links) < LONGEST_PATH else ():
                downward = link.target.table == here
                there = link.source.table if downward else link.target.table
                known = found.setdefault(there, [])
                too_long = known and len(path.links) > len(known[0].links)
                if there not in path.tables and len(known) < PATHS_KEPT and not too_long:
                    came_up = bool(path.links) and path.links[-1].target.table == here
                    loose = downward and came_up and not self._is_key(link.source)
                    known.append(
                        Path((*path.links, link), (*path.tables, there), path.shared_parents + loose)
                    )
                    queue.append(known[-1])
        return found

    def _infer(self, linked: set[Field]) -> Iterator[Link]:
        """Link a column to another table's unique column, if its name says so and its values are there."""
        tables = self._schema.tables.values()
        keys = [(t, c) for t in tables for c in t.columns.values() if _can_be_referred_to(t, c)]
        places: dict[str, list[int]] = {}
        for place, (table, key) in enumerate(keys):
            for word in (*_alike(table.words[-1]), key.field.column.lower()):
                places.setdefault(word, []).append(place)
        for column in self._schema.columns():
            clues = (*column.words, column.field.column.lower()) if _core(column) else ()
            named = sorted({place for word in clues for place in places.get(word, ())})
            for table, key in map(keys.__getitem__, named) if column.field not in linked else ():
                if table.name == column.field.table or not _names(column, table, key):
                    continue
                if key.field not in linked and self._is_among(column, key):
                    linked.add(column.field)
                    yield Link(column.field, key.field)
                    break

    def _is_among(self, column: Column, key: Column) -> bool:
        table = self._schema.tables[column.field.table]
        place = list(table.columns).index(column.field.column)
        cells = list(dict.fromkeys(row[place] for row in table.sample))[:VALUES_CHECKED]
        values = [cell for cell in cells if cell not in (None, "")]
        found = len(key.sample.intersection(values))
        if found < LEAST_SHARE_FOUND * len(values):
            declared = self._schema.source.tables[key.field.table].columns[key.field.column]
            found = self._engine.count_among(key.field, declared, values)
        return found >= LEAST_SHARE_FOUND * len(values)


def _can_be_referred_to(table: Table, column: Column) -> bool:
    name = column.field.column
    first = name == next(iter(table.columns))
    return table.key == (name,) or (column.unique and (column.is_code or first or table.naming == (name,)))


def _core(column: Column) -> tuple[str, ...]:
    return tuple(word for word in column.words if word not in ("id", "code", "name", "number", "key"))


def _alike(noun: str) -> tuple[str, ...]:
    return BUYERS if noun in BUYERS else (noun,)


def _names(column: Column, table: Table, key: Column) -> bool:
    """Whether a column's name points at a table's key: "customer_id", "customer", or the key's own name."""
    core = _core(column)
    if not core or column.kind == "flag":
        return False
    if (
        column.is_measure
        and core == column.words
        and column.field.column.lower() not in (key.field.column.lower(), table.noun)
    ):
        return False
    if core[-len(table.words) :] == table.words or (core == table.words[-len(core) :] and column.is_code):
        return True
    if len(core) == 1 and core[0] in _alike(table.words[-1]) and column.words[-1] == "id":
        return True
    owned_elsewhere = set(core) <= set(column.field.table.lower().split("_")) and column.unique
    return column.field.column.lower() == key.field.column.lower() and not owned_elsewhere
