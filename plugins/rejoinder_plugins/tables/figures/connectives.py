"""Joins conditions by "not", "or" and "vs"."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.selections import Condition, Derived, Junction, Test
from rejoinder.words import fold
from rejoinder_plugins.tables.catalog.identifiers import is_question
from rejoinder_plugins.tables.figures.cascade import Built, Cascade
from rejoinder_plugins.tables.figures.items import Item, Scene
from rejoinder_plugins.tables.query.parts import fields_in, negation

join_tests = Cascade()


@join_tests.rule("not|no|without|outside .is? .verb? .in|from|on|for|of|with|to|by? test")
def _not(scene: Scene, denial: Item, test: Item) -> Built:
    column = scene.column(getattr(test.value, "value", None)) if test.how == "flag" else None
    noes = tuple(sorted(column.sample - set(column.truth), key=str)) if column and column.truth else ()
    if column is not None and noes and is_question(column.field.column) and not test.value.negated:
        # Whoever did not answer a question did not say no to it.
        return test._replace(value=Test(column.field, "in", noes), said="")
    return test._replace(value=negation([test.value]), said="")


@join_tests.rule("test .vs .in|for|on|that|with? .is? test")
def _versus(_: Scene, first: Item, second: Item) -> Built:
    return Item("pair", (first.value, second.value), plural=first.plural and second.plural, how="vs")


@join_tests.rule("test .to test")
def _in_proportion(scene: Scene, first: Item, second: Item) -> Built:
    are_ends = scene.has("change") and fields_in(first.value) == fields_in(second.value)
    return _versus(scene, first, second) if scene.has("ratio") or are_ends else None


@join_tests.rule("test .vs not .verb?")
def _versus_the_rest(_: Scene, test: Item, __: Item) -> Built:
    return Item("pair", (test.value, negation([test.value])), how="vs")


@join_tests.rule("pair .vs test")
def _versus_more(_: Scene, pair: Item, test: Item) -> Built:
    return pair._replace(value=(*pair.value, test.value))


@join_tests.rule("test|pair comma? or|and? .in|for|on|from? test")
def _either(scene: Scene, first: Item, comma: Item | None, connective: Item | None, second: Item) -> Built:
    """Two values of one column cannot both hold, so they are alternatives."""
    earlier = first.value if first.kind == "pair" else (first.value,)
    if not (comma or connective) or first.how == "vs":
        return None
    alike = fields_in(earlier[0]) == fields_in(second.value) and all(map(_picks, (*earlier, second.value)))
    if alike and all(c.negated for c in earlier) and first.kind == "test" and not second.value.negated:
        return [first, second._replace(value=negation([second.value]))]
    if alike and not any(c.negated for c in (*earlier, second.value)):
        return Item("pair", (*earlier, second.value), how=connective.kind if connective else "and")
    if connective is not None and connective.kind == "or":
        return Item("test", Junction("or", (*earlier, second.value)), how="value")
    return None


def _picks(condition: Condition) -> bool:
    return isinstance(condition, Junction) or condition.operator in ("=", "in", "between", "mentions")


def any_of(conditions: tuple[Condition, ...]) -> Condition:
    tests = [c for c in conditions if isinstance(c, Test) and c.operator in ("=", "in") and not c.negated]
    if len(tests) < len(conditions) or len({test.value for test in tests}) > 1:
        return Junction("or", conditions)
    values = tuple(v for t in tests for v in (t.operand if t.operator == "in" else (t.operand,)))
    is_a_date = (
        isinstance(values[0], str)
        and not isinstance(tests[0].value, Derived)
        and fold(values[0])[:1].isdigit()
    )
    return Junction("or", conditions) if is_a_date else replace(tests[0], operator="in", operand=values)
