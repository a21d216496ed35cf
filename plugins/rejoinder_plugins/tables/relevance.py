"""Keeps a line that is about something else from being answered, or offered, as a question about the data."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from rejoinder.plugin import Phrase, Proposal
from rejoinder.selections import Selection
from rejoinder.turn import Turn
from rejoinder_plugins.tables.check import footing
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.followups import gate
from rejoinder_plugins.tables.learning.asking import Attempt
from rejoinder_plugins.tables.responding import Responder, refuse
from rejoinder_plugins.tables.words.senses import Senses

NO_ONE = -8.0
NOT_IN_THE_DATA = Misfit(reason="Nothing in the data is about that.")


def kept_to_the_subject(
    attempt: Attempt, phrases: Sequence[Phrase], senses: Senses, last: Selection | None, turn: Turn
) -> Attempt:
    if (best := attempt.best) is None or not phrases:
        return attempt
    line = _Line(best, phrases, senses, last, turn)
    if line.tells_of_a_stranger(attempt):
        return line.declined()
    return line.with_unknown_words(attempt) if attempt.blamed else line.with_known_words(attempt)


class _Line:
    def __init__(
        self, best: Proposal, phrases: Sequence[Phrase], senses: Senses, last: Selection | None, turn: Turn
    ) -> None:
        self._best, self._phrases, self._senses, self._last = best, phrases, senses, last
        content = best.meaning.content if best.meaning else None
        self._selection = content if isinstance(content, Selection) else None
        # The user's own files come with no examples, and are what any line is likeliest to be about.
        self._is_one_of_many = not turn.sole_domain and bool(senses.catalog.definition.examples)
        self._turns_here = self._is_one_of_many and getattr(turn.memory.last, "domain", "") != turn.domain

    def tells_of_a_stranger(self, attempt: Attempt) -> bool:
        """As "Dean died in 1990" does: a name that the data lacks, and then a verb."""
        words = sorted({(p.start, p.text) for p in self._phrases if p.part == "AnyWord"})
        has_a_verb = any(p.start == 1 and p.part in ("Be", "V") and p.score > -1 for p in self._phrases)
        asks = any(p.text == "?" or p.part.startswith(("Wh", "Show")) for p in self._phrases)
        strange = {*attempt.blamed, *(typed for typed, _ in self._best.reading.corrections)}
        is_told = self._turns_here and has_a_verb and not asks and bool(words) and words[0][1].istitle()
        return is_told and bool(strange)

    def declined(self) -> Attempt:
        return Attempt([replace(self._refusal(NOT_IN_THE_DATA), score=NO_ONE)])

    def with_unknown_words(self, attempt: Attempt) -> Attempt:
        """The words stay blamed only where it makes sense to ask what they mean."""
        misfit, selection = Misfit(*attempt.blamed), self._selection
        if footing.asks_a_service(self._phrases):
            return Attempt([self._refusal(misfit)])
        if footing.has_footing(self._phrases, self._senses):
            if selection is None or not _repeats(selection, self._last):
                return attempt
            return Attempt([replace(self._refusal(misfit), is_off_topic=False)], attempt.blamed)
        if self._turns_here:
            return Attempt([self._refusal(misfit)])
        if _says_something(selection, self._last, self._senses.catalog.is_anonymous):
            return attempt
        is_within = not self._is_one_of_many or gate.leans_back(self._phrases)
        return Attempt([self._refusal(misfit)], attempt.blamed if is_within else ())

    def with_known_words(self, attempt: Attempt) -> Attempt:
        phrases, senses, selection = self._phrases, self._senses, self._selection
        if selection and footing.who_is_a_thing(phrases, selection, senses):
            nouns = senses.schema.tables[selection.subject.table].nouns
            misfit = Misfit(reason=f'"Who" asks for a person, and I could only answer that with {nouns}.')
            score = min(self._best.score, NO_ONE)
            return Attempt([replace(self._refusal(misfit), score=score, is_off_topic=self._turns_here)])
        if words := footing.age_at_an_event(phrases, senses):
            misfit = Misfit(reason=f'"{words}" is about an age at the time, and no column has that.')
            return Attempt([replace(self._refusal(misfit), is_off_topic=False)])
        is_personal = footing.speaks_of_us(phrases)
        if not (self._is_one_of_many or is_personal):
            return attempt
        if footing.has_footing(phrases, senses):
            return self._offer(selection) if selection and is_personal and self._is_one_of_many else attempt
        if not self._is_one_of_many:
            is_idle = not _says_something(selection, None, False) and footing.has_a_strange_noun(phrases)
            return Attempt([self._refusal(NOT_IN_THE_DATA)]) if is_idle else attempt
        if selection is None and footing.speaks_of_someone(phrases):
            return attempt
        if is_personal or (self._turns_here and selection is None):
            return Attempt([self._refusal(NOT_IN_THE_DATA)])
        stands_alone = not gate.leans_back(phrases) and footing.has_a_strange_verb(phrases)
        return self._offer(selection) if selection and (self._turns_here or stands_alone) else attempt

    def _offer(self, selection: Selection) -> Attempt:
        offer = partial(Responder(self._senses.catalog).offer, selection)
        return Attempt([replace(self._best, carry_out=offer, preview=None)])

    def _refusal(self, misfit: Misfit) -> Proposal:
        best = self._best
        return Proposal(best.reading, best.score, partial(refuse, misfit), refuses=True, is_off_topic=True)


def _repeats(selection: Selection, last: Selection | None) -> bool:
    """An "order" or an "is" that was not meant for the data leaves the last query all but as it was."""
    return last is not None and replace(selection, order=last.order, whether=last.whether) == last


def _says_something(selection: Selection | None, last: Selection | None, is_anonymous: bool) -> bool:
    """Whether it is worth offering without the words that are not known."""
    if selection is None or _repeats(selection, last):
        return False
    old = last or Selection(selection.subject)
    parts = [(s.conditions, s.best, s.groups, s.order, s.limit) for s in (selection, old)]
    return is_anonymous or (parts[0] != parts[1] and any(parts[0]))
