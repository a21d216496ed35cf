"""Decides which of the words that fill no role keep a command from running, and which are passed over."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.plugin import Skipped
from rejoinder_plugins.english.requests.clauses import Clause
from rejoinder_plugins.english.requests.items import NOUN, Item
from rejoinder_plugins.english.requests.weights import OTHER_NOUN, UNKNOWN, WEIGHTY, Scales

_RESTRICTING = frozenset({"with", "has", "have", "having", "including", "offering"})
_BEFORE_A_SIDE_REMARK = frozenset({"that", "which", "it", "there", "who", ",", "and"})


class Leftovers:
    def __init__(self, scales: Scales, items: Sequence[Item]) -> None:
        self._scales, self._line = scales, scales.marking.line
        self._form, self._head = scales.marking.form, scales.marking.head
        self._used = {index for item in items for index in range(item.start, item.end)}
        self._roles = {item.role for item in items if item.meaning is not None}
        self._filling = {self._line.clause_at(item.start) for item in items if item.meaning is not None}
        self._nouns = {item.start for item in items if item.role == NOUN}
        self._lacks_its_noun = bool(self._form.nouns) and not self._nouns

    def among(self, clauses: Sequence[Clause]) -> tuple[Skipped, ...]:
        """In runs. One that is weighty must stop the command."""
        line = self._line
        runs: list[tuple[int, int, bool]] = []
        for clause in clauses:
            for index in (i for i in range(clause.start, clause.end) if i not in self._used):
                stops, start = self._stops(index, clause), index
                goes_on = bool(runs) and runs[-1][1] == index
                # "A child seat" is named whole, though "seat" alone is idle.
                stops = stops or (goes_on and runs[-1][2] and line.is_in(index, "light", "occasion"))
                if goes_on and runs[-1][2] == stops and (stops or self._scales.weights[index] >= UNKNOWN):
                    start = runs.pop()[0]
                if stops or self._scales.weights[index] >= UNKNOWN:
                    runs.append((start, index + 1, stops))
        return tuple(
            dict.fromkeys(Skipped(line.whole_words(start, end), stops) for start, end, stops in runs)
        )

    def _stops(self, index: int, clause: Clause) -> bool:
        head, weight = self._head, self._scales.weights[index]
        is_main = head is None or clause == head.clause
        if weight < OTHER_NOUN:
            return self._is_a_claim(index, clause) or self._is_a_vague_time(index)
        if weight == OTHER_NOUN:
            return (
                is_main and self._lacks_its_noun and not self._roles and index not in self._scales.noun_words
            )
        is_background = not is_main and clause not in self._filling and clause.mood not in ("order", "phrase")
        if self._scales.looks:
            return self._stops_a_search(index, is_main, is_background, clause)
        is_a_preamble = is_background and head is not None and clause.start < head.clause.start
        return weight == WEIGHTY or not (is_a_preamble and clause.mood == "statement" and self._form.nouns)

    def _stops_a_search(self, index: int, is_main: bool, is_background: bool, clause: Clause) -> bool:
        """A search may pass over an unknown word, unless it narrows down what is sought."""
        line = self._line
        if self._scales.weights[index] == WEIGHTY:
            is_a_value = index in self._scales.telling | line.numbers or line.is_capitalised(index)
            return is_a_value or not is_background or line.is_in(index, "condition")
        if self._head is None or (is_main and (self._lacks_its_noun or self._form.is_question)):
            return True
        before = index - 1
        while line.key(before) in ("a", "an", "the", "some") or line.is_in(before, "praise"):
            before -= 1
        if line.key(before) in _RESTRICTING and (is_main or clause in self._filling):
            return True
        follows_a_noun = index - 1 in line.nouns and line.keys[index].endswith(("ing", "ed"))
        return (index + 1 in self._nouns or follows_a_noun) and not is_background

    def _is_a_claim(self, index: int, clause: Clause) -> bool:
        """ "Order 5 is ready" orders nothing."""
        line, head = self._line, self._head
        is_bare = head is not None and clause == head.clause and clause.head == clause.start
        is_main_verb = line.keys[index] in ("is", "are") and _BEFORE_A_SIDE_REMARK.isdisjoint(
            line.keys[clause.head : index]
        )
        return is_bare and is_main_verb and not self._scales.looks

    def _is_a_vague_time(self, index: int) -> bool:
        """ "Afternoon" is a condition, unless an hour is given or will be asked for."""
        line = self._line
        if not line.is_in(index, "day part") or line.is_in(index, "opener") or index in line.valued:
            return False
        return not any(p.type == "time" and (p.required or p.role in self._roles) for p in self._form.parts)
