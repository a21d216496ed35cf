"""A selection in the making, and what every kind of question takes from a request."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from rejoinder.meanings import Quality
from rejoinder.selections import Condition, Field, Link, Rank, Selection, Summary, Test, Value
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.measures import is_category, is_series, main_measure, main_time
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import measures, times
from rejoinder_plugins.tables.figures.bounds import bounded
from rejoinder_plugins.tables.figures.comparisons import against_standard
from rejoinder_plugins.tables.figures.connectives import any_of
from rejoinder_plugins.tables.figures.groups import value_of
from rejoinder_plugins.tables.figures.items import AS_VALUES, IN_SEQUENCE, Item, Scene
from rejoinder_plugins.tables.figures.request import NOUNS, Request
from rejoinder_plugins.tables.figures.scales import VAGUE, scale_of, takings, verb_measure
from rejoinder_plugins.tables.query.parts import clauses, fields_in, is_aggregate, tables_joined
from rejoinder_plugins.tables.words.computed import age_in

EACH_JOIN = -0.1
OLDEST = 110
AGES = (("age",), ("age", "group"), ("age", "band"), ("age", "range"))


@dataclass
class Figure:
    conditions: list[Condition] = field(default_factory=list)
    groups: list[Value] = field(default_factory=list)
    shown: list[Value] = field(default_factory=list)
    """What follows the labels of the groups."""
    tables: list[str] = field(default_factory=list)
    best: Rank | None = None
    order: list[Rank] = field(default_factory=list)
    limit: int | None = None
    offset: int = 0
    distinct: bool = False
    across: Value | None = None
    versus: str = ""

    def selection(self, scene: Scene) -> Selection:
        groups = tuple(dict.fromkeys(self.groups))
        outputs = tuple(dict.fromkeys((*(label for g in groups for label in labels(scene, g)), *self.shown)))
        if not outputs:
            raise Misfit
        measured = [f for value in outputs if is_aggregate(value) for f in fields_in(value)]
        first = (measured or [f for value in outputs for f in fields_in(value)])[:1]
        home = first[0].table if first else scene.home.name
        selection = Selection(
            Field(home), outputs, tuple(dict.fromkeys(self.conditions)), (), groups, self.best,
            tuple(self.order), self.limit, self.offset, self.distinct, across=self.across, versus=self.versus,
        )  # fmt: skip
        return connected(scene, selection, self.tables)


def labels(scene: Scene, group: Value) -> list[Value]:
    is_things = isinstance(group, Field) and not group.column
    return list(scene.schema.naming(group.table)) if isinstance(group, Field) and is_things else [group]


def links_for(scene: Scene, selection: Selection, tables: list[str]) -> tuple[Link, ...]:
    """The links that a selection lacks, to reach its own fields and these tables."""
    joins, joined = scene.catalog.joins, sorted(tables_joined(selection))
    wanted = [*tables, *(f.table for part in clauses(selection) for f in fields_in(part))]
    links: list[Link] = []
    while left := [table for table in dict.fromkeys(wanted) if table not in joined]:
        table = min(left, key=lambda other: min(joins.distance(own, other) for own in joined))
        paths = [p for own in joined for p in joins.paths(own, table) if set(p.tables[1:]).isdisjoint(joined)]
        paths.sort(key=lambda path: (len(path.links), path.shared_parents))
        if not paths:
            raise Misfit
        is_unclear = len(paths) > 1 and len(paths[1].links) == len(paths[0].links)
        scene.score += EACH_JOIN * len(paths[0].links) - paths[0].shared_parents - 1.0 * is_unclear
        scene.is_loose |= is_unclear
        links += paths[0].links
        joined += paths[0].tables[1:]
    return tuple(links)


def connected(scene: Scene, selection: Selection, tables: list[str]) -> Selection:
    return replace(selection, links=selection.links + links_for(scene, selection, tables))


def take_conditions(scene: Scene, request: Request, figure: Figure) -> None:
    figure.conditions += [item.value for item in request.take("test")]
    figure.conditions += [any_of(item.value) for item in request.take("pair")]


def is_amount(scene: Scene, item: Item) -> bool:
    is_a_time = item.kind == "period" or times.is_timely(scene, item.value)
    return not is_a_time and item.how != AS_VALUES and scene.is_number(item.value)


def take_groups(scene: Scene, request: Request, figure: Figure) -> list[Item]:
    taken = request.take("group", "pivoted")
    for item in taken:
        column = scene.column(item.value)
        scene.score -= 0.8 * (column is not None and not is_category(column))
        figure.groups.append(by_name(scene, item))
        figure.across = item.value if item.kind == "pivoted" else figure.across
    return taken


def by_name(scene: Scene, item: Item) -> Value:
    """A column that refers to another table stands for that table's things."""
    target = scene.catalog.joins.targets.get(item.value)
    says_id = item.said.lower().rstrip("s").endswith(("id", "code", "number"))
    is_foreign = target is not None and target.table != item.value.table and not says_id
    value: Value = Field(target.table) if target and is_foreign else item.value
    return value


def take_subjects(scene: Scene, request: Request) -> list[Item]:
    """The nouns that are not amounts, each with the value that it would be grouped by."""
    taken = request.take(*NOUNS, where=lambda item: not is_amount(scene, item))
    found = [
        item._replace(value=by_name(scene, item._replace(value=value_of(scene, item)))) for item in taken
    ]
    return list({item.value: item for item in reversed(found)}.values())[::-1]


def take_measures(scene: Scene, request: Request, figure: Figure, guess: bool = True) -> list[Value]:
    """The figures asked for. With none named, things are counted, or a verb says what is measured."""
    found: list[Value] = []
    for item in request.take("measure", "key", "function", "column", where=lambda i: _is_a_figure(scene, i)):
        if item.kind == "column" and (function := measures.own_function(item)) not in ("", "sum"):
            found.append(Summary(function, item.value))
        elif item.kind == "column":
            found.append(default_figure(scene, request, figure, item.value))
        else:
            found.append(measures.figure_of(scene, item) if item.kind == "function" else item.value)
    things = request.take("things", where=lambda item: _are_its_rows(scene, item, found))
    figure.tables += [item.value.table for item in things]
    if found or not guess:
        return list(dict.fromkeys(found))
    is_growing = scene.has("change") and scene.has("most")
    main = main_measure(scene.home) if is_growing else None
    hinted = verb_measure(scene) or (main.field if main and main.words[-1] in ("value", "amount") else None)
    hinted = hinted or (takings(scene, scene.home.name) if is_growing else None)
    if hinted is not None and not things:
        return [default_figure(scene, request, figure, hinted)]
    time = main_time(scene.home) if scene.has("change", "rank") and not things else None
    if time is not None and is_series(scene.home, time) and not scene.has("verb", "step", "by"):
        # With a row for each thing at each time, their number says nothing.
        raise Misfit(reason="Say which figure to go by.")
    return [measures.worth_or_number(scene, things[0]) if things else measures.count_of_rows(scene)]


def _is_a_figure(scene: Scene, item: Item) -> bool:
    return item.kind != "column" or is_amount(scene, item)


def _are_its_rows(scene: Scene, things: Item, found: list[Value]) -> bool:
    """Whether a noun only says whose figures they are, and does not ask for one for each."""
    tables = [field.table for value in found for field in fields_in(value)[:1]] or [scene.home.name]
    return things.value.table in tables or not scene.has("bound", "op", "most", "change", "more")


def default_figure(scene: Scene, request: Request, figure: Figure, value: Value) -> Value:
    """A stock is not added up over time: with no time said, the latest is taken."""
    if "average" in request.cues:
        return Summary("average", value)
    column = scene.column(value)
    time = main_time(scene.schema.tables[column.field.table]) if column else None
    if column and time and measures.nature_of(scene, value) == "stock" and _is_a_panel(scene, time):
        said = (item.value for item in request.said if item.kind in ("test", "group", "column"))
        is_timed = any(time.field in fields_in(part) for part in said) or request.says(
            "period", "pair", "step"
        )
        if not is_timed:
            figure.conditions.append(latest(time.field))
            scene.notes.append(
                f"{column.label.capitalize()} does not add up over time, so I took the latest."
            )
    return measures.summarised(scene, value)


def _is_a_panel(scene: Scene, time: Column) -> bool:
    """Whether the same things are there at each time, and not each at its own."""
    table = scene.schema.tables[time.field.table]
    return len(time.sample) > 1 and any(is_series(table, c) for c in table.columns.values() if c.is_time)


def latest(value: Value, function: str = "maximum") -> Test:
    return Test(value, "=", Selection(Field(fields_in(value)[0].table), (Summary(function, value),)))


def place_bounds(scene: Scene, request: Request, figure: Figure, figures: list[Value]) -> None:
    """Find what a bare "over 50" is about."""
    for item in request.take("bound", "standard"):
        value = _bounded_value(scene, request, item, figures)
        test = (
            against_standard(scene, value, item)
            if item.kind == "standard"
            else bounded(scene, value, item.value)
        )
        if test is None:
            raise Misfit
        figure.conditions.append(test)


def _bounded_value(scene: Scene, request: Request, item: Item, figures: list[Value]) -> Value:
    if item.kind == "standard" and item.value[2] is not None:
        own: Value = item.value[2]
        return own
    graded = item.value[0].value if item.kind == "standard" else getattr(item.value, "quality", None)
    quality = graded if isinstance(graded, Quality) else None
    said = getattr(item.value, "operands", (None,))[0]
    unit = getattr(said, "unit", "") or "dollar" * getattr(said, "is_money", False)
    if unit == "times":
        tables = sorted(hint.table for hint in scene.hints if not hint.column)
        return Summary("count", Field(tables[0] if tables else scene.home.name))
    if (
        quality is not None
        and quality.concept not in VAGUE
        and (scale := scale_of(scene, quality)) is not None
    ):
        return scale
    if (hinted := verb_measure(scene)) is not None:
        return next((value for value in figures if hinted in fields_in(value)), hinted)
    named = [column.value for column in request.find("column") if is_amount(scene, column)]
    if figures or len(named) == 1:
        return (figures or named)[-1]
    if any(scene.column(hint) and scene.is_number(hint) for hint in scene.hints):
        raise Misfit
    columns = [c for c in scene.home.columns.values() if c.is_measure and not c.is_year]
    suited = [c for c in columns if c.field in scene.catalog.lexicon.hinted(unit)] if unit else []
    number = getattr(said, "number", None)
    is_an_age = unit in ("", "year") and (number or OLDEST) < OLDEST
    ages = [c for c in scene.home.columns.values() if c.words in AGES and is_an_age][:1]
    if not ages and is_an_age and (age := age_in(scene.home)):
        return age
    main = main_measure(scene.home)
    is_money = unit in ("", "dollar")
    prices = (column.field for column in columns if column.words == ("price",))
    worth = takings(scene, scene.home.name) or next(prices, None)
    if not (ages or suited or main) and is_money and worth is not None:
        return worth
    if len(found := ages or suited or [c for c in columns if c is main and is_money]) != 1:
        raise Misfit
    scene.score -= 0.3
    return found[0].field


def time_group(scene: Scene, figure: Figure, unit: str = "") -> Value:
    """The axis of a window. Where no group is a time, one is added."""
    for index, group in enumerate(figure.groups):
        if times.is_timely(scene, group):
            is_one_year = any(_is_a_year(scene, condition) for condition in figure.conditions)
            is_a_month = not getattr(scene.column(group), "is_time", True)
            figure.groups[index] = group if is_a_month and is_one_year else times.as_axis(scene, group)
            return figure.groups[index]
    numbered = [g for g in figure.groups if (c := scene.column(g)) and c.words[-1] in IN_SEQUENCE]
    if numbered and not unit:
        return numbered[-1]
    figure.groups.append(times.as_axis(scene, times.period_value(scene, unit or times.trend_unit(scene))))
    return figure.groups[-1]


def _is_a_year(scene: Scene, condition: Condition) -> bool:
    column = scene.column(condition.value) if isinstance(condition, Test) else None
    return column is not None and column.is_year and getattr(condition, "operator", "") == "="
