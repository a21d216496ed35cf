"""How values are spread, and how sound they are: bins, correlation, outliers, duplicates and gaps."""

from __future__ import annotations

import math
from collections.abc import Callable

from rejoinder.selections import (
    Bucket,
    Derived,
    Field,
    Junction,
    Output,
    Profile,
    Rank,
    Selection,
    Summary,
    Test,
    Value,
)
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.measures import is_category, main_measure
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import measures, times
from rejoinder_plugins.tables.figures.figure import Figure, take_groups
from rejoinder_plugins.tables.figures.groups import value_of
from rejoinder_plugins.tables.figures.items import AS_VALUES, Item, Scene
from rejoinder_plugins.tables.figures.ranks import described
from rejoinder_plugins.tables.figures.request import Request
from rejoinder_plugins.tables.figures.scales import rises
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate

BINS = 10
FENCE = 1.5
"""Tukey's: an outlier is more than this many times the range between the quartiles beyond one of them."""


def bin_width(column: Column) -> float:
    """A round width that gives about ten bins."""
    rough = max((column.high or 0) - (column.low or 0), 1e-9) / BINS
    power = 10.0 ** math.floor(math.log10(rough))
    width = next(step * power for step in (1, 2, 5, 10) if step * power >= rough * 0.8)
    return 10 if column.words == ("age",) else int(width) if width >= 1 else width


def as_groups(scene: Scene, request: Request) -> None:
    """Turn "the distribution of X" and "X in tens" into groups, for the rest to be read as usual."""
    word, bins = request.take_one("distribution"), request.take("bins")
    width = max((item.amount for item in bins), default=0)
    nouns = [item for item in request.find("column", "period") if item.how != AS_VALUES]
    numeric_groups = [item for item in request.find("group") if scene.is_number(item.value)]
    is_a_figure = request.has("measure", "function") or any(
        measures.nature_of(scene, item.value) == "flow" for item in nouns if item.kind == "column"
    )
    if bins and numeric_groups:
        chosen = numeric_groups[-1:]
    elif word is not None and request.has("group") and is_a_figure and word.said.lower() != "distribution":
        return
    else:
        chosen = [i for i in nouns if i.kind == "period" or not scene.is_number(i.value)] * (
            not bins
        ) or nouns[-1:]
    if not chosen and (bins or not request.has("group", "pair")):
        raise Misfit
    for item in chosen:
        value, column = value_of(scene, item), scene.column(item.value)
        if isinstance(value, Derived) and value.function in ("years", "days") and (width or not bins):
            value = Bucket(value, width=width or BINS)
        elif column is not None and column.is_measure and (bins or not is_category(column)):
            value = Bucket(value, width=width or bin_width(column))
        elif bins:
            raise Misfit
        request.left[request.left.index(item)] = Item("group", value, how=AS_VALUES)


def _amounts(scene: Scene, request: Request) -> list[Value]:
    request.take("things")
    found = request.take(
        "column", where=lambda item: scene.column(item.value) is None or _is_ordered(scene, item)
    )
    return list(dict.fromkeys(item.value for item in found))


def _is_ordered(scene: Scene, item: Item) -> bool:
    return scene.schema.column(item.value).is_ordered


def _correlation(scene: Scene, request: Request, figure: Figure) -> Selection:
    request.take("vs")
    pair = _amounts(scene, request)
    if len(pair) != 2 or any((c := scene.column(value)) and c.kind != "number" for value in pair):
        raise Misfit(reason="A correlation needs two columns of numbers.")
    take_groups(scene, request, figure)
    figure.shown.append(Summary("correlation", pair[0], argument=pair[1]))
    return figure.selection(scene)


def _range(scene: Scene, request: Request, figure: Figure) -> Selection:
    found = _amounts(scene, request) or [value_of(scene, item) for item in request.take("period")]
    take_groups(scene, request, figure)
    figure.shown += [Summary(end, value) for value in found for end in ("minimum", "maximum")]
    return figure.selection(scene)


def _quartiles(scene: Scene, request: Request, figure: Figure) -> Selection:
    found = _amounts(scene, request)
    take_groups(scene, request, figure)
    figure.shown += [
        Summary("percentile", value, argument=place) for value in found for place in (25, 50, 75)
    ]
    return figure.selection(scene)


def _outliers(scene: Scene, request: Request, figure: Figure) -> Selection:
    main = main_measure(scene.home)
    found = _amounts(scene, request) or [column.field for column in (main,) if column]
    if len(found) != 1:
        raise Misfit(reason="Say which column to look for outliers in.")
    value, rows = found[0], Field(fields_in(found[0])[0].table)
    low, high = (Summary("percentile", value, argument=place) for place in (25, 75))
    reach = Derived("*", (FENCE, Derived("-", (high, low))))
    among = tuple(figure.conditions)
    fences = (
        Selection(rows, (Derived(sign, (end, reach)),), among) for sign, end in (("-", low), ("+", high))
    )
    figure.conditions.append(Junction("or", (Test(value, "<", next(fences)), Test(value, ">", next(fences)))))
    figure.shown += [Summary("count", rows)] if request.take("function") else [*described(scene, rows), value]
    return figure.selection(scene)


def _duplicates(scene: Scene, request: Request, figure: Figure) -> Selection:
    counts = request.take("measure", "function")
    things = request.take("things")
    named = [item.value for item in request.take("column", "group")]
    named += [item.value.of for item in counts if item.kind == "measure" and scene.column(item.value.of)]
    table = scene.schema.tables[fields_in(named[0])[0].table] if named else scene.home
    said = [
        i.said
        for i in (*things, *counts)
        if i.said and i.value in (Field(table.name), Summary("count", Field(table.name)))
    ]
    keys = [c.field for c in table.columns.values() for word in said if word.lower().rstrip("s") == c.label]
    figure.groups = named or list(keys) or [column.field for column in table.columns.values()]
    copies = Summary("count", Field(table.name))
    figure.conditions.append(Test(copies, ">", 1))
    figure.conditions += [Test(field, "missing", negated=True) for field in named if len(named) == 1]
    figure.shown.append(copies)
    repeated = figure.selection(scene)
    if not counts:
        return repeated
    extra = Derived("-", (Summary("sum", Output(copies)), Summary("count", repeated.subject)))
    return Selection(
        repeated.subject, (Summary("count", repeated.subject) if named else extra,), source=repeated
    )


def _missing(scene: Scene, request: Request, figure: Figure) -> Selection:
    if scene.hints:
        raise Misfit
    counts_rows = request.take("measure", "things")
    columns = [column.field for column in scene.home.columns.values()]
    if counts_rows and not request.has("columns"):
        figure.conditions.append(Junction("or", tuple(Test(field, "missing") for field in columns)))
        figure.shown += [item.value for item in counts_rows if item.kind == "measure"] or columns
        return figure.selection(scene)
    request.take("columns", "function", "each", "per")
    profile = Profile("missing", Field(scene.home.name))
    if (most := request.take_one("most")) is not None:
        figure.best = Rank(profile, rises(scene, most.value, profile))
    figure.shown.append(profile)
    return figure.selection(scene)


def _summary(scene: Scene, request: Request, figure: Figure) -> Selection:
    request.take("columns", "each")
    if found := _amounts(scene, request):
        take_groups(scene, request, figure)
        for value in filter(scene.is_number, found):
            functions = ("count", "average", "deviation", "minimum", "median", "maximum")
            figure.shown += [Summary(function, value) for function in functions]
    else:
        figure.shown.append(Profile("summary", Field(scene.home.name)))
    return figure.selection(scene)


def _streak(scene: Scene, request: Request, figure: Figure) -> Selection:
    """Of the conditions, those on a row's series say which series; the others must hold all through."""
    if not any(item.value.concept in ("long", "many") for item in request.find("most")):
        raise Misfit
    request.take("most", "things", "measure", "streak")
    period, time = request.take_one("period"), times.clock(scene)
    said = [item for item in request.said if item.kind == "test" and item.how != "time"]
    placed = {
        id(after)
        for before, after in zip(request.said, request.said[1:], strict=False)
        if before.kind in ("in", "for")
    }
    holding = tuple(item.value for item in said if id(item) not in placed)
    if not holding or any(map(is_aggregate, holding)):
        raise Misfit(reason='Say what must hold all through, as in "the longest run of days with no rain".')
    axis: Value = time.field if time else Field(scene.home.name)
    if period is not None and time is not None:
        axis = times.as_axis(scene, axis) if time.is_year else Bucket(time.field, period.value)
    figure.conditions = [c for c in figure.conditions if c not in holding]
    take_groups(scene, request, figure)
    figure.shown.append(Summary("streak", axis, where=holding))
    return figure.selection(scene)


REPORTS: dict[str, Callable[[Scene, Request, Figure], Selection]] = {
    "correlation": _correlation, "range": _range, "quartiles": _quartiles, "outliers": _outliers,
    "duplicates": _duplicates, "missing": _missing, "summary": _summary, "streak": _streak,
}  # fmt: skip
