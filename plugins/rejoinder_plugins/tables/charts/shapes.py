"""Which chart a request is for: a scatter plot, a histogram, figures by labels, or a change to the last."""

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
from rejoinder_plugins.tables.charts.depictions import Chart, Depiction, Undrawable
from rejoinder_plugins.tables.charts.terms import Request
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import measures
from rejoinder_plugins.tables.figures.figure import connected
from rejoinder_plugins.tables.figures.items import Item, Scene
from rejoinder_plugins.tables.query.edits import AddGroup, Narrow, Show, Sort, apply, apply_all
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate, swapped

MOST_VALUES = 60
_OF_PLANS = frozenset({"actual", "target", "forecast", "plan", "planned", "budgeted", "quota"})
_ASKS_FOR_A_PICTURE = frozenset({"spread", "bins"})


def chart_of(request: Request, filters: Sequence[Condition], scene: Scene, last: Chart) -> Chart:
    """Raises Misfit if the terms make no chart."""
    if request.mark == "other":
        raise Misfit
    if last.selection is None and last.depiction is not None and not request.mark:
        request.marks.append(Item("mark", last.depiction.mark))
    axes = axes_of(request, scene)
    if any(a.joint == "parting" and not is_stepped(scene, scene.column(a.value)) for a in axes.amounts[1:]):
        # Only a count is split by an amount. Another amount is divided by it.
        raise Misfit
    conditions = [*_conditions(request, axes), *filters]
    if any(is_time(scene, field) for condition in filters for field in fields_in(condition)):
        request.cues.add("date")
    is_hinted = request.is_drawn and not request.is_named and last.depiction is None
    if is_hinted and not (
        len(axes.amounts) == 2 or request.mark in ("bar", "line") and axes.labels and axes.figures
    ):
        # "Points by team" is no chart, but a column that this data lacks.
        raise Misfit
    if is_a_change(request) and not axes.figures:
        chart = _changed(request, axes, scene, last)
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


def is_a_change(request: Request) -> bool:
    """Whether it names nothing new to show, but at most what to show it by."""
    return all(
        term.noun is not None
        and (not term.function or (term.function.how == "number" and term.noun.kind == "column"))
        and (term.joint or term.channel in ("colour", "panels") or term.noun.kind == "things")
        for term in request.terms
    ) and not any(term.noun and term.noun.kind == "things" and not term.joint for term in request.terms)


def look_of(request: Request, old: Depiction) -> Depiction:
    """What the words say of the mark and the bars, over what was so."""
    manners, mark = request.manners, {"histogram": "bar"}.get(request.mark, request.mark)
    stacked = True if "stacked" in manners else False if "grouped" in manners else old.stacked
    flat = True if "horizontal" in manners else False if "vertical" in manners else old.horizontal
    of_bars = "bar" if manners - {"swapped"} else ""
    return replace(old, mark=mark or of_bars or old.mark, stacked=stacked, horizontal=flat)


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
    return bool(joints - {"", "each"} or "relation" in request.cues or (request.is_drawn and not axes.labels))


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
    y, x = numbers if numbers[1].joint or "relation" in request.cues else numbers[::-1]
    y, x = (x, y) if x.channel == "y" or y.channel == "x" else (y, x)
    wants_panels = any(mark.plural and mark.how != "doubtful" for mark in request.marks)
    look = _with_labels(
        replace(look_of(request, Depiction("point")), mark="point"), labels, request, scene, wants_panels
    )
    shown = tuple(axis.value for axis in (*axes.names, *labels))
    if axes.figures:
        x.value, y.value = (measures.summarised(scene, axis.value) for axis in (x, y))
    selection = Selection(
        Field(scene.home.name), (*shown, x.value, y.value), groups=shown if axes.figures else ()
    )
    return Chart(selection, replace(look, x=x.value, y=y.value))


def _is_histogram(request: Request, axes: Axes, scene: Scene) -> bool:
    if len(axes.amounts) != 1 or not all(is_count(figure.value) for figure in axes.figures):
        return False
    if request.mark == "histogram" or "bins" in request.cues:
        return True
    if axes.figures:
        return request.mark != "line" and (request.is_drawn or "spread" in request.cues)
    if axes.labels or (axes.names and "spread" not in request.cues):
        # "The distribution of sales by region" is how they divide, and "of age by sex" how they spread.
        return "spread" in request.cues and measures.nature_of(scene, axes.amounts[0].value) != "flow"
    return request.mark != "line" and (request.is_drawn or "spread" in request.cues)


def _histogram(request: Request, axes: Axes, scene: Scene) -> Chart:
    amount = axes.amounts[0].value
    bins, column = binned(scene, amount, request.bin_width), scene.column(amount)
    # A few whole numbers are each worth a row, though the chart gathers them.
    is_short = (
        column is not None and len(column.sample) <= MOST_VALUES and all(n % 1 == 0 for n in column.sample)
    )
    by_value = is_short and "bins" not in request.cues
    x = amount if by_value else bins
    count = axes.figures[0].value if axes.figures else measures.count_of_rows(scene)
    groups = (x, *(label.value for label in axes.labels))
    look = look_of(request, Depiction("bar", x, count, bin_width=bins.width * by_value))
    look = _with_labels(look, axes.labels, request, scene, True)
    return Chart(Selection(Field(scene.home.name), (*groups, count), groups=groups), look)


def _figures(request: Request, axes: Axes, scene: Scene) -> Chart:
    labels, amounts = axes.labels or axes.names, list(axes.amounts)
    if amounts and (not labels or "bins" in request.cues) and len(amounts) + len(axes.figures) > 1:
        # "Average price by weight" is along the weight.
        along = next((a for a in amounts if a.channel == "x"), amounts[-1])
        amounts.remove(along)
        scene.score -= 0.6
        along.value = binned(scene, along.value, request.bin_width) if "bins" in request.cues else along.value
        labels = [along, *axes.labels]
    elif "bins" in request.cues or (
        axes.labels and any(name.joint for name in axes.names) and len(labels) > 2
    ):
        raise Misfit
    if not labels:
        raise Misfit(reason='A chart needs something to plot the numbers against. Say "by" what.')
    scene.score -= 1.0 * sum(
        bool(a.joint) and a.joint != "against" for a in amounts if axes.figures or len(amounts) > 1
    )
    figures = [*(f.value for f in axes.figures), *(measures.summarised(scene, a.value) for a in amounts)]
    free = [label for label in labels if label.channel not in ("colour", "panels")] or labels
    first = (label for label in free if is_time(scene, label.value) and request.mark != "bar")
    x = next((label for label in free if label.channel in ("x", "y")), None) or next(first, free[0])
    look = look_of(request, Depiction(x=x.value, horizontal=True if x.channel == "y" else None))
    look = _with_labels(look, [label for label in labels if label is not x], request, scene, False)
    look = replace(look, colour=x.value) if x.channel == "colour" and look.colour is None else look
    groups = tuple(label.value for label in labels)
    outputs = (*groups, *dict.fromkeys(figures or [measures.count_of_rows(scene)]))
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
        column = scene.column(label.value)
        scene.score -= 0.4 * (column is not None and len(column.sample) > MOST_COLOURS)
    return replace(look, **given)


def _changed(request: Request, axes: Axes, scene: Scene, last: Chart) -> Chart:
    selection, old = last.selection, last.depiction or Depiction()
    look, labels = look_of(request, old), [*axes.labels, *axes.amounts, *axes.names]
    if selection is None or selection.whether:
        if labels and ("spread" in request.cues or request.marks):
            _settle_steps(request, axes, scene)
            return (_histogram if _is_histogram(request, axes, scene) else _figures)(request, axes, scene)
        if labels or request.tests or not request.marks or "them" in request.cues:
            raise Undrawable(reason="There is no answer to draw yet. Say what to plot.")
        return Chart(None, replace(look, mark=request.mark))
    if "bins" in request.cues or request.mark == "histogram":
        selection, look = _rebinned(selection, look, request, scene)
    if "swapped" in request.manners:
        look = (
            replace(look, x=look.y, y=look.x)
            if look.mark == "point"
            else replace(look, mark="bar", horizontal=not look.horizontal)
        )
    for label in labels:
        replaced = getattr(old, label.channel, None) if label.channel in ("colour", "panels") else None
        selection = _shown_by(selection, label.value, replaced if replaced != old.x else None)
        freed: dict[str, Any] = {c: None for c in ("colour", "panels") if getattr(look, c) == label.value}
        look = replace(look, **freed)
        if label.channel:
            look = replace(look, **dict[str, Any]({label.channel: label.value}))
        elif look.x is not None and look.x != label.value:
            free = "panels" if look.colour is not None or "panels" in request.cues else "colour"
            look = replace(look, **dict[str, Any]({free: label.value}))
    if not labels and "panels" in request.cues:
        series = look.colour or next((g for g in selection.groups[::-1] if g != look.x), None)
        look = replace(look, colour=None, panels=look.panels or series)
    if look.x is not None and look.x == look.panels or (look.x == look.colour and len(selection.groups) > 1):
        look = replace(look, x=None)
    return Chart(selection, look if last.depiction or request.is_drawn or look.mark else None)


def _shown_by(selection: Selection, value: Value, replaced: Value | None) -> Selection:
    if value in selection.outputs:
        return selection
    if selection.best or selection.limit or selection.overall or selection.source or selection.versus:
        raise Misfit(
            reason="Another group would change which rows those are. Ask again with it in the question."
        )
    if replaced is not None and replaced in selection.outputs:
        changed: Selection = swapped(selection, lambda part: value if part == replaced else None)
        return replace(changed, conditions=selection.conditions)
    is_summed = any(map(is_aggregate, selection.outputs))
    return apply(AddGroup(value, (value,)) if is_summed else Show((value,)), selection)


def _rebinned(
    selection: Selection, look: Depiction, request: Request, scene: Scene
) -> tuple[Selection, Depiction]:
    old = next((group for group in selection.groups if isinstance(group, Bucket) and group.width), None)
    along = old or (look.x if look.bin_width else None)
    if along is not None:
        new = binned(
            scene, old.of if old else along, request.bin_width or (old.width if old else look.bin_width)
        )
        rebinned = swapped(selection, lambda part: new if part == along else None)
        return replace(rebinned, conditions=selection.conditions), replace(
            look, mark="bar", x=new, bin_width=0
        )
    amounts = [v for v in selection.outputs if isinstance(v, Field) and v.column and scene.is_number(v)]
    if selection.groups and "bins" not in request.cues:
        return selection, look
    if len(amounts) != 1 or selection.groups or selection.best or selection.limit:
        raise Misfit(reason="Say which column to count, as in: histogram of price.")
    bins, count = binned(scene, amounts[0], request.bin_width), measures.count_of_rows(scene)
    counted = replace(selection, outputs=(bins, count), groups=(bins,), order=(), distinct=False)
    return replace(counted, subject=Field(selection.subject.table)), Depiction("bar", bins, count)


def _sorted(selection: Selection, order: str) -> Selection:
    if not order:
        return selection
    figure = next(filter(is_aggregate, selection.outputs), None)
    first = selection.outputs[0]
    by_figure = order != "alphabetical" and figure is not None and not isinstance(first, Bucket)
    return apply(Sort((Rank(figure if by_figure and figure else first, order == "descending"),)), selection)
