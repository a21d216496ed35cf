"""Cuts a line into clauses, and tells which of them ask for something to be done."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from rejoinder_plugins.english.inflection import VERBS, verb_forms
from rejoinder_plugins.english.requests.frames import Form
from rejoinder_plugins.english.requests.values import Value
from rejoinder_plugins.english.requests.wording import Wording, keys_of

Mood = Literal["order", "wish", "question", "statement", "phrase"]

_POLITE = re.compile(
    r"(?:(?:can|could|would|will) you|(?:can|could) we|you (?:can|could)|are you able|do you (?=mind )"
    r"|do you think you (?:can|could)|i (?:am |was )?wonder(?:ing)? (?:if|whether) you (?:can|could|would)"
    r"|it would be (?:great|good|nice) if you (?:can|could|would)|let is|let us|let me|go ahead and) ?(?<= )"
)
_PERMISSION = re.compile(
    r"(?:(?:can|could|may) i|is it possible|would it be possible|am i able"
    r"|(?:i (?:am |was )?wonder(?:ing)? (?:if|whether)|do you think) i (?:can|could)) "
)
_WISH = re.compile(
    r"(?:(?:(?:i|we) )?(?:(?:would |will |do )?(?:want|need|wish|require)|would (?:like|love|prefer)"
    r"|(?:am |are |will be )?(?:wanting|needing|interested in|in the mood (?:for|to)|in need of|looking into)"
    r"|(?:am|are) (?:going to (?:need|want)|in the market for)"
    r"|(?:am |are )?(?:looking|trying|hoping)(?= to ))"
    r"|(?:i|we) (?:(?:like|have|have got|was hoping)(?= to )|got to|must|could use|feel like|am after"
    r"|will (?:have|take)(?= an? ))|(?:(?:i|we) )?(?:am |are )?(?=(?:looking|searching) )) ?(?<= )"
)
_HELPING = re.compile(
    r"(?:(?:for )?(?:you )?to(?: be able to)?|be able to|mind|try (?:to|and)|double|go ahead and|go and"
    r"|(?:your |some |an? |a little )?(?:help|helping|assist|assistance)(?: me| us)?(?: out)?"
    r"(?: to| in| with| by| on| for)?) "
)
_QUESTION = re.compile(
    r"(?:what|which|who|whom|whose|when|where|why|how|is|are|am|was|were|does|did|has|should|shall|can|could"
    r"|will|would|may|might|must|(?:do|have|had)(?: not)? (?:i|we|you|they|any|the|all)"
    r"|i (?:am |was )?wonder(?:ing)? (?:what|which|where|how)) "
)
_SUBJECT = re.compile(r"(?:i|we|he|she|they) |(?:it|there|that) (?:is|are|will|would|needs|has|should) ")
_FINITE = frozenset({"is", "are", "am", "was", "were", "has", "had", "will", "would", "does", "did"})
_JOINERS = frozenset({",", ";", "-", "–", "—", ":", "and", "then", "so", "but", "please", "also", "because"})
_REFERRING = frozenset({"it", "them", "that", "one", "ones", "all", "first", "second", "third", "last"})
_SUBJECTS = frozenset({"i", "we", "you", "he", "she", "it", "they", "there", "that", "any", "not", "my"})
_PREPOSITIONS = frozenset({"on", "at", "for", "from", "to", "until", "in"})


class Clause(NamedTuple):
    start: int
    end: int
    head: int
    """Where what is asked for starts, after the words that lead up to it."""
    mood: Mood
    is_hedged: bool = False
    """It may only ask whether something can be done."""


class Clauses:
    def __init__(self, wording: Wording, values: Sequence[Value], forms: Sequence[Form]) -> None:
        self._wording, self._forms = wording, forms
        self._valued = {i for v in values if v.kind != "number" for i in v.indexes}
        self._named = {
            index
            for edge in wording.lattice.plain_edges
            if edge.category == "Name" and edge.meaning.kinds and not edge.note.corrections
            for index in range(edge.start, edge.end)
        }

    def __iter__(self) -> Iterator[Clause]:
        bounds = [*self._wording.sentences, self._wording.size]
        for start, end in zip(bounds, bounds[1:], strict=False):
            yield from self._of_sentence(start, end, self._wording.sentences[start])

    def _of_sentence(self, start: int, end: int, asks: bool) -> Iterator[Clause]:
        before: Clause | None = None
        while start < end:
            head = self._clause(start, end, asks).head
            cut = next((i for i in range(head + 1, end) if self._starts_a_clause(head, i, end)), end)
            clause = self._clause(start, cut, asks and cut == end)
            # "I go in and book a room" and "should I cancel it and book another?" order nothing.
            is_joined = self._wording.key(start - 1) in ("and", "then") and clause.head == start
            if before and before.mood in ("statement", "question") and is_joined and clause.mood == "order":
                clause = clause._replace(mood=before.mood)
            elif before and is_joined and before.head > before.start:
                clause = clause._replace(is_hedged=before.is_hedged)
            yield (before := clause)
            start = cut

    def _verbs_at(self, index: int) -> list[Form]:
        def starts_here(phrase: str) -> bool:
            return any(span.start == index for span in self._wording.find(keys_of(phrase)[:1], False))

        return [form for form in self._forms if any(map(starts_here, form.phrases))]

    def _starts_a_clause(self, head: int, index: int, end: int) -> bool:
        wording = self._wording
        if index in wording.quoted or (index in self._named and index - 1 in self._named):
            return False
        is_joined = wording.key(index - 1) in _JOINERS
        if wording.is_capitalised(index) and wording.is_capitalised(index + 1):
            return False
        if any(form.has_text for form in self._verbs_at(head)):
            return wording.key(index - 1) in ("and", "then") and self._is_a_second_command(index, end)
        if self._verbs_at(index) and index not in self._named:
            is_fronted = all(i in self._valued or wording.key(i) in _PREPOSITIONS for i in range(head, index))
            if is_joined or is_fronted:
                return True
        if wording.is_in(index, "adverb") or wording.is_mark(index):
            return False
        if wording.key(index) in ("i", "im", "id", "we"):
            is_inverted = (
                wording.match(_QUESTION, index - 1, end) is not None or wording.key(index - 1) == "if"
            )
            return not is_inverted and not wording.is_capitalised(index + 1)
        if wording.key(index + 1) == "you" and wording.match(_POLITE, index, end):
            return wording.key(index - 1) not in ("what", "which", "how", "why", "when", "where")
        patterns = (_POLITE, _PERMISSION, _WISH, _QUESTION, _SUBJECT)
        return is_joined and index not in self._valued and any(wording.match(p, index, end) for p in patterns)

    def _is_a_second_command(self, index: int, end: int) -> bool:
        """In "add wash and clear the table", nothing that could be cleared follows, so it is all one text."""
        wording, rest = self._wording, range(index + 1, end)
        known = wording.lattice.vocabulary.words()
        refers = any(
            i in self._named
            or wording.keys[i] in _REFERRING
            or (wording.keys[i] in known and not wording.is_listed(i))
            or wording.tokens[i].kind == "number"
            or i in wording.quoted
            for i in rest
        )
        return bool(rest) and any(
            refers or not any(part.type == "things" for part in form.parts) for form in self._verbs_at(index)
        )

    def _past_openers(self, index: int, end: int) -> int:
        wording = self._wording
        while index < end and not self._verbs_at(index) and index not in self._valued | self._named:
            if wording.is_mark(index):
                index += 1
            elif span := wording.starting(index, "opener", "courtesy", "adverb", "apology"):
                # "No, book it" asks for something, and "no need to book it" does not.
                is_apart = wording.is_mark(span.end) or wording.key(span.end) == "i"
                if (
                    wording.is_in(index, "denial")
                    and not is_apart
                    and not wording.starting(span.end, "apology")
                ):
                    break
                index = span.end
            else:
                break
        return min(index, end)

    def _clause(self, start: int, end: int, asks: bool) -> Clause:
        wording = self._wording
        head = self._past_openers(start, end)
        mood: Mood | None = None
        is_hedged = False
        while head < end and not self._verbs_at(head):
            for pattern in (_POLITE, _PERMISSION, _WISH, _HELPING):
                is_open = pattern is not _HELPING or mood or wording.key(head) in ("help", "assist", "try")
                if is_open and (after := wording.match(pattern, head, end) or 0) > head:
                    mood = mood or ("wish" if pattern is _WISH else "order")
                    is_a_habit = wording.keys[head:after] == ["i", "like"]
                    is_hedged, head = is_hedged or is_a_habit or pattern is _PERMISSION, after
                    break
            else:
                if not (mood and (wording.is_in(head, "adverb") or wording.is_mark(head))):
                    break
                head += 1
        if mood is None and wording.key(head) in ("looking", "searching"):
            mood = "wish"
        if mood is not None:
            return Clause(start, end, head, mood, is_hedged or (asks and self._seeks_assent(start, end)))
        is_courteous = any(wording.key(index) == "please" for index in range(start, end))
        return Clause(start, end, head, self._plain_mood(head, end, asks), asks and not is_courteous)

    def _seeks_assent(self, start: int, end: int) -> bool:
        """ "You can book it?" and "I need a room, right?" only have the shape of a request."""
        wording = self._wording
        last = next((i for i in range(end - 1, start, -1) if not wording.is_mark(i)), start)
        has_a_tag = wording.key(last) in ("right", "correct", "yes", "no") and wording.is_mark(last - 1)
        return has_a_tag or wording.key(self._past_openers(start, end)) == "you"

    def _is_past(self, index: int, end: int) -> bool:
        """Whether a verb in the past tense is here, with more to come: "Dana booked a room"."""
        wording, own = self._wording, {keys_of(phrase)[0] for form in self._forms for phrase in form.phrases}
        forms = verb_forms(wording.key(index)) if index + 1 < end and wording.key(index) not in VERBS else ()
        is_a_name = index in self._named or wording.is_capitalised(index)
        return not is_a_name and any(form in ("ed", "past") and lemma in VERBS | own for lemma, form in forms)

    def _plain_mood(self, head: int, end: int, asks: bool) -> Mood:
        wording = self._wording
        # "Do the dishes" and "can opener" only start like questions.
        is_a_noun = any(
            edge.category == "N" and edge.meaning.kinds for i in range(head, end) for edge in wording.edges[i]
        )
        has_a_subject = (
            wording.key(head + 1) in _SUBJECTS or is_a_noun or not self._named.isdisjoint(range(head, end))
        )
        is_sure = (
            asks or has_a_subject or wording.key(head) not in ("do", "have", "can", "will", "may", "must")
        )
        if head not in self._valued and wording.match(_QUESTION, head, end) and is_sure:
            return "question"
        if self._verbs_at(head) or (
            head not in self._named
            and (wording.key(head) in VERBS or wording.starting(head, "seek", "show"))
            and not wording.key(head).endswith("ing")
        ):
            return "order"
        is_finite = any(
            wording.keys[i] in _FINITE and i not in self._valued | wording.quoted for i in range(head, end)
        )
        if wording.match(_SUBJECT, head, end) or is_finite or self._is_past(head + 1, end):
            return "question" if asks else "statement"
        return "phrase"
