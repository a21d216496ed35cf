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
    content = best.meaning.content if best.meaning else None
    selection = content if isinstance(content, Selection) else None
    catalog, blamed = senses.catalog, attempt.blamed
    # The user's own files come with no examples, and are what any line is likeliest to be about.
    is_one_of_many = not turn.sole_domain and bool(catalog.definition.examples)
    turns_here = is_one_of_many and getattr(turn.memory.last, "domain", "") != turn.domain
    if selection and not blamed and footing.who_is_a_thing(phrases, selection, senses):
        nouns = catalog.schema.tables[selection.subject.table].nouns
        misfit = Misfit(reason=f'"Who" asks for a person, and I could only answer that with {nouns}.')
        return Attempt([replace(_refusal(best, misfit), score=min(best.score, NO_ONE))])
    if not (blamed or is_one_of_many):
        return attempt
    is_a_service = bool(blamed) and footing.asks_a_service(phrases)
    if footing.has_footing(phrases, senses) and not is_a_service:
        is_a_repeat = bool(blamed) and selection is not None and selection == last
        return (
            Attempt([replace(_refusal(best, Misfit(*blamed)), is_off_topic=False)], blamed)
            if is_a_repeat
            else attempt
        )
    if blamed and (turns_here or is_a_service or not _says_something(selection, last, catalog.is_anonymous)):
        # The meaning of a word is asked only within the subject.
        return Attempt([_refusal(best, Misfit(*blamed))], () if turns_here or is_a_service else blamed)
    if is_one_of_many and (footing.speaks_of_us(phrases) or (turns_here and selection is None)):
        asks_who = best.refuses and any(p.text.lower() in ("he", "she", "him", "her", "his") for p in phrases)
        return attempt if asks_who else Attempt([_refusal(best, NOT_IN_THE_DATA)])
    if turns_here and selection is not None:
        return Attempt([replace(best, carry_out=partial(Responder(catalog).offer, selection), preview=None)])
    return attempt


def _says_something(selection: Selection | None, last: Selection | None, is_anonymous: bool) -> bool:
    """Whether it is worth offering without the words that are not known."""
    if selection is None or selection == last:
        return False
    old = last or Selection(selection.subject)
    parts = [(s.conditions, s.best, s.groups, s.order, s.limit) for s in (selection, old)]
    return is_anonymous or (parts[0] != parts[1] and any(parts[0]))


def _refusal(proposal: Proposal, misfit: Misfit) -> Proposal:
    return Proposal(
        proposal.reading, proposal.score, partial(refuse, misfit), refuses=True, is_off_topic=True
    )
