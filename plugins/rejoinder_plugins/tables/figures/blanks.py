"""Conditions that a value is missing, or is given."""

from __future__ import annotations

from rejoinder.selections import Test
from rejoinder_plugins.tables.catalog.measures import is_yes_or_no
from rejoinder_plugins.tables.figures.bounds import denied, tested
from rejoinder_plugins.tables.figures.cascade import Built, Cascade
from rejoinder_plugins.tables.figures.filters import IN_ITS_COLUMN
from rejoinder_plugins.tables.figures.items import Item, Scene

join_blanks = Cascade()
rule = join_blanks.rule

TELLING = (
    "answer",
    "give",
    "say",
    "report",
    "record",
    "enter",
    "provide",
    "state",
    "fill",
    "specify",
    "list",
)


@rule("no|without|missing .function? .in|for|of? column")
def _lacking(scene: Scene, denial: Item, column: Item) -> Item | None:
    own = scene.column(column.value)
    if own is None:
        return None
    noes = tuple(cell for cell in own.sample if str(cell).lower() in ("no", "none", f"no {own.label}"))
    if denial.kind != "missing" and own.kind == "text" and noes:
        return tested(Test(own.field, "in", tuple(sorted(noes))))
    if denial.kind != "missing" and own.is_measure and own.low == 0:
        return tested(Test(own.field, "=", 0))
    return tested(Test(own.field, "missing"))


@rule("not .is|verb .some? .in|for|on|to? column")
def _not_having(scene: Scene, _: Item, column: Item) -> Built:
    is_unsaid = any(item.kind == "verb" and item.value in TELLING for item in scene.atoms)
    return _lacking(scene, Item("missing" if is_unsaid else "no"), column)


@rule("column .is? not? missing")
def _is_missing(scene: Scene, column: Item, denial: Item | None, _: Item) -> Built:
    return denied(_lacking(scene, Item("missing"), column), denial)


@rule("column .is not? verb")
def _is_given(scene: Scene, column: Item, denial: Item | None, verb: Item) -> Built:
    if verb.said.lower() != "given" or scene.column(column.value) is None:
        return None
    scene.score += IN_ITS_COLUMN
    return tested(Test(column.value, "missing", negated=denial is None))


@rule("with|is .some column")
def _having_some(scene: Scene, marker: Item, column: Item) -> Built:
    own = scene.column(column.value)
    if own is None or not (own.has_gaps or own.low == 0) or is_yes_or_no(own):
        return None
    test = Test(own.field, ">", 0) if own.low == 0 else Test(own.field, "missing", negated=True)
    return [marker, Item("test", test, how="value")]


@rule("not .is? verb")
def _never_done(scene: Scene, _: Item, verb: Item) -> Built:
    """What has not shipped has no date of shipping."""
    dates = [
        c for c in map(scene.column, sorted(verb.hints, key=str)) if c and c.kind == "date" and c.has_gaps
    ]
    dates = [column for column in dates if not scene.schema.tables[column.field.table].is_view]
    return tested(Test(dates[0].field, "missing")) if len(dates) == 1 and not scene.has("date") else None
