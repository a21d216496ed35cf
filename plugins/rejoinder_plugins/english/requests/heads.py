"""Finds how a clause may ask for a verb: by its words, by a synonym and a noun, or by a noun."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from rejoinder_plugins.english.requests.clauses import Clause
from rejoinder_plugins.english.requests.frames import Form
from rejoinder_plugins.english.requests.line import Line
from rejoinder_plugins.english.requests.wording import Corrections, Span, is_of_class, keys_of

SYNONYM, WISH, FAR_SYNONYM, QUESTION, BARE_NOUN = 0.9, 1.1, 1.6, 1.3, 1.8
_DEFINITE = frozenset({"the", "my", "our", "your", "this", "that", "these", "those", "his", "her", "their"})
_BEFORE_A_VERB_AS_A_NOUN = ("make", "place", "put in", "submit")
_ABOUT_THE_PAST = frozenset({"why", "did", "was", "were", "had", "should", "if", "who"})


class Head(NamedTuple):
    form: Form
    clause: Clause
    spans: tuple[Span, ...] = ()
    """The verb's words, which a particle may follow at a distance."""
    cost: float = 0.0
    is_own: bool = False
    is_unsure: bool = False

    @property
    def end(self) -> int:
        """Where the object may start."""
        return self.spans[0].end if self.spans else self.clause.head

    @property
    def corrections(self) -> Corrections:
        return tuple(pair for span in self.spans for pair in span.corrections)


def only_looks(form: Form) -> bool:
    """Whether all of its words are for finding or showing, and one of them can mean nothing else."""
    return form.is_question or (
        bool(form.nouns) and not form.is_destructive and _are_for_looking(form.phrases)
    )


@cache
def _are_for_looking(phrases: tuple[str, ...]) -> bool:
    is_plain = any(not is_of_class(phrase, "obtain") for phrase in phrases)
    return is_plain and all(is_of_class(phrase, "seek", "show") for phrase in phrases)


def heads_of(line: Line, form: Form, clause: Clause) -> Iterator[Head]:
    if clause.mood in ("order", "wish"):
        is_unsure = clause.is_hedged and not only_looks(form)
        own = [spans for spans in _own_words(line, form, clause) if _leads(line, clause, spans[0])]
        for spans in own:
            asks_to_have = (
                is_unsure and line.key(clause.head) in ("get", "have") and clause.head > clause.start
            )
            cost = sum(span.cost for span in spans) + 0.1 * (len(spans) - 1) - 0.05 * len(spans[0].indexes)
            yield Head(form, clause, spans, cost, True, is_unsure and not asks_to_have)
        if any(not spans[0].cost for spans in own):
            return
        yield from _as_a_noun(line, form, clause)
    if form.is_question:
        yield from _questions(line, form, clause)
    # To need a card is not to want it frozen.
    if form.nouns and not form.is_destructive and not is_of_class(form.phrases[0], "undo", "handling"):
        yield from _looks(line, form, clause) if only_looks(form) else _obtains(line, form, clause)


def _as_a_noun(line: Line, form: Form, clause: Clause) -> Iterator[Head]:
    """ "Place an order" does for "order"."""
    leads = (span for span in line.find(_BEFORE_A_VERB_AS_A_NOUN, False) if span.start == clause.head)
    for lead in () if form.is_destructive else leads:
        for word in line.find((phrase for phrase in form.phrases if phrase not in form.nouns), False):
            if (
                line.key(lead.end) in ("a", "an")
                and word.start == lead.end + 1
                and not (lead.cost or word.cost)
            ):
                yield Head(form, clause, (Span(lead.start, word.end),), SYNONYM, False, clause.is_hedged)


def _leads(line: Line, clause: Clause, verb: Span) -> bool:
    """Whether it is the clause's verb, in a form that asks: "book", or "booking" after "help with"."""
    if verb.start != clause.head:
        return False
    if line.key(verb.start).endswith("ing") and (clause.head > clause.start or clause.mood == "wish"):
        return clause.mood == "wish" or not line.is_in(clause.head - 1, "opener", "courtesy", "apology")
    return any(span.start == verb.start for span in line.find(_first_words(line), False))


def _first_words(line: Line) -> list[str]:
    return [keys_of(phrase)[0] for form in line.forms for phrase in form.phrases]


def _own_words(line: Line, form: Form, clause: Clause) -> Iterator[tuple[Span, ...]]:
    def within(words: tuple[str, ...], start: int) -> list[Span]:
        return [s for s in line.find([" ".join(words)]) if start <= s.start and s.end <= clause.end]

    for phrase in form.phrases:
        full = keys_of(phrase)
        for words in dict.fromkeys([full, (full[0], *(w for w in full[1:] if w not in ("the", "my", "a")))]):
            yield from ((span,) for span in within(words, clause.head))
            for cut in range(1, len(words)):
                for first in within(words[:cut], clause.head):
                    yield from ((first, rest) for rest in within(words[cut:], first.end + 1) if not rest.cost)


def _questions(line: Line, form: Form, clause: Clause) -> Iterator[Head]:
    """A question's verb may be anywhere in it, in any tense: "how much did I spend?"."""
    is_asking = clause.mood == "question" or line.is_in(clause.head, "show", "seek")
    for spans in _own_words(line, form, clause):
        if is_asking or (clause.mood != "statement" and len(spans) == 1):
            yield Head(form, clause, spans, 0.3 + sum(span.cost for span in spans), True)


def nouns_of(line: Line, form: Form) -> list[Span]:
    """A thing's name does for its noun: "I need Atlas"."""
    sorts = [line.sorts[part.kind] for part in form.parts if part.type == "things"]
    kinds = [sort.kind for sort in sorts if set(sort.nouns) & set(form.nouns) or only_looks(form)]
    names = (Span(n.start, n.end, 0.8) for n in line.names if n.kind in kinds and not n.corrections)
    return [*line.find(form.nouns), *names]


def _looks(line: Line, form: Form, clause: Clause) -> Iterator[Head]:
    nouns = nouns_of(line, form) if clause.mood != "phrase" else list(line.find(form.nouns))
    is_here = any(clause.head <= noun.start < clause.end for noun in nouns)
    words = set(line.keys[clause.head : clause.end])
    verb = line.starting(clause.head, "seek", "show") if clause.mood in ("order", "wish") else None
    if verb and nouns:
        yield Head(form, clause, (verb,), SYNONYM + 0.3 * (not is_here))
    elif not is_here:
        return
    elif clause.mood == "wish" or (clause.mood == "order" and _is_after_one(line, clause.head)):
        yield Head(form, clause, (), FAR_SYNONYM if line.key(clause.head - 1) == "to" else WISH)
    elif clause.mood == "question" and (form.is_question or not words & _ABOUT_THE_PAST):
        yield Head(form, clause, (), QUESTION)
    elif clause.mood == "phrase" or (clause.mood == "order" and any(n.start == clause.head for n in nouns)):
        yield Head(form, clause, (), BARE_NOUN)


def _is_after_one(line: Line, verb: int) -> bool:
    """To "pick a film" one must be found, but not to "start the film"."""
    return line.is_in(verb, "light") or (
        line.is_in(verb, "plan") and line.key(verb + 1) in ("a", "an", "some")
    )


def _obtains(line: Line, form: Form, clause: Clause) -> Iterator[Head]:
    nouns = [noun for noun in nouns_of(line, form) if clause.head <= noun.start < clause.end]
    if not nouns or clause.mood in ("question", "statement"):
        return
    verb = line.starting(clause.head, "obtain", "seek") if clause.mood != "phrase" else None
    start, first = verb.end if verb else clause.head, min(nouns)
    is_named = any(name.start == first.start for name in line.names)
    if not is_named and _DEFINITE.intersection(line.keys[start : first.start]):
        return
    if verb and line.is_in(verb.start, "obtain"):
        is_unsure = clause.is_hedged and line.key(verb.start) not in ("get", "have")
        yield Head(form, clause, (verb,), SYNONYM + 0.3 * line.is_in(verb.start, "show"), False, is_unsure)
    elif verb:
        # "Find a room with a projector" is a question about rooms.
        is_a_thing = any(first.start in line.covered(sort.nouns) for sort in line.sorts.values())
        if not (is_a_thing or is_named) or any(value.kind in ("date", "time") for value in line.values):
            yield Head(form, clause, (verb,), FAR_SYNONYM)
    elif line.is_in(clause.head, "show") or line.key(clause.head - 1) == "to":
        return
    elif clause.mood == "wish" or (clause.mood == "order" and line.key(clause.head - 1) in ("with", "for")):
        yield Head(form, clause, (), WISH + 0.05)
    elif clause.mood == "phrase" and not clause.is_hedged:
        is_polite = "please" in line.keys[clause.start : clause.end]
        if (
            is_polite
            or not is_named
            and any(clause.start <= value.start < clause.end for value in line.values)
        ):
            yield Head(form, clause, (), BARE_NOUN + 0.05, False, not is_polite)
