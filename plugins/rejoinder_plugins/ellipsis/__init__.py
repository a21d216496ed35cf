"""Completes a fragment from the previous meaning, or from a question that the agent asked."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.hooks import hookimpl
from rejoinder.meanings import Act, Case, Meaning, Thing, rewrite
from rejoinder.memory import Memory
from rejoinder.plugin import Reading
from rejoinder.selections import Selection
from rejoinder.words import Vocabulary
from rejoinder_plugins.ellipsis.predicates import with_predicate
from rejoinder_plugins.ellipsis.substitution import substitutions

# A completion gives back what the grammar charged for being a fragment.
COMPLETED = 0.6


@hookimpl(trylast=True)
def rejoinder_ellipsis(reading: Reading, memory: Memory, vocabulary: Vocabulary) -> list[Reading] | None:
    fragment = reading.act
    if memory.last is not None and (whole := with_predicate(fragment, memory.last.act)):
        return [replace(reading, act=whole, score=reading.score + COMPLETED)]
    if fragment.mood != "fragment" or fragment.content is None:
        return None
    completions = _answers(fragment.content, memory)
    if memory.last is not None:
        previous = memory.last.act
        if isinstance(previous.content, Selection):
            completions.append((replace(fragment, mood="amend", content=_wanted(fragment.content)), 0.0))
        else:
            completions += substitutions(fragment, previous, vocabulary)
    return [replace(reading, act=act, score=reading.score + score + COMPLETED) for act, score in completions]


def _wanted(phrase: Meaning) -> Meaning:
    """ "In which city?" asks for the city, and sets no condition."""
    if isinstance(phrase, Case) and phrase.role in ("in", "at", "on", "from"):
        filler = phrase.filler
        return filler if isinstance(filler, Thing) and filler.determiner == "which" else phrase
    return phrase


def _answers(answer: Meaning, memory: Memory) -> list[tuple[Act, float]]:
    """The pending sentence, with the answer in the place that was asked about."""
    question = memory.question()
    if question is None or question.pending is None or question.hole is None:
        return []
    return [(rewrite(question.pending, lambda part: answer if part == question.hole else None), 0.2)]
