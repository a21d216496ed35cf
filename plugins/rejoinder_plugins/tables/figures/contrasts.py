"""Two figures side by side: "A vs B", their difference or ratio, and which is greater."""

from __future__ import annotations

from rejoinder.meanings import Quality
from rejoinder.selections import Condition, Derived, Rank, Summary, Test, Value
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures.connectives import any_of
from rejoinder_plugins.tables.figures.figure import Figure, take_groups, take_measures, take_subjects
from rejoinder_plugins.tables.figures.items import Item, Scene
from rejoinder_plugins.tables.figures.request import Request
from rejoinder_plugins.tables.figures.scales import VAGUE, rises, scale_of, verb_measure
from rejoinder_plugins.tables.figures.windows import only_where
from rejoinder_plugins.tables.query.parts import fields_in, negation

WORDS = ("vs", "compare", "difference", "ratio", "op", "more", "than")


def is_asked(request: Request) -> bool:
    return request.has(*WORDS) or any(item.kind == "pair" and item.how == "vs" for item in request.said)


def contrast(scene: Scene, request: Request, figure: Figure) -> None:
    words = {item.kind: item for item in request.take(*WORDS)}
    graded = words.get("more") or words.get("op")
    quality = graded.value if graded and isinstance(graded.value, Quality) else None
    if graded is not None and quality is None and graded.value not in (">", "<"):
        raise Misfit
    sides = _take_sides(request, figure)
    asks_how_much = graded is not None and bool(
        request.take("function", where=lambda i: i.how.startswith("how"))
    )
    scale = scale_of(scene, quality) if quality and quality.concept not in VAGUE else None
    if scale is not None and not request.has("measure", "column"):
        request.left.append(Item("measure", Summary("average", scale)))
    if graded is not None and not request.has("measure", "column") and (hinted := verb_measure(scene)):
        request.left.append(Item("column", hinted))
    found = take_measures(scene, request, figure)
    figure.groups += [
        i.value for i in take_subjects(scene, request) if [i.value] != fields_in(sides and sides[0])
    ]
    take_groups(scene, request, figure)
    is_more = graded is not None and (rises(scene, quality, found[0]) if quality else graded.value == ">")
    operation = "/" if "ratio" in words else "gap" if "difference" in words or asks_how_much else ""
    are_single = all(type(getattr(side, "operand", ())) is not tuple or _is_one_value(side) for side in sides)
    flag = scene.column(getattr(sides[0], "value", None)) if len(sides) == 2 else None
    if flag is not None and len(flag.sample) == 2 and sides[1] == negation([sides[0]]) and not graded:
        sides = tuple(Test(flag.field, "=", cell) for cell in sorted(flag.sample, key=str, reverse=True))
    if sides and are_single and not operation and isinstance(either := any_of(sides), Test):
        figure.conditions.append(either)
        figure.groups.insert(0, either.value)
        figure.shown += found
    elif not sides and figure.groups and len(found) == 1 and not graded and operation != "/":
        if "vs" in words and any(fields_in(c) == fields_in(figure.groups[0]) for c in figure.conditions):
            raise Misfit
        # "Compare the price by city" is only the figure for each.
        scene.score -= 1.0 * ("vs" in words)
        figure.shown += found
        figure.versus = "vs" * (len(figure.groups) == 1)
        return
    else:
        pair: list[Value] = [only_where(value, (side,)) for value in found for side in sides] or found
        is_mixed = not sides and len({getattr(value, "function", "") for value in pair}) > 1
        if (is_mixed and graded) or len(pair) < 2 or (len(pair) > 2 and (operation or graded)):
            raise Misfit
        if asks_how_much and not is_more:
            pair.reverse()
        figure.shown += [Derived(operation, tuple(pair))] if operation else pair
        if operation == "gap" and not asks_how_much and not figure.groups:
            figure.shown[-1] = Derived("absolute", (figure.shown[-1],))
    is_a_choice = any(item.kind == "pair" and item.how == "or" for item in request.said)
    if graded is not None and not operation and (is_a_choice or request.says("which", "who")):
        if len(found) > 1 or len(figure.groups) != 1:
            raise Misfit
        figure.best = Rank(found[0], is_more)
        scene.is_loose |= bool(getattr(scene.column(figure.groups[0]), "unique", False))
    elif not operation:
        figure.versus = "vs" if graded is None else ">" if is_more else "<"


def _take_sides(request: Request, figure: Figure) -> tuple[Condition, ...]:
    """Two values of one column, wherever they stand in the sentence."""
    pairs = [item for item in request.said if item.kind == "pair"]
    for item in sorted(pairs, key=lambda pair: pair.how != "vs")[:1]:
        figure.conditions.remove(any_of(item.value))
        sides: tuple[Condition, ...] = item.value
        return sides
    for first in figure.conditions:
        alike = tuple(c for c in figure.conditions if fields_in(c) == fields_in(first))
        if len(alike) == 2:
            figure.conditions = [c for c in figure.conditions if c not in alike]
            return alike
    return ()


def _is_one_value(side: Condition) -> bool:
    return isinstance(side, Test) and side.operator == "in" and len(side.operand) == 1
