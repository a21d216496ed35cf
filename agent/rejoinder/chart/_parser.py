"""Bottom-up parsing that builds only the phrases that some goal can use."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from operator import attrgetter
from typing import Any

from rejoinder.chart._forest import Edge, Forest, Item, Way
from rejoinder.chart._grammar import Grammar, State
from rejoinder.reply import RejoinderError

_Cell = dict[int, dict[Hashable, Item]]
_BEST = attrgetter("best")


class ChartLimitError(RejoinderError):
    pass


def parse(
    grammar: Grammar,
    edges: Iterable[Edge],
    length: int,
    *,
    context: Any = None,
    beam: int | None = None,
    max_edges: int = 5_000_000,
    goal_filter: bool = True,
) -> Forest:
    """Parse a lattice that runs from position 0 to `length`.

    Critics are given `context`. `beam` keeps only that many of the best phrases of each category and span.
    """
    return _Chart(grammar, edges, length, context, beam, max_edges, goal_filter).fill()


class _Chart:
    def __init__(
        self,
        grammar: Grammar,
        edges: Iterable[Edge],
        length: int,
        context: Any,
        beam: int | None,
        max_edges: int,
        goal_filter: bool,
    ) -> None:
        self.grammar, self.length, self.context = grammar, length, context
        self.beam, self.max_edges, self.goal_filter = beam, max_edges, goal_filter
        self.built = 0
        self.ending_at: list[list[tuple[int, Edge]]] = [[] for _ in range(length + 1)]
        self.beginnings = [0] * (length + 1)
        for edge in edges:
            if (category := grammar._numbers.get(edge.category)) is not None:
                self.ending_at[edge.end].append((category, edge))
                self.beginnings[edge.start] |= grammar._can_begin[category]
        self.goals = [0 if goal_filter else -1] * (length + 1)
        self.waiting: list[dict[int, list[tuple[State, int, Item]]]] = [{} for _ in range(length + 1)]
        # These three describe the position that the parse has reached.
        self.cells: dict[int, _Cell] = {}
        self.prefixes: dict[tuple[State, int, Hashable], Item] = {}
        self.ahead = 0

    def fill(self) -> Forest:
        start = self.grammar._numbers[self.grammar.start]
        if self.length == 0:
            return Forest([self.grammar._empty[start]] if start in self.grammar._empty else [], 0)
        self.goals[0] |= self.grammar._can_begin_with[start]
        for end in range(1, self.length + 1):
            self.cells, self.prefixes, self.ahead = {}, {}, self.beginnings[end]
            for category, edge in self.ending_at[end]:
                if self.goals[edge.start] >> category & 1:
                    self.note(edge.start, category, edge.traits, edge.score, (edge.score, edge, None, None))
            for begin in range(end - 1, -1, -1):
                if begin in self.cells:
                    self.finish_span(begin)
            self.set_goals(end)
        return Forest(list(self.cells.get(0, {}).get(start, {}).values()), self.built)

    def note(self, begin: int, category: int, traits: Hashable, score: float, way: Way) -> None:
        self.built += 1
        phrases = self.cells.setdefault(begin, {}).setdefault(category, {})
        if (item := phrases.get(traits)) is None:
            phrases[traits] = Item(traits, score, [way])
        else:
            item.ways.append(way)
            if score > item.best:
                item.best = score

    def finish_span(self, begin: int) -> None:
        """Use each phrase of a span. Shorter spans are already done, so its scores are final."""
        cell, goals, waiting = self.cells[begin], self.goals[begin], self.waiting[begin]
        advance, openings = self.advance, self.grammar._openings
        done: set[int] = set()
        while len(done) < len(cell):
            category = min(cell.keys() - done)
            done.add(category)
            phrases = list(cell[category].values())
            if self.beam is not None and len(phrases) > self.beam:
                phrases = sorted(phrases, key=_BEST, reverse=True)[: self.beam]
            for phrase in phrases:
                for state, earlier, prefix in waiting.get(category, ()):
                    advance(state, earlier, prefix, phrase)
                for state, empties in openings[category]:
                    if state.reach & goals:
                        advance(state, begin, empties, phrase)
            if self.built > self.max_edges:
                raise ChartLimitError(
                    f"That sentence has too many readings (the limit is {self.max_edges:,} chart edges). "
                    "Please split it up."
                )

    def advance(self, state: State, begin: int, prefix: Item | None, phrase: Item) -> None:
        goes_on = state.following_set & self.ahead or state.skips
        if not (goes_on or state.completed):
            return
        score = phrase.best + prefix.best if prefix else phrase.best
        parts: tuple[Any, ...] = ()
        if state.needs_traits:
            parts = (*prefix.traits, phrase.traits) if prefix else (phrase.traits,)
        for rule, category, bit in state.completed:
            if not bit & self.goals[begin]:
                continue
            own, traits = rule.score, None
            if rule.critic is not None:
                if (verdict := rule.critic(self.context, *parts)) is None:
                    continue
                own, traits = own + verdict[0], verdict[1]
            elif rule.head is not None:
                traits = parts[rule.head]
            self.note(begin, category, traits, score + own, (own, rule, prefix, phrase))
        if not goes_on:
            return
        self.built += 1
        way = (0.0, None, prefix, phrase)
        if (longer := self.prefixes.get((state, begin, parts))) is not None:
            longer.ways.append(way)
            if score > longer.best:
                longer.best = score
            return
        longer = self.prefixes[state, begin, parts] = Item(parts, score, [way])
        for following, empty in state.skips:
            self.advance(following, begin, longer, empty)

    def set_goals(self, position: int) -> None:
        """Pratt's oracle: a phrase is wanted here only if it can begin what some unfinished rule needs."""
        waiting = self.waiting[position]
        for (state, begin, _), prefix in self.prefixes.items():
            possible = state.following_set & self.ahead
            while possible:
                category = possible.bit_length() - 1
                possible ^= 1 << category
                following = state.following[category]
                if following.reach & self.goals[begin]:
                    waiting.setdefault(category, []).append((following, begin, prefix))
        for category in waiting:
            self.goals[position] |= self.grammar._can_begin_with[category]
