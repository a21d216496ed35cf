"""Which rows a measure is a summary of, and whether the joins would repeat them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from rejoinder.selections import Link, Output, Selection, Summary
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.catalog.joins import Joins
from rejoinder_plugins.tables.query.parts import clauses, fields_in, inside


class Step(NamedTuple):
    """A link, as it is followed from a table that is already joined."""

    link: Link
    start: str
    end: str

    @property
    def is_upward(self) -> bool:
        return self.link.source.table == self.start


def steps_from(root: str, links: Sequence[Link]) -> list[Step]:
    reached, left, steps = {root}, list(links), []
    while link := next((k for k in left if k.source.table in reached or k.target.table in reached), None):
        left.remove(link)
        start, end = link.source.table, link.target.table
        if start not in reached:
            start, end = end, start
        if end not in reached:
            reached.add(end)
            steps.append(Step(link, start, end))
    return steps


def beyond(step: Step, steps: Sequence[Step]) -> set[str]:
    """The tables that are reached by way of a step."""
    tables = {step.end}
    for other in steps:
        if other.start in tables:
            tables.add(other.end)
    return tables


def decided_by(tables: Iterable[str], links: Sequence[Link], joins: Joins) -> set[str]:
    """The tables of which there is just one row for a row of each of these."""
    found: set[str] = set()
    for table in tables:
        own = {table}
        for step in steps_from(table, links):
            if step.start in own and not joins.fans_out(step.link, step.start):
                own.add(step.end)
        found |= own
    return found


def tables_in(parts: Iterable[Any]) -> set[str]:
    return {field.table for part in parts for field in fields_in(part)}


def grain(summary: Summary, selection: Selection, joins: Joins) -> tuple[str, ...]:
    """The finest of the tables that a measure reads: that of the lines, for quantity times list price."""
    tables = sorted(tables_in((summary.of, summary.argument))) or [selection.subject.table]
    for table in list(tables) if len(tables) > 1 else ():
        if table in decided_by(set(tables) - {table}, selection.links, joins):
            tables.remove(table)
    return tuple(tables)


def summaries_in(parts: Iterable[Any]) -> Iterator[Summary]:
    for part in parts:
        if type(part) is Summary:
            yield part
        elif type(part) is not Output:
            yield from summaries_in(inside(part))


def without_leaves(links: Sequence[Link], spare: Collection[str], kept: Collection[str]) -> list[Link]:
    """Drop the branches that lead only to `spare` tables. One that leads to none still asks for a match."""
    links, spare = list(links), set(spare)
    while True:
        ends = [end.table for link in links for end in (link.source, link.target)]
        leaf = next((t for t in ends if t in spare and t not in kept and ends.count(t) == 1), None)
        if leaf is None:
            return links
        link = next(k for k in links if leaf in (k.source.table, k.target.table))
        links.remove(link)
        spare |= {link.source.table, link.target.table}


def overlapping_sums(selection: Selection, catalog: Catalog) -> list[Summary]:
    """The sums that take one row into several groups, so that the groups add up to more than the whole."""
    if not (selection.links and selection.groups) or selection.source is not None:
        return []
    grouped, joins = tables_in(selection.groups), catalog.joins
    return [
        summary
        for summary in dict.fromkeys(summaries_in(clauses(selection)))
        if summary.function == "sum"
        and not grouped <= decided_by(grain(summary, selection, joins), selection.links, joins)
    ]
