"""Finds the totals among staged rows. DuckDB picks suspects and sums the rest; the usual search judges."""

from __future__ import annotations

from functools import partial

from rejoinder_plugins.tables.engines.conversions import HIDDEN
from rejoinder_plugins.tables.engines.dialects import literal, quoted
from rejoinder_plugins.tables.sources.large.heads import NotPlain
from rejoinder_plugins.tables.sources.large.staging import TABLE, TEXT, Member, Stage
from rejoinder_plugins.tables.sources.layout.rows import TOTAL_WORD
from rejoinder_plugins.tables.sources.totals import leave_out_totals
from rejoinder_plugins.tables.sources.totals.lines import (
    LONG,
    MOST_SUSPECTS,
    STATISTIC,
    Line,
    LineReader,
    figure,
    gaps_may_be_totals,
    outweighs,
)

_SUSPECTS = quoted(HIDDEN, "suspects")
# In DuckDB's regular expressions, only an ASCII letter has a boundary.
_TOTAL = TOTAL_WORD.pattern.replace(r"\b", r"(?:^|\W)", 1).replace(r"\b", r"(?:\W|$)")
_NAMED = literal(f"{_TOTAL}|^(?:{STATISTIC.pattern})$")
_LAST_ROWS = 500


def drop_totals(stage: Stage, member: Member) -> None:
    draft, width = member.head.draft, len(member.head.draft.header)
    if draft.length == member.end - member.start <= LONG:
        leave_out_totals(draft)
        rows = [member.start + row for row in draft.left_out]
    elif lines := _lines(stage, member):
        leave_out_totals(draft, lines)
        rows = list(draft.left_out)
    else:
        return
    if len(draft.header) > width:
        raise NotPlain
    if rows:
        stage.delete(f"{TABLE} WHERE rowid IN (SELECT unnest({rows}))")
    draft.left_out = set()


def _lines(stage: Stage, member: Member) -> list[Line]:
    head, reader = member.head.cells, LineReader(member.head.cells)
    if not reader.marks:
        return []
    cells = [f"c{place}" for place in member.places[: len(head)]]
    texts = ", ".join(f"coalesce(CAST({cell} AS VARCHAR), '')" for cell in cells)
    tests = [f"{cells[place]} IS NULL" for place in reader.usual if gaps_may_be_totals(reader, head, place)]
    for cell in (cells[place] for place in reader.labels if cells[place] in stage.texts):
        named = f"SELECT {cell} FROM {stage.unusual(cell)} WHERE regexp_matches({cell}, {_NAMED})"
        tests += [f"{cell} IN ({named})"] * len(stage.run(f"{named} LIMIT 1"))
    last = stage.run(f"SELECT rowid, {texts} FROM {member.rows} AND rowid >= {member.end - _LAST_ROWS}")
    if last and outweighs(reader.figures([list(column) for column in zip(*last, strict=True)][1:]), -1):
        tests.append(f"rowid = {last[-1][0]}")
    if outweighs(reader.figures(head), 0):
        tests.append(f"rowid = {member.start}")
    ((count,),) = stage.run(
        f"CREATE OR REPLACE TABLE {_SUSPECTS} AS SELECT rowid AS place FROM {member.rows} "
        f"AND ({' OR '.join(tests) or 'false'}) LIMIT {MOST_SUSPECTS + 1}"
    )
    if not 0 < count <= MOST_SUSPECTS:
        return []
    lines = _runs(stage, member, reader, cells)
    for row, *own in stage.run(f"SELECT rowid, {texts} FROM {TABLE} WHERE rowid IN (FROM {_SUSPECTS})"):
        lines.append(reader.line(row, own, [figure(own[p], mark) for p, mark in reader.marks.items()]))
    return sorted(lines, key=lambda line: line.row)


def _runs(stage: Stage, member: Member, reader: LineReader, cells: list[str]) -> list[Line]:
    """A line for the rows between each suspect and the next."""
    sums, joins, made = [], [], []
    for place, mark in reader.marks.items():
        cell = f"t.{cells[place]}"
        if stage.types[int(cells[place][1:])] == TEXT:
            made.append(quoted(*stage.cells(cells[place]).converted(partial(figure, mark=mark))))
            joins.append(f"LEFT JOIN {made[-1]} v{place} ON v{place}.cell = {cell}")
            cell = f"v{place}.value"
        sums.append(f"coalesce(fsum(TRY_CAST({cell} AS DOUBLE)), 0)")
    texts = [
        f"coalesce(CASE WHEN arg_min({text}, t.place) = arg_max({text}, t.place) "
        f"THEN arg_min({text}, t.place) END, '')"
        for text in (f"CAST(t.{cells[place]} AS VARCHAR)" for place in reader.texts)
    ]
    runs = stage.run(
        f"SELECT min(t.place), count(*), {', '.join(sums + texts)} "
        f"FROM (SELECT rowid AS place, * FROM {member.rows}) t ASOF LEFT JOIN {_SUSPECTS} s "
        f"ON t.place >= s.place {' '.join(joins)} WHERE t.place IS DISTINCT FROM s.place GROUP BY s.place"
    )
    for table in made:
        stage.run(f"DROP TABLE {table}")
    return [Line(row, rest[: len(sums)], rest[len(sums) :], rows=rows) for row, rows, *rest in runs]
