"""Builds the selection for a request that stands on its own."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Quality
from rejoinder.selections import Bucket, Derived, Field, Output, Rank, Selection, Share, Summary, Test, Value
from rejoinder_plugins.tables.catalog.measures import ROWS_OF_A_LOG, entity_of, is_yes_or_no, main_time
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import contrasts, measures, ranks, spread, times, windows
from rejoinder_plugins.tables.figures.connectives import any_of
from rejoinder_plugins.tables.figures.figure import (
    Figure,
    is_amount,
    labels,
    place_bounds,
    take_conditions,
    take_groups,
    take_measures,
    take_subjects,
)
from rejoinder_plugins.tables.figures.groups import value_of
from rejoinder_plugins.tables.figures.items import DEALS, Item, Scene
from rejoinder_plugins.tables.figures.request import NOUNS, Request
from rejoinder_plugins.tables.figures.scales import rises, takings, verb_measure
from rejoinder_plugins.tables.query.parts import fields_in, has_window, is_aggregate, swapped

MOST_COMMON = Item("most", Quality("common", "most common", "most"))
BUYERS = frozenset({"customer", "client", "user", "account"})


def selection_for(scene: Scene, request: Request) -> Selection:
    figure = Figure()
    take_conditions(scene, request, figure)
    if request.take("mode"):
        request.left.append(MOST_COMMON)
    if request.has("distribution", "bins"):
        spread.as_groups(scene, request)
    report = next((kind for kind in spread.REPORTS if request.take_one(kind)), None)
    selection = (
        spread.REPORTS[report](scene, request, figure) if report else _analysed(scene, request, figure)
    )
    request.finish()
    _refuse_nonsense(selection)
    return selection


def _analysed(scene: Scene, request: Request, figure: Figure) -> Selection:
    outer = _take_outer(scene, request)
    is_sorted = request.has("sort", "way") and not (request.says("where", "how") and request.has("rank"))
    order = take_order(scene, request) if is_sorted else None
    figures = [i.value for i in request.find("measure") if request.has("group") or i.how != "count"]
    place_bounds(scene, request, figure, figures if request.has("group", *NOUNS) else [])
    most = ranks.take_most(request, figure)
    if request.has("change", "step"):
        windows.change(scene, request, figure, most)
    elif (word := request.take_one("share")) is not None:
        _share(scene, request, figure, word, most)
    elif (word := request.take_one("running", "moving", "rolling")) is not None and most is None:
        windows.running(scene, request, figure, word)
    elif most is not None and word is None:
        ranks.rank(scene, request, figure, most)
        if not figure.shown:
            _plain(scene, request, figure)
    elif word is not None:
        raise Misfit
    elif contrasts.is_asked(request):
        contrasts.contrast(scene, request, figure)
    elif request.take("rank"):
        windows.place_in_rank(scene, request, figure)
    else:
        if order is not None and order.value is not None and is_aggregate(order.value) | request.has("group"):
            request.left.append(Item("column" if not is_aggregate(order.value) else "measure", order.value))
        elif (
            order is not None
            and scene.is_number(order.value or Field(""))
            and _names_a_category(scene, request)
        ):
            request.left += [Item("column", order.value), Item("gathered")]
        _plain(scene, request, figure)
    if order is not None:
        _sort(scene, figure, order)
    _by_year_and_month(figure)
    return _summed_up(scene, figure, outer) if outer else _counted_groups(scene, figure)


def _names_a_category(scene: Scene, request: Request) -> bool:
    columns = [scene.column(item.value) for item in request.find("column")]
    return (
        len(columns) == 1 and columns[0] is not None and columns[0].kind == "text" and not columns[0].unique
    )


def _share(scene: Scene, request: Request, figure: Figure, word: Item, most: Item | None) -> None:
    if most is None:
        windows.share(scene, request, figure, word)
    elif any(item is word for item in request.after(most)):
        subjects = take_subjects(scene, request)
        ranked = [item for item in subjects if item.value != Field(scene.home.name)]
        request.left += [item._replace(kind="group") for item in ranked]
        windows.share(scene, request, figure, word)
        figure.best = Rank(figure.shown[-1], rises(scene, most.value, Field("")))
    else:
        whole = request.take_one("measure", "column")
        top = Figure(list(figure.conditions), limit=figure.limit)
        if whole is not None and not request.has("key", "group"):
            request.left.append(whole)
        ranks.rank(scene, request, top, most)
        amount = getattr(whole.value, "of", whole.value) if whole else None
        if top.best is None or not isinstance(amount, Field):
            raise Misfit
        key = top.groups[0] if top.groups else Field(amount.table)
        figure.limit = None
        figure.shown.append(Share(amount, (Test(key, "in", replace(top.selection(scene), outputs=(key,))),)))


def _plain(scene: Scene, request: Request, figure: Figure) -> None:
    """Figures for each group, or a listing."""
    _per_deal(scene, request)
    _bound_the_totals(scene, request, figure)
    having = [c.value for c in figure.conditions if isinstance(c, Test) and is_aggregate(c.value)]
    amounts = [item for item in request.find("column") if is_amount(scene, item)]
    others = [item for item in request.find(*NOUNS) if item not in amounts]
    adds_up = bool(amounts) and all(
        measures.nature_of(scene, item.value) == "flow" or measures.own_function(item) for item in amounts
    )
    is_a_total = (
        adds_up
        and all(i.kind == "things" and not i.plural for i in others)
        and not _is_one_row(scene, figure)
    )
    is_a_tally = any(i.kind == "pair" and i.how == "and" for i in request.said) and not others
    said = request.has("measure", "function", "key", "group", "pivoted") or request.take("gathered")
    if not (said or having or is_a_total or _is_of_a_period(scene, request) or "average" in request.cues):
        _listing(scene, request, figure)
        return
    subjects = take_subjects(scene, request) if having else []
    found = take_measures(scene, request, figure, guess=not having)
    subjects += take_subjects(scene, request)
    if subjects and not having and any(item.how == "how many" for item in scene.atoms):
        raise Misfit
    names_its_rows = any(scene.names_each_row(item.value) for item in subjects)
    if names_its_rows and not having and all(_is_a_cell(value, subjects[0]) for value in found):
        raise Misfit
    scene.score -= 0.5 * len(subjects) * (not having and not request.says("which", "and", "comma", "sort"))
    figure.groups += [
        item.value for item in subjects if item.value != Field(scene.home.name) or not figure.groups
    ]
    marked = [item.value for item in take_groups(scene, request, figure)]
    scene.is_loose |= (
        len(subjects) > bool(having)
        or marked == [Field(field.table) for field in fields_in(next(iter(found), None))[:1]] != []
    )
    for item in request.said if is_a_tally and not figure.groups else ():
        if item.kind == "pair" and item.how == "and":
            either = any_of(item.value)
            figure.groups += [either.value] if isinstance(either, Test) else []
    figure.shown += [*found, *(value for value in having if figure.groups)]


def _is_a_cell(figure: Value, subject: Item) -> bool:
    """In "the name and number of floors", each row has its number, and nothing is added up."""
    tables = {field.table for part in (figure, subject.value) for field in fields_in(part)}
    return getattr(figure, "function", "") == "sum" and len(tables) == 1


def _is_of_a_period(scene: Scene, request: Request) -> bool:
    """With no "list" or "which", "orders last year" asks how many. One day's are few enough to be seen."""
    spans = [item.value for item in scene.atoms if item.kind == "date"]
    is_long = len(spans) == 1 and (spans[0].first != spans[0].last or len(spans[0].first) < len("2000-01-01"))
    is_bare = all(item.kind in ("things", "date", "in", "for") for item in scene.atoms) and not scene.is_told
    return is_long and is_bare and request.has("things") and scene.home.rows_seen >= ROWS_OF_A_LOG


def _bound_the_totals(scene: Scene, request: Request, figure: Figure) -> None:
    """ "Regions with sales over 500" is about each region's total, where "orders over 500" is about rows."""
    nouns = request.find(*NOUNS, "measure", "function", "group")
    if len(nouns) != 1 or not _has_many_rows_each(scene, nouns[0]):
        return
    for index, test in enumerate(figure.conditions):
        if isinstance(test, Test) and test.operator[0] in "<>" and isinstance(test.operand, int | float):
            is_taken = test.value == verb_measure(scene) == takings(scene, scene.home.name)
            is_a_flow = is_taken or measures.nature_of(scene, test.value) == "flow"
            figure.conditions[index] = replace(test, value=measures.total(test.value)) if is_a_flow else test


def _has_many_rows_each(scene: Scene, noun: Item) -> bool:
    if isinstance(noun.value, Summary):
        column = scene.column(noun.value.of)
        return noun.value.distinct and not (column and column.is_measure)
    column = scene.column(noun.value)
    is_a_label = column is not None and (column.kind == "text" or column.is_year)
    is_a_category = is_a_label and not scene.names_each_row(noun.value)
    return is_a_category and noun.plural


def _is_one_row(scene: Scene, figure: Figure) -> bool:
    tests = (c for c in figure.conditions if isinstance(c, Test) and c.operator == "=" and not c.negated)
    columns = ((scene.column(test.value), len(str(test.operand))) for test in tests)
    return any(
        column
        and column.unique
        and column.field.table == scene.home.name
        and (column.kind != "date" or size > 7)
        for column, size in columns
    )


def _per_deal(scene: Scene, request: Request) -> None:
    """ "Revenue per order" is one figure divided by another, where "revenue per region" is one for each."""
    groups, figures = (
        request.find("group"),
        [i for i in request.find("measure", "column") if is_amount(scene, i)],
    )
    per = next((item for item in groups if item.how == "per" and isinstance(item.value, Field)), None)
    if per is None or len(figures) != 1:
        return
    value = figures[0].value
    function = value.function if isinstance(value, Summary) else ""
    amount = value.of if isinstance(value, Summary) and function in ("sum", "average") else value
    noun = per.said.lower().removesuffix(" id")
    is_a_rate = noun in DEALS or (noun in BUYERS and (len(groups) > 1 or function == "average"))
    is_a_rate |= per.value == Field(scene.home.name)
    if is_a_rate and not is_aggregate(amount) and measures.nature_of(scene, amount) != "level":
        request.take("group", "measure", "column", where=lambda item: item is per or item is figures[0])
        deals = Summary("count", per.value, distinct=bool(per.value.column))
        is_a_row = per.value == Field(fields_in(amount)[0].table)
        ratio = Summary("average", amount) if is_a_row else Derived("/", (measures.total(amount), deals))
        request.left.append(Item("measure", ratio))


def _listing(scene: Scene, request: Request, figure: Figure) -> None:
    figure.distinct = bool(request.take("distinct"))
    nouns = request.take(*NOUNS)
    columns = [value_of(scene, item) for item in nouns if item.kind != "things"]
    things = [item for item in nouns if item.kind == "things"]
    figure.tables += [item.value.table for item in things]
    if things and things[0] is not nouns[0] and not request.says("of", "for", "in", "where", "with"):
        raise Misfit
    if request.says("when") and (time := times.clock(scene)) is not None:
        columns.append(time.field)
    elif not (nouns or figure.conditions) or (request.says("who") and not (nouns or scene.has("their"))):
        raise Misfit
    for item in things[:1] if not columns or (things and things[0] is nouns[0]) else ():
        columns = [*(labels if item.how else ranks.described)(scene, item.value), *columns]
    if any(item.plural and (c := scene.column(item.value)) and is_yes_or_no(c) for item in nouns):
        raise Misfit
    if len(columns) == 1 and (column := scene.column(columns[0])) and not scene.is_number(columns[0]):
        figure.distinct = column.kind == "text" or not column.unique or figure.distinct
    if columns and all(map(scene.is_number, columns)) and not _is_one_row(scene, figure):
        columns = [*_telling_rows_apart(scene, figure), *columns]
    # Listings are better read by the tree of the sentence, if it has one.
    scene.score -= 0.4 + 0.6 * (not nouns)
    scene.is_loose = not any(map(has_window, figure.conditions))
    figure.shown += columns or ranks.described(scene, Field(scene.home.name))


def _telling_rows_apart(scene: Scene, figure: Figure) -> list[Value]:
    """In a table of each thing at each time, whichever of the two is not said."""
    entity, time = entity_of(scene.home), main_time(scene.home)
    if entity is None or time is None:
        return []
    said = {c.value: c.operand for c in figure.conditions if isinstance(c, Test) and c.operator == "="}
    is_one_time = time.field in said and (time.is_year or len(said[time.field]) >= len("2000-01-01"))
    return [*[entity.field] * (entity.field not in said), *[time.field] * (not is_one_time)]


def take_order(scene: Scene, request: Request) -> Item:
    """A request to sort: the key as its value, and the direction, if one is said, as how."""
    request.take("rank")
    sort, way = request.take_one("sort"), request.take_one("way")
    later = request.after(sort) if sort else request.said[::-1]
    key = next((item for item in later if item.kind in ("key", "group") and item.how != "each"), None)
    is_shared = (
        sort is None and len(request.find("group")) < 2 and key is not None and not scene.is_number(key.value)
    )
    key = None if is_shared and key and key.kind == "group" else key
    request.take("key", "group", where=lambda item: item is key)
    direction = way.value if way else ""
    ends = [item for item in (request.after(sort) if sort else ()) if item.kind == "most" and not item.amount]
    if ends and not way:
        request.take("most", where=lambda item: any(item is end for end in ends))
        direction = "descending" if rises(scene, ends[0].value, Field("")) else "ascending"
    if (
        not direction
        and scene.has("rank")
        or (sort and sort.said.lower().startswith("rank") and not direction)
    ):
        direction = "descending"
    return Item("order", key and key.value, how=direction)


def _sort(scene: Scene, figure: Figure, order: Item) -> None:
    figures = [value for value in figure.shown if is_aggregate(value)]
    key: Value | None = order.value
    if key is None:
        named = [label for group in figure.groups for label in labels(scene, group)] or figure.shown
        key = named[0] if order.how == "alphabetical" or not figures else figures[-1]
    elif figures and key not in figure.groups and not is_aggregate(key):
        key = next((value for value in figures if key in fields_in(value)), None)
    if key is None:
        raise Misfit
    figure.order = [Rank(key, order.how == "descending")]


def _by_year_and_month(figure: Figure) -> None:
    """Beside its year, a month needs only its number."""
    years = {
        group.arguments[0]
        for group in figure.groups
        if isinstance(group, Derived) and group.function == "year"
    }
    for index, group in enumerate(figure.groups):
        is_a_part = isinstance(group, Bucket) and group.unit in ("month", "quarter") and group.of in years
        if is_a_part and isinstance(group, Bucket) and not any(map(_is_a_window, figure.shown)):
            figure.groups[index] = Derived(group.unit, (group.of,))
            figure.across = figure.groups[index] if figure.across == group else figure.across


def _is_a_window(value: Value) -> bool:
    return hasattr(value, "along")


def _take_outer(scene: Scene, request: Request) -> tuple[str, Value] | None:
    """For "the average number of orders per day": the outer function, and the groups that it is over."""
    if (outer := request.take_one("outer")) is None:
        figures, pers = request.find("measure"), [item for item in request.find("group") if item.how == "per"]
        value = figures[0].value if len(figures) == 1 and pers else None
        is_of_totals = isinstance(value, Summary) and value.function in ("average", "median")
        if not (is_of_totals and isinstance(value, Summary) and pers[0].said.lower() in ("day", "week")):
            return None
        if measures.nature_of(scene, value.of) != "flow":
            return None
        request.left[request.left.index(figures[0])] = Item("measure", replace(value, function="sum"))
        outer = Item("outer", value.function)
    groups = (
        request.find("inner") or [i for i in request.find("group") if i.how == "per"] or request.find("group")
    )
    if not groups:
        raise Misfit
    request.left[request.left.index(groups[0])] = groups[0]._replace(kind="group", how="by")
    return outer.value, groups[0].value


def _summed_up(scene: Scene, figure: Figure, outer: tuple[str, Value]) -> Selection:
    function, inner = outer
    best, limit, figure.best, figure.limit = figure.best, figure.limit, None, None
    source, measure = figure.selection(scene), figure.shown[0]
    groups = [group for group in figure.groups if group != inner] if len(figure.groups) > 1 else []
    if not groups and best is None:
        return replace(source, outputs=(measure,), overall=(Summary(function, measure),))
    kept = tuple(Output(label) for group in groups for label in labels(scene, group))
    summary = Summary(function, Output(measure))
    ranked = best and Rank(summary, best.descending)
    return Selection(source.subject, (*kept, summary), groups=kept, best=ranked, limit=limit, source=source)


def _counted_groups(scene: Scene, figure: Figure) -> Selection:
    """In "how many customers have over 5 orders", the customers are first the groups."""
    having = [c for c in figure.conditions if is_aggregate(c)]
    if not having or figure.groups:
        return _of_single_rows(scene, figure) if having else figure.selection(scene)
    count = next(iter(figure.shown), None)
    if len(figure.shown) > 1 or not (isinstance(count, Summary) and count.function == "count"):
        raise Misfit
    if all(
        field.table == getattr(count.of, "table", "") and not count.distinct
        for c in having
        for field in fields_in(c)
    ):
        figure.conditions = [_as_a_row(c) for c in figure.conditions]
        return figure.selection(scene)
    figure.groups, figure.shown = [count.of], [c.value for c in having if isinstance(c, Test)]
    groups = figure.selection(scene)
    return Selection(groups.subject, (Summary("count", groups.subject),), source=groups)


def _of_single_rows(scene: Scene, figure: Figure) -> Selection:
    if figure.groups == [Field(scene.home.name)] and all(
        field.table == scene.home.name for c in figure.conditions if is_aggregate(c) for field in fields_in(c)
    ):
        figure.conditions = [_as_a_row(c) for c in figure.conditions]
        figure.groups, figure.shown = [], ranks.described(scene, Field(scene.home.name))
    return figure.selection(scene)


def _as_a_row(condition: object) -> Test:
    """The total of one row is its value."""

    def unwrapped(part: object) -> Value | None:
        if isinstance(part, Summary) and part.function == "count":
            raise Misfit
        return part.of if isinstance(part, Summary) else part if isinstance(part, Selection) else None  # type: ignore[return-value]

    test: Test = swapped(condition, unwrapped)
    return test


def _refuse_nonsense(selection: Selection) -> None:
    if selection.source is not None:
        return
    picks = [
        c for c in selection.conditions if isinstance(c, Test) and c.operator in ("=", "in") and not c.negated
    ]
    clashes = len(
        {(test.value, len(str(test.operand)) * str(test.operand)[:1].isdigit()) for test in picks}
    ) < len(picks)
    is_summarised = any(map(is_aggregate, selection.outputs))
    of_its_group = any(
        getattr(value, "of", None) in selection.groups
        for value in selection.outputs
        if isinstance(value, Summary)
    )
    loose = [
        v for v in selection.outputs if not is_aggregate(v) and v not in selection.groups and fields_in(v)
    ]
    is_mixed = is_summarised and any(Field(fields_in(v)[0].table) not in selection.groups for v in loose)
    summed = [field for value in selection.outputs if is_aggregate(value) for field in fields_in(value)]
    # One row is not sorted, and a row's own cells are not summarised.
    is_of_one_row = is_summarised and bool(selection.order) and not selection.groups
    is_of_one_row |= bool(summed and selection.order) and all(
        Field(f.table) in selection.groups for f in summed
    )
    if clashes or of_its_group or is_mixed or is_of_one_row or any(map(is_aggregate, selection.groups)):
        raise Misfit
