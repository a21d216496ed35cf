"""What a number or a date belongs to: a unit, a range, a top few, a percentile, a width."""

from __future__ import annotations

from dataclasses import replace

from rejoinder import today
from rejoinder.meanings import Quality, Quantity
from rejoinder.selections import Test
from rejoinder_plugins.calendar.periods import Period
from rejoinder_plugins.english.numerals import MAGNITUDES
from rejoinder_plugins.tables.figures.cascade import Built, Cascade
from rejoinder_plugins.tables.figures.items import Bound, Item, Scene, Span
from rejoinder_plugins.tables.figures.scales import VAGUE
from rejoinder_plugins.tables.figures.times import is_timely, span_of, stepped_back
from rejoinder_plugins.tables.general_words import SCALES

join_numbers = Cascade()
rule = join_numbers.rule

FIRST, LAST = Quality("early", "first", "most"), Quality("late", "last", "most")
MOST_ROWS = 2**31


def whole(item: Item) -> int:
    """A number that can count rows, or nought."""
    quantity: Quantity = item.value
    is_whole = (
        not quantity.unit and 0 < quantity.number < MOST_ROWS and quantity.number == int(quantity.number)
    )
    return int(quantity.number) if is_whole and not quantity.is_money else 0


def turned(most: Item) -> Item:
    """The biggest fall is the lowest change, and the biggest loss the lowest profit."""
    return most._replace(value=replace(most.value, degree="least" if most.value.degree == "most" else "most"))


def _is_a_day(span: Span) -> bool:
    return span.first.removeprefix("-").count("-") == 2


def with_year_of(span: Span, other: Span) -> Span:
    """In "January to March 2020", January is of 2020."""
    if span.first.startswith("--") and not other.first.startswith("--") and len(other.first) > len("YYYY"):
        return Span(*(other.first[:4] + end[1:] for end in span))
    return span


@rule("most|more scale")
def _degree(_: Scene, degree: Item, scale: Item) -> Built:
    if degree.value.concept != "many":
        return None
    said = f"{degree.said} {scale.said}"
    return degree._replace(value=replace(scale.value, degree=degree.value.degree, word=said), said=said)


@rule("number .dash? period moving|rolling function?")
def _steps_before(_: Scene, number: Item, period: Item, __: Item, function: Item | None) -> Built:
    if whole(number) and (function is None or function.value == "average"):
        return Item("moving", period.value, amount=whole(number))
    return None


@rule("moving|rolling number .dash? period function?")
def _steps_after(scene: Scene, moving: Item, number: Item, period: Item, function: Item | None) -> Built:
    return _steps_before(scene, number, period, moving, function)


@rule("start|of|and|comma|cue|is|which|with|as number .dash? period function")
def _steps_alone(scene: Scene, before: Item, number: Item, period: Item, function: Item) -> Built:
    moving = None if period.plural else _steps_before(scene, number, period, before, function)
    return [before, moving] if isinstance(moving, Item) else None


@rule("number + column|unit|period|things|end")
def _or_over(scene: Scene, number: Item, plus: Item, noun: Item) -> Built:
    scene.score += 0.3 * (plus.said == "+")
    return [Item("bound", Bound(">=", (number.value,))), noun] if plus.said == "+" else None


@rule("number unit")
def _measured(_: Scene, number: Item, unit: Item) -> Built:
    return number._replace(value=replace(number.value, unit=unit.value))


@rule("ordinal and|comma ordinal percentile")
def _two_percentiles(_: Scene, first: Item, joint: Item, second: Item, word: Item) -> Built:
    return [first, word, joint, second, word]


@rule("ordinal|number .percentile", ".percentile number")
def _percentile(_: Scene, place: Item) -> Built:
    amount = place.amount or getattr(place.value, "number", 0)
    return Item("function", "percentile", amount=amount) if 0 < amount < 100 else None


@rule(".in|by|with? number .period? .bins", ".in|by|with? .bins .of? number .period?")
def _width(_: Scene, number: Item) -> Built:
    return Item("bins", amount=number.value.number) if number.value.number > 0 else None


@rule("number column .bins", "column .bins .of number")
def _width_of_a_column(_: Scene, first: Item, second: Item) -> Built:
    number, column = (first, second) if first.kind == "number" else (second, first)
    return [column, Item("bins", amount=number.value.number)] if number.value.number > 0 else None


@rule("vs|compare .to|with|vs? date")
def _against_the_last(scene: Scene, word: Item, date: Item) -> Built:
    """ "Versus last year" leaves out the other side: the time that was asked about, or else this year."""
    if not date.how or sum(item.kind == "date" for item in scene.atoms) > 1:
        return None
    is_a_fragment = scene.last is not None and not scene.has("column", "things", "measure")
    for test in scene.last.conditions if scene.last and is_a_fragment else ():
        if isinstance(test, Test) and is_timely(scene, test.value) and test.operator in ("=", "between"):
            ends = test.operand if test.operator == "between" else (test.operand, test.operand)
            earlier = stepped_back(tuple(map(str, ends)), date.how)
            return earlier and [Item("vs"), Item("date", Span(*earlier), date.said)]
    return [Item("date", span_of(Period("whole", date.how), today())), Item("vs"), date._replace(how="")]


@rule("date .vs date")
def _against_a_year_ago(_: Scene, date: Item, other: Item) -> Built:
    """ "March versus last year" compares two Marches."""
    span = with_year_of(date.value, Span(*[today().isoformat()] * 2))
    earlier = stepped_back(tuple(span), "year") if other.how == "year" else None
    return earlier and [date._replace(value=span), Item("vs"), Item("date", Span(*earlier), other.said)]


@rule("date .of|in date")
def _part_of_a_year(_: Scene, part: Item, year: Item) -> Built:
    if (
        not part.value.first.startswith("--")
        or len(year.value.first) != len("YYYY")
        or len({*year.value}) > 1
    ):
        return None
    return part._replace(value=Span(*(year.value.first + end[1:] for end in part.value)))


rule("date date")(_part_of_a_year)


@rule(".between number|date .and|to|dash number|date", ".from? number|date .to|through|dash number|date")
def _range(_: Scene, low: Item, high: Item) -> Built:
    if low.kind == "number" and high.kind == "date" and _is_a_day(high.value) and whole(low):
        # As in "from 1 to 8 June".
        day = f"{high.value.first[:-2]}{whole(low):02}"
        low = Item("date", Span(day, day)) if day < high.value.first else low
    if low.kind != high.kind:
        return None
    if low.kind == "date":
        return Item("bound", Bound("between", (with_year_of(low.value, high.value), high.value)))
    scale = next((size for end, size in MAGNITUDES.items() if high.said.lower().endswith(end)), 1)
    scaled = low.value.number * scale
    start = replace(low.value, number=scaled) if scaled < high.value.number else low.value
    if start.number >= high.value.number:
        return None
    return Item("bound", Bound("between", (replace(start, unit=start.unit or high.value.unit), high.value)))


@rule(".from? date .op date")
def _range_until(scene: Scene, low: Item, high: Item) -> Built:
    is_until = any(item.kind == "op" and item.value == "until" for item in scene.atoms)
    return _range(scene, low, high) if is_until and scene.has("from") else None


@rule(".from? number|date ormore", "number column ormore")
def _or_more(_: Scene, number: Item, *rest: Item) -> Built:
    operator = {">=": "since", "<=": "until"}.get(rest[-1].value) if number.kind == "date" else None
    return [Item("bound", Bound(operator or rest[-1].value, (number.value,))), *rest[:-1]]


@rule("number .or|and more")
def _or_higher(_: Scene, number: Item, more: Item) -> Built:
    return Item("bound", Bound(">=", (number.value,), more.value))


@rule(".from date .on end|comma|for|by|per|where|in|each|that|with|unread|which|cue|is")
def _from_then_on(_: Scene, date: Item, following: Item) -> Built:
    return [Item("bound", Bound("since", (date.value,))), following]


@rule("by date")
def _by_then(_: Scene, __: Item, date: Item) -> Built:
    return Item("bound", Bound("until", (date.value,)), date.said)


@rule("function .of? number things")
def _at_least_that_many(_: Scene, function: Item, number: Item, things: Item) -> Built:
    """As in "minimum 10 sales"."""
    operator = {"minimum": ">=", "maximum": "<="}.get(function.value)
    return [Item("bound", Bound(operator, (number.value,))), things] if operator else None


@rule("op number|date", "op .period date")
def _bounded(_: Scene, operator: Item, number: Item) -> Built:
    return Item("bound", Bound(operator.value, (number.value,)), number.said)


@rule("more .than number|date")
def _more_than(_: Scene, more: Item, number: Item) -> Built:
    return Item("bound", Bound(">", (number.value,), more.value), number.said)


@rule("not .is? bound")
def _not_bound(_: Scene, __: Item, bound: Item) -> Built:
    return bound._replace(value=bound.value._replace(negated=True))


@rule("op|vs|from|than|on|to|over step")
def _against_the_one_before(_: Scene, __: Item, step: Item) -> Built:
    return step


@rule("scale|most .to scale|most")
def _from_one_end(_: Scene, first: Item, last: Item) -> Built:
    """As in "high to low"."""
    ends = [SCALES.get(item.value.concept, {}).get("*") for item in (first, last)]
    return Item("way", "descending" if ends[0] else "ascending") if set(ends) == {True, False} else None


@rule("share .of function end")
def _of_the_whole(_: Scene, share: Item, whole: Item, end: Item) -> Built:
    return [share, end] if whole.said.lower() == "total" else None


@rule("function period")
def _peak(_: Scene, function: Item, period: Item) -> Built:
    is_a_peak = function.how == "peak" and not period.plural
    return [Item("most", Quality("busy", "peak", "most"), "peak"), period] if is_a_peak else None


@rule("record column|scale")
def _record(_: Scene, __: Item, end: Item) -> Built:
    """As in "the all time high"."""
    word = end.said.lower()
    most = Item("most", Quality(word, word, "most"), word)
    return [most, *[end] * (end.kind == "column")] if word in ("high", "low") else None


@rule("record")
def _ever(_: Scene, record: Item) -> Built:
    return None if record.said.lower() == "record" else []


@rule("most loss")
def _worst(_: Scene, most: Item, loss: Item) -> Built:
    return [turned(most), loss._replace(kind="column")]


@rule("loss most")
def _lost_most(scene: Scene, loss: Item, most: Item) -> Built:
    return _worst(scene, most, loss)


@rule("loss")
def _at_a_loss(_: Scene, loss: Item) -> Built:
    return [loss._replace(kind="column"), Item("bound", Bound("<", (Quantity(0),)), how="sign")]


@rule("most ordinal end|comma|close")
def _that_end_first(_: Scene, most: Item, ordinal: Item, end: Item) -> Built:
    """As in "highest first"."""
    if ordinal.amount != 1 or most.value.concept not in VAGUE:
        return None
    scale = SCALES.get(most.value.concept, {}).get("*", True)
    return [Item("way", "descending" if scale != (most.value.degree == "least") else "ascending"), end]


@rule("ordinal most")
def _nth_most(_: Scene, ordinal: Item, most: Item) -> Built:
    return [Item("place", amount=ordinal.amount), most] if ordinal.amount > 1 else None


@rule("ordinal")
def _first_or_last(_: Scene, ordinal: Item) -> Built:
    quality = {1: FIRST, -1: LAST}.get(int(ordinal.amount))
    return Item("most", quality, ordinal.said, how="ordinal") if quality else None


@rule("most number")
def _top_few(scene: Scene, most: Item, number: Item) -> Built:
    later = scene.atoms[scene.atoms.index(number) + 1 :] if number in scene.atoms else ()
    is_a_kind = [item.kind for item in later[:2]] == ["column", "things"] and not later[0].plural
    if is_a_kind and (not later[1].plural or most.value.concept == "many"):
        # As in "the cheapest 5 bedroom house".
        return None
    return most._replace(amount=whole(number)) if whole(number) and not most.amount else None


@rule("number most")
def _few_most(scene: Scene, number: Item, most: Item) -> Built:
    return _top_few(scene, most, number)


@rule("start|which|cue|comma|is|of number")
def _how_many_to_give(scene: Scene, before: Item, number: Item) -> Built:
    ranks = [item for item in scene.atoms if item.kind in ("most", "sort")]
    following = scene.atoms[scene.atoms.index(number) + 1 :][:1] if number in scene.atoms else []
    names_things = any(item.plural or item.kind in ("with", "test") for item in following)
    if ranks and whole(number) and names_things and (before.kind not in ("is", "of") or scene.has("which")):
        return [before, Item("limit", amount=whole(number))]
    return None
