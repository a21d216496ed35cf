"""What a query must hold, for each function and operation that can be named."""

from __future__ import annotations

from rejoinder_plugins.tables.check.inventory import Inventory
from rejoinder_plugins.tables.query.parts import is_aggregate

_PROPORTIONS = ("share", "percent", "growth", "/")
_FUNCTIONS = {
    "average": ("average", "moving", "/"), "median": ("median",), "share": _PROPORTIONS,
    "ratio": ("/", "share"), "difference": ("-", "days", "gap", "change"),
}  # fmt: skip
_OPERATIONS = {
    "running": ("running",), "moving": ("moving",), "rolling": ("moving", "running"), "bins": ("bins",),
    "width": ("bins",), "change": ("change", "growth"), "step": ("change", "growth", "previous"),
    "correlation": ("correlation",), "streak": ("streak",), "percentile": ("percentile",),
    "quartile": ("percentile",), "quartiles": ("percentile",), "outliers": ("percentile",),
    "range": ("minimum",), "rate": _PROPORTIONS, "share": _PROPORTIONS, "summary": ("summary", "deviation"),
    "missing": ("missing",),
}  # fmt: skip


def function_holds(function: str, query: Inventory) -> bool:
    if function in _FUNCTIONS:
        return query.uses(*_FUNCTIONS[function]) or (function == "difference" and bool(query.whole.versus))
    if function in ("maximum", "minimum"):
        return query.is_ranked
    # A column may hold the number already, or the total for the rows that are picked.
    picks_rows = bool(query.tests or query.ranks) or len(query.whole.outputs) > 1
    return function == "count" or picks_rows or query.uses("+") or any(map(is_aggregate, query.parts))


def operation_holds(operation: str, query: Inventory) -> bool:
    kind, _, argument = operation.partition(" ")
    whole = query.whole
    match kind:
        case "function":
            return query.uses(argument, "count" if argument == "sum" else argument)
        case "period":
            counts_days = argument in ("day", "week") and query.uses("count", "share")
            return query.has_times or query.uses("hour", "streak", "bins") or counts_days
        case "every" | "trend":
            return query.uses("hour") or (query.has_times and query.is_grouped) or argument == "day"
        case "vs" | "compare":
            is_several = query.is_grouped or len(whole.outputs) > 1
            is_a_list = query.has_alternatives and not query.is_summarised
            return is_several or is_a_list or query.uses("change", "growth", "gap", "/", "correlation")
        case "distribution" | "duplicates":
            return query.is_grouped
        case "record":
            return query.is_ranked
        case "loss":
            return query.is_ranked or 0 in query.numbers
        case "pivot":
            return whole.across is not None
        case "rank" | "mode":
            return bool(query.ranks) or query.uses("rank")
    return kind not in _OPERATIONS or query.uses(*_OPERATIONS[kind])
