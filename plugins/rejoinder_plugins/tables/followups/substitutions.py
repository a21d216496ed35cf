"""Follow-ups that ask the last question again with one part changed: its function, operator or column."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import (
    Case,
    Comparison,
    Event,
    Meaning,
    Quality,
    Quantity,
    Thing,
    walk,
)
from rejoinder.selections import Field, Rank, Selection, Share, Summary, Test
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.followups.cues import SWAPPING, manner
from rejoinder_plugins.tables.general_words import FUNCTIONS
from rejoinder_plugins.tables.interpret.forms import COUNTING
from rejoinder_plugins.tables.interpret.scales import GENERAL_SCALES, is_descending
from rejoinder_plugins.tables.interpret.scope import Options, Scope
from rejoinder_plugins.tables.query.edits import Edit, Hide, Refilter, Remeasure, Show, Sort
from rejoinder_plugins.tables.query.parts import TIME_OPERATORS, fields_in, is_aggregate

Edits = tuple[Edit, ...]


def edits_of(scope: Scope, last: Selection, content: Meaning) -> Edits:
    return (
        _other_operator(scope, last, content)
        or _other_end(scope, last, content)
        or _other_text(scope, last, content)
        or _its_amount(scope, last, content)
        or _as_a_share(scope, last, content)
        or _other_column(scope, last, content)
    )


def _its_amount(scope: Scope, last: Selection, content: Meaning) -> Edits:
    """After "which has the most?", "how many?" asks for that number."""
    if not isinstance(content, Thing) or content.form != "omitted" or content.modifiers or scope.act.setting:
        return ()
    if content.determiner not in COUNTING or last.best is None or last.limit:
        return ()
    if content.determiner == "how many" and not is_aggregate(last.best):
        return ()
    return Hide(last.outputs), Show((last.best.value,))


def _as_a_share(scope: Scope, last: Selection, content: Meaning) -> Edits:
    """After a count or a total, "what percentage is that?" is its share of the set before it was narrowed."""
    nouns = [thing for thing in scope.clues.things if thing.form not in ("pronoun", "question", "gap")]
    if len(nouns) != 1 or FUNCTIONS.get(nouns[0].concept) != "share" or scope.clues.terms(nouns[0]):
        return ()
    if any(isinstance(part, Quality | Quantity | Comparison) for part in walk(content)):
        return ()
    if any(isinstance(part, Event) and part.concept != "be" for part in walk(content)):
        return ()
    only = last.outputs[-1]
    is_closed = last.groups or last.best or last.limit or any(map(is_aggregate, last.conditions))
    if is_closed or not last.conditions or scope.joins.multiplies(last.subject.table, last.links):
        raise Misfit(reason='Say what share of what, as in "what percentage of orders are late?".')
    is_a_total = isinstance(only, Summary) and only.function == "sum"
    whole = fields_in(only)[0] if is_a_total else Field(last.subject.table)
    scope.weigh("follow-up: as a share", 0.5)
    part = last.conditions[-1]
    return Refilter(part), Hide(last.outputs), Show((Share(whole, (part,)),)), Sort(())


def _other_end(scope: Scope, last: Selection, content: Meaning) -> Edits:
    """After "the album of the longest track", "and the shortest?" is still about tracks."""
    said = content.modifiers if isinstance(content, Thing) and content.form == "omitted" else (content,)
    grade = said[0] if len(said) == 1 else None
    if last.best or scope.act.mood != "amend" or not isinstance(grade, Quality) or grade.degree != "most":
        return ()
    for test in last.conditions:
        inner = test.operand if isinstance(test, Test) else None
        if isinstance(test, Test) and isinstance(inner, Selection) and (best := inner.best) is not None:
            scales = [rank.value for rank, _ in scope.catalog.lexicon.scales(grade.concept)]
            descending = is_descending(scope, grade, best.value)
            if descending != best.descending and (best.value in scales or grade.concept in GENERAL_SCALES):
                return (
                    Refilter(test, replace(test, operand=replace(inner, best=Rank(best.value, descending)))),
                )
    return ()


def _other_text(scope: Scope, last: Selection, content: Meaning) -> Edits:
    """After titles that contain "sea", 'and "sky"?' is looked for in the same way."""
    patterns = [
        c for c in last.conditions if isinstance(c, Test) and c.operator in ("contains", "starts", "ends")
    ]
    if scope.act.mood != "amend" or manner(scope) not in SWAPPING or len(patterns) != 1:
        return ()
    if not isinstance(content, Thing) or content.form != "quoted" or scope.clues.things != [content]:
        return ()
    return (Refilter(patterns[0], replace(patterns[0], operand=content.word)),)


def _other_column(scope: Scope, last: Selection, content: Meaning) -> Edits:
    """After "who has the most goals?", "and assists?" ranks by those."""
    if manner(scope) not in SWAPPING or scope.act.setting:
        return ()
    if isinstance(content, Case) and content.role in ("in", "at", "on", "for") and not content.negated:
        content = content.filler
    if not isinstance(content, Thing) or content.form != "noun" or content.modifiers or content.count:
        return ()
    compared = (c for c in last.conditions if isinstance(c, Test) and c.operator[0] in "<>b")
    old = next((f for part in (last.best, *last.order, *compared) for f in fields_in(part) if f.column), None)
    if old is None or (before := scope.schema.column(old)).kind != "number" or before.is_year:
        return ()
    shows_other_numbers = any((c := scope.column(v)) and c.is_measure and v != old for v in last.outputs)
    options: Options = []
    for term in scope.clues.terms(content):
        column = scope.column(term.field)
        if (
            column
            and column.is_measure
            and not column.is_year
            and term.field.table == old.table
            and term.field != old
        ):
            alike = not set(column.words).isdisjoint(before.words)
            prior = -0.6 if shows_other_numbers else 0.8 if alike or last.best else 0.4
            options.append(
                (
                    term.field,
                    [
                        ("follow-up: a loose word for it", 0.2 * term.score),
                        (f"follow-up: another measure, {shows_other_numbers}, {alike}", prior),
                    ],
                )
            )
    if not options or (new := scope.choose([*options, (None, [])])) is None:
        return ()
    return (Remeasure(old, new),)


def _other_operator(scope: Scope, last: Selection, content: Meaning) -> Edits:
    """After "over 40", "and under?" or "and younger?" is under 40."""
    old = next((c for c in reversed(last.conditions) if isinstance(c, Test) and c.operator[0] in "<>"), None)
    if isinstance(content, Quality) and content.degree in ("more", "less") and old is not None:
        operator = ">" if is_descending(scope, content, old.value) else "<"
    elif isinstance(content, Comparison) and content.standard == Thing(form="omitted"):
        operator = TIME_OPERATORS.get(content.operator, content.operator)
    else:
        return ()
    if old is None:
        raise Misfit
    return (Refilter(old, replace(old, operator=operator)),)
