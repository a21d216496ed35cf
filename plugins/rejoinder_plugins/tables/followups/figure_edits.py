"""Reads a fragment as edits of the last selection: "by city instead", "only 2020", "as percentages"."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from rejoinder.selections import (
    Condition,
    Derived,
    Field,
    Junction,
    Output,
    Rank,
    Selection,
    Share,
    Summary,
    Test,
    Value,
    Window,
)
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import measures, ranks, times, windows
from rejoinder_plugins.tables.figures.figure import (
    Figure,
    is_amount,
    labels,
    links_for,
    place_bounds,
    take_conditions,
    take_groups,
    take_subjects,
)
from rejoinder_plugins.tables.figures.filters import any_of
from rejoinder_plugins.tables.figures.items import Item, Scene
from rejoinder_plugins.tables.figures.numbers import turned
from rejoinder_plugins.tables.figures.questions import take_order
from rejoinder_plugins.tables.figures.request import Request
from rejoinder_plugins.tables.figures.scales import fits_any_figure, rises
from rejoinder_plugins.tables.query import edits
from rejoinder_plugins.tables.query.edits import Edit
from rejoinder_plugins.tables.query.parts import fields_in, has_window, is_aggregate, negation, swapped, walk

STEPS = ("running", "moving", "rolling", "change", "step", "share")


def edited(scene: Scene, request: Request, last: Selection) -> Selection:
    selection = last
    # Each kind of edit sees what the ones before it made.
    for read in (_filters, _groups, _measures, _transforms, _order, _rank, _of_the_result):
        selection = edits.apply_all(tuple(read(scene, request, selection)), selection)
    request.take("things", "column", "period", where=lambda item: is_in(item, selection))
    if not request.cues and any(item.kind == "test" and item.plural for item in request.said):
        # "Show the lathes" may ask to see them, and not to count theirs.
        scene.is_loose = True
    request.finish()
    if selection == last and not request.says("test"):
        raise Misfit
    links = links_for(scene, selection, []) if selection.source is None else ()
    return edits.apply(edits.Join(links), selection)


def is_in(noun: Item, selection: Selection) -> bool:
    """Whether a noun only names again what the selection is about, as "orders" does in "only late orders"."""
    used = [part for part in walk(selection) if isinstance(part, Field)]
    if noun.kind == "things":
        return any(field.table == noun.value.table for field in (*used, selection.subject))
    units = [getattr(part, "unit", getattr(part, "function", "")) for part in walk(selection)]
    return noun.value in units or noun.value == "day" if noun.kind == "period" else noun.value in used


def figures_of(scene: Scene, selection: Selection) -> list[Value]:
    """The numbers that a selection shows or ranks by, the main one first."""
    shown = [v for v in selection.outputs if is_aggregate(v) or isinstance(v, Summary)]
    amounts = [v for v in selection.outputs if v not in selection.groups and scene.is_number(v)]
    ranked = [selection.best.value] if selection.best else []
    return list(dict.fromkeys((*ranked, *(shown or amounts[: len(amounts) == 1]))))


def _filters(scene: Scene, request: Request, last: Selection) -> Iterator[Edit]:
    said = Figure()
    is_bare = [item.kind for item in request.left] in (["without"], ["not"], ["no"])
    if last.conditions and (is_bare or (not request.left and "without" in request.cues)):
        request.take("without", "not", "no")
        yield edits.Complement()
    is_a_step = [item.kind for item in request.left] == ["step"]
    if is_a_step and (moved := _a_step_back(scene, last, request.left[0])):
        request.take("step")
        yield moved
    asks_of_result = request.has("function") or (last.groups and request.says("which"))
    if (
        request.has("vs", "change")
        or _compares_times(scene, request)
        or (asks_of_result and request.has("bound", "standard"))
    ):
        return
    pairs = [item for item in request.find("pair") if item.how == "vs"]
    take_conditions(scene, request, said)
    tested = [c.value for c in last.conditions if isinstance(c, Test) and c.operator[0] in "<>b"]
    bounded = [v for v in tested if not times.is_timely(scene, v)] + figures_of(scene, last)[:1] * bool(
        last.groups
    )
    place_bounds(scene, request, said, bounded[::-1])
    for new in said.conditions:
        new = _on_the_figure(negation([new]) if "without" in request.cues else new, last)
        yield from _meeting(scene, request, last, new, bool(pairs))
    for pair in pairs:
        if not isinstance(either := any_of(pair.value), Test):
            raise Misfit
        yield from [edits.AddGroup(either.value, (either.value,))] * (either.value not in last.groups)


def _compares_times(scene: Scene, request: Request) -> bool:
    sides = (side for pair in request.find("pair") if pair.how == "vs" for side in pair.value)
    return any(times.is_timely(scene, field) for side in sides for field in fields_in(side))


def _a_step_back(scene: Scene, last: Selection, step: Item) -> Edit | None:
    """After a figure for one month, "and the month before?" asks for that month's."""
    is_earlier = any(word in step.said.lower() for word in ("before", "pre", "prior", "earlier"))
    timed = [c for c in last.conditions if isinstance(c, Test) and times.is_timely(scene, c.value)]
    for test in timed if is_earlier and not scene.has("vs", "op", "from", "over", "than") else ():
        if (operand := times.stepped_back(test.operand, step.value)) is not None:
            return edits.Refilter(test, replace(test, operand=operand))
    return None


def _on_the_figure(condition: Condition, last: Selection) -> Condition:
    """After totals by city, "only sales over 100" is about the totals."""
    if not (isinstance(condition, Test) and last.groups and condition.operator[0] in "<>b"):
        return condition
    own = next((v for v in last.outputs if isinstance(v, Summary) and v.of == condition.value), None)
    return condition if own is None else replace(condition, value=own)


def _about(condition: Condition) -> set[Value]:
    if isinstance(condition, Junction):
        return set().union(*map(_about, condition.conditions))
    return {condition.value}


def _meeting(
    scene: Scene, request: Request, last: Selection, new: Condition, replaces: bool
) -> Iterator[Edit]:
    """A condition takes the place of one about the same column, and otherwise narrows."""
    inner = [c for part in walk(last) if isinstance(part, Share) for c in part.conditions]
    if last.source is not None:
        inner += last.source.conditions
    alike = [c for c in (*last.conditions, *inner) if _about(c) == _about(new)]
    scene.score += 0.3 * bool(alike and request.cues & {"about", "instead"})
    if not alike and last.source is not None:
        yield edits.Remeasure(last.source, edits.apply(edits.Narrow(new), last.source))  # type: ignore[arg-type]
    elif not alike or (new.negated and not replaces and not (alike[-1].negated and "about" in request.cues)):
        yield edits.Narrow(new)
    elif "also" in request.cues:
        yield edits.Widen(alike[-1], new)
    elif "only" in request.cues and getattr(new, "operator", "=")[0] in "<>" and alike[-1] in last.conditions:
        yield edits.Narrow(new)
    elif alike[-1] in last.conditions:
        is_a_whole_year = any(item.kind == "date" and "year" in item.said for item in scene.atoms)
        new = new if is_a_whole_year else _in_the_same_year(alike[-1], new)
        kept = [c for c in alike[:-1] if _is_a_month(c) == _is_a_month(new)]
        yield from (edits.Refilter(c) for c in kept if c in last.conditions)
        yield (
            edits.Refilter(alike[-1], new)
            if _is_a_month(alike[-1]) == _is_a_month(new) or _is_a_month(alike[-1])
            else edits.Narrow(new)
        )
    else:
        yield edits.Remeasure(alike[-1], new)  # type: ignore[arg-type]


def _is_a_month(condition: Condition) -> bool:
    return str(getattr(condition, "operand", "")).startswith("--")


def _in_the_same_year(old: Condition, new: Condition) -> Condition:
    """After March 2020, "and April?" is April 2020, and "and 2021?" is March 2021."""
    if not (isinstance(old, Test) and isinstance(new, Test) and old.operator == new.operator == "="):
        return new
    before, now = str(old.operand), str(new.operand)
    if _is_a_month(new) and before[:4].isdigit():
        return replace(new, operand=before[:4] + now[1:])
    is_a_year = isinstance(new.operand, str) and len(now) == len("YYYY") and now.isdigit()
    return (
        replace(new, operand=now + before[-3:])
        if is_a_year and len(before) in (4, 7) and before[-3] == "-"
        else new
    )


def _groups(scene: Scene, request: Request, last: Selection) -> Iterator[Edit]:
    if "overall" in request.cues and last.groups and not request.left and last.best is None:
        yield edits.Hide(tuple(value for value in last.outputs if has_window(value)))
        yield edits.Regroup((), ())
    if request.has("sort", "way", "most") or not request.has("group", "pivoted"):
        return
    if not any(map(is_aggregate, last.outputs)) or last.source is not None:
        raise Misfit
    said = Figure()
    adds = bool(request.take("distribution")) or "also" in request.cues or request.has("pivoted")
    take_groups(scene, request, said)
    adds &= "instead" not in request.cues
    new = [group for group in said.groups if group not in last.groups]
    timed = [[g for g in groups if times.is_timely(scene, g)] for groups in (last.groups, said.groups)]
    if any(map(has_window, last.outputs)) and len(said.groups) == 1:
        yield from _regrouped_window(scene, last, said.groups[0], timed)
    elif last.overall:
        yield edits.Remeasure(last.groups[0], said.groups[0])
    elif adds or last.versus or (request.has(*STEPS[:-1]) and not timed[0]):
        if timed[0] and timed[1] and new:
            yield edits.Remeasure(timed[0][0], timed[1][0])
        yield from (
            edits.AddGroup(g, tuple(labels(scene, g))) for g in new if not (timed[0] and g in timed[1])
        )
    else:
        shown = tuple(label for group in said.groups for label in labels(scene, group))
        yield edits.Regroup(tuple(said.groups), shown)
    if said.across is not None:
        yield edits.Pivot(said.across)


def _regrouped_window(
    scene: Scene, last: Selection, group: Value, timed: list[list[Value]]
) -> Iterator[Edit]:
    window = next(value for value in last.outputs if isinstance(value, Window))
    if window.along and not timed[1]:
        yield from (edits.Remeasure(window, replace(window, within=(group,))),)
        figures = (*(g for g in last.groups if g in window.along), group)
        yield edits.Regroup(figures[::-1], tuple(label for g in figures[::-1] for label in labels(scene, g)))
    elif window.along:
        yield edits.Remeasure(window.along[0], times.as_axis(scene, group))
    elif len(last.groups) == 1:
        yield edits.Regroup((group,), tuple(labels(scene, group)))
    else:
        raise Misfit


def _is_of_the_result(request: Request, last: Selection) -> bool:
    is_a_list = bool(last.groups) or not any(map(is_aggregate, last.outputs))
    is_a_list &= not request.says("group")
    swaps = not request.cues.isdisjoint(("instead", "about", "correction")) and not request.says("them")
    names_its_own = any(
        isinstance(v, Summary) and v.function == i.value
        for i in request.find("function")
        for v in last.outputs
    )
    is_a_total = any(item.value in ("sum", "count") for item in request.find("function"))
    return is_a_list and (request.says("them") or not swaps and is_a_total or (names_its_own and is_a_total))


def _measures(scene: Scene, request: Request, last: Selection) -> Iterator[Edit]:
    """Another function of the same column, or the same function of another."""
    own = [v for v in figures_of(scene, last) if not has_window(v)]
    is_a_rank = request.has("most") and (bool(last.groups) or last.best is not None)
    if not own or request.has("sort", "way", *STEPS) or is_a_rank or _is_of_the_result(request, last):
        return
    said = request.take("measure", "function", "most") + request.take(
        "column", where=lambda i: is_amount(scene, i)
    )
    summaries = [part for part in walk(own[0]) if isinstance(part, Summary)]
    for item in said:
        old = summaries[0] if summaries else own[0]
        if getattr(old, "function", "") == "count" and (test := _test_of_a_sibling(scene, item, last)):
            yield edits.Refilter(test, replace(test, value=item.value))
            continue
        new = _measure_for(scene, item, old)
        if "also" in request.cues or item is not said[0]:
            yield edits.Show((new,))
        elif "without" in request.cues:
            yield edits.Hide((new,))
        elif len({replace(summary, where=()) for summary in summaries}) > 1:
            yield edits.Remeasure(own[0], new)
        else:
            yield from (
                edits.Remeasure(s, windows.only_where(new, s.where) if s.where else new) for s in summaries
            )
            yield from [edits.Remeasure(old, new)] * (not summaries)


def _test_of_a_sibling(scene: Scene, item: Item, last: Selection) -> Test | None:
    """After "how many got over 90 in test 1", "and test 2?" tests that column instead."""
    new = scene.column(item.value) if item.kind == "column" else None
    tests = ((c, scene.column(c.value)) for c in last.conditions if isinstance(c, Test))
    alike = (
        test
        for test, old in tests
        if new and old and old.is_measure and old is not new and set(old.words) & set(new.words)
    )
    return next(alike, None)


def _measure_for(scene: Scene, item: Item, old: Value) -> Value:
    if item.kind == "measure":
        value: Value = item.value
        return value
    if item.kind == "column":
        if not isinstance(old, Summary):
            return measures.summarised(scene, item.value) if is_aggregate(old) else item.value
        function = "" if old.function == "count" else old.function
        return replace(old, of=item.value, where=()) if function else measures.summarised(scene, item.value)
    if item.kind == "most":
        if not isinstance(old, Summary) or old.function == "count" or item.amount:
            raise Misfit
        descending = item.value.concept != "early" and rises(scene, item.value, old.of)
        return Summary("maximum" if descending else "minimum", old.of)
    if item.value == "count":
        is_counted = isinstance(old, Summary) and old.function == "count"
        return old if is_counted else measures.count_of_rows(scene)
    if not isinstance(old, Summary) or old.function == "count":
        raise Misfit
    return Summary(item.value, old.of, argument=item.amount or None)


def _transforms(scene: Scene, request: Request, last: Selection) -> Iterator[Edit]:
    if not (request.has(*STEPS, "vs") or _compares_times(scene, request)):
        return
    if last.limit and last.best and request.has("share") and (request.says("them") or not last.groups):
        yield from _share_of_the_top(request, last, last.best)
        return
    own = [value for value in last.outputs if is_aggregate(value) and not has_window(value)]
    if len(own) != 1 or last.source is not None:
        raise Misfit
    request.take("column", "measure", where=lambda item: fields_in(item.value) == fields_in(own[0]))
    figure = Figure(list(last.conditions), list(last.groups))
    if (request.has("vs", "change") and request.has("test", "pair")) or _compares_times(scene, request):
        yield from _against_another(scene, request, last, own[0])
        return
    if request.has("change", "step"):
        words, step = request.take("change", "share", "vs", "rate"), request.take_one("step")
        function = "growth" if any(w.value == "growth" or w.kind == "share" for w in words) else "change"
        window: Value = windows.stepped(scene, figure, function, own[0], step.value if step else "")
        if any(word.value == "down" for word in words):
            request.left = [turned(item) if item.kind == "most" else item for item in request.left]
    elif request.take("share"):
        if not last.groups:
            yield from _as_a_share(last, own[0])
            return
        window = Window("share", own[0])
    elif (word := request.take_one("running", "moving", "rolling")) is not None:
        request.take("function")
        window = windows.along_time(
            scene, word._replace(kind="moving") if word.kind == "rolling" else word, own[0], figure
        )
    else:
        raise Misfit
    yield from (
        edits.Remeasure(old, new) for old, new in zip(last.groups, figure.groups, strict=False) if old != new
    )
    yield from (edits.AddGroup(group, (group,)) for group in figure.groups[len(last.groups) :])
    yield edits.Hide(tuple(value for value in last.outputs if has_window(value)))
    yield edits.Transform(window)


def _share_of_the_top(request: Request, last: Selection, best: Rank) -> Iterator[Edit]:
    """After the top ten, "what share of the total do they make up?"."""
    is_summed = getattr(best.value, "function", "sum") in ("sum", "count") and not getattr(
        best.value, "distinct", False
    )
    amount = getattr(best.value, "of", best.value)
    if not (is_summed and isinstance(amount, Field)) or len(last.groups) > 1 or best.within or last.source:
        raise Misfit
    request.take("share")
    request.take("function", where=lambda item: item.value == "sum" or item.how == "how much")
    request.take("column", "measure", where=lambda item: fields_in(item.value) == [amount])
    key = last.groups[0] if last.groups else Field(amount.table)
    share = Share(amount, (Test(key, "in", replace(last, outputs=(key,), order=())),))
    yield from (edits.Regroup((), ()), edits.Rerank(None), edits.Hide(last.outputs), edits.Show((share,)))


def _as_a_share(last: Selection, measure: Value) -> Iterator[Edit]:
    if not (last.conditions and isinstance(measure, Summary) and measure.function in ("sum", "count")):
        raise Misfit
    if not isinstance(measure.of, Field) or measure.distinct:
        raise Misfit
    yield edits.Refilter(last.conditions[-1])
    yield edits.Remeasure(measure, Share(measure.of, last.conditions[-1:]))


def _against_another(scene: Scene, request: Request, last: Selection, measure: Value) -> Iterator[Edit]:
    """ "Versus 2022" sets the last figure beside that for another value."""
    words = request.take("vs", "change", "share", "compare")
    said = request.take_one("pair", "test")
    assert said is not None
    sides: tuple[Condition, ...] = said.value if said.kind == "pair" else said.ends or (said.value,)
    alike = [c for c in last.conditions if _about(c) == _about(sides[0])]
    sides = (*alike[-1:], *sides) if len(sides) == 1 else sides
    if len(sides) != 2 or sides[0] == sides[1]:
        raise Misfit
    yield from map(edits.Refilter, alike)
    if all(times.is_timely(scene, field) for field in fields_in(sides[0])):
        in_order = sorted(sides, key=lambda side: str(getattr(side, "operand", "")))
        function = "growth" if any(w.value == "growth" or w.kind == "share" for w in words) else "change"
        yield edits.Remeasure(
            measure, Derived(function, tuple(windows.only_where(measure, (s,)) for s in in_order))
        )
    elif isinstance(either := any_of(sides), Test):
        yield from (edits.Narrow(either), edits.AddGroup(either.value, (either.value,)))
    else:
        raise Misfit


def _order(scene: Scene, request: Request, last: Selection) -> Iterator[Edit]:
    if not request.has("sort", "way"):
        return
    order, own = take_order(scene, request), figures_of(scene, last)
    named = [value for value in last.outputs if not is_aggregate(value)]
    if order.value is None:
        keys = named if order.how == "alphabetical" else [*(rank.value for rank in last.order), *own]
    else:
        keys = [v for v in (*last.outputs, *last.groups) if v == order.value or fields_in(v) == [order.value]]
        keys += [order.value] * (
            not (last.groups or last.source or any(map(is_aggregate, (order.value, *last.outputs))))
        )
    if not keys:
        raise Misfit
    yield edits.Sort((Rank(keys[0], order.how == "descending"),))


def _rank(scene: Scene, request: Request, last: Selection) -> Iterator[Edit]:
    if not request.has("most"):
        return
    said, own = Figure(), figures_of(scene, last)
    most = ranks.take_most(request, said)
    request.take(
        "column",
        "measure",
        "key",
        "group",
        where=lambda i: any(fields_in(i.value) == fields_in(v) for v in own),
    )
    if most is None or not own or not (last.groups or last.best):
        raise Misfit
    quality = most.value
    key = next((v for v in last.outputs[::-1] if has_window(v)), own[0]) if last.best is None else own[0]
    key = key.of if isinstance(key, Window) and key.function in ("share", "running", "rank") else key
    measured = [rank.value for rank, _ in scene.catalog.lexicon.scales(quality.concept)]
    if not fits_any_figure(scene, quality) and not any(field in measured for field in fields_in(key)[:1]):
        raise Misfit
    take_groups(scene, request, said)
    if any(group not in last.groups for group in said.groups):
        raise Misfit
    best = Rank(key, rises(scene, quality, key), tuple(said.groups) or getattr(last.best, "within", ()))
    if last.limit and request.says("them") and said.limit is None:
        shown = edits.as_outputs(last)
        yield edits.AskOfResult(Selection(last.subject, shown, best=Rank(Output(key), best.descending)))
    else:
        swaps = not request.cues.isdisjoint(("about", "instead")) or quality.concept == "top"
        yield from [edits.Show((key,))] * bool(said.limit and last.groups)
        yield edits.Rerank(best, said.limit or (last.limit if swaps else None), said.offset)


def _of_the_result(scene: Scene, request: Request, last: Selection) -> Iterator[Edit]:
    """ "The average of those" and "how many are over 100" are about the rows of the last answer."""
    own = [value for value in figures_of(scene, last) if value in last.outputs]
    if not request.has("function", "measure", "bound", "standard") or not own:
        return
    if not (last.groups or last.limit) or request.says("group"):
        raise Misfit
    said = Figure()
    named = request.take("measure", where=lambda item: item.how == "count" and _counts_rows(item, last))
    named += [
        Item("function", item.how)
        for item in request.take("measure", where=lambda i: i.how and fields_in(i.value) == fields_in(own[0]))
    ]
    functions = [item._replace(value="count") if item.kind == "measure" else item for item in named]
    functions += request.take("function")
    place_bounds(scene, request, said, own[:1])
    take_subjects(scene, request)
    conditions = swapped(tuple(said.conditions), lambda part: Output(part) if part == own[0] else None)
    shown = tuple(
        Summary("count", last.subject)
        if f.value == "count"
        else Summary(f.value, Output(own[0]), argument=f.amount or None)
        for f in functions
    )
    if not shown:
        yield from map(edits.Narrow, said.conditions)
    else:
        yield edits.AskOfResult(Selection(last.subject, shown, conditions))


def _counts_rows(count: Item, last: Selection) -> bool:
    """As "how many regions" does, of figures by region."""
    return getattr(count.value, "of", None) in (*last.groups, *(() if last.groups else (last.subject,)))
