"""Adjectives: named filters, flags, functions, and "other"."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder.meanings import Comparison, Meaning, Quality, Thing, walk
from rejoinder.selections import Condition, Field, Selection, Summary, Test
from rejoinder_plugins.english.content_words import ADJECTIVE_ENDINGS
from rejoinder_plugins.english.inflection import ADJECTIVES
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret import (
    carrying,
    finishing,
    modifiers,
    reference,
    sameness,
    states,
    summaries,
    superlatives,
)
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import Hints, Scope
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate
from rejoinder_plugins.tables.words.vocabulary import MISSING_WORDS, PERIODS, SIGNS, STOCK_LEVELS, STOCK_WORDS

QUANTIFIERS = ("each", "all", "some", "both", "either")
POINTING_BACK = ("same", "above", "previous", "aforementioned", "said")


def is_function(meaning: Meaning) -> bool:
    """Whether a modifier makes a summary of a column, as "average" and "highest" do."""
    if not isinstance(meaning, Quality):
        return False
    graded = "*" in general.SCALES.get(meaning.concept, {}) or meaning.concept == "many"
    return meaning.concept in general.FUNCTIONS or (meaning.degree in ("most", "least") and graded)


def apply(scope: Scope, draft: Draft, quality: Quality, hints: Hints) -> None:
    word = quality.concept
    filters = scope.context.taught.get(word) or scope.catalog.definition.filters.get(word)
    if quality.degree == "nth":
        superlatives.ordinal(scope, draft, quality, hints)
    elif quality.degree:
        superlatives.superlative(scope, draft, quality, hints)
    elif filters and not isinstance(filters, Field):
        _filter(scope, draft, filters)
    elif word in general.FUNCTIONS:
        _function(scope, draft, quality, hints)
    elif word in general.DISTINCT_ADJECTIVES:
        draft.distinct = True
        if isinstance(draft.value, Summary) and draft.value.function == "count" and draft.subject.column:
            draft.value = Summary("count", draft.subject, distinct=True)
    elif word in QUANTIFIERS:
        draft.quantifier = word if word == "each" else draft.quantifier
    elif word in SIGNS and (column := scope.column(draft.value)) and column.is_measure:
        draft.conditions.append(Test(draft.value, SIGNS[word], 0))
    elif word in STOCK_LEVELS:
        _stock_level(scope, draft, quality)
    elif word == "other" and not (quality.word == "remaining" and len(scope.clues.things) > 1):
        _others(scope, draft)
    elif word in (*POINTING_BACK, "other") and scope.context.antecedents:
        if draft.inherited is None:
            reference.point_back(scope, draft, Thing(word=quality.word, plural=draft.plural))
    elif word in MISSING_WORDS and scope.column(draft.value):
        draft.conditions.append(Test(draft.value, "missing"))
    elif (
        flag(scope, draft, word)
        or word in general.IDLE_ADJECTIVES
        or states.apply_opposite(scope, draft, quality, hints)
    ):
        pass
    elif word in PERIODS:
        modifiers.attach(scope, draft, Thing(PERIODS[word], quality.word), "per", hints)
    elif any(case.role != "of" for case in quality.cases) and _is_like_a_verb(word):
        scope.loose_verbs.append(quality.word)
    else:
        pass_over(scope, quality.word or word, "adjective")
    modifiers.apply_all(scope, draft, quality.cases, hints)


def _is_like_a_verb(word: str) -> bool:
    """As "responsible" is, which only relates things. An unknown noun can stand in the same place."""
    return not word.startswith("un") and (
        word in ADJECTIVES or word.endswith((*ADJECTIVE_ENDINGS, "ed", "nt"))
    )


def _stock_level(scope: Scope, draft: Draft, quality: Quality) -> None:
    """Whether a thing is in stock is told by a number or a flag, unless a cell says it in words."""
    columns = [c for c in scope.columns_near(draft.subject, 1) if not STOCK_WORDS.isdisjoint(c.words)]
    operator = STOCK_LEVELS[quality.concept]
    tests = [Test(c.field, "in", c.truth, negated=operator != ">") for c in columns if c.truth]
    tests += [Test(c.field, operator, 0) for c in columns if c.is_measure and c.field != draft.subject]
    if not tests:
        raise Misfit(quality.word)
    draft.conditions.append(scope.choose([(test, [("value: a stock level", 0.5)]) for test in tests]))


def pass_over(scope: Scope, word: str, part: str) -> None:
    """Go on without a word that the data lacks. The answer is then only offered, and not given."""
    scope.weigh(f"passed over: {part}", -2.5)
    scope.unplaced.append(word)


def flag(scope: Scope, draft: Draft, word: str) -> bool:
    """Take a word as saying yes in a yes/no column, if there is one for it."""
    hinted = scope.catalog.lexicon.hinted(word)
    flags = (
        [column for column in scope.columns_near(draft.subject) if column.truth and column.field in hinted]
        if hinted
        else []
    )
    if flags:
        column = scope.choose([(c, scope.placement("column", c.field.table, draft.subject)) for c in flags])
        draft.conditions.append(Test(column.field, "in", column.truth))
    return bool(flags)


def _filter(scope: Scope, draft: Draft, filters: Sequence[Condition]) -> None:
    options = [(test, scope.placement("column", fields_in(test)[0].table, draft.subject)) for test in filters]
    chosen = scope.choose(options)
    if fields_in(chosen)[0].column:
        draft.conditions.append(chosen)


def _function(scope: Scope, draft: Draft, quality: Quality, hints: Hints) -> None:
    function = general.FUNCTIONS[quality.concept]
    if function in ("maximum", "minimum") and draft.extreme is None:
        concept = "many" if draft.is_thing or draft.amount else "maximum"
        superlatives.superlative(
            scope, draft, Quality(concept, quality.word, "most" if function == "maximum" else "least"), hints
        )
    elif function in ("count", "sum", "average", "median"):
        summaries.summarise(scope, draft, function)
    else:
        raise Misfit


def _others(scope: Scope, draft: Draft) -> None:
    """The others are those that the last narrowing left out."""
    if any(isinstance(part, Comparison) and part.operator == "!=" for part in walk(scope.act)):
        return
    earlier = draft.inherited or scope.context.last
    earlier = earlier and carrying.holder_of_extreme(earlier)
    if earlier is not None and draft.nouns and earlier.subject.table != draft.table:
        # After "who owns Rex?", their other pets are those that are not Rex.
        for naming in sameness.namings(scope, earlier, draft.table)[:1]:
            draft.conditions.append(replace(naming, negated=True))
            return
    only = earlier.outputs[0] if earlier and len(earlier.outputs) == 1 else None
    target = scope.joins.targets.get(only) if isinstance(only, Field) else None
    if (
        earlier is not None
        and target is not None
        and (draft.form == "pronoun" or draft.table == target.table)
    ):
        if draft.form == "pronoun":
            draft.become(Draft.of(target))
        draft.inherited = None
        draft.conditions.append(Test(target, "in", replace(earlier, order=()), negated=True))
        return
    if earlier is None or not (earlier.conditions or earlier.best or earlier.limit or earlier.links):
        scope.weigh("other: than nothing", -1.0)
        return
    if draft.form != "pronoun" and not scope.choose(
        [(True, [("other: than before", -0.3)]), (False, [("other: idle", -0.5)])]
    ):
        return
    ranked = earlier.best is not None or earlier.limit is not None
    kept = tuple(
        c for c in (earlier.conditions if ranked else earlier.conditions[:-1]) if not is_aggregate(c)
    )
    draft.conditions.append(replace(finishing.membership(earlier), negated=True))
    shown = tuple(
        v.of if isinstance(v, Summary) and earlier.best and not earlier.groups else v for v in earlier.outputs
    )
    draft.inherited = Selection(
        earlier.subject, shown, kept, earlier.links if kept else (), earlier.groups, order=earlier.order
    )
