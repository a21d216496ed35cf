"""Bottom-up parsing that builds only the phrases that some goal can use."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from heapq import heappop, heappush
from operator import attrgetter
from typing import Any

from rejoinder.chart._forest import Edge, Forest, Item, Way
from rejoinder.chart._grammar import Grammar, State, members
from rejoinder.reply import RejoinderError

_Step = tuple[State, int, Item | None]
"""The state that a phrase leads to, where its rule began, and the parts before it."""

CROWDED = 5000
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

    Critics are given `context`. `beam` keeps only that many of the best phrases of each category and span,
    and only one once the chart has CROWDED edges, so that a long sentence stays within `max_edges`.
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
        self.beam, self.max_edges = beam, max_edges
        self.built = 0
        self.start = grammar._numbers[grammar.start]
        self.category_count = len(grammar._numbers)
        self.ending_at: list[list[tuple[int, Edge]]] = [[] for _ in range(length + 1)]
        self.starting_at: list[set[int]] = [set() for _ in range(length + 1)]
        for edge in edges:
            if (category := grammar._numbers.get(edge.category)) is not None:
                self.ending_at[edge.end].append((category, edge))
                self.starting_at[edge.start].add(category)
        self.goals = [0 if goal_filter else -1] * (length + 1)
        self.waiting: list[dict[int, list[_Step]]] = [{} for _ in range(length + 1)]
        # The rest describe the position that the parse has reached.
        self.cells: dict[int, dict[Hashable, Item]] = {}
        self.agenda: list[int] = []
        self.prefixes: dict[tuple[State, int, Hashable], Item] = {}
        self.can_start = self.can_end = 0

    def fill(self) -> Forest:
        grammar = self.grammar
        if self.length == 0:
            return Forest([grammar._empty[self.start]] if self.start in grammar._empty else [], 0)
        self.goals[0] |= grammar._can_begin_with[self.start]
        for end in range(1, self.length + 1):
            self.cells, self.prefixes = {}, {}
            self.look_ahead(end)
            for category, edge in self.ending_at[end]:
                if (self.goals[edge.start] & self.can_end) >> category & 1:
                    self.note(edge.start, category, edge.traits, edge.score, (edge.score, edge, None, None))
            while self.agenda:
                self.use(heappop(self.agenda))
            self.set_goals(end)
        return Forest(list(self.cells.get(self.start, {}).values()), self.built)

    def look_ahead(self, position: int) -> None:
        """The next word decides which categories can start here, and which can end here."""
        grammar = self.grammar
        self.can_start = 0
        self.can_end = grammar._can_end_with[self.start] if position == self.length else 0
        for category in self.starting_at[position]:
            self.can_start |= grammar._can_begin[category]
            self.can_end |= grammar._can_precede(category)

    def note(self, begin: int, category: int, traits: Hashable, score: float, way: Way) -> None:
        self.built += 1
        # These keys put shorter spans first, and in one span, a category before any that it makes up alone.
        key = category - begin * self.category_count
        if (phrases := self.cells.get(key)) is None:
            self.cells[key] = {traits: Item(traits, score, [way])}
            heappush(self.agenda, key)
        elif (item := phrases.get(traits)) is None:
            phrases[traits] = Item(traits, score, [way])
        else:
            item.ways.append(way)
            if score > item.best:
                item.best = score

    def use(self, key: int) -> None:
        """Extend and start rules with the phrases of one category and span, whose scores are now final."""
        begin, category = -(key // self.category_count), key % self.category_count
        phrases = list(self.cells[key].values())
        if self.beam is not None and len(phrases) > (beam := self.beam if self.built < CROWDED else 1):
            phrases = sorted(phrases, key=_BEST, reverse=True)[:beam]
        goals = self.goals[begin]
        steps = self.waiting[begin].get(category, []) + [
            (state, begin, empties)
            for state, empties in self.grammar._openings[category]
            if state.reach & goals
        ]
        for phrase in phrases:
            self.advance(steps, phrase)
        if self.built > self.max_edges:
            raise ChartLimitError(
                f"That sentence has too many readings (the limit is {self.max_edges:,} chart edges). "
                "Please split it up."
            )

    def advance(self, steps: Iterable[_Step], phrase: Item) -> None:
        goals, can_start, can_end = self.goals, self.can_start, self.can_end
        for state, begin, prefix in steps:
            wanted = state.completed_set and state.completed_set & can_end & goals[begin]
            goes_on = state.following_set & can_start or state.skips
            if not (wanted or goes_on):
                continue
            score = phrase.best + prefix.best if prefix else phrase.best
            parts: tuple[Any, ...] = ()
            if state.needs_traits:
                parts = prefix.traits + (phrase.traits,) if prefix else (phrase.traits,)
            for rule, category, bit in state.completed if wanted else ():
                if not bit & wanted:
                    continue
                own, traits = rule.score, None
                if (critic := rule.critic) is not None:
                    if (verdict := critic(self.context, *parts)) is None:
                        continue
                    own, traits = own + verdict[0], verdict[1]
                elif rule.head is not None:
                    traits = parts[rule.head]
                self.note(begin, category, traits, score + own, (own, rule, prefix, phrase))
            if not goes_on:
                continue
            self.built += 1
            way, key = (0.0, None, prefix, phrase), (state, begin, parts)
            if (longer := self.prefixes.get(key)) is not None:
                longer.ways.append(way)
                if score > longer.best:
                    longer.best = score
                continue
            longer = self.prefixes[key] = Item(parts, score, [way])
            for following, empty in state.skips:
                self.advance([(following, begin, longer)], empty)

    def set_goals(self, position: int) -> None:
        """Pratt's oracle: a phrase is wanted here only if it can begin what some unfinished rule needs."""
        waiting, goals, can_start = self.waiting[position], self.goals, self.can_start
        for (state, begin, _), prefix in self.prefixes.items():
            for category in members(state.following_set & can_start):
                following = state.following[category]
                if following.reach & goals[begin]:
                    waiting.setdefault(category, []).append((following, begin, prefix))
        for category in waiting:
            goals[position] |= self.grammar._can_begin_with[category]
