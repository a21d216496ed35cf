"""Follow-ups that ask the last question again with one part changed: its function, operator or column."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, product
from typing import Any

from rejoinder.meanings import (
    Case,
    Comparison,
    Event,
    Group,
    Meaning,
    Quality,
    Quantity,
    Thing,
    members,
    walk,
)
from rejoinder.selections import Field, Rank, Selection, Share, Summary, Test
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.followups import amendments
from rejoinder_plugins.tables.followups.cues import SWAPPING, manner
from rejoinder_plugins.tables.general_words import FUNCTIONS
from rejoinder_plugins.tables.interpret import settings, summaries
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import COUNTING, is_function
from rejoinder_plugins.tables.interpret.scales import GENERAL_SCALES, is_descending, previous_measures
from rejoinder_plugins.tables.interpret.scope import Options, Scope
from rejoinder_plugins.tables.query.parts import TIME_OPERATORS, fields_in, is_aggregate

MEASURING = ("sum", "average", "median", "maximum", "minimum")
VAGUE_NOUNS = ("", "value", "number", "amount", "count", "figure")
RESULTS = ("result", "data", "answer")


def in_last(scope: Scope, content: Meaning) -> Selection | None:
    last = scope.context.last
    if last is None:
        return None
    changed = (
        _other_operator(scope, last, content)
        or _other_end(scope, last, content)
        or _other_text(scope, last, content)
        or _same_for(scope, last, content)
        or _its_amount(scope, last, content)
        or _as_a_share(scope, last, content)
        or _other_summary(scope, last, content)
        or _other_column(scope, last, content)
    )
    scope.built_on += [last] * (changed is not None)
    return changed


def _its_amount(scope: Scope, last: Selection, content: Meaning) -> Selection | None:
    """After "which has the most?", "how many?" asks for that number."""
    if not isinstance(content, Thing) or content.form != "omitted" or content.modifiers or scope.act.setting:
        return None
    if content.determiner not in COUNTING or last.best is None or last.limit:
        return None
    if content.determiner == "how many" and not is_aggregate(last.best):
        return None
    return replace(last, outputs=(last.best.value,))


def _as_a_share(scope: Scope, last: Selection, content: Meaning) -> Selection | None:
    """After a count or a total, "what percentage is that?" is its share of the set before it was narrowed."""
    nouns = [thing for thing in scope.clues.things if thing.form not in ("pronoun", "question", "gap")]
    if len(nouns) != 1 or FUNCTIONS.get(nouns[0].concept) != "share" or scope.clues.terms(nouns[0]):
        return None
    if any(isinstance(part, Quality | Quantity | Comparison) for part in walk(content)):
        return None
    if any(isinstance(part, Event) and part.concept != "be" for part in walk(content)):
        return None
    only = last.outputs[-1]
    is_closed = last.groups or last.best or last.limit or any(map(is_aggregate, last.conditions))
    if is_closed or not last.conditions or scope.joins.multiplies(last.subject.table, last.links):
        raise Misfit(reason='Say what share of what, as in "what percentage of orders are late?".')
    is_a_total = isinstance(only, Summary) and only.function == "sum"
    whole = fields_in(only)[0] if is_a_total else Field(last.subject.table)
    scope.weigh("follow-up: as a share", 0.5)
    return replace(
        last, outputs=(Share(whole, last.conditions[-1:]),), conditions=last.conditions[:-1], order=()
    )


def _same_for(scope: Scope, last: Selection, content: Meaning) -> Selection | None:
    """Such as "show the results for France", or after a count, "give the number for each city"."""
    if not isinstance(content, Thing) or content.count:
        return None
    points_back = content.form == "pronoun" and content.concept == "thing"
    if not points_back and content.determiner not in ("the", "this"):
        return None
    if "sorting" in scope.clues.wording:
        return None
    is_same = content.form == "omitted" and any(
        getattr(m, "concept", "") == "same" for m in content.modifiers
    )
    cases = [m for m in content.modifiers if getattr(m, "concept", "") != "same"]
    if not cases or not all(
        isinstance(case, Case) and case.role in ("for", "by", "per", "in") for case in cases
    ):
        return None
    summarised = any(map(is_aggregate, last.outputs))
    if not (
        is_same
        or content.concept in RESULTS
        or (summarised and (points_back or content.concept in VAGUE_NOUNS[1:]))
    ):
        return None
    if not scope.choose([(True, [(f"follow-up: the same for, {summarised}", 0.4)]), (False, [])]):
        return None
    scope.used.add(content.concept)
    scope.act = replace(scope.act, mood="amend", cues=scope.act.cues | {"about"})
    return amendments.amend(scope, cases[0] if len(cases) == 1 else Group("and", tuple(cases)))


def _other_end(scope: Scope, last: Selection, content: Meaning) -> Selection | None:
    """After "the album of the longest track", "and the shortest?" is still about tracks."""
    said = content.modifiers if isinstance(content, Thing) and content.form == "omitted" else (content,)
    grade = said[0] if len(said) == 1 else None
    if last.best or scope.act.mood != "amend" or not isinstance(grade, Quality) or grade.degree != "most":
        return None
    for test in last.conditions:
        inner = test.operand if isinstance(test, Test) else None
        if isinstance(test, Test) and isinstance(inner, Selection) and (best := inner.best) is not None:
            scales = [rank.value for rank, _ in scope.catalog.lexicon.scales(grade.concept)]
            descending = is_descending(scope, grade, best.value)
            if descending != best.descending and (best.value in scales or grade.concept in GENERAL_SCALES):
                return _replacing(
                    last, test, replace(test, operand=replace(inner, best=Rank(best.value, descending)))
                )
    return None


def _other_text(scope: Scope, last: Selection, content: Meaning) -> Selection | None:
    """After titles that contain "sea", 'and "sky"?' is looked for in the same way."""
    patterns = [
        c for c in last.conditions if isinstance(c, Test) and c.operator in ("contains", "starts", "ends")
    ]
    if scope.act.mood != "amend" or manner(scope) not in SWAPPING or len(patterns) != 1:
        return None
    if not isinstance(content, Thing) or content.form != "quoted" or scope.clues.things != [content]:
        return None
    scope.use(content)
    return _replacing(last, patterns[0], replace(patterns[0], operand=content.word))


def _replacing(last: Selection, old: Test, new: Test) -> Selection:
    return replace(last, conditions=tuple(new if c is old else c for c in last.conditions))


def _other_column(scope: Scope, last: Selection, content: Meaning) -> Selection | None:
    """After "who has the most goals?", "and assists?" ranks by those."""
    if manner(scope) not in SWAPPING or scope.act.setting:
        return None
    if isinstance(content, Case) and content.role in ("in", "at", "on", "for") and not content.negated:
        content = content.filler
    if not isinstance(content, Thing) or content.form != "noun" or content.modifiers or content.count:
        return None
    compared = (c for c in last.conditions if isinstance(c, Test) and c.operator[0] in "<>b")
    old = next((f for part in (last.best, *last.order, *compared) for f in fields_in(part) if f.column), None)
    if old is None or (before := scope.schema.column(old)).kind != "number" or before.is_year:
        return None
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
        return None
    scope.use(content)

    def swapped(part: Any) -> Any:
        if isinstance(part, Test | Rank):
            return replace(part, value=swapped(part.value))
        return (
            replace(part, of=swapped(part.of)) if isinstance(part, Summary) else new if part == old else part
        )

    return replace(
        last,
        subject=swapped(last.subject),
        best=swapped(last.best),
        outputs=tuple(map(swapped, last.outputs)),
        conditions=tuple(map(swapped, last.conditions)),
        order=tuple(map(swapped, last.order)),
    )


def _other_summary(scope: Scope, last: Selection, content: Meaning) -> Selection | None:
    """After the highest price, "and the lowest?" is a price too."""
    functions = [_bare_functions(member) for member in members(content)]
    if last.best or scope.act.setting or not all(functions):
        return None
    summaries_before = [v.of for v in last.outputs if isinstance(v, Summary) and v.function != "count"]
    is_a_value = sum(map(len, functions)) > 1 or any(
        t.concept for t in scope.clues.things if t.form == "noun"
    )
    if not summaries_before and is_a_value and not any(map(is_aggregate, last.outputs)):
        measures = [v for v in previous_measures(scope) if v in last.outputs]
        summaries_before = [v for v in measures if (c := scope.column(v)) and c.is_measure and not c.is_year]
    if not summaries_before:
        return None
    again = [(f"fragment: another summary, {bool(last.groups)}", -0.5 * bool(last.groups))]
    if not scope.choose([(True, again), (False, [("fragment: the best group", -0.3)])]):
        return None
    scope.use(content)
    drafts = []
    for function, measure in product(chain(*functions), dict.fromkeys(summaries_before)):
        drafts.append(draft := Draft.of(last.subject))
        draft.value, draft.inherited = measure, last
        scope.restrict(draft, function)
        summaries.settle(scope, draft, alone=True)
    return settings.complete(scope, drafts[0], [draft.value for draft in drafts])


def _bare_functions(meaning: Meaning) -> Sequence[Meaning]:
    """The functions in "the lowest", "the average" or "the minimum and maximum value"."""
    said: Sequence[Meaning] = (meaning,)
    if isinstance(meaning, Thing):
        own = [
            m
            for m in meaning.modifiers
            if not (isinstance(m, Case) and getattr(m.filler, "form", "") == "pronoun")
        ]
        said = [member for modifier in own for member in members(modifier)]
        if FUNCTIONS.get(meaning.concept) in MEASURING:
            said = [*said, Quality(meaning.concept, meaning.word)]
        elif meaning.concept not in VAGUE_NOUNS or meaning.word == "one" or meaning.count or meaning.plural:
            return ()
        if meaning.determiner not in ("", "the"):
            return ()
    return said if all(map(is_function, said)) else ()


def _other_operator(scope: Scope, last: Selection, content: Meaning) -> Selection | None:
    """After "over 40", "and under?" or "and younger?" is under 40."""
    old = next((c for c in reversed(last.conditions) if isinstance(c, Test) and c.operator[0] in "<>"), None)
    if isinstance(content, Quality) and content.degree in ("more", "less") and old is not None:
        operator = ">" if is_descending(scope, content, old.value) else "<"
    elif isinstance(content, Comparison) and content.standard == Thing(form="omitted"):
        operator = TIME_OPERATORS.get(content.operator, content.operator)
    else:
        return None
    if old is None:
        raise Misfit
    return _replacing(last, old, replace(old, operator=operator))
