"""Superlatives and ordinals."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Quality, Quantity, walk
from rejoinder.selections import Derived, Field, Rank, Summary, Test, Value
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret import pronouns
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import whole_number
from rejoinder_plugins.tables.interpret.per_group import set_best
from rejoinder_plugins.tables.interpret.scales import (
    GENERAL_SCALES,
    frequency_options,
    is_descending,
    measure_options,
    rises_down_the_table,
)
from rejoinder_plugins.tables.interpret.scope import Hints, Options, Scope

SIZES = ("big", "large", "small")
RATINGS = frozenset({"rating", "satisfaction", "star", "score"})
MOST_GRADES = 11


def superlative(scope: Scope, draft: Draft, quality: Quality, hints: Hints) -> None:
    """Rank the draft's things, or where the adjective is about its own noun, leave that pending."""
    scale = general.SCALES.get(quality.concept, {})
    if "#" in scale and (shown := pronouns.sole_column(scope, draft)) is not None:
        # After a list of colours, "the most common" is a colour.
        draft.subject = draft.value = shown
    column = scope.column(draft.value)
    is_many, headless = quality.concept == "many", draft.form == "pronoun"
    measured = not draft.is_thing and (column is None or column.is_ordered)
    is_a_name = column is not None and column.kind == "text" and not headless
    if (
        quality.concept in ("long", "short")
        and (draft.shows == "label" or is_a_name)
        and _says_name(scope, quality)
    ):
        text = draft.value if is_a_name else scope.schema.naming(draft.table)[-1]
        draft.best = Rank(Derived("length", (text,)), is_descending(scope, quality, Field(draft.table)))
        return
    # "The hottest day" is not the latest.
    is_a_date = column.is_time if column else getattr(draft.value, "function", "") in ("year", "month")
    is_a_date_for_a_number = (
        is_a_date and bool(scale) and "@" not in scale and quality.concept not in GENERAL_SCALES
    )
    options: Options = []
    if "#" in scale or (is_many and headless):
        doubts = [("frequency: for most", -0.4)] * is_many
        is_measured = is_many and any((c := scope.column(field)) and c.is_measure for field in hints)
        doubts += [("frequency: though the verb has a measure", -1.0)] * is_measured
        options += [(value, evidence + doubts) for value, evidence in frequency_options(scope, draft)]
    if is_many and not headless:
        options.append((None, []))
    elif measured and "#" not in scale:
        apt = (
            "*" in scale
            or not scale
            or any(r.value == draft.value for r, _ in scope.catalog.lexicon.scales(quality.concept))
        )
        apt = apt and not (
            "@" in scale and column is not None and not column.is_time and "age" not in column.words
        )
        apt = apt and not is_a_date_for_a_number
        code = column is not None and column.is_code
        options.append(
            (None, [(f"superlative: of its noun, {apt}, {code}", 0.0 if apt and not code else -0.8)])
        )
    elif column is not None and (
        ("*" in scale and quality.concept in GENERAL_SCALES) or quality.concept == "maximum"
    ):
        options.append((None, [("superlative: of text", -2.0)]))
    settled = (
        measured
        and ("*" in scale or quality.concept == "maximum")
        and not (column and (column.is_code or column.is_year))
        and not is_a_date_for_a_number
        and not ("@" in scale and column and not column.is_time and "age" not in column.words)
    )
    if headless or not (settled or is_many):
        options += measure_options(scope, draft, quality, hints)
    options += _size_options(scope, draft, quality)
    if quality.concept == "top" and _is_ranked_elsewhere(scope, quality):
        return
    if quality.concept == "top" and column is not None and column.is_time and draft.count is None:
        options = [(Field(draft.table), [("superlative: top of the list", -0.5)])]
    elif quality.concept == "top" and not measured:
        options.append((Field(draft.table), [("superlative: top of the list", -1.2)]))
    if not options:
        raise Misfit(reason=f'I cannot tell which column "{quality.word}" is about.')
    value = scope.choose(options)
    takings = scope.column(value)
    if (
        takings
        and takings.is_takings
        and draft.plural
        and draft.count is None
        and _is_named_as_takings(scope, draft)
    ):
        draft.subject = draft.value = takings.field
        draft.extreme = quality
    elif value is None:
        draft.extreme = quality
    elif value == Field(draft.table):
        draft.best = Rank(value, quality.degree == "least")
    else:
        descending = is_descending(scope, quality, value)
        places = scope.column(value)
        if (
            headless
            and hints
            and places
            and places.is_rank
            and not descending
            and isinstance(draft.count, Quantity)
        ):
            # To finish in the top ten is to have such a place, however many rows do.
            draft.conditions.append(Test(value, "<=", draft.count.number))
            draft.count = None
            return
        set_best(scope, draft, Rank(_summed_if_many(scope, draft, value, quality), descending))


def _size_options(scope: Scope, draft: Draft, quality: Quality) -> Options:
    """The biggest department, where departments are only a column, is the one with the most rows."""
    column = scope.column(draft.value)
    if column is None or column.kind != "text" or column.unique or quality.concept not in SIZES:
        return []
    if scope.catalog.lexicon.scales(quality.concept) or draft.form != "noun":
        return []
    return [(Summary("count", Field(draft.table)), [("frequency: as a size", -0.3)])]


def _is_named_as_takings(scope: Scope, draft: Draft) -> bool:
    """In a table of sales, "the highest sales" are an amount and not the largest rows."""
    return (
        draft.is_thing
        and draft.form == "noun"
        and scope.schema.tables[draft.table].words[-1] in general.TAKINGS
    )


def _says_name(scope: Scope, quality: Quality) -> bool:
    """ "The longest name" is a matter of letters, but "the longest river" is not."""
    return any(
        quality in t.modifiers and t.concept.split()[-1:] in (["name"], ["title"]) for t in scope.clues.things
    )


def _is_ranked_elsewhere(scope: Scope, top: Quality) -> bool:
    """In "the top 3 shops with the most sales", "top" adds nothing."""
    counted = [t for t in scope.clues.things if top in t.modifiers and t.count is not None]
    others = (q for t in counted for q in walk(t) if isinstance(q, Quality) and q is not top)
    return any(other.degree in ("most", "least") and other.concept != "top" for other in others)


def _summed_if_many(scope: Scope, draft: Draft, value: Value, quality: Quality) -> Value:
    """The top customers by amount are those whose amounts add up to the most."""
    column, own = scope.column(value), scope.column(draft.subject)
    if column is None or not column.is_measure or column.is_year:
        return value
    is_a_grade = not RATINGS.isdisjoint(column.words) and len(column.sample) <= MOST_GRADES
    if is_a_grade and own is not None and not own.unique and len(own.sample) <= MOST_GRADES:
        # Every region has someone who gave five stars.
        averaged: Value = scope.choose(
            [(Summary("average", value), [("superlative: averaged", 0.3)]), (value, [])]
        )
        return averaged
    if quality.concept not in ("top", "many", "good", *(SIZES if column.is_takings else ())):
        return value
    if (
        column.is_rank
        or (quality.concept == "good" and not column.is_takings)
        or not scope.varies(draft.subject, column.field.table)
    ):
        return value
    summed = [(f"superlative: summed by a verb, {draft.is_thing}", 0.0 if draft.is_thing else -0.2)]
    summed += [("amount: adds up, for a superlative", 0.6)] * column.is_takings
    chosen: Value = scope.choose(
        [(Summary("sum", value), summed), (value, [("superlative: of one row", -0.2)])]
    )
    return chosen


def ordinal(scope: Scope, draft: Draft, quality: Quality, hints: Hints) -> None:
    place, column = quality.value, scope.column(draft.value)
    if draft.extreme is not None or draft.best is not None:
        if place < 1 or (place == 1 and draft.best is not None and quality.word != "1st"):
            raise Misfit
        draft.offset = place - 1
        return
    if draft.plural and draft.count is None and draft.form == "noun":
        scope.weigh("ordinal: of a plural", -1.0)
    if column is not None and column.has_gaps and not column.is_ordered and draft.form == "noun":
        # The first winner is not the blank of a year with none.
        draft.conditions.append(Test(column.field, "missing", negated=True))
    listed = draft.form == "pronoun" and not hints
    said = [("ordinal: said to be as listed", 0.9)] * ("listed" in scope.act.cues)
    options: Options = [(None, [(f"ordinal: as listed, {listed}", 0.0 if listed else -1.0), *said])]
    head = column.kind if column else draft.form
    if draft.shows or (column is not None and column.words[-1] == "name"):
        scope.weigh("ordinal: of a name", -1.5)
    if column is not None and column.is_ordered and draft.form != "pronoun" and not column.is_takings:
        options.append((column, [("ordinal: of its noun", 0.0)]))
    for other in scope.schema.tables[draft.table].columns.values():
        if other.is_time or other.is_rank:
            evidence = [(f"ordinal: by {'time' if other.is_time else 'rank'}", -0.6)]
            evidence.append((f"ordinal: of a {head}, {other.is_time}, {other.unique}, {place == 1}", 0.0))
            if other.is_time and not other.unique and rises_down_the_table(scope, other):
                evidence.append(("ordinal: by a time with ties, though the rows are in its order", -0.2))
            options.append((other, evidence + [("ordinal: suits the verb", 0.5)] * (other.field in hints)))
    if column is not None and column.is_time and "when" in scope.clues.wording:
        options = [(column, [("ordinal: of its noun", 0.0)])]
    chosen = scope.choose(options)
    count = whole_number(draft.count) if isinstance(draft.count, Quantity) else None
    if chosen is not None and chosen.kind == "number" and not chosen.is_year and place > 0 and count is None:
        draft.conditions.append(Test(chosen.field, "=", place))
        return
    if chosen is not None:
        draft.best = Rank(chosen.field, place < 0)
    else:
        earlier = draft.inherited
        ranks = [rank for rank in (earlier.best, *earlier.order) if rank is not None] if earlier else []
        order = (
            ranks[0]
            if ranks
            else Rank(earlier.groups[0] if earlier and earlier.groups else Field(draft.table))
        )
        draft.order, count = [replace(order, descending=order.descending != (place < 0))], count or 1
    draft.limit, draft.offset, draft.count = count, max(place - 1, 0), None
