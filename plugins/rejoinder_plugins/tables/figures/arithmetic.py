"""Values worked out from others, with brackets and the usual precedence."""

from __future__ import annotations

from typing import Any

from rejoinder.selections import Derived, Summary
from rejoinder_plugins.tables.catalog.measures import main_time
from rejoinder_plugins.tables.figures.cascade import Built, Cascade
from rejoinder_plugins.tables.figures.items import Item, Scene
from rejoinder_plugins.tables.general_words import root, singular
from rejoinder_plugins.tables.query.parts import TODAY, is_aggregate

_SIGNS = {"+": "+", "-": "-", "dash": "-", "*": "*", "/": "/"}
_TIGHT = ("*", "/")
_SPANS = {"day": "days", "hour": "hours", "minute": "minutes", "year": "years"}

join_columns = Cascade()


def _date_of(scene: Scene, event: Item) -> Any:
    """ "Shipping" is the ship date, where it stands for a time."""
    if _are_dates(scene, event.value):
        return event.value
    stem = root(singular(event.said.lower()))
    dates = [c.field for c in scene.schema.columns() if c.kind == "date" and stem in map(root, c.words)]
    return min(dates, key=lambda f: scene.catalog.joins.distance(scene.home.name, f.table), default=None)


@join_columns.rule("period|unit .from|between column|things|verb .to|and column|things|verb")
def _time_between(scene: Scene, period: Item, start: Item, end: Item) -> Built:
    ends = _date_of(scene, start), _date_of(scene, end)
    if period.value not in _SPANS or not _are_dates(scene, *ends):
        return None
    scene.score += 1.0
    return Item("column", Derived(_SPANS[period.value], ends), period.said)


@join_columns.rule("period|unit op .their|them? column|verb")
def _time_since(scene: Scene, period: Item, since: Item, start: Item) -> Built:
    first = _date_of(scene, start) if since.value == "since" and period.value in _SPANS else None
    return Item("column", Derived(_SPANS[period.value], (first, TODAY)), period.said) if first else None


@join_columns.rule("period|unit .to verb|column")
def _time_until(scene: Scene, period: Item, end: Item) -> Built:
    """ "Days to ship" count from the table's own date."""
    last = scene.column(_date_of(scene, end))
    first = last and main_time(scene.schema.tables[last.field.table])
    return _time_between(scene, period, Item("column", first.field), end) if first else None


@join_columns.rule("things|difference .from|between column|things|verb .to|and column|things|verb")
def _gap_between(scene: Scene, noun: Item, start: Item, end: Item) -> Built:
    if noun.kind == "difference" or noun.said.lower() == "time":
        return _time_between(scene, Item("period", "day"), start, end)
    return None


@join_columns.rule("function .of? .difference .between|of|in column .and column")
def _row_by_row(scene: Scene, function: Item, first: Item, second: Item) -> Built:
    if scene.is_number(first.value) and scene.is_number(second.value):
        return [function, Item("column", Derived("-", (first.value, second.value)))]
    return None


def _are_dates(scene: Scene, *values: Any) -> bool:
    columns = [scene.column(value) for value in values]
    return len(set(values)) == len(values) and all(c is not None and c.kind == "date" for c in columns)


def work_out(scene: Scene, items: list[Item], kinds: tuple[str, ...]) -> None:
    """Join operands of these kinds. Columns are joined before functions are applied, and summaries after."""
    if not any(item.kind in _SIGNS for item in items):
        return
    while _unbracket(items, kinds) or _join(scene, items, kinds, True) or _join(scene, items, kinds, False):
        pass


def _unbracket(items: list[Item], kinds: tuple[str, ...]) -> bool:
    for index in range(len(items) - 2):
        if (items[index].kind, items[index + 2].kind) == ("open", "close") and items[index + 1].kind in kinds:
            items[index : index + 3] = [items[index + 1]]
            return True
    return False


def _join(scene: Scene, items: list[Item], kinds: tuple[str, ...], tight: bool) -> bool:
    for index in range(1, len(items) - 3):
        before, left, sign, right, after = items[index - 1 : index + 4]
        operator = _SIGNS.get(sign.kind)
        if operator is None or (operator in _TIGHT) != tight or left.kind == right.kind == "number":
            continue
        must_wait = before.kind in (_TIGHT if tight else _SIGNS) or (not tight and after.kind in _TIGHT)
        if must_wait or not {left.kind, right.kind} <= {*kinds, "number"}:
            continue
        if (value := _combined(scene, operator, left, right)) is not None:
            items[index : index + 3] = [Item("measure" if is_aggregate(value) else "column", value)]
            return True
    return False


def _combined(scene: Scene, operator: str, left: Item, right: Item) -> Derived | None:
    if operator == "-" and _are_dates(scene, left.value, right.value):
        return Derived("days", (right.value, left.value))
    operands: list[Any] = []
    for item in (left, right):
        if item.kind != "number":
            if not scene.is_number(item.value):
                return None
            is_mixed = item.kind == "column" and "measure" in (left.kind, right.kind)
            operands.append(Summary("sum", item.value) if is_mixed else item.value)
        elif not item.value.unit:
            operands.append(item.value.number)
        elif item.value.unit == "percent" and operator in _TIGHT:
            operands.append(item.value.number / 100)
        else:
            return None
    return Derived(operator, tuple(operands))
