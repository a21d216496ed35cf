"""Which chart a request is for: a scatter plot, a histogram, or figures by labels."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from rejoinder.selections import Bucket, Condition, Field, Rank, Selection, Test, Value
from rejoinder_plugins.tables.charts.axes import (
    MOST_COLOURS,
    Axes,
    Axis,
    axes_of,
    binned,
    is_count,
    is_stepped,
    is_time,
)
from rejoinder_plugins.tables.charts.changes import changed, is_a_change, look_of
from rejoinder_plugins.tables.charts.depictions import Chart, Depiction, Ordinary, Undrawable
from rejoinder_plugins.tables.charts.replacements import (
    UNDOINGS,
    undone,
    with_another_figure,
    with_other_columns,
)
from rejoinder_plugins.tables.charts.request import Request
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import measures, times
from rejoinder_plugins.tables.figures.figure import connected
from rejoinder_plugins.tables.figures.items import Item, Scene
from rejoinder_plugins.tables.query.edits import Narrow, Sort, apply, apply_all
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate

MOST_VALUES = 60
_OF_PLANS = frozenset({"actual", "target", "forecast", "plan", "planned", "budgeted", "quota"})
_ASKS_FOR_A_PICTURE = frozenset({"spread", "bins"})


def chart_of(request: Request, filters: Sequence[Condition], scene: Scene, last: Chart) -> Chart:
    """Raises Misfit if the terms make no chart."""
    if request.mark == "other":
        raise Misfit
    if request.manners & UNDOINGS:
        return undone(request, scene, last)
    _set_aside_a_fit(request, scene, last)
    if last.selection is None and last.depiction is not None and not request.mark:
        request.marks.append(Item("mark", last.depiction.mark))
    axes = axes_of(request, scene)
    if any(a.joint == "parting" and not is_stepped(scene, scene.column(a.value)) for a in axes.amounts[1:]):
        # Only a count is split by an amount. Another amount is divided by it.
        raise Misfit
    request.conditions = conditions = [*_conditions(request, axes), *filters]
    if any(is_time(scene, field) for condition in filters for field in fields_in(condition)):
        request.cues.add("date")
    is_named = request.is_named or {"x", "y"} <= request.channels
    is_hinted = request.is_drawn and not is_named and last.depiction is None
    if is_hinted and not (
        len(axes.amounts) == 2 or request.mark in ("bar", "line") and axes.labels and axes.figures
    ):
        # "Points by team" is no chart, but a column that this data lacks.
        raise Misfit
    # With nothing to change, "the distribution by town" is a chart of its own.
    is_new = (
        last.selection is None and bool(request.terms) and ("spread" in request.cues or bool(request.marks))
    )
    if (other := with_other_columns(request, axes, scene, last)) is not None:
        chart = other
    elif is_a_change(request) and not (axes.figures or is_new):
        chart = changed(request, axes, scene, last)
    elif (moved := with_another_figure(request, axes, scene, last)) is not None:
        chart = moved
    else:
        _settle_steps(request, axes, scene)
        shape = (
            _scatter
            if _is_scatter(request, axes, scene)
            else _histogram
            if _is_histogram(request, axes, scene)
            else _figures
        )
        chart = shape(request, axes, scene)
    if chart.selection is None:
        return chart
    selection = connected(scene, apply_all(tuple(map(Narrow, conditions)), chart.selection), [])
    return chart._replace(selection=_sorted(selection, request.order))


def _set_aside_a_fit(request: Request, scene: Scene, last: Chart) -> None:
    """Among points, a trend line is a fitted one, and no call to join them up."""
    others = [mark for mark in request.marks if mark.value != "trendline"]
    adds_to_points = is_a_change(request) and last.depiction is not None and last.depiction.mark == "point"
    if len(others) < len(request.marks) and (adds_to_points or any(m.value == "point" for m in others)):
        request.marks = [*others, Item("mark", "point")]
        scene.notes.append("I do not draw fitted lines, so these are the points alone.")


def _conditions(request: Request, axes: Axes) -> list[Condition]:
    """Several values of one column are also what the figures are shown by: "in Oslo, Rome and Bern"."""
    by_column: dict[Value, list[Test]] = defaultdict(list)
    for test in request.tests:
        by_column[test.value].append(test)
    conditions: list[Condition] = []
    for value, tests in by_column.items():
        if len(tests) == 1:
            conditions += tests
            continue
        if any(test.negated or test.operator != "=" for test in tests):
            raise Misfit
        conditions.append(Test(value, "in", tuple(test.operand for test in tests)))
        if all(label.value != value for label in axes.labels):
            axes.labels.append(Axis(value, "each"))
    return conditions


def _settle_steps(request: Request, axes: Axes, scene: Scene) -> None:
    """A column of a few numbers is a label beside another measure, as is any in a channel for labels."""
    for amount in list(axes.amounts):
        others = len(axes.amounts) - 1
        is_a_colour = amount.channel == "colour" and others > 1
        if amount.channel in ("colour", "panels") and not (
            is_a_colour or is_stepped(scene, scene.column(amount.value))
        ):
            # In "small multiples of weight by age", the panels are of something else.
            request.cues.add(amount.channel)
            amount.channel, scene.score = "", scene.score - 0.2
        is_beside = axes.figures or others > (request.mark == "point")
        is_a_label = is_stepped(scene, scene.column(amount.value)) and (
            is_beside
            or amount.joint not in ("", "against")
            or (request.mark in ("bar", "") and amount.channel == "x")
        )
        is_bare = (
            is_stepped(scene, scene.column(amount.value))
            and not others
            and ("spread" in request.cues or not axes.labels or request.manners)
            and request.mark != "histogram"
            and "bins" not in request.cues
        )
        if is_a_label or is_bare or amount.channel in ("colour", "panels"):
            axes.amounts.remove(amount)
            axes.labels.insert(0 if not amount.joint else len(axes.labels), amount)


def _is_scatter(request: Request, axes: Axes, scene: Scene) -> bool:
    if request.mark == "point":
        return len(axes.amounts) + len(axes.figures) > 1 or not axes.figures
    if request.mark or axes.figures or len(axes.amounts) != 2 or "bins" in request.cues:
        return False
    if _are_weighed_as_totals(request, axes, scene):
        return False
    joints = {amount.joint for amount in axes.amounts}
    are_placed = {amount.channel for amount in axes.amounts} == {"x", "y"}
    has_no_axis = all(label.channel in ("colour", "panels") for label in axes.labels)
    return bool(
        joints - {"", "each"}
        or "relation" in request.cues
        or are_placed
        or (request.is_drawn and has_no_axis)
    )


def _are_weighed_as_totals(request: Request, axes: Axes, scene: Scene) -> bool:
    """As they are in "actual vs forecast", "home goals vs away goals" and "sales vs costs by month"."""
    first, second = columns = [scene.column(amount.value) for amount in axes.amounts]
    if (
        first is None
        or second is None
        or ("relation" in request.cues and not request.cues & {"comparison", "against"})
    ):
        return False
    if any(is_time(scene, label.value) for label in axes.labels) and "colour" not in request.channels:
        return True
    add_up = all(getattr(measures.summarised(scene, a.value), "function", "") == "sum" for a in axes.amounts)
    is_planned = any(c and not _OF_PLANS.isdisjoint(c.words) for c in columns)
    is_dated = "date" in request.cues
    return not request.is_drawn and (
        is_planned or (add_up and (is_dated or first.words[-1] == second.words[-1]))
    )


def _scatter(request: Request, axes: Axes, scene: Scene) -> Chart:
    numbers, labels = [*axes.figures, *axes.amounts], axes.labels
    if len(numbers) == 1 and (time := next((a for a in labels if is_time(scene, a.value)), None)):
        labels.remove(time)
        numbers.append(Axis(getattr(time.value, "of", time.value), "by"))
    if len(numbers) != 2:
        raise Undrawable(reason="A scatter plot takes two columns of numbers, as in: price vs weight.")
    # "A against B" puts A up the side, and "A and B" puts A along the bottom.
    y, x = (
        numbers if numbers[1].joint or request.cues & {"relation", "cause"} == {"relation"} else numbers[::-1]
    )
    y, x = (x, y) if x.channel == "y" or y.channel == "x" else (y, x)
    # "Sales vs profit by customer" has a point for each customer, as there are too many to colour.
    crowds = [label for label in labels if _variety(scene, label.value) > MOST_COLOURS and not label.channel]
    is_summed = bool(axes.figures) or any(label.joint for label in crowds)
    wants_panels = any(mark.plural and mark.how != "doubtful" for mark in request.marks)
    look = _with_labels(
        replace(look_of(request, Depiction("point")), mark="point"),
        [a for a in labels if a not in crowds],
        request,
        scene,
        wants_panels,
    )
    shown = tuple(axis.value for axis in (*axes.names, *labels))
    if is_summed:
        x.value, y.value = (measures.summarised(scene, axis.value) for axis in (x, y))
    selection = Selection(
        Field(scene.home.name), (*shown, x.value, y.value), groups=shown if is_summed else ()
    )
    return Chart(selection, replace(look, x=x.value, y=y.value))


def _is_histogram(request: Request, axes: Axes, scene: Scene) -> bool:
    if len(axes.amounts) != 1 or not all(is_count(figure.value) for figure in axes.figures):
        return False
    if request.mark == "histogram" or "bins" in request.cues:
        return True
    if axes.figures:
        is_counted = axes.amounts[0].joint in ("", "by", "parting", "each") and not axes.labels
        return request.mark != "line" and (request.is_drawn or "spread" in request.cues or is_counted)
    if axes.labels or (axes.names and "spread" not in request.cues):
        # "The distribution of sales by region" is how they divide, and "of age by sex" how they spread.
        return "spread" in request.cues and measures.nature_of(scene, axes.amounts[0].value) != "flow"
    return request.mark != "line" and (request.is_drawn or "spread" in request.cues)


def _histogram(request: Request, axes: Axes, scene: Scene) -> Chart:
    amount = axes.amounts[0].value
    bins, column = binned(scene, amount, request), scene.column(amount)
    # A few whole numbers are each worth a row, though the chart gathers them.
    is_short = (
        column is not None and len(column.sample) <= MOST_VALUES and all(n % 1 == 0 for n in column.sample)
    )
    by_value = is_short and "bins" not in request.cues
    x = amount if by_value else bins
    count = axes.figures[0].value if axes.figures else axes.counted or measures.count_of_rows(scene)
    groups = (x, *(label.value for label in axes.labels))
    look = look_of(request, Depiction("bar", x, count, bin_width=bins.width * by_value))
    look = _with_labels(look, axes.labels, request, scene, True)
    is_wanted = request.is_drawn or not request.cues.isdisjoint(_ASKS_FOR_A_PICTURE)
    return Chart(
        Selection(Field(scene.home.name), (*groups, count), groups=groups), look if is_wanted else None
    )


def _figures(request: Request, axes: Axes, scene: Scene) -> Chart:
    named = [name for name in axes.names if name.joint or name.channel]
    labels, amounts = [*named, *axes.labels] or axes.names, list(axes.amounts)
    if amounts and (not labels or "bins" in request.cues) and len(amounts) + len(axes.figures) > 1:
        # "Average price by weight" is along the weight.
        along = next((a for a in amounts if a.channel == "x"), amounts[-1])
        if along.joint == "against" and not request.is_drawn:
            raise Misfit
        amounts.remove(along)
        scene.score -= 0.6
        along.value = binned(scene, along.value, request) if "bins" in request.cues else along.value
        labels = [along, *axes.labels]
    elif "bins" in request.cues:
        raise Misfit
    if not labels:
        raise Misfit(reason='A chart needs something to plot the numbers against. Say "by" what.')
    scene.score -= 1.0 * sum(
        bool(a.joint) and a.joint != "against" for a in amounts if axes.figures or len(amounts) > 1
    )
    is_timed = "date" in request.cues or any(is_time(scene, label.value) for label in labels)
    if (
        not is_timed
        and times.clock(scene)
        and any(measures.nature_of(scene, a.value) == "stock" for a in amounts)
    ):
        raise Ordinary
    figures = [*(f.value for f in axes.figures), *(measures.summarised(scene, a.value) for a in amounts)]
    free = [label for label in labels if label.channel not in ("colour", "panels")] or labels
    first = (label for label in free if is_time(scene, label.value) and request.mark != "bar")
    x = next((label for label in free if label.channel in ("x", "y")), None) or next(first, free[0])
    look = look_of(request, Depiction(x=x.value, horizontal=True if x.channel == "y" else None))
    look = _with_labels(look, [label for label in labels if label is not x], request, scene, False)
    look = replace(look, colour=x.value) if x.channel == "colour" and look.colour is None else look
    groups = tuple(label.value for label in labels)
    outputs = (*groups, *dict.fromkeys(figures or [axes.counted or measures.count_of_rows(scene)]))
    is_wanted = request.is_drawn or not request.cues.isdisjoint(_ASKS_FOR_A_PICTURE)
    return Chart(Selection(Field(scene.home.name), outputs, groups=groups), look if is_wanted else None)


def _with_labels(
    look: Depiction, labels: list[Axis], request: Request, scene: Scene, panels_first: bool
) -> Depiction:
    """Give each label its own channel, or else the one that is free."""
    given: dict[str, Any] = {}
    first = (
        "colour"
        if "colour" in request.cues
        else "panels"
        if "panels" in request.cues or panels_first
        else "colour"
    )
    for label in sorted(labels, key=lambda label: label.channel not in ("colour", "panels")):
        wanted = [label.channel, first, "colour", "panels"]
        channel = next((name for name in wanted if name in ("colour", "panels") and name not in given), None)
        if channel is None:
            raise Misfit(reason="A chart can show three things to go by: an axis, a colour and a panel.")
        given[channel] = label.value
        scene.score -= 0.4 * (_variety(scene, label.value) > MOST_COLOURS)
    return replace(look, **given)


def _variety(scene: Scene, value: Value) -> int:
    column = scene.column(value)
    return len(column.sample) if column else 0


def _sorted(selection: Selection, order: str) -> Selection:
    if not order:
        return selection
    figure = next(filter(is_aggregate, selection.outputs), None)
    first = selection.outputs[0]
    by_figure = order != "alphabetical" and figure is not None and not isinstance(first, Bucket)
    return apply(Sort((Rank(figure if by_figure and figure else first, order == "descending"),)), selection)
