"""Superlatives: the top few, of all or within each group."""

from __future__ import annotations

from rejoinder.meanings import Quality
from rejoinder.selections import Field, Rank, Summary, Value
from rejoinder_plugins.tables.catalog.measures import (
    MOST_CATEGORIES,
    ROWS_OF_A_LOG,
    is_series,
    is_yes_or_no,
    main_measure,
    main_time,
)
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import measures, times
from rejoinder_plugins.tables.figures.figure import (
    Figure,
    default_figure,
    is_amount,
    labels,
    latest,
    take_groups,
    take_measures,
    take_subjects,
)
from rejoinder_plugins.tables.figures.items import AS_VALUES, DEALS, MONEY_NOUNS, Item, Scene
from rejoinder_plugins.tables.figures.request import GLUE, NOUNS, Request
from rejoinder_plugins.tables.figures.scales import (
    VAGUE,
    is_of_frequency,
    is_of_time,
    is_vague,
    rises,
    scale_of,
    takings,
    verb_measure,
)
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate

OF_TOTALS = ("many", "top", "good", "bad")


def take_most(request: Request, figure: Figure) -> Item | None:
    """In "the top 3 with the lowest price", the first gives the number and the second the end."""
    said = request.take("most")
    for item in (*said, *request.take("limit")):
        figure.limit = int(item.amount) or figure.limit
    if (place := request.take_one("place")) is not None:
        figure.offset, figure.limit = int(place.amount) - 1, figure.limit or 1
    telling = [
        item for item in said if item.value.concept != "top" and not (item.how and item.amount)
    ] or said
    if len({item.value for item in telling}) > 1:
        raise Misfit
    return telling[0] if telling else None


def rank(scene: Scene, request: Request, figure: Figure, most: Item) -> None:
    quality: Quality = most.value
    request.left = [_as_a_kind(scene, item) for item in request.left]
    if most.amount and request.has("group") and all(i.kind in GLUE for i in request.after(most)):
        _rank_the_groups(scene, request, figure, most)
        return
    if most.how == "ordinal" and any(item.how == "label" for item in request.after(most)[:1]):
        raise Misfit
    if is_of_time(quality) and not request.has("key"):
        _in_time(scene, request, figure, most)
        return
    key = _take_key(scene, request, figure, most)
    _take_owners(request, figure, most, key)
    subjects = take_subjects(scene, request) or _asked_for(scene, request, key)
    is_a_flag = any(is_yes_or_no(c) for c in (scene.column(item.value) for item in subjects) if c)
    scene.score -= 1.0 * (is_a_flag and not request.says("which"))
    extras = [item.value for item in request.take("measure", "column")]
    scene.is_loose |= len(subjects) + len(extras) > 1
    within = [item.value for item in take_groups(scene, request, figure)]
    descending = rises(scene, quality, key)
    is_within_each = any(item.how == "each" for item in request.said if item.kind == "group")
    if not subjects and figure.limit and is_within_each and not is_aggregate(key) and len(figure.groups) == 1:
        # "The 3 fastest in each race" are rows, and not races.
        _rank_rows(scene, figure, subjects, Rank(key, descending), extras)
    elif not subjects and not is_aggregate(key) and figure.limit is None and quality.concept != "many":
        figure.shown += [Summary("maximum" if descending else "minimum", v) for v in (key, *extras)]
    elif not subjects and figure.groups:
        key = default_figure(scene, request, figure, key)
        repeated = tuple(dict.fromkeys(g for g in figure.groups if figure.groups.count(g) > 1))
        figure.shown += [*(measures.summarised(scene, value) for value in extras), key]
        figure.best = Rank(key, descending, repeated)
    elif is_aggregate(key) or (subjects and _is_gathered(scene, figure, subjects[0], key, quality)):
        if not subjects:
            raise Misfit
        key = key if is_aggregate(key) else default_figure(scene, request, figure, key)
        figure.best = Rank(key, descending, tuple(figure.groups))
        figure.groups += [item.value for item in subjects if not _is_implied(scene, item, key, subjects)]
        figure.shown += [key, *(measures.summarised(scene, value) for value in extras)]
    else:
        if any(map(is_aggregate, extras)):
            raise Misfit
        _rank_rows(scene, figure, subjects, Rank(key, descending), extras)
    if figure.best is not None and within and figure.best.value in within:
        raise Misfit


def _as_a_kind(scene: Scene, item: Item) -> Item:
    names = [field for field in item.hints if item.kind == "things" and not times.is_timely(scene, field)]
    return item._replace(kind="column", value=names[0]) if names else item


def _rank_the_groups(scene: Scene, request: Request, figure: Figure, most: Item) -> None:
    """As in "sales by region, top 5"."""
    figure.shown += take_measures(scene, request, figure)
    take_groups(scene, request, figure)
    figure.best = Rank(figure.shown[0], rises(scene, most.value, figure.shown[0]))


def _take_owners(request: Request, figure: Figure, most: Item, key: Value) -> None:
    """ "The highest price of houses" asks for a price, and not for a house."""
    later = request.after(most)
    if figure.limit or is_aggregate(key) or len(later) < 3 or later[0].value != key:
        return
    is_a_compound = later[1].kind == "things" and not request.has("group")
    is_owned = is_a_compound or later[1].kind in ("of", "for", "among", "on", "in")
    if is_owned and not request.says("who", "when"):
        owners = request.take("things", where=lambda item: item in later)
        figure.tables += [item.value.table for item in owners]


def _is_implied(scene: Scene, item: Item, key: Value, subjects: list[Item]) -> bool:
    """In "the city with the highest average age of customers", the customers are not ranked."""
    return item is not subjects[0] and item.value == Field(fields_in(key)[0].table)


def _rank_rows(scene: Scene, figure: Figure, subjects: list[Item], best: Rank, extras: list[Value]) -> None:
    within, figure.groups = tuple(figure.groups), []
    figure.best = Rank(best.value, best.descending, within)
    named = [item.value for item in subjects] or [Field(fields_in(best.value)[0].table)]
    has_a_column = any(scene.column(value) or not isinstance(value, Field) for value in named)
    figure.shown += [label for group in within for label in labels(scene, group)]
    for value in named:
        is_things = isinstance(value, Field) and not value.column
        figure.shown += (
            [] if is_things and has_a_column else described(scene, value) if is_things else [value]
        )
        figure.tables.append(fields_in(value)[0].table)
    figure.shown += [best.value, *extras]


def described(scene: Scene, things: Field) -> list[Value]:
    """The names of things, or where they have none, all that is known of them."""
    naming, table = scene.schema.naming(things.table), scene.schema.tables[things.table]
    first = scene.schema.column(naming[0])
    is_telling = scene.names_each_row(first.field) or table.rows_seen < min(
        ROWS_OF_A_LOG, 3 * len(first.sample)
    )
    is_a_name = first.words[-1] in ("name", "title") and 4 * len(first.sample) > 3 * table.rows_seen
    has_names = len(naming) > 1 or is_a_name or (is_telling and first.kind == "text" and not first.is_code)
    return list(naming) if has_names else [column.field for column in table.columns.values()]


def _asked_for(scene: Scene, request: Request, key: Value) -> list[Item]:
    """What "who" and "when" stand for."""
    if request.says("when") and (time := times.clock(scene)) is not None:
        return [Item("column", time.field)]
    if request.says("who"):
        people = [c.field for c in scene.home.columns.values() if c.is_a("person") and not c.is_code]
        if len(people) > 1 and not scene.home.is_a("person"):
            raise Misfit
        return [
            Item("column", people[0] if people and not scene.home.is_a("person") else Field(scene.home.name))
        ]
    is_one_of_them = request.says("ones") or [i.kind for i in request.said[1:4]] == ["which", "of", "them"]
    return [Item("things", Field(scene.home.name))] if is_one_of_them and not is_aggregate(key) else []


def _take_key(scene: Scene, request: Request, figure: Figure, most: Item) -> Value:
    """What is ranked by: a figure or an amount that is named, or else what the adjective measures."""
    quality: Quality = most.value
    later = [item for item in request.after(most) if any(item is other for other in request.left)]
    nouns = request.find(*NOUNS)
    is_of_values = is_of_frequency(quality) and len(nouns) == 1 and not request.has("key", "measure")
    keys = [
        i
        for i in request.left
        if i.kind == "key" or (i.kind == "group" and i.how == "by" and is_amount(scene, i))
    ]
    counted = next((i for i in request.find("group") if i.how == "by" and i.plural and i not in keys), None)
    has_a_figure = keys or request.has("measure", "function") or any(is_amount(scene, i) for i in nouns)
    if counted is not None and not has_a_figure and quality.concept in VAGUE:
        request.take("group", where=lambda item: item is counted)
        is_things = isinstance(counted.value, Field) and not counted.value.column
        return measures.counted(scene, counted._replace(kind="things" if is_things else "column"))
    amounts = [i for i in (*later, *request.left) if i.kind in ("measure", "column") and is_amount(scene, i)]
    scale = None if is_vague(scene, quality) else scale_of(scene, quality)
    if is_of_values and quality.concept not in ("busy", "quiet"):
        request.left = [item._replace(how=AS_VALUES) if item is nouns[0] else item for item in request.left]
        return measures.count_of_rows(scene)
    names_its_own = bool(keys) or (bool(later and amounts) and later[0] is amounts[0])
    if scale is not None and not names_its_own and not any(scale in fields_in(i.value) for i in amounts):
        return scale
    if (item := next(iter((*keys, *amounts)), None)) is not None:
        request.take(item.kind, where=lambda other: other is item)
        request.take("column", where=lambda other: other.value == item.value)
        value: Value = item.value
        return Summary("average", value) if "average" in request.cues and not is_aggregate(value) else value
    if (function := request.take_one("function")) is not None:
        return measures.figure_of(scene, function)
    if (
        quality.concept == "many"
        and later
        and later[0].kind in NOUNS
        and len(nouns) + request.says("who") > 1
    ):
        request.take(later[0].kind, where=lambda other: other is later[0])
        return measures.counted(scene, later[0], distinct=bool(request.take("distinct")))
    return _implied_key(scene, request, quality)


def _implied_key(scene: Scene, request: Request, quality: Quality) -> Value:
    deals = (item for item in request.said if singular(item.said.lower()) in (*DEALS, *MONEY_NOUNS))
    # An order is big for what it comes to, though it has a quantity too.
    is_of_worth = quality.concept in VAGUE - {"many"} and any(deals) and verb_measure(scene) is None
    if is_of_worth and (worth := takings(scene, scene.home.name)) is not None:
        return worth
    found = verb_measure(scene) or (None if quality.concept in ("many", "top") else scale_of(scene, quality))
    if found is not None:
        return found
    main, time = main_measure(scene.home), times.clock(scene)
    is_a_log = time is not None and is_series(scene.schema.tables[time.field.table], time)
    is_busy = is_vague(scene, quality) and quality.concept not in VAGUE
    if quality.concept == "many" or (is_busy and not is_a_log):
        tables = sorted(hint.table for hint in scene.hints if not hint.column)
        return Summary("count", Field(tables[0])) if tables else measures.count_of_rows(scene)
    scene.score -= 0.3
    if quality.concept in VAGUE and (worth := takings(scene, scene.home.name)) is not None:
        return worth
    if main is not None and (quality.concept in VAGUE or is_of_frequency(quality)):
        return main.field
    if quality.concept in ("top", "big", "large", "small") and request.has("column"):
        scene.score -= 0.4
        return measures.count_of_rows(scene)
    raise Misfit(reason=f'I cannot tell which column "{quality.word}" is about.')


def _is_gathered(scene: Scene, figure: Figure, subject: Item, key: Value, quality: Quality) -> bool:
    """Whether a subject is ranked by a summary of its rows, and not by one of them."""
    table, column = fields_in(key)[0].table, scene.column(subject.value)
    own = fields_in(subject.value)[0]
    if isinstance(subject.value, Field) and (column is None or column.unique or scene.names_each_row(own)):
        return scene.catalog.joins.is_to_many(own.table, table)
    if column is not None and column.kind == "date" and is_series(scene.schema.tables[own.table], column):
        return False
    if quality.concept in OF_TOTALS or measures.nature_of(scene, key) in ("flow", "stock"):
        return True
    has_few = column is None or len(column.sample) <= MOST_CATEGORIES
    return (has_few and figure.limit is not None) or (has_few and not scene.in_doubt())


def _in_time(scene: Scene, request: Request, figure: Figure, most: Item) -> None:
    """The first or the latest: a time, the rows at it, or figures for its period."""
    descending = (most.value.concept != "early") != (most.value.degree == "least")
    function = "maximum" if descending else "minimum"
    subjects = take_subjects(scene, request)
    named = [item for item in subjects if times.is_timely(scene, item.value)]
    # Each customer's first invoice goes by the invoice's date.
    own = (main_time(scene.schema.tables[item.value.table]) for item in subjects if item.kind == "things")
    column = times.clock(scene, frozenset(time.field for time in own if time and not scene.hints))
    if column is None:
        raise Misfit
    time: Value = named[0].value if named else column.field
    others = [item for item in subjects if item not in named]
    tested = {field for condition in figure.conditions for field in fields_in(condition)}
    amounts = [item.value for item in request.take("column") if item.value not in tested]
    scene.score -= 0.6 * (bool(most.how) and figure.limit is not None)
    if (
        named
        and figure.limit is None
        and (request.has("measure", "function") or (amounts and time != column.field))
    ):
        figure.conditions.append(latest(time, function))
        request.left += [Item("column", value) for value in amounts] + others
        return
    take_groups(scene, request, figure)
    if figure.limit is None and not amounts and (request.says("when") or not others):
        kinds = [i.value for i in others if not i.how and i.said.lower() not in DEALS]
        figure.groups += [value for value in kinds if value != Field(fields_in(time)[0].table)]
        figure.tables += [fields_in(item.value)[0].table for item in others]
        figure.shown.append(Summary(function, time))
    elif amounts and all(item.kind == "things" for item in others):
        _rank_rows(scene, figure, [Item("column", time)], Rank(time, descending), amounts)
    else:
        _rank_rows(scene, figure, others, Rank(time, descending), amounts)
