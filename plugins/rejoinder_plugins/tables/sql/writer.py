"""Writes a selection as one read-only SQLite query. No other module turns meanings into SQL."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from rejoinder.selections import Condition, Derived, Field, Junction, Selection, Share, Summary, Test, Value
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate
from rejoinder_plugins.tables.sources import quoted

_FUNCTIONS = {"sum": "SUM", "average": "AVG", "minimum": "MIN", "maximum": "MAX", "median": "median"}
_READERS = {
    "": "{}", "cast": "CAST({} AS NUMERIC)", "as_number": "as_number({})", "as_date": "as_date({})",
    "day_first": "as_date({}, 1)",
}  # fmt: skip
_DATE_PARTS = {"year": "1, 4", "month": "6, 2", "day": "9, 2"}
_PATTERNS = {"contains": "%{}%", "starts": "{}%", "ends": "%{}"}


class Query(NamedTuple):
    sql: str
    parameters: dict[str, Any]


def compile_query(selection: Selection, catalog: Catalog) -> Query:
    parameters: dict[str, Any] = {}

    def bind(constant: Any) -> str:
        parameters[f"p{len(parameters)}"] = constant
        return f":p{len(parameters) - 1}"

    return Query(_Writer(catalog, selection, bind).query(), parameters)


def shown_query(selection: Selection, catalog: Catalog) -> str:
    """The query with its parameters written in, for people to read. It is never run."""

    def literal(constant: Any) -> str:
        return "'" + constant.replace("'", "''") + "'" if isinstance(constant, str) else str(constant)

    return _Writer(catalog, selection, literal).query()


class _Writer:
    def __init__(self, catalog: Catalog, selection: Selection, bind: Callable[[Any], str]) -> None:
        self.catalog, self.selection, self.bind = catalog, selection, bind

    def query(self) -> str:
        selection = self.selection
        if selection.overall:
            inner = self._nested(replace(selection, overall=(), order=()), aliased=True)
            return f"SELECT {', '.join(map(self._overall, selection.overall))} FROM ({inner})"
        return self._select(aliased=False)

    def _overall(self, summary: Summary) -> str:
        if summary.function == "count":
            return "COUNT(*)"
        return f"{_FUNCTIONS[summary.function]}(c{self.selection.outputs.index(summary.of)})"

    def _nested(self, selection: Selection, aliased: bool = False) -> str:
        writer = _Writer(self.catalog, selection, self.bind)
        return writer._select(aliased=True) if aliased else writer.query()

    def _select(self, aliased: bool) -> str:
        selection, best = self.selection, self.selection.best
        outputs = [self._shown(value) for value in selection.outputs]
        if aliased:
            outputs = [f"{output} AS c{index}" for index, output in enumerate(outputs)]
        order = list(selection.order)
        if best is not None and (selection.limit is not None or selection.offset):
            order = [best]
        sql = f"SELECT {'DISTINCT ' * selection.distinct}{', '.join(outputs)} {self._body(ranked=True)}"
        if order:
            sql += " ORDER BY " + ", ".join(self._read(r.value) + " DESC" * r.descending for r in order)
        if selection.limit is not None or selection.offset:
            sql += f" LIMIT {int(selection.limit or 1)}" + f" OFFSET {int(selection.offset)}" * bool(
                selection.offset
            )
        return sql

    def _body(self, ranked: bool) -> str:
        selection, best = self.selection, self.selection.best
        where = [self._condition(c) for c in selection.conditions if not is_aggregate(c)]
        having = [self._condition(c) for c in selection.conditions if is_aggregate(c)]
        groups = ", ".join(self._shown(value) for value in selection.groups)
        ranks_rows = best is not None and not is_aggregate(best.value)
        within_groups = ranks_rows and not any(map(is_aggregate, (*selection.outputs, *selection.conditions)))
        if best is not None and ranked:
            value, extreme = self._read(best.value), "MAX" if best.descending else "MIN"
            if selection.limit is not None or selection.offset:
                test = f"{value} IS NOT NULL"
            elif within_groups and groups:
                extremes = f"SELECT {groups}, {extreme}({value}) {self._body(False)} GROUP BY {groups}"
                test = f"({groups}, {value}) IN ({extremes})"
            elif ranks_rows and not having:
                bare = _Writer(self.catalog, replace(selection, groups=()), self.bind)
                test = f"{value} = (SELECT {extreme}({value}) {bare._body(False)})"
            else:
                test = f"{value} = (SELECT {extreme}(v) FROM (SELECT {value} AS v {self._body(False)}))"
            (where if ranks_rows and not having else having).append(test)
        sql = f"FROM {self._tables()}"
        sql += f" WHERE {' AND '.join(where)}" if where else ""
        sql += f" GROUP BY {groups}" if groups and not within_groups else ""
        return sql + (f" HAVING {' AND '.join(having)}" if having else "")

    def _tables(self) -> str:
        joined, left = [self.selection.subject.table], list(self.selection.links)
        sql = quoted(joined[0])
        while left:
            link = next(k for k in left if k.source.table in joined or k.target.table in joined)
            left.remove(link)
            joined.append(link.target.table if link.source.table in joined else link.source.table)
            sql += f" JOIN {quoted(joined[-1])} ON {self._name(link.source)} = {self._name(link.target)}"
        return sql

    def _name(self, field: Field) -> str:
        return f"{quoted(field.table)}." * bool(self.selection.links) + quoted(field.column)

    def _identity(self, name: str) -> list[str]:
        table = self.catalog.schema.tables[name]
        columns = table.key or (tuple(table.columns) if table.is_view else ("_rowid_",))
        return [self._name(Field(name, column)) for column in columns]

    def _shown(self, value: Value) -> str:
        """A value as it is stored."""
        if isinstance(value, Field):
            return self._name(value) if value.column else ", ".join(self._identity(value.table))
        return self._read(value)

    def _read(self, value: Value) -> str:
        """A value as a number or a date, where it is one."""
        if isinstance(value, Field):
            if not value.column:
                return self._shown(value)
            return _READERS[self.catalog.schema.column(value).reader].format(self._name(value))
        if isinstance(value, Summary):
            if value.function == "count":
                return self._count(value)
            return f"{_FUNCTIONS[value.function]}({self._read(value.of)})"
        if isinstance(value, Share):
            amount = self._read(value.of) if value.of.column else "1"
            test = " AND ".join(map(self._condition, value.conditions)) or "1"
            return f"100.0 * TOTAL(CASE WHEN {test} THEN {amount} END) / SUM({amount})"
        assert isinstance(value, Derived)
        return self._derived(value)

    def _derived(self, value: Derived) -> str:
        if value.function == "lookup":
            return self._lookup(*value.arguments)
        parts = [self._argument(part) for part in value.arguments]
        if value.function == "weekday":
            return f"weekday({parts[0]})"
        if value.function == "days":
            return f"(julianday({parts[1]}) - julianday({parts[0]}))"
        if value.function in _DATE_PARTS:
            return f"CAST(substr({parts[0]}, {_DATE_PARTS[value.function]}) AS INTEGER)"
        if value.function in ("length", "absolute"):
            return f"{'length' if value.function == 'length' else 'abs'}({parts[0]})"
        return f"({'1.0 * ' * (value.function == '/')}{f' {value.function} '.join(parts)})"

    def _argument(self, part: Value | Selection | float) -> str:
        if isinstance(part, int | float):
            return self.bind(part)
        return f"({self._nested(part)})" if isinstance(part, Selection) else self._read(part)

    def _lookup(self, reference: Field, selection: Selection) -> str:
        """The table gets another name, as it may be the one that holds the reference."""
        key, other = self.catalog.joins.targets[reference], quoted(f"other {reference.table}")
        wanted = _Writer(self.catalog, selection, self.bind)._read(selection.outputs[0])
        test = f"{other}.{quoted(key.column)} = {quoted(reference.table)}.{quoted(reference.column)}"
        return f"(SELECT {wanted} FROM {quoted(key.table)} AS {other} WHERE {test})"

    def _count(self, summary: Summary) -> str:
        counted = summary.of
        if not isinstance(counted, Field) or counted.column:
            return f"COUNT({'DISTINCT ' * summary.distinct}{self._shown(counted)})"
        repeats = self.catalog.schema.tables[counted.table].repeats
        if repeats or self.catalog.joins.multiplies(counted.table, self.selection.links):
            identity = " || ',' || ".join(self._identity(counted.table))
            return f"COUNT(DISTINCT {identity})"
        return "COUNT(*)"

    def _condition(self, condition: Condition) -> str:
        if isinstance(condition, Junction):
            sql = f"({f' {condition.connective.upper()} '.join(map(self._condition, condition.conditions))})"
            return f"NOT {sql}" if condition.negated else sql
        if isinstance(condition.operand, Selection) and condition.operator == "in":
            return self._membership(condition, condition.operand)
        sql = self._test(condition)
        return f"NOT ({sql})" if condition.negated else sql

    def _membership(self, test: Test, members: Selection) -> str:
        value = self._shown(test.value)
        is_row = (
            isinstance(test.value, Field)
            and not test.value.column
            and len(self._identity(test.value.table)) > 1
        )
        sql = f"{f'({value})' if is_row else value} IN ({self._nested(members)})"
        # NOT IN would find nothing at all if the inner query gave a null.
        return f"({sql}) IS NOT 1" if test.negated else sql

    def _test(self, test: Test) -> str:
        operator, operand, stored = test.operator, test.operand, self._shown(test.value)
        if operator == "missing":
            blanks = [
                b for f in fields_in(test.value) if f.column for b in self.catalog.schema.column(f).blanks
            ]
            return f"({stored} IS NULL OR {stored} IN ({', '.join(map(self.bind, ['', *blanks]))}))"
        if operator == "mentions":
            return f"has_words({stored}, {self.bind(operand)})"
        if operator in _PATTERNS:
            text = str(operand).replace("\\", "\\\\").replace("%", "\\%").replace("_", "\\_")
            escape = " ESCAPE '\\'" if text != str(operand) else ""
            return f"{stored} LIKE {self.bind(_PATTERNS[operator].format(text))}{escape}"
        if operator == "in":
            side = stored if isinstance(operand[0], str) else self._read(test.value)
            return f"{side} IN ({', '.join(map(self.bind, operand))})"
        if operator == "between":
            bounds = zip((">=", "<="), operand, strict=True)
            return "(" + " AND ".join(self._compared(test.value, *bound) for bound in bounds) + ")"
        return self._compared(test.value, operator, operand)

    def _compared(self, value: Value, operator: str, operand: Any) -> str:
        read = self._read(value)
        if isinstance(operand, Selection):
            return f"{read} {operator} ({self._nested(operand)})"
        if isinstance(operand, Field | Summary | Derived):
            return f"{read} {operator} {self._read(operand)}"
        if isinstance(operand, str):
            read = self._as_text(value, read, operand, fields_in(value))
        return f"{read} {operator} {self.bind(operand)}"

    def _as_text(self, value: Value, read: str, text: str, fields: Sequence[Field]) -> str:
        """A date is compared by as much of it as was said: a year, a month or a day."""
        is_date = all(f.column and self.catalog.schema.column(f).kind == "date" for f in fields)
        if is_date and text.startswith("--"):
            return f"'-' || substr({read}, 5, {len(text) - 1})"
        if is_date and len(text) in (4, 7, 10) and text[:4].isdigit() and text[4:5] in "-":
            return f"substr({read}, 1, {len(text)})"
        return self._shown(value)
