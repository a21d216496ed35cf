"""Verbs and adjectives that name a value: what was "closed", what is "unpaid", who "swam"."""

from __future__ import annotations

from rejoinder.meanings import GAP, Case, Event, Quality
from rejoinder.words import fold
from rejoinder_plugins.english.inflection import verb_forms
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import Hints, Options, Scope


def apply(scope: Scope, draft: Draft, event: Event) -> bool:
    """Restrict a draft to the rows that have the verb as a value, and say whether there is such a value."""
    return _with_value(scope, draft, _forms(event))


def apply_denied(scope: Scope, draft: Draft, event: Event) -> bool:
    """What has "not started" may have just that for its status."""
    return _with_value(scope, draft, [f"not {form}" for form in _forms(event)])


def apply_opposite(scope: Scope, draft: Draft, quality: Quality, hints: Hints) -> bool:
    """Take "unpaid" as "not paid", if the data has a column or a value for that."""
    if (word := general.opposite(quality.concept)) is None:
        return False
    lemmas = [word, *(lemma for lemma, _ in verb_forms(word))]
    lemma = next((each for each in lemmas if scope.catalog.lexicon.hinted(each)), word)
    columns = [scope.column(field) for field in scope.catalog.lexicon.hinted(lemma)]
    # What is "unrated" has no rating, but what is "incomplete" may well have a percentage.
    can_tell = any(quality.concept.startswith("un") or (column and column.truth) for column in columns)
    if not (can_tell or scope.catalog.names.find(word)):
        return False
    denied = Event(lemma, word, (Case("object", GAP),), negated=True, passive=True)
    scope.restrict(draft, denied, hints)
    return True


def _forms(event: Event) -> list[str]:
    stem = event.concept.removesuffix("e")
    return list(dict.fromkeys((fold(event.word), f"{stem}ed", event.concept, f"{stem}ion", f"{stem}ation")))


def _with_value(scope: Scope, draft: Draft, keys: list[str]) -> bool:
    options: Options = [
        (
            n.test,
            [("verb: a value, with more said", 0.0), *scope.placement("value", n.field.table, draft.subject)],
        )
        for key in keys
        for n in scope.catalog.names.find(key)
        if n.score >= -0.3 and not scope.schema.column(n.field).unique
    ]
    if options:
        draft.conditions.append(scope.choose(options))
    return bool(options)
