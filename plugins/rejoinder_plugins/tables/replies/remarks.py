"""Says what was done to a column's cells, where that bears on an answer."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import replace

from rejoinder.selections import Field, Selection, Summary, Test
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.query.parts import all_fields, fields_in, walk
from rejoinder_plugins.tables.sources.columns.texts import remark_on_spellings


def remarks(selection: Selection, catalog: Catalog) -> Iterator[str]:
    """A column that is only shown speaks for itself."""
    is_merged = selection.distinct or selection.subject.column
    worked_out = tuple(value for value in selection.outputs if is_merged or not isinstance(value, Field))
    for field in dict.fromkeys(all_fields(replace(selection, outputs=worked_out))):
        if field in catalog.source.joined and not _tells_values_apart(selection, field):
            yield _on_tested_spellings(selection, field, catalog)
        elif field.column and not _is_only_matched(selection, field, catalog):
            yield catalog.schema.column(field).remark


def _is_only_matched(selection: Selection, field: Field, catalog: Catalog) -> bool:
    """A cell that is no number is not 3 either, and a link goes by the cells as they stand."""
    others = tuple(
        c
        for c in selection.conditions
        if not (
            isinstance(c, Test)
            and c.operator == "="
            and c.value == field
            and not c.negated
            and not isinstance(c.operand, Selection)
        )
    )
    shown = tuple(value for value in selection.outputs if value != field)
    rest = replace(selection, outputs=shown, conditions=others, links=())
    return catalog.schema.column(field).kind == "number" and field not in all_fields(rest)


def _tells_values_apart(selection: Selection, field: Field) -> bool:
    for part in walk(selection):
        if isinstance(part, Summary) and part.distinct and part.of == field:
            return True
        if isinstance(part, Selection) and any(field in fields_in(group) for group in part.groups):
            return True
    return selection.outputs == (field,) and (selection.distinct or selection.subject == field)


def _on_tested_spellings(selection: Selection, field: Field, catalog: Catalog) -> str:
    operands = [test.operand for test in walk(selection) if isinstance(test, Test) and test.value == field]
    tested = {value for operand in operands for value in (operand if type(operand) is tuple else (operand,))}
    joined = {
        usual: others for usual, others in json.loads(catalog.source.joined[field]).items() if usual in tested
    }
    return remark_on_spellings(field.column, joined) if joined else ""
