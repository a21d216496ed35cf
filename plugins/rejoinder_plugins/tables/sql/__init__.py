"""Turns a selection into a query. sqlglot is imported by the first one, so that start-up does not wait."""

from __future__ import annotations

from weakref import WeakKeyDictionary

from rejoinder.selections import Selection
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.engines.engine import Query
from rejoinder_plugins.tables.query.parts import all_fields
from rejoinder_plugins.tables.sql.grain import overlapping_sums

__all__ = ["compile_query", "overlapping_sums"]

_PLANS_KEPT = 200
_plans: WeakKeyDictionary[Catalog, dict[Selection, Query]] = WeakKeyDictionary()


def compile_query(selection: Selection, catalog: Catalog) -> Query:
    """One read-only query for the catalogue's engine."""
    plans = _plans.setdefault(catalog, {})
    if (query := plans.get(selection)) is None:
        from rejoinder_plugins.tables.sql.planner import written

        catalog.schema.settle(all_fields(selection))
        if len(plans) >= _PLANS_KEPT:
            plans.clear()
        query = plans[selection] = written(selection, catalog)
    return query
