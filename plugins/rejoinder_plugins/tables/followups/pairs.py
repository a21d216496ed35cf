"""The last two answers as one set, for "which of the two" and "in both of those"."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Thing
from rejoinder.selections import Junction, Selection, Summary, Test
from rejoinder_plugins.tables.interpret.forms import says_two
from rejoinder_plugins.tables.interpret.scope import Options, Scope
from rejoinder_plugins.tables.query.parts import conjunction, fields_in, is_aggregate, tables_joined


def options(scope: Scope, thing: Thing) -> Options:
    first, second = scope.context.before_last, scope.context.last
    if first is None or second is None or not _differ_in_conditions(first, second):
        return []
    one_each = not any(mention.plural for mention in scope.context.antecedents[:1])
    one_each &= "comparative" in scope.clues.wording or not any(map(is_aggregate, second.outputs))
    said = any(map(says_two, scope.clues.things))
    compares = "comparative" in scope.clues.wording
    is_plural = thing.plural and thing.determiner != "how many"
    if not (said or (one_each and (is_plural or compares))):
        return []
    shared = tuple(c for c in first.conditions if c in second.conditions)
    own = [conjunction([c for c in side.conditions if c not in shared]) for side in (first, second)]
    alike = all(isinstance(c, Test) and c.operator in ("=", "in", "mentions") for c in own)
    if not said and not (alike and fields_in(own[0]) == fields_in(own[1])):
        return []
    either = replace(second, conditions=(*shared, Junction("or", tuple(own))))
    found: Options = [(either, [(f"pair: either, {said}, {compares}", 0.7 if said or compares else 0.2)])]
    on = second.subject
    measures = any(isinstance(value, Summary) and value.function != "count" for value in second.outputs)
    if (
        "both" in scope.clues.wording
        and not measures
        and any(scope.varies(on, t) for t in tables_joined(second))
    ):
        each = (Selection(on, (on,), side.conditions, side.links) for side in (first, second))
        both = replace(second, conditions=tuple(Test(on, "in", side) for side in each))
        found.append((both, [("pair: both", 1.0)]))
    return found


def _differ_in_conditions(first: Selection, second: Selection) -> bool:
    if (first.subject.table, set(first.links)) != (second.subject.table, set(second.links)):
        return False
    if any(side.best or side.limit or any(map(is_aggregate, side.conditions)) for side in (first, second)):
        return False
    return all(
        any(c not in b.conditions for c in a.conditions) for a, b in ((first, second), (second, first))
    )
