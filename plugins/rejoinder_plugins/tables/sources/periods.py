"""Columns that are named for years or months are also stored turned, with a row for each cell."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from rejoinder.selections import Field
from rejoinder_plugins.tables.cells.dates import read_date
from rejoinder_plugins.tables.cells.periods import Period, read_period
from rejoinder_plugins.tables.sources.layout.rows import TOTAL_WORD
from rejoinder_plugins.tables.sources.limits import MAX_TURNED_CELLS
from rejoinder_plugins.tables.sources.source import Source, SourceTable, quoted, unique_name

VALUE = "value"


def add_turned(source: Source, table: SourceTable) -> None:
    """Its own columns come last: the time, and one for each measure."""
    families = {
        measure: periods
        for measure, headings in _families(list(table.columns)).items()
        if (periods := _periods(source, table, headings))
    }
    times = {period: heading for family in families.values() for period, (_, heading) in family.items()}
    if len({(period.unit, bool(period.year)) for period in times}) != 1:
        return
    run = source.database.execute
    cells = run(f"select count(*) from {quoted(table.name)}").fetchone()[0] * len(times) * len(families)
    if cells > MAX_TURNED_CELLS:
        table.account.append(
            f"Its columns of times pass the limit of {MAX_TURNED_CELLS:,} cells for turning."
        )
        return
    time, kind, labels = _labels(times)
    turned = tuple(column for family in families.values() for column, _ in family.values())
    kept = {
        c: k
        for c, k in table.columns.items()
        if not (c in turned or read_period(c) or (k == "numeric" and TOTAL_WORD.search(c)))
    }
    name = source.free_name(f"{table.name} by {time}")
    columns = {**kept, (time := unique_name(time, table.columns)): kind}
    values: dict[str, dict[Period, str]] = {}
    for measure, family in families.items():
        value = unique_name(measure, [*table.columns, *columns])
        columns[value], values[value] = "numeric", {period: column for period, (column, _) in family.items()}
    declared = ", ".join(f"{quoted(c)} {'numeric' if k == 'numeric' else 'text'}" for c, k in columns.items())
    run(f"create table {quoted(name)} ({declared})")
    run("create temp table _times (place integer primary key, label)")
    source.database.conn.executemany("insert into _times values (?, ?)", enumerate(labels))
    chosen = [*(f"t.{quoted(c)}" for c in kept), "_times.label", *(_case(times, v) for v in values.values())]
    run(
        f"insert into {quoted(name)} select {', '.join(chosen)} from {quoted(table.name)} t cross join _times"
    )
    run("drop table _times")
    for found in source.by_column().values():
        found |= {Field(name, c): found[field] for c in kept if (field := Field(table.name, c)) in found}
        for value, own in values.items():
            if texts := [found[field] for c in own.values() if (field := Field(table.name, c)) in found]:
                found[Field(name, value)] = " ".join(texts[:3]) if found is source.remarks else texts[0]
    table.account.append(
        f'The columns "{turned[0]}" to "{turned[-1]}" can also be asked about as a {time} and a '
        f"{', '.join(values)}."
    )
    source.tables[name] = SourceTable(name, columns, is_imported=True, part_of=table.name, turned=turned)


def _case(times: Iterable[Period], columns: dict[Period, str]) -> str:
    whens = (f"when {n} then t.{quoted(columns[time])}" for n, time in enumerate(times) if time in columns)
    return f"case _times.place {' '.join(whens)} end"


def _families(names: list[str]) -> dict[str, dict[str, str]]:
    """For each measure, its columns and the times in their names: "Sales Jan" is the sales of "Jan"."""
    if any(map(read_period, names)):
        return {VALUE: {name: name for name in names}}
    families: dict[str, dict[str, str]] = {}
    for name in names:
        words = name.replace("_", " ").split()
        cuts = [(words[:n], words[n:]) for n in (-2, -1)] + [(words[n:], words[:n]) for n in (2, 1)]
        for measure, time in ((" ".join(own), " ".join(rest)) for own, rest in cuts):
            if measure and read_period(time):
                families.setdefault(measure, {})[name] = time
                break
    return families


def _periods(source: Source, table: SourceTable, headings: dict[str, str]) -> dict[Period, tuple[str, str]]:
    """Each one's column and heading. Of the commonest unit only, or quarters would add to their months."""
    day_first = all(date.day_first for name in table.columns if (date := read_date(name)))
    if day_first and all(date.month_first for name in table.columns if (date := read_date(name))):
        day_first = (
            len({date.day_first[8:] for n in table.columns if (date := read_date(n)) and date.day_first}) == 1
        )
    named = {name: period for name in headings if (period := read_period(headings[name], day_first))}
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
    if kinds != {"numeric"} or len(units) > 1 or not is_whole or is_answers:
        return {}
    return {period: (name, headings[name]) for name, period in named.items()}


def _labels(times: dict[Period, str]) -> tuple[str, str, list[str] | list[int]]:
    """The name and kind of the column of times, and what it holds for each of these."""
    first = next(iter(times))
    if first.unit == "year":
        return "year", "numeric", [period.year for period in times]
    if not first.year:
        return first.unit, "text", list(times.values())
    return "date", "date", [f"{p.year:04}-{p.month:02}-{p.day or 1:02}" for p in times]
