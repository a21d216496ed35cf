"""Puts the interpreter's selections through the check."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.plugin import Phrase
from rejoinder_plugins.tables.check.leftovers import Leftovers, check
from rejoinder_plugins.tables.followups import gate
from rejoinder_plugins.tables.interpret.ranking import Candidate, reweighed
from rejoinder_plugins.tables.understanding.meant import Meant, noted_words
from rejoinder_plugins.tables.words.senses import Senses

RUNNER_UP = "a better one failed the check"


def checked_tree(candidates: Sequence[Candidate], phrases: Sequence[Phrase], senses: Senses) -> Meant | None:
    if not candidates:
        return None
    first = leftovers_of(candidates[0], phrases, senses)
    passed = [candidates[0]] * (not first) + [
        c for c in candidates[1:6] if not _dodges(c, first) and not leftovers_of(c, phrases, senses)
    ]
    if passed and first:
        passed = [reweighed(candidate, [(RUNNER_UP, 0.0)]) for candidate in passed]
    best = (passed or candidates)[0]
    leftovers = Leftovers() if passed else first
    periods = (p.meaning for p in phrases if p.part == "Time" and p.meaning.depends_on_today)
    return Meant(
        best.selection,
        best.reading,
        best.score,
        leftovers,
        best.scope.built_on,
        candidates=passed or candidates[:1],
        is_doubtful=bool(best.scope.built_on) and _passes_over_a_noun(best) and not gate.leans_back(phrases),
        period=next(periods, None) if "Range -> Period" in best.reading.rules else None,
    )


def leftovers_of(candidate: Candidate, phrases: Sequence[Phrase], senses: Senses) -> Leftovers:
    scope = candidate.scope
    if "completed" in candidate.reading.act.cues or scope.question is not None:
        return Leftovers()
    carried = [*scope.built_on, *(meant for _, meant in scope.references)]
    if scope.context.last is not None and (scope.act.mood == "amend" or _says_other(phrases)):
        carried.append(scope.context.last)
    noted = [
        *scope.topics,
        *scope.row_nouns,
        *(word for word, _ in scope.references),
        *(p.text for p in phrases if getattr(p.meaning, "number", -1) == scope.stated_count),
        *noted_words(scope.notes),
    ]
    noted += scope.loose_verbs if senses.catalog.is_anonymous else []
    idle = {p.text for p in phrases if p.part not in ("N", "Name", "V", "Adj", "AnyWord", "Operation")}
    if passed_over := tuple(word.text for word in candidate.reading.skipped if word.text not in idle):
        return Leftovers(passed_over)
    found = check(phrases, candidate.selection, senses, carried, noted)
    return found._replace(
        words=tuple(dict.fromkeys((*scope.unplaced, *found.words)))
        if scope.unplaced and not found.words
        else found.words
    )


def _says_other(phrases: Sequence[Phrase]) -> bool:
    return any(phrase.text.lower() in ("other", "others", "else") for phrase in phrases)


def _passes_over_a_noun(candidate: Candidate) -> bool:
    """To do so, and to go on from the last turn with no cue, is one guess too many."""
    return any(name == "unknown noun: passed over" for name, _ in candidate.evidence)


def _dodges(runner_up: Candidate, leftovers: Leftovers) -> bool:
    """Whether it passes over the very name for which the best reading failed."""
    return not set(leftovers.words).isdisjoint(runner_up.scope.topics)
