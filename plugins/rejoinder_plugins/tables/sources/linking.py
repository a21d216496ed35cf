"""Links a table to the one whose rows it was taken out of."""

from __future__ import annotations

from rejoinder.selections import Field, Link
from rejoinder_plugins.tables.sources.columns.headers import Header
from rejoinder_plugins.tables.sources.source import Source, SourceTable, quoted, unique_name

ROW_NUMBER = "row number"


def _key_of(source: Source, table: SourceTable) -> str:
    """A column that tells the rows apart. If they have none, they are numbered in a new one."""
    if table.primary_key:
        return table.primary_key[0]
    run, name = source.database.execute, quoted(table.name)
    for column, kind in list(table.columns.items())[:3]:
        is_a_name = kind == "text" and Field(table.name, column) not in source.readers
        are_different = f"select count(distinct {quoted(column)}) = count(*) from {name}"
        if (is_a_name or Header(column).ends_in("code")) and run(are_different).fetchone()[0]:
            break
    else:
        column = unique_name(ROW_NUMBER, table.columns)
        run(f"alter table {name} add column {quoted(column)} numeric")
        run(f"update {name} set {quoted(column)} = _rowid_")
        table.columns[column] = "numeric"
    table.primary_key, table.is_key_made = (column,), True
    return column


def link_by_row(source: Source, child: SourceTable, parent: SourceTable, noun: str) -> None:
    """The child's first column has the numbers of the parent's rows, and is made into a reference to them."""
    key, (numbers, *others) = _key_of(source, parent), child.columns
    reference = unique_name(key if noun.lower() in key.lower() else f"{noun} {key}", others)
    kind, name = parent.columns[key], quoted(child.name)
    kinds = {**{other: child.columns[other] for other in others}, reference: kind}
    declared = ", ".join(f"{quoted(c)} {'numeric' if k == 'numeric' else 'text'}" for c, k in kinds.items())
    cells = ", ".join([*(f"c.{quoted(other)}" for other in others), f"p.{quoted(key)}"])
    run = source.database.execute
    run(f"create table _linked ({declared})")
    run(
        f"insert into _linked select {cells} from {name} c cross join {quoted(parent.name)} p "
        f"on p._rowid_ = c.{quoted(numbers)} order by c._rowid_"
    )
    run(f"drop table {name}")
    run(f"alter table _linked rename to {name}")
    child.columns, child.part_of = kinds, parent.name
    source.links.append(Link(Field(child.name, reference), Field(parent.name, key)))
