"""The rows of joined tables, and those of an earlier result."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

from sqlglot import exp

from rejoinder.selections import Condition, Derived, Field, Link, Output, Selection, Summary, Value
from rejoinder_plugins.tables.engines.dialects import CONVERTED
from rejoinder_plugins.tables.query.parts import swapped
from rejoinder_plugins.tables.sql import nodes, values
from rejoinder_plugins.tables.sql.conditions import needs_a_value
from rejoinder_plugins.tables.sql.grain import Step, beyond, steps_from, tables_in
from rejoinder_plugins.tables.sql.nodes import Node, call, infix
from rejoinder_plugins.tables.sql.relation import Relation, where
from rejoinder_plugins.tables.sql.terms import NATIVE_TIMES, Fingerprint, Plan, RowNumber, Stored

_NUMBERING = "_row_"


class Joined(Relation):
    """A root table's rows, joined along links.

    `read` names the tables that values will be taken from. A row stays when its reference to one of the
    `optional` tables leads nowhere. With `once`, a to-many link that only filters does not repeat a row.
    """

    def __init__(
        self,
        plan: Plan,
        root: str,
        links: Sequence[Link],
        conditions: Sequence[Condition],
        read: Collection[str] = (),
        optional: Collection[str] = (),
        once: bool = True,
    ) -> None:
        super().__init__(plan)
        self._root, self._optional, self._conditions = root, optional, list(conditions)
        self.steps = steps_from(root, links)
        self._lookups: dict[Field, tuple[str, Link]] = {}
        self._readings: dict[tuple[str, str], tuple[str, Node]] = {}
        self._numbered: set[str] = set()
        for step in list(self.steps) if once else ():
            if step in self.steps:
                self._filter_by(step, read)
        self.filters[:0] = map(self.sql, self._conditions)
        tables = [root, *(step.end for step in self.steps)]
        self.natural = [plan.plain_key(term) for table in tables for term in plan.position(table)]

    def _filter_by(self, step: Step, read: Collection[str]) -> None:
        """Ask only that there is a match, if that is all that a branch is for and it could repeat rows."""
        tables, joins = beyond(step, self.steps), self.plan.catalog.joins
        if not tables.isdisjoint(read) or not joins.fans_out(step.link, step.start):
            return
        tested = [c for c in self._conditions if not tables.isdisjoint(tables_in([c]))]
        if not tables_in(tested) <= tables:
            return
        links = [other.link for other in self.steps if other.start in tables]
        branch = Joined(self.plan, step.end, links, tested, once=False)
        near, far = zip(*self._ends(step.link, step.start, step.end, step.is_upward), strict=True)
        self.filters.append(nodes.among(near, branch.select(far)))
        self.steps = [other for other in self.steps if other.end not in tables]
        self._conditions = [c for c in self._conditions if c not in tested]

    def row_identity(self, table: str) -> list[Node]:
        """What tells any two rows of a table apart, even if all their cells are the same."""
        if position := self.plan.position(table):
            return [self.sql(term) for term in position]
        self._numbered.add(table)
        return [nodes.column(table, _NUMBERING)]

    def sql(self, term: Any) -> Node:
        kind = type(term)
        if kind is Field:
            return self._read(term, term.table) if term.column else self.sql(self.plan.shown(term)[0])
        if kind is Stored:
            return self._cell(term.value, term.value.table)
        if kind is RowNumber:
            return nodes.column(term.table, self.plan.engine.row_number(term.table))
        if kind is Fingerprint:
            columns = self.plan.catalog.schema.tables[term.table].columns
            cells = [
                call("COALESCE", call("text", self._cell(Field(term.table, c), term.table)), "")
                for c in columns
            ]
            return infix("||", *(part for cell in cells for part in (cell, "\x1f")))
        if kind is Derived and term.function == "lookup":
            return self._looked_up(*term.arguments)
        return values.composed(self, term)

    def _cell(self, field: Field, table: str) -> Node:
        cell, storage = nodes.column(table, field.column), self.plan.storage(field)
        return call(storage, cell) if storage in CONVERTED else cell

    def _read(self, field: Field, table: str) -> Node:
        cell, storage = self._cell(field, table), self.plan.storage(field)
        if storage in NATIVE_TIMES:
            return cell
        if self.plan.has_offsets(field):
            return call("instant", cell)
        column = self.plan.catalog.schema.column(field)
        if not column.reader:
            return cell
        if not (place := self.plan.engine.readings(field, column.reader)):
            return call(column.reader, cell)
        if (table, field.column) not in self._readings:
            alias = self.plan.alias()
            on = infix("=", call("text", cell), nodes.column(alias, "cell"))
            self._readings[table, field.column] = (
                alias,
                exp.Join(this=_placed(place, alias), on=on, side="LEFT"),
            )
        value = nodes.column(self._readings[table, field.column][0], "value")
        return value if column.kind == "date" else call("cast", value)

    def _looked_up(self, reference: Field, selection: Selection) -> Node:
        """The table gets another name, as it may be the one that holds the reference."""
        if reference not in self._lookups:
            key = self.plan.catalog.joins.targets[reference]
            self._lookups[reference] = key.table + self.plan.alias(), Link(reference, key)
        wanted = selection.outputs[0]
        assert isinstance(wanted, Field)
        return self._read(wanted, self._lookups[reference][0])

    def _ends(self, link: Link, near: str, far: str, is_upward: bool) -> list[tuple[Node, Node]]:
        pairs = []
        for part in self.plan.catalog.joins.whole(link):
            own, other = (part.source, part.target) if is_upward else (part.target, part.source)
            pair = nodes.column(near, own.column), nodes.column(far, other.column)
            alike = self.plan.storage(own) == self.plan.storage(other)
            pairs.append(pair if alike else (call("text", pair[0]), call("text", pair[1])))
        return pairs

    def _table(self, name: str, alias: str) -> Node:
        table = _placed(self.plan.engine.place(name), alias)
        if alias not in self._numbered:
            return table
        number = exp.Alias(this=nodes.over(call("ROW_NUMBER"), ()), alias=nodes.name(_NUMBERING))
        return nodes.aliased(exp.Select(expressions=[exp.Star(), number], from_=exp.From(this=table)), alias)

    def _join(self, link: Link, near: str, far: str, is_upward: bool, is_optional: bool) -> Node:
        pairs = self._ends(link, near, far, is_upward)
        on = infix("and", *(infix("=", *(pair if is_upward else pair[::-1])) for pair in pairs))
        table = self._table(link.target.table if is_upward else link.source.table, far)
        return exp.Join(this=table, on=on, side="LEFT" if is_optional else None)

    def _outer_steps(self) -> set[Step]:
        needed = tables_in(c for c in self._conditions if needs_a_value(c))
        outer: set[Step] = set()
        lacking: set[str] = set()
        for step in self.steps if self._optional else ():
            tables = beyond(step, self.steps)
            if not all(table in self._optional for table in tables) or not tables.isdisjoint(needed):
                continue
            # A plain join leaves SQLite free to choose the order of the tables, and so of the rows.
            if step.start in lacking or self.plan.catalog.joins.may_dangle(step.link):
                outer.add(step)
                lacking.add(step.end)
        return outer

    def body(self) -> dict[str, Any]:
        outer = self._outer_steps()
        joins = [self._join(s.link, s.start, s.end, s.is_upward, s in outer) for s in self.steps]
        joins += [self._join(k, k.source.table, alias, True, True) for alias, k in self._lookups.values()]
        joins += [join for _, join in self._readings.values()]
        return {
            "from_": exp.From(this=self._table(self._root, self._root)),
            "joins": joins,
            "where": where(self.filters),
        }


def _placed(place: Sequence[str], alias: str) -> Node:
    parts = dict(zip(("this", "db", "catalog"), map(nodes.name, reversed(place)), strict=False))
    return exp.Table(**parts, alias=exp.TableAlias(this=nodes.name(alias)) if alias != place[-1] else None)


class Nowhere(Relation):
    """One row, for arithmetic on figures that each have a query of their own."""

    def sql(self, term: Any) -> Node:
        return values.composed(self, term)

    def body(self) -> dict[str, Any]:
        return {}


class Result(Relation):
    """The rows that another selection gives."""

    def __init__(self, inner: Relation, selection: Selection, conditions: Sequence[Condition]) -> None:
        super().__init__(inner.plan, inner.natural)
        self._inner, self._selection = inner, selection
        self.filters += map(self.sql, conditions)

    def sql(self, term: Any) -> Node:
        kind = type(term)
        if kind is Output:
            return self._inner.export(self._own(term))
        if kind is Stored and type(term.value) is Output:
            return self._inner.export(Stored(self._own(term.value)))
        if kind in (Field, Stored, RowNumber, Fingerprint) or term in self._inner.natural:
            return self._inner.export(term)
        if kind is Derived and term.function == "lookup":
            return self._inner.export(term)
        return values.composed(self, term)

    def _own(self, output: Output) -> Value:
        """What the other selection calls it."""
        if output.value in self._selection.overall:
            assert isinstance(output.value, Summary)
            return of_result(output.value, self._selection)
        is_passed_on = self._selection.source is not None and output in self._selection.outputs
        return output if is_passed_on else output.value

    def body(self) -> dict[str, Any]:
        return {"from_": self._inner.as_table(), "where": where(self.filters)}


def of_result(summary: Summary, selection: Selection) -> Summary:
    """One of a selection's `overall`, as a summary of the rows that the selection gives without them."""
    if summary.function == "count" and not summary.where:
        return Summary("count", Field(selection.subject.table))
    outputs = selection.outputs

    def own(part: Any) -> Any:
        return Output(part) if part in outputs else None

    return Summary(
        summary.function,
        swapped(summary.of, own),
        summary.distinct,
        swapped(summary.where, own),
        swapped(summary.argument, own),
    )
