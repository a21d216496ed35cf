"""Adjectives: named filters, flags, functions, and "other"."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.meanings import Quality, Quantity, Thing
from rejoinder.selections import Condition, Summary, Test
from rejoinder_plugins.english.content_words import ADJECTIVE_ENDINGS
from rejoinder_plugins.english.inflection import ADJECTIVES
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret import neighbours, pronouns, states, summaries, superlatives
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import Hints, Scope
from rejoinder_plugins.tables.query.parts import fields_in
from rejoinder_plugins.tables.words.vocabulary import MISSING_WORDS, PERIODS, SIGNS, STOCK_LEVELS, STOCK_WORDS

QUANTIFIERS = ("each", "all", "some", "both", "either")
POINTING_BACK = ("same", "above", "previous", "aforementioned", "said")


def apply(scope: Scope, draft: Draft, quality: Quality, hints: Hints) -> None:
    word = quality.concept
    filters = scope.catalog.lexicon.filters.get(word, ())
    if quality.degree == "nth":
        superlatives.ordinal(scope, draft, quality, hints)
    elif quality.degree:
        superlatives.superlative(scope, draft, quality, hints)
    elif filters:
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
        scope.leave_out_the_last_set(draft)
    elif word in neighbours.STEPS and (
        neighbours.says_beside_what(scope)
        or (not draft.plural and neighbours.step_from_last(scope, draft, quality))
    ):
        pass
    elif (word in neighbours.STEPS or word == "above") and draft.form == "name":
        raise Misfit
    elif word in (*POINTING_BACK, "other") and scope.context.antecedents:
        if draft.inherited is None:
            pronouns.point_back(scope, draft, Thing(word=quality.word, plural=draft.plural))
    elif word in MISSING_WORDS and scope.column(draft.value):
        draft.conditions.append(Test(draft.value, "missing"))
    elif (
        flag(scope, draft, word)
        or word in general.IDLE_ADJECTIVES
        or states.apply_opposite(scope, draft, quality, hints)
    ):
        pass
    elif word in PERIODS:
        scope.attach(draft, Thing(PERIODS[word], quality.word), "per", hints)
    elif (
        any(case.role != "of" for case in quality.cases) and _is_like_a_verb(word) and not _is_rough(quality)
    ):
        scope.loose_verbs.append(quality.word)
    else:
        pass_over(scope, quality.word or word, "adjective")
    scope.apply_all(draft, quality.cases, hints)


def _is_rough(quality: Quality) -> bool:
    """What is "close to 500" need not be 500."""
    return any(case.role == "to" and isinstance(case.filler, Quantity) for case in quality.cases)


def _is_like_a_verb(word: str) -> bool:
    """As "responsible" is, which only relates things. An unknown noun can stand in the same place."""
    return not word.startswith("un") and (
        word in ADJECTIVES or word.endswith((*ADJECTIVE_ENDINGS, "ed", "nt"))
    )


def _stock_level(scope: Scope, draft: Draft, quality: Quality) -> None:
    """Whether a thing is in stock is told by a number or a flag, unless a cell says it in words."""
    columns = [c for c in scope.columns_near(draft.subject, 1) if not STOCK_WORDS.isdisjoint(c.words)]
    # A plain quantity is the stock only where no column says that it is.
    columns = [c for c in columns if STOCK_WORDS.intersection(c.words) != {"quantity"}] or columns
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
