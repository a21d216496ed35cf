"""Figures that depend on other groups: shares, running totals, moving averages, changes and ranks."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

from rejoinder.selections import Bucket, Condition, Derived, Field, Rank, Share, Summary, Test, Value, Window
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import measures, times
from rejoinder_plugins.tables.figures.connectives import any_of
from rejoinder_plugins.tables.figures.figure import (
    Figure,
    is_amount,
    latest,
    take_groups,
    take_measures,
    take_subjects,
    time_group,
)
from rejoinder_plugins.tables.figures.items import IN_SEQUENCE, Item, Scene
from rejoinder_plugins.tables.figures.request import PREDICATING, Request
from rejoinder_plugins.tables.figures.scales import is_of_time, rises
from rejoinder_plugins.tables.query.parts import fields_in, swapped

IN_A_YEAR = {"half": 2, "quarter": 4, "month": 12, "week": 52}
USUAL_SPANS = {"day": 7, "week": 4, "month": 3, "quarter": 4, "year": 3}


def only_where(measure: Value, conditions: tuple[Condition, ...]) -> Value:
    """A figure, for only some of its rows."""

    def narrowed(part: object) -> Value | None:
        if isinstance(part, Share):
            whole = Summary(
                "sum" if part.of.column and not part.distinct else "count", part.of, part.distinct
            )
            counts = (replace(whole, where=where) for where in (part.conditions + conditions, conditions))
            return Derived("percent", tuple(counts))
        return replace(part, where=part.where + conditions) if isinstance(part, Summary) else None

    result: Value = swapped(measure, narrowed)
    return result


def _take_all(scene: Scene, request: Request, figure: Figure) -> list[Value]:
    """The figures, with every other noun as a group."""
    found = take_measures(scene, request, figure)
    subjects = take_subjects(scene, request)
    scene.is_loose |= len(subjects) > scene.has("most", "rank")
    figure.groups += [item.value for item in subjects]
    take_groups(scene, request, figure)
    return found


def share(scene: Scene, request: Request, figure: Figure, word: Item) -> None:
    """Of each group in the whole, or where something is said of the things, of those that it holds for."""
    groups = request.find("group")
    request.take("period", "column", where=lambda item: _names_the_rows(scene, item))
    _count_the_whole(scene, request, word)
    measure, *more = _take_all(scene, request, figure)
    if isinstance(measure, Summary) and measure.function == "average" and not scene.has("function"):
        measure = replace(measure, function="sum")
    whole, is_distinct = _whole_of(measure), getattr(measure, "distinct", False)
    if more or whole is None and not figure.groups:
        raise Misfit
    sides = next((item.value for item in request.said if item.kind == "pair" and item.how == "vs"), ())
    if sides and whole is not None:
        figure.conditions.remove(any_of(sides))
        figure.shown += [Share(whole, (side,), is_distinct) for side in sides]
        return
    is_a_count = whole is not None and (is_distinct or not whole.column)
    is_of_rows = is_a_count and not (figure.groups and scene.has("function"))
    part = [
        c for c in request.predicated(word, (*PREDICATING, *["where"] * is_of_rows)) if c in figure.conditions
    ]
    following = next((item for item in request.after(word) if item.kind not in ("of", "comma")), word)
    if not part and following.kind == "test" and following.how != "time" and is_a_count:
        # In "what percent of women smoke", the women are the whole.
        said = request.after(following)[0]
        part = [said.value if said.kind == "test" and said.how != "time" else following.value]
    named = (item for before, item in pairwise(request.after(word)) if before.kind in ("things", "column"))
    if not part and is_a_count:
        part = [item.value for item in named if item.kind == "test" and item.how != "time"]
    if not part and not figure.groups:
        part = [c for c in figure.conditions if not _is_of_time(scene, c)][-1:] or figure.conditions[-1:]
    if figure.groups and not is_a_count and not request.says("is", "that"):
        part = []
    if part and whole is not None and not any(set(fields_in(c)) <= set(figure.groups) for c in part):
        figure.conditions = [c for c in figure.conditions if c not in part]
        own = tuple(part[:1] if figure.groups and request.says("for") else part)
        figure.shown.append(Share(whole, own, is_distinct))
        figure.conditions += part[1:] if figure.groups and request.says("for") else []
    elif figure.groups:
        within = tuple(item.value for item in groups if item.how == "each" and len(figure.groups) > 1)
        figure.shown += [measure, Window("share", measure, within[: len(figure.groups) - 1])]
    else:
        raise Misfit


def _count_the_whole(scene: Scene, request: Request, word: Item) -> None:
    """In "what percent of orders were late", each order counts once, however many lines it has."""
    noun = next((item for item in request.after(word) if item.kind not in ("of", "test")), word)
    if noun.kind != "column" or not noun.plural or is_amount(scene, noun) or not request.says("of"):
        return
    figures = [
        *request.find("measure", "function"),
        *(i for i in request.find("column") if is_amount(scene, i)),
    ]
    if not figures and request.says("test", "group") and request.take("column", where=lambda i: i is noun):
        request.left.append(Item("measure", measures.counted(scene, noun)))


def _names_the_rows(scene: Scene, noun: Item) -> bool:
    """As "days" does in a daily log, and "invoices" in a list with a column of their numbers."""
    is_a_label = noun.kind == "period" or not scene.is_number(noun.value)
    return noun.plural and is_a_label and measures.counted(scene, noun) == measures.count_of_rows(scene)


def _whole_of(measure: Value) -> Field | None:
    is_plain = isinstance(measure, Summary) and measure.function in ("sum", "count")
    return measure.of if is_plain and isinstance(measure, Summary) and isinstance(measure.of, Field) else None


def _is_of_time(scene: Scene, condition: Condition) -> bool:
    return all(times.is_timely(scene, field) for field in fields_in(condition))


def along_time(scene: Scene, word: Item, measure: Value, figure: Figure) -> Window:
    """A running total or a moving average of a figure."""
    unit = word.value if word.kind == "moving" else ""
    time = times.clock(scene)
    is_numbered = any(c and c.words[-1] in IN_SEQUENCE for c in map(scene.column, figure.groups))
    is_daily = word.kind == "running" and time is not None and time.unique and not is_numbered
    axis = time_group(scene, figure, unit or "day" * is_daily)
    within = tuple(group for group in figure.groups if group != axis)
    if word.kind == "running":
        return Window("running", measure, within, (axis,))
    if isinstance(axis, Field) and scene.schema.column(axis).kind == "date":
        figure.groups[figure.groups.index(axis)] = axis = Bucket(axis, unit or "day")
    steps = getattr(axis, "unit", "year")
    if unit not in ("", steps):
        raise Misfit(reason=f"A moving average over {unit}s needs figures by {unit}.")
    return Window("moving", measure, within, (axis,), int(word.amount) or USUAL_SPANS.get(steps, 3))


def running(scene: Scene, request: Request, figure: Figure, word: Item) -> None:
    request.take("function", where=lambda item: word.kind != "running" and item.value == "average")
    found = _take_all(scene, request, figure)
    word = word._replace(kind="moving") if word.kind == "rolling" else word
    for measure in found:
        if word.kind == "running" and isinstance(measure, Summary) and not scene.has("function"):
            measure = replace(measure, function="sum") if measure.function == "average" else measure
        figure.shown += [measure, along_time(scene, word, measure, figure)]


def stepped(scene: Scene, figure: Figure, function: str, measure: Value, step: str) -> Window:
    """The change from each period to the next, or to the same one a year on."""
    axis = time_group(scene, figure, step)
    unit = getattr(axis, "unit", step)
    if step not in ("", unit) and not (step == "year" and unit in IN_A_YEAR):
        raise Misfit(reason=f"A change by {step} needs figures by {step}.")
    span = IN_A_YEAR[unit] if step == "year" != unit else 1
    return Window(function, measure, tuple(group for group in figure.groups if group != axis), (axis,), span)


def change(scene: Scene, request: Request, figure: Figure, most: Item | None) -> None:
    words, step = request.take("change"), request.take_one("step")
    is_relative = any(word.value == "growth" or "%" in word.said for word in words) or bool(
        request.take("share")
    )
    function = "growth" if is_relative or request.take("rate") else "change"
    request.take("vs", "compare")
    request.take(
        "function",
        where=lambda item: item.how in ("how much", "how many") and request.has("column", "measure"),
    )
    ends = _take_ends(scene, request, figure)
    if most is not None and is_of_time(most.value):
        raise Misfit
    measure, *more = _take_all(scene, request, figure)
    timed = any(times.is_timely(scene, group) for group in figure.groups)
    if more or (len(ends) > 2):
        raise Misfit
    if ends and not timed and (step is None or len(ends) == 2 and ends[0] not in figure.conditions):
        figure.conditions = [c for c in figure.conditions if fields_in(c) != fields_in(ends[0])]
        value: Value = Derived(function, tuple(only_where(measure, (end,)) for end in ends))
        figure.shown.append(value)
    else:
        value = stepped(
            scene, figure, function, measure, step.value if step else _unit_said(scene, figure, most)
        )
        figure.shown += [measure, value]
        if most is not None and not timed and not any(_is_of_time(scene, c) for c in figure.conditions):
            figure.conditions.append(latest(value.along[0]))
            scene.notes.append("That is for the last period in the data, which may not be a whole one.")
    if most is not None:
        falls = any(word.value == "down" for word in words)
        figure.best = Rank(value, rises(scene, most.value, Field("")) != falls)


def _unit_said(scene: Scene, figure: Figure, most: Item | None) -> str:
    """ "Growth in 2020" is by year, and "growth in May" by month."""
    if any(times.is_timely(scene, group) for group in figure.groups):
        return ""
    for test in figure.conditions:
        if isinstance(test, Test) and test.operator == "=" and _is_of_time(scene, test):
            return (
                "year"
                if len(str(test.operand)) == len("YYYY") != str(test.operand).count("-") + 2
                else "month"
            )
    time = times.clock(scene)
    years = {str(cell)[:4] for cell in time.sample} if time and not time.reader else set()
    return "year" if most is not None and len(years) > 1 else ""


def _take_ends(scene: Scene, request: Request, figure: Figure) -> tuple[Condition, ...]:
    """The two times that a change is between."""
    for item in request.said:
        if item.kind == "pair" and (_is_of_time(scene, item.value[0]) or scene.has("from", "between")):
            figure.conditions = [c for c in figure.conditions if c != any_of(item.value)]
            return tuple(sorted(item.value, key=lambda test: str(getattr(test, "operand", ""))))
        if item.kind == "test" and item.ends:
            return item.ends
    return ()


def place_in_rank(scene: Scene, request: Request, figure: Figure) -> None:
    """ "Where does Oslo rank?" ranks all the cities, and then shows one."""
    request.take("sort")
    request.left = [
        i._replace(kind="column") if i.kind == "group" and scene.is_number(i.value) else i
        for i in request.left
    ]
    named = [c for c in figure.conditions if isinstance(c, Test) and not _is_of_time(scene, c)]
    measure = _take_all(scene, request, figure)[-1]
    picked = [c for c in named if c.value in figure.groups] or named[:1] * (not figure.groups)
    figure.groups += [test.value for test in picked]
    window = Window("rank", measure)
    if not figure.groups:
        raise Misfit
    figure.shown += [measure, window]
    figure.order = [Rank(measure, descending=True)]
    for test in picked:
        # A test of a window is applied after the others have been ranked.
        after = replace(test, value=Window("minimum", test.value, tuple(dict.fromkeys(figure.groups))))
        figure.conditions[figure.conditions.index(test)] = after
