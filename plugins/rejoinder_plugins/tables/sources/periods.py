"""Columns that are named for years or months are also stored turned, with a row for each cell."""

from __future__ import annotations

from collections import Counter

from rejoinder.selections import Field
from rejoinder_plugins.tables.cells.dates import read_date
from rejoinder_plugins.tables.cells.periods import Period, read_period
from rejoinder_plugins.tables.sources.layout.rows import TOTAL_WORD
from rejoinder_plugins.tables.sources.limits import MAX_TURNED_CELLS
from rejoinder_plugins.tables.sources.source import Source, SourceTable, quoted, unique_name

VALUE = "value"


def add_turned(source: Source, table: SourceTable) -> None:
    """Its last two columns are the time and the value."""
    measure, headings = _headings(list(table.columns))
    if not (periods := _periods(source, table, headings)):
        return
    run = source.database.execute
    if run(f"select count(*) from {quoted(table.name)}").fetchone()[0] * len(periods) > MAX_TURNED_CELLS:
        table.account.append(
            f"Its columns of times pass the limit of {MAX_TURNED_CELLS:,} cells for turning."
        )
        return
    time, kind, labels = _labels(periods, headings)
    kept = {
        c: k
        for c, k in table.columns.items()
        if not read_period(headings[c]) and not (k == "numeric" and TOTAL_WORD.search(c))
    }
    name = source.free_name(f"{table.name} by {time}")
    time, value = unique_name(time, kept), unique_name(measure, kept)
    columns = {**kept, time: kind, value: "numeric"}
    declared = ", ".join(f"{quoted(c)} {'numeric' if k == 'numeric' else 'text'}" for c, k in columns.items())
    run(f"create table {quoted(name)} ({declared})")
    run("create temp table _times (place integer primary key, label)")
    source.database.conn.executemany("insert into _times values (?, ?)", enumerate(labels.values()))
    cell = " ".join(f"when {place} then t.{quoted(column)}" for place, column in enumerate(labels))
    cells = [*(f"t.{quoted(column)}" for column in kept), "_times.label", f"case _times.place {cell} end"]
    run(f"insert into {quoted(name)} select {', '.join(cells)} from {quoted(table.name)} t cross join _times")
    run("drop table _times")
    for found in source.by_column().values():
        found |= {Field(name, c): found[field] for c in kept if (field := Field(table.name, c)) in found}
        if texts := [found[field] for c in labels if (field := Field(table.name, c)) in found]:
            found[Field(name, value)] = " ".join(texts[:3]) if found is source.remarks else texts[0]
    first, *_, last = labels
    table.account.append(
        f'The columns "{first}" to "{last}" can also be asked about as a {time} and a {value}.'
    )
    source.tables[name] = SourceTable(
        name, columns, is_imported=True, part_of=table.name, turned=tuple(labels)
    )


def _headings(names: list[str]) -> tuple[str, dict[str, str]]:
    """What the cells hold, and each name without it: "Sales Jan" and "Sales Feb" are months of sales."""
    families: dict[str, dict[str, str]] = {}
    for name in names if not any(map(read_period, names)) else ():
        words = name.replace("_", " ").split()
        cuts = [(words[:n], words[n:]) for n in (-2, -1)] + [(words[n:], words[:n]) for n in (2, 1)]
        for measure, time in ((" ".join(own), " ".join(rest)) for own, rest in cuts):
            if measure and (period := read_period(time)) and period.unit != "year":
                families.setdefault(measure, {})[name] = time
                break
    measure, times = next(iter(families.items())) if len(families) == 1 else (VALUE, {})
    return measure, {name: times.get(name, name) for name in names}


def _periods(source: Source, table: SourceTable, headings: dict[str, str]) -> dict[str, Period]:
    """Of the commonest unit only: quarters beside months would be counted twice."""
    day_first = all(date.day_first for name in table.columns if (date := read_date(name)))
    if day_first and all(date.month_first for name in table.columns if (date := read_date(name))):
        day_first = (
            len({date.day_first[8:] for n in table.columns if (date := read_date(n)) and date.day_first}) == 1
        )
    named = {name: period for name in table.columns if (period := read_period(headings[name], day_first))}
    if len(named) < 2:
        return {}
    ((unit, _),) = Counter(period.unit for period in named.values()).most_common(1)
    named = {name: period for name, period in named.items() if period.unit == unit}
    counts = ", ".join(f"count({quoted(name)})" for name in named)
    given = source.database.execute(f"select {counts} from {quoted(table.name)}").fetchone()
    kinds = {table.columns[name] for name, count in zip(named, given, strict=True) if count}
    units = {source.units.get(Field(table.name, name)) for name in named} - {None}
    is_answers = (
        unit == "quarter"
        and not any(p.year for p in named.values())
        and any(name.lower() == "q5" for name in table.columns)
    )
    is_whole = len(set(named.values())) == len(named) > 1 and len({bool(p.year) for p in named.values()}) == 1
    return named if kinds == {"numeric"} and len(units) < 2 and is_whole and not is_answers else {}


def _labels(periods: dict[str, Period], headings: dict[str, str]) -> tuple[str, str, dict[str, str | int]]:
    """The name and kind of the column of times, and what it holds for each of these columns."""
    first = next(iter(periods.values()))
    if first.unit == "year":
        return "year", "numeric", {name: period.year for name, period in periods.items()}
    if not first.year:
        return first.unit, "text", {name: headings[name] for name in periods}
    days: dict[str, str | int] = {n: f"{p.year:04}-{p.month:02}-{p.day or 1:02}" for n, p in periods.items()}
    return "date", "date", days
