"""Puts a fragment in place of the most similar part of the previous meaning, or adds it as a new case."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from rejoinder.meanings import GAP, Act, Case, Event, Meaning, Quality, Quantity, Thing, rewrite, walk
from rejoinder.words import Vocabulary, WordingVocabulary

MAX_COMPLETIONS = 4
ADDED_CASE, OTHER_FORM, OTHER_UNIT = -1.2, -0.4, -1.0
CIRCUMSTANCES = ("place", "time", "reason", "manner")


def substitutions(fragment: Act, previous: Act, vocabulary: Vocabulary) -> list[tuple[Act, float]]:
    new = fragment.content
    assert new is not None
    if _is_a_whole_question(new):
        return []
    options = [*_replacements(new, previous, vocabulary), *_additions(new, previous)]
    options.sort(key=lambda option: -option[1])
    setting = fragment.setting
    return [
        (replace(act, cues=fragment.cues | {"completed"}, setting=act.setting + setting), score)
        for act, score in options[:MAX_COMPLETIONS]
    ]


def _is_a_whole_question(meaning: Meaning) -> bool:
    """ "Who wrote it?" also parses as a phrase, but leaves nothing out."""
    asks = isinstance(meaning, Thing) and meaning.form == "question"
    return asks and any(isinstance(part, Event) for part in walk(meaning))


def _swapped(act: Act, old: Meaning, new: Meaning) -> Act:
    swapped: Act = rewrite(act, lambda part: new if part is old else None)
    return swapped


def _replacements(new: Meaning, previous: Act, vocabulary: Vocabulary) -> Iterator[tuple[Act, float]]:
    for old in walk(previous):
        if isinstance(vocabulary, WordingVocabulary):
            # Wording is swapped whole: nothing of the old phrase is carried over.
            if (score := vocabulary.likeness(new, old)) is not None:
                yield _swapped(previous, old, new), score
            continue
        if type(old) is not type(new) or old == GAP:
            continue
        if isinstance(new, Thing) and isinstance(old, Thing):
            if new.form == "question" or old.form == "question":
                if new.form == old.form:
                    yield _swapped(previous, old, _asked_instead(new, old)), 0.0
            elif (score := vocabulary.likeness(new, old)) is not None:
                yield (
                    _swapped(previous, old, _inheriting(new, old)),
                    score + OTHER_FORM * (new.form != old.form),
                )
        elif isinstance(new, Case) and isinstance(old, Case):
            if new.role == old.role and (score := vocabulary.likeness(new.filler, old.filler)) is not None:
                yield _swapped(previous, old, new), score
        elif isinstance(new, Quantity) and isinstance(old, Quantity):
            if not new.unit or new.unit == old.unit:
                yield _swapped(previous, old, replace(new, unit=old.unit)), 0.0 if new.unit else OTHER_FORM
            elif (score := vocabulary.likeness(new, old)) is not None:
                yield _swapped(previous, old, new), score + OTHER_UNIT
        elif (score := vocabulary.likeness(new, old)) is not None:
            yield _swapped(previous, old, new), score


def _inheriting(new: Thing, old: Thing) -> Thing:
    """A bare new thing keeps the old one's amount and relations: "20 g of X in Y", then "Z?"."""
    relations = tuple(modifier for modifier in old.modifiers if not _describes_the_head(modifier))
    asked = old.determiner in ("which", "how many", "how much")
    return replace(
        new,
        count=new.count or old.count,
        modifiers=new.modifiers
        if any(not _describes_the_head(m) for m in new.modifiers)
        else new.modifiers + relations,
        determiner=old.determiner if asked else new.determiner,
    )


def _describes_the_head(modifier: Meaning) -> bool:
    return isinstance(modifier, Quality) or (
        isinstance(modifier, Case) and modifier.role in ("compound", "named")
    )


def _asked_instead(new: Thing, old: Thing) -> Thing:
    """Ask "when" of the event that "where" was asked of."""

    def regapped(event: Event) -> Event:
        cases = (case for case in event.cases if case.filler != GAP)
        role = new.concept if new.concept in CIRCUMSTANCES else "subject"
        return replace(event, cases=(*cases, Case(role, GAP)))

    return new.modified(*(regapped(m) for m in old.modifiers if isinstance(m, Event)))


def _additions(new: Meaning, previous: Act) -> Iterator[tuple[Act, float]]:
    if isinstance(new, Case) and previous.mood in ("ask", "check"):
        yield replace(previous, setting=(*previous.setting, new)), ADDED_CASE
