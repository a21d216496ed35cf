"""The problem solver: an AND-OR search over the equations of the items that a goal is linked to."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, partial
from itertools import combinations

from rejoinder_plugins.network.things.model import classify
from rejoinder_plugins.network.things.model.equations import (
    Node,
    Variable,
    leaf,
)
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.solving.steps import (
    Known,
    Law,
    Step,
    apply,
    difference,
    gap,
    leaves,
    secant,
)

TOLERANCE = 0.06
"""How far apart the two sides of an equation may be, since stated values are rounded."""


class Solver:
    def __init__(self, scene: Scene, items: Iterable[int], extra: Iterable[Law] = ()) -> None:
        self.scene, self.items = scene, scene.connected(items)
        self._attribute = scene.network.attribute
        laws = [*extra, *(each for item in self.items for each in self._laws_of(item))]
        self.exact = [each for each in laws if not each.presumed]
        self.presumed = [each for each in laws if each.presumed]
        self._uses: dict[Variable, list[Law]] = {}
        for each in laws:
            for term in each.terms:
                self._uses.setdefault(term, []).append(each)
        self.facts: Known = {}
        self.estimates: Known = {}
        for item in self.items:
            for given in scene[item].givens:
                if isinstance(given.value, float):
                    variable = Variable(item, given.attribute)
                    self.facts[variable] = Step(variable, given.value, "given")
        for variable in self._uses:
            self.consult(variable)

    def consult(self, variable: Variable) -> None:
        """Take a value from a table. One that varies between samples waits until nothing better is known."""
        if variable in self.facts or variable.item not in self.scene:
            return
        entry = classify.listed(self.scene, *variable, classify.kinds(self.scene, variable.item))
        # What is dissolved has no volume or density of its own, unless it is a liquid.
        roles = self.scene.roles
        dissolved = self.scene.told(variable.item, roles.main) and not classify.is_a(
            self.scene, variable.item, roles.fluid
        )
        dissolved = dissolved or self.scene.told(variable.item, "aqueous")
        if (
            entry
            and isinstance(entry[0], float)
            and not (dissolved and self._attribute(variable.attribute).approximate)
        ):
            known = self.estimates if self._attribute(variable.attribute).approximate else self.facts
            known[variable] = Step(variable, entry[0], "listed", entry[1])

    def _laws_of(self, item: int) -> Iterator[Law]:
        network = self.scene.network
        concepts = [network.concepts[name] for name in classify.kinds(self.scene, item)]
        earlier = self.scene.linked(item, "before")
        for given in self.scene[item].givens:
            # "pressure*" is the factor by which the pressure changed, and "pressure+" the amount.
            name, operation = given.attribute[:-1], given.attribute[-1]
            if operation in "*+" and earlier is not None:
                change = Node(
                    operation, (leaf(Variable(earlier, name)), leaf(Variable(item, given.attribute)))
                )
                yield Law((leaf(Variable(item, name)), change))
        adjusted = [(g.attribute[:-1],) for g in self.scene[item].givens if g.attribute[-1] in "*+"]
        replaced = {text for concept in concepts for text in concept.replaces}
        for concept in concepts:
            for text in (*concept.equations, *concept.presumed):
                equation = network.equation(text)
                guard = equation.guard and network.condition(equation.guard)
                if text in replaced or (guard and not classify.holds(self.scene, item, guard)):
                    continue
                sides = equation.bound(partial(classify.follow, self.scene, item))
                if sides and not (text in concept.presumed and sides[0].path[-1:] in adjusted):
                    yield Law(sides, text in concept.presumed)

    def solve(
        self, goal: Variable, start: Mapping[Variable, Step] | None = None, hard: bool = True
    ) -> Known | None:
        """All that was worked out on the way to the goal, with as few presumptions as it takes."""
        self.consult(goal)
        known: Known = {**self.facts, **(start or {})}
        allowed: set[Law] = set()
        if self._search(goal, known, allowed):
            return known
        # A presumption about the goal itself would beg the question, so it comes last.
        for presumption in [None, *sorted(self.presumed, key=lambda each: goal in each.terms)]:
            if presumption is not None:
                self._close(known, allowed)
                if all(term in known for term in presumption.terms):
                    continue
                allowed.add(presumption)
            # All that followed is known by now, so a presumption with two unknowns opens no new way.
            if presumption is None or len(presumption.term_set.difference(known)) == 1:
                for variable, estimate in self.estimates.items():
                    if not self._search(variable, known, allowed):
                        known[variable] = estimate
                self._search(goal, known, allowed)
            if goal in known:
                return known
            if hard and (found := self._on_any_basis(goal, known, allowed)):
                return found
        return self._by_fitting(goal, known, allowed) if hard else None

    def _search(self, goal: Variable, known: Known, allowed: set[Law]) -> bool:
        """Search again for as long as a pass learns something that a cut-off subgoal may have needed."""
        size = -1
        while size < len(known):
            size = len(known)
            if self._expand(goal, known, allowed, set()):
                return True
        return False

    def _expand(self, goal: Variable, known: Known, allowed: set[Law], tried: set[Variable]) -> bool:
        """Any one equation will do (OR), if all its other terms can be found (AND). No subgoal recurs."""
        if goal in known:
            return True
        if goal in tried:
            return False
        tried.add(goal)
        usable = [each for each in self._uses.get(goal, ()) if not each.presumed or each in allowed]
        for each in sorted(usable, key=lambda each: self._remoteness(each, goal, known)):
            needs = (term for term in each.terms if term != goal)
            if all(self._expand(term, known, allowed, tried) for term in needs) and apply(each, goal, known):
                return True
        return False

    def _remoteness(self, each: Law, goal: Variable, known: Known) -> tuple[bool, bool, int]:
        """Try first the equation that has the fewest unknowns, and none that is only a restatement."""
        unknown = [
            self._attribute(term.attribute) for term in each.term_set.difference(known) if term != goal
        ]
        return each.presumed, any(attribute.of_output for attribute in unknown), len(unknown)

    def _close(self, known: Known, allowed: set[Law]) -> Known:
        """Work out everything that follows."""
        waiting, size = [*self.exact, *(each for each in self.presumed if each in allowed)], -1
        while size < len(known):
            size, laws, waiting = len(known), waiting, []
            for each in laws:
                unknown = each.term_set.difference(known)
                if len(unknown) == 1:
                    apply(each, min(unknown), known)
                elif unknown:
                    waiting.append(each)
        return known

    @cached_property
    def _free(self) -> list[list[Variable]]:
        """The values that might be chosen freely, in two orders: sizes first, and conditions first."""
        order = [attribute.name for attribute in self.scene.network.attributes()]
        free = [variable for variable in self._uses if self._attribute(variable.attribute).basis]
        free.sort(key=lambda v: (order.index(v.attribute), self.scene.linked(v.item, "whole") is None))
        other = sorted(free, key=lambda variable: not self._attribute(variable.attribute).condition)
        return [free] if other == free else [free, other]

    def _on_any_basis(self, goal: Variable, known: Known, allowed: set[Law]) -> Known | None:
        """Choose values freely, as in "take 100 g of it". That is sound if other choices give the same."""
        self._close(known, allowed)
        for free in self._free:
            if goal not in (first := self._chosen(goal, known, allowed, free, 0.0)):
                return None
            second = self._chosen(goal, known, allowed, free, 0.137)
            if goal in second and math.isclose(first[goal].value, second[goal].value, rel_tol=1e-9):
                return first
        return None

    def _chosen(
        self, goal: Variable, known: Known, allowed: set[Law], free: list[Variable], spread: float
    ) -> Known:
        trial = dict(known)
        for index, variable in enumerate(free, 2):
            if variable not in trial and variable != goal and goal not in trial:
                value = self._attribute(variable.attribute).basis * (1 + spread * math.sqrt(index))
                trial[variable] = Step(variable, value, "chosen")
                self._spread(variable, trial, allowed)
        return trial

    def _spread(self, start: Variable, known: Known, allowed: set[Law]) -> Known:
        """Work out what follows from one new value."""
        fresh = [start]
        for variable in fresh:
            for each in self._uses.get(variable, ()):
                if (not each.presumed or each in allowed) and len(
                    unknown := each.term_set.difference(known)
                ) == 1:
                    fresh += unknown if apply(each, min(unknown), known) else ()
        return known

    def _by_fitting(self, goal: Variable, known: Known, allowed: set[Law]) -> Known | None:
        """Where equations must be solved together, find the one value that makes them all agree."""
        self._close(known, allowed)
        laws = [each for each in (*self.exact, *allowed) if any(term not in known for term in each.terms)]
        for variable in [goal, *(v for v in self._free[0] if v not in known and v != goal)]:

            def attempt(value: float, variable: Variable = variable) -> Known:
                return self._spread(variable, {**known, variable: Step(variable, value, "fitted")}, allowed)

            first = attempt(0.731)
            broken = [each for each in laws if abs(gap(each, first)) > 1e-9]
            if goal not in first or not broken:
                continue
            root = secant(lambda value: difference(broken[0], attempt(value)))  # noqa: B023
            fitted = attempt(root) if root and root > 0 else {}
            if goal in fitted and all(abs(gap(each, fitted)) < 1e-6 for each in laws):
                needs = dict.fromkeys(
                    v for term in broken[0].terms for v in leaves(term, fitted) if v != variable
                )
                fitted[variable] = fitted[variable]._replace(law=broken[0], needs=tuple(needs))
                return fitted
        return None

    def consequences(self) -> Known:
        return self._close(dict(self.facts), set())

    def contradiction(self, known: Known) -> Law | None:
        """An equation that the values break."""
        return next((each for each in self.exact if abs(gap(each, known)) > TOLERANCE), None)

    def missing(self, goal: Variable) -> list[Variable]:
        """The values of which any one would let the goal be found."""
        allowed = {each for each in self.presumed if goal not in each.terms}
        known = self._close({**self.estimates, **self.facts}, allowed)
        helpful = []
        for variable in self._uses:
            if variable != goal and variable not in known and self._attribute(variable.attribute).askable:
                trial = self._spread(variable, {**known, variable: Step(variable, 0.731, "chosen")}, allowed)
                if goal in trial or self._on_any_basis(goal, trial, allowed):
                    helpful.append(variable)
        return helpful

    def missing_together(self, goal: Variable) -> list[Variable]:
        """The fewest values of the goal's own item, or of its whole, that would be enough between them."""
        allowed = {each for each in self.presumed if goal not in each.terms}
        known = self._close({**self.estimates, **self.facts}, allowed)
        near = (goal.item, self.scene.top(goal.item))
        gaps = [v for v in self._free[-1] if v.item in near and v != goal and v not in known]
        for group in (group for size in (2, 3) for group in combinations(gaps, size)):
            chosen = {
                variable: Step(variable, 0.731 * place, "chosen") for place, variable in enumerate(group, 1)
            }
            if goal in self._close({**known, **chosen}, allowed):
                return list(group)
        return []
