"""Chooses the links that join the tables of a draft."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.selections import Field, Link
from rejoinder_plugins.tables.catalog.joins import Path
from rejoinder_plugins.tables.evidence import Evidence, Misfit
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import Scope


def connect(scope: Scope, draft: Draft) -> tuple[Link, ...]:
    joined = [draft.table]
    links: list[Link] = []
    left = [table for table in draft.tables if table != draft.table]
    distance = scope.joins.distance
    while left:
        link = next(
            (k for k in draft.links if (k.source.table in joined) != (k.target.table in joined)), None
        )
        if link is not None:
            step: Sequence[Link] = (link,)
        else:
            table = min(left, key=lambda other: min(distance(own, other) for own in joined))
            paths = [
                p
                for own in joined
                for p in scope.joins.paths(own, table)
                if set(p.tables[1:]).isdisjoint(joined)
            ]
            if not paths:
                nouns = [scope.schema.tables[name].nouns for name in (draft.table, table)]
                raise Misfit(reason=f"I know of no link between {nouns[0]} and {nouns[1]}.")
            shortest = min(len(path.links) for path in paths)
            step = scope.choose(
                [(p.links, _path_evidence(scope, p, left)) for p in paths if len(p.links) <= shortest + 1]
            )
        links += step
        joined += [table for k in step for table in (k.source.table, k.target.table) if table not in joined]
        left = [table for table in left if table not in joined]
    return tuple(links)


def _path_evidence(scope: Scope, path: Path, wanted: Sequence[str]) -> Evidence:
    hints, last = scope.clues.hints, scope.context.last
    evidence: Evidence = [("join: through a shared parent", -0.5)] * path.shared_parents
    for table in path.tables[1:-1]:
        if table not in wanted:
            evidence.append(
                ("join: a table hinted at", -0.1)
                if Field(table) in hints
                else ("join: a table not mentioned", -0.3)
            )
    for link in path.links:
        evidence.append(("join", -0.15))
        if link in scope.favoured:
            evidence.append(("join: by a column named", 0.3))
        elif link.source in hints and Field(link.target.table) not in hints:
            evidence.append(("join: by a column hinted at", 0.15))
        if last is not None and link in last.links:
            evidence.append(("join: as before", 0.1))
        if link in scope.joins.inferred:
            evidence.append(("join: inferred", -0.05))
        if set(scope.schema.tables[link.target.table].words).isdisjoint(
            scope.schema.column(link.source).words
        ):
            unasked = (
                link not in scope.favoured
                and link.source not in hints
                and scope.schema.column(link.source).is_one_of_several_links
            )
            evidence.append(
                ("join: by a role not mentioned", -0.7)
                if unasked
                else ("join: by a column of another name", -0.1)
            )
    return evidence
