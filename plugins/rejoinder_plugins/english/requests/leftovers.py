"""Weighs the words that fill no role, and decides which of them keep a command from running."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import groupby

from rejoinder.plugin import Skipped
from rejoinder_plugins.english.inflection import verb_forms
from rejoinder_plugins.english.requests.candidates import NOUN, Item, units_of
from rejoinder_plugins.english.requests.clauses import Clause
from rejoinder_plugins.english.requests.heads import only_looks
from rejoinder_plugins.english.requests.markers import Marking
from rejoinder_plugins.english.requests.wording import keys_of, lemmas

IDLE, BESIDE_TEXT, OTHER_NOUN, UNKNOWN, WEIGHTY = 0.0, 0.3, 0.6, 1.5, 5.0
_RESTRICTING = frozenset({"with", "has", "have", "having", "including", "offering"})
_ASKING = frozenset({"how", "much", "many", "when", "did", "was", "were", "had", "left", "so", "far", "all"})


class Scales:
    def __init__(self, marking: Marking) -> None:
        self._marking, self._line, self._form = marking, marking.line, marking.form
        line, form = marking.line, marking.form
        self.looks = only_looks(form)
        self._own = line.covered([*form.nouns, *(w for noun in form.nouns for w in keys_of(noun)[-1:])])
        for part in form.parts:
            self._own |= marking.words_for(part) | line.covered(
                units_of(part) if part.type == "count" else ()
            )
            self._own |= {i for i in line.covered(part.markers) if not line.is_in(i, "bound", "denial")}
        self._noun_words = line.covered(word for noun in form.nouns for word in keys_of(noun))
        self._verbs = line.covered(form.phrases) | line.covered(keys_of(p)[0] for p in form.phrases)
        self._other_verbs = {
            span.start: other
            for other in line.forms
            if other is not form
            for span in line.find(keys_of(phrase)[0] for phrase in other.phrases)
            if not span.cost
        }
        self._telling = {
            i for name in line.names if not name.corrections for i in range(name.start, name.end)
        }
        self._telling |= line.valued | line.quoted
        self._describing = line.covered(
            word for sort in line.sorts.values() for word in (*sort.adjectives, *sort.attributes)
        )
        self.weights = [self._weight(index) for index in range(line.size)]

    def _weight(self, index: int) -> float:
        line, marking = self._line, self._marking
        clause = line.clause_at(index)
        if index in marking.claimed or line.is_mark(index):
            return IDLE
        if line.is_in(index, "courtesy", "appeal") or (index < clause.head and index not in self._telling):
            return IDLE
        if (
            marking.earlier
            and index not in self._telling
            and index not in line.numbers
            and line.is_in(
                index, "padding", "amendment", "altering", "apology", "again", "proposal", "instead"
            )
        ):
            return BESIDE_TEXT * (self._form.has_text and not line.is_in(index, "again", "instead"))
        weight = self._weight_of_word(index, clause)
        if weight == IDLE and line.is_capitalised(index):
            return BESIDE_TEXT
        return max(weight, BESIDE_TEXT * self._form.has_text)

    def _weight_of_word(self, index: int, clause: Clause) -> float:
        line, key = self._line, self._line.keys[index]
        if line.is_in(index, "idiom") and not line.is_capitalised(index):
            return IDLE
        if index in self._telling and not (index in self._own and index not in line.valued):
            return WEIGHTY
        if key == "one" and not line.is_in(index + 1, "person"):
            return BESIDE_TEXT * 1.5
        if index in line.numbers or (line.tokens[index].kind == "mark" and key != "'s"):
            return WEIGHTY
        if (
            index == clause.head
            and clause.mood in ("order", "wish")
            and index not in self._verbs
            and (other := self._other_verbs.get(index)) is not None
        ):
            is_beside_the_point = (
                clause.mood == "wish"
                and bool(self._form.nouns)
                and (only_looks(other) or not set(other.nouns).isdisjoint(self._form.nouns))
            )
            return OTHER_NOUN if is_beside_the_point or line.is_in(index, "light") else WEIGHTY
        if index in self._own:
            return IDLE
        if index in self._verbs:
            is_told = clause.mood in ("statement", "question") and not line.is_in(index, "light", "plan")
            return WEIGHTY if is_told and not self.looks else IDLE
        if line.is_in(index, "day part") and any(part.type == "time" for part in self._form.parts):
            return IDLE
        if (
            index in self._other_verbs
            and index - 1 in line.nouns
            and not self.looks
            and index not in line.nouns
        ):
            return UNKNOWN  # A "payment request" is no payment.
        if self.looks and (
            (clause.mood == "statement" and line.is_in(index, "undo"))
            or key in _ASKING
            or (line.key(index - 1) == "to" and index > clause.head and line.is_in(index, "undo"))
        ):
            return IDLE
        if line.is_in(index, "denial", "condition", "bound", "undo") or index in self._describing:
            return WEIGHTY
        if line.is_in(index, "doubt"):
            return IDLE if self.looks else WEIGHTY
        if index in line.nouns or index in self._noun_words:
            return OTHER_NOUN
        return IDLE if self._is_idle(index) else WEIGHTY if line.is_capitalised(index) else UNKNOWN

    def _is_idle(self, index: int) -> bool:
        line, key = self._line, self._line.keys[index]
        if (
            not self.looks
            and any(form in ("ed", "past") for _, form in verb_forms(key)[:1])
            and line.key(index - 1) in ("i", "we", "you", "he", "she", "they", "have")
            and key
            not in (
                "got",
                "put",
            )
        ):
            return False
        if line.is_in(index, "idle", "adverb", "light", "opener", "starting", "naming"):
            return True
        if line.is_in(index, "ending", "arriving", "person"):
            return True
        if not (self._form.nouns or self._form.is_question) or (
            self._form.has_text and not line.is_in(index, "obtain")
        ):
            return False
        is_a_purpose = index in self._other_verbs and line.key(index - 1) == "to"
        is_on_topic = not line.vocabulary.topic.isdisjoint(lemmas(key))
        classes = ("plan", "occasion", "praise", "seek", "show", "obtain", "liking")
        return is_a_purpose or is_on_topic or line.is_in(index, *classes)

    def skipped(self, items: Sequence[Item], clauses: Sequence[Clause]) -> tuple[Skipped, ...]:
        """The runs of words that are left over. One that is weighty must stop the command."""
        line = self._line
        used = {index for item in items for index in range(item.start, item.end)}
        filling = {line.clause_at(item.start) for item in items if item.meaning is not None}
        nouns = {item.start for item in items if item.role == NOUN}
        has_noun = bool(nouns) or not self._form.nouns
        verdicts = [
            (index, self._stops(index, clause, clause in filling, nouns, has_noun, bool(filling)))
            for clause in clauses
            for index in range(clause.start, clause.end)
            if index not in used and (self.weights[index] >= OTHER_NOUN or self._is_a_claim(index, clause))
        ]
        verdicts = [(i, stops) for i, stops in verdicts if stops or self.weights[i] >= UNKNOWN]
        # "A child seat" is named whole, though "seat" alone is idle.
        nouns_after = [i + 1 for i, stops in verdicts if stops and line.is_in(i + 1, "light", "occasion")]
        verdicts = sorted(
            {*verdicts, *((i, True) for i in nouns_after if i not in used and self.weights[i] < UNKNOWN)}
        )
        runs = [list(run) for _, run in groupby(enumerate(verdicts), lambda e: (e[1][0] - e[0], e[1][1]))]
        return tuple(
            dict.fromkeys(
                Skipped(line.whole_words(run[0][1][0], run[-1][1][0] + 1), run[0][1][1]) for run in runs
            )
        )

    def _is_a_claim(self, index: int, clause: Clause) -> bool:
        """ "Order 5 is ready" orders nothing."""
        line, head = self._line, self._marking.head
        is_relative = any(
            key in ("that", "which", "it", "there", "who", ",", "and")
            for key in line.keys[clause.head : index]
        )
        is_bare = head is not None and clause == head.clause and clause.head == clause.start
        return is_bare and not self.looks and line.keys[index] in ("is", "are") and not is_relative

    def _stops(
        self,
        index: int,
        clause: Clause,
        is_filling: bool,
        nouns: Collection[int],
        has_noun: bool,
        has_value: bool,
    ) -> bool:
        line, head, weight = self._line, self._marking.head, self.weights[index]
        is_main = head is None or clause == head.clause
        if weight == OTHER_NOUN:
            return is_main and not has_noun and not has_value and index not in self._noun_words
        is_background = not is_main and not is_filling and clause.mood in ("statement", "wish", "question")
        if not self.looks:
            is_a_preamble = is_background and head is not None and clause.start < head.clause.start
            return weight != UNKNOWN or not (
                is_a_preamble and clause.mood == "statement" and self._form.nouns
            )
        if weight == WEIGHTY:
            is_a_value = index in self._telling or index in line.numbers or line.is_capitalised(index)
            return is_a_value or not is_background or line.is_in(index, "condition")
        if head is None or (is_main and not has_noun) or self._form.is_question and is_main:
            return True
        before = index - 1
        while line.key(before) in ("a", "an", "the", "some") or line.is_in(before, "praise"):
            before -= 1
        is_restricting = line.key(before) in _RESTRICTING and (is_main or is_filling)
        follows_noun = index - 1 in line.nouns and line.keys[index].endswith(("ing", "ed"))
        return is_restricting or ((index + 1 in nouns or follows_noun) and not is_background)
