"""Where things are, where they were, and who has them: the facts that later ones replace."""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from rejoinder_plugins.network.links.logic.claims import (
    HAVE,
    HELD_BY,
    IN,
    LEFT_BY,
    OWN,
    Claim,
    Term,
    is_variable,
    link,
)
from rejoinder_plugins.network.links.logic.notebook import CUSTODY, OWNERSHIP, POSITION, Entry, Notebook

MAX_NESTING = 50
Sources = tuple[int, ...]


class Spot(NamedTuple):
    """A position, with the statements that show it."""

    claim: Claim
    sources: Sources
    alternatives: tuple[Claim, ...] = ()


class Whereabouts:
    def __init__(self, notebook: Notebook) -> None:
        self._notebook = notebook
        self._open: set[tuple[Term, float]] = set()

    def state(self, thing: Term, at: float = math.inf) -> list[Spot]:
        """What holds of a thing's own position at a moment, the newest first."""
        spots: list[Spot] = []
        for (fact, statement), identity in self._history(thing, at):
            claim, sources = fact.claim, (*identity, statement.number)
            if claim.relation == HAVE:
                claim = link(HELD_BY, thing, claim.subject, negated=True)
            claim = claim.bound({claim.subject: thing})
            options = [claim, *(other.bound({other.subject: thing}) for other in fact.alternatives)]
            if claim.relation == LEFT_BY:
                if (found := self._place_of(claim.object, statement.moment)) is None:
                    break
                options, sources = (
                    [link(found.claim.relation, thing, found.claim.object)],
                    sources + found.sources,
                )
            ruled_out = [spot for spot in spots if spot.claim.denied() in options]
            options = [option for option in options if all(s.claim.denied() != option for s in ruled_out)]
            if options:
                sources += tuple(number for spot in ruled_out for number in spot.sources)
                spots.append(Spot(options[0], sources, tuple(options[1:])))
            if fact.moves:
                break
        return spots

    def spot(self, thing: Term, at: float = math.inf) -> Spot | None:
        return next((spot for spot in self.state(thing, at) if not spot.claim.negated), None)

    def chain(self, thing: Term, at: float = math.inf) -> list[Spot]:
        """The thing's position, then that of what it is in, and so on outwards."""
        spots: list[Spot] = []
        seen = {thing}
        while (spot := self.spot(thing, at)) is not None and spot.claim.object not in seen:
            spots.append(spot)
            thing = spot.claim.object
            seen.add(thing)
            if spot.alternatives:
                break
        return spots

    def current(self, goal: Claim) -> Iterator[Spot]:
        """The sure positions of the goal's relation and sign that may match it."""
        things = self._candidates(goal) if is_variable(goal.subject) else [goal.subject]
        for thing in things:
            for spot in self.state(thing):
                if (spot.claim.relation, spot.claim.negated) == (goal.relation, goal.negated):
                    yield from () if spot.alternatives else (spot,)

    def route(self, thing: Term) -> Iterator[Spot]:
        """Each place that a thing has been in, the last first. It goes wherever its holder goes."""
        spots = (self._place_of(thing, moment) for moment in self._moments(thing, -math.inf, math.inf, ()))
        for _, stay in groupby(filter(None, spots), key=lambda spot: spot.claim.object):
            yield list(stay)[-1]

    def visits(self, thing: Term) -> Iterator[Spot]:
        """Everything that a thing has ever been in or on."""
        for moment in self._moments(thing, -math.inf, math.inf, ()):
            sources: Sources = ()
            for spot in self.chain(thing, moment):
                sources += spot.sources
                if spot.claim.relation != HELD_BY and not spot.alternatives:
                    yield Spot(link(spot.claim.relation, thing, spot.claim.object), sources)

    def visitors(self, place: Term) -> list[Term]:
        return list(dict.fromkeys(f.claim.subject for f, _ in self._notebook.facts(link(IN, "?", place))))

    def is_current(self, entry: Entry) -> bool:
        """Whether a told "have" or "own" has not been overtaken by an event."""
        claim, moment = entry.fact.claim, entry.statement.moment
        if claim.relation == OWN:
            last = next(self._notebook.track(OWNERSHIP, claim.object), None)
            if last is None or last.statement.moment <= moment:
                return True
            mine = last.fact.claim.subject == claim.subject
            if claim.negated or last.fact.claim.negated:
                return not mine or last.fact.claim.negated == claim.negated
            return mine
        last = next(self._notebook.track(CUSTODY, claim.object), None)
        if last is None or last.statement.moment <= moment:
            return True
        if claim.negated:
            return last.fact.claim.relation != HELD_BY or last.fact.claim.object != claim.subject
        return self.retains(claim.subject, claim.object)

    def retains(self, owner: Term, thing: Term) -> bool:
        """Whether nobody else has taken a thing, and its owner has not parted with it."""
        for fact, _ in self._notebook.track(CUSTODY, thing):
            if fact.claim.relation == HELD_BY:
                return fact.claim.object == owner
            if fact.claim.subject == owner:
                return False
        return True

    def elsewhere(self, goal: Claim) -> Sources | None:
        """The statements that put the goal's subject somewhere that excludes its object, if any do."""
        thing, place = goal.subject, goal.object
        own = self.chain(thing)
        if not own or place in self._notebook.aliases(own[0].claim.object):
            return None
        if goal.relation == HELD_BY:
            return None if any(s.claim.object == place for s in own) else own[0].sources
        theirs = [Spot(link(IN, place, place), ()), *self.chain(place)]
        inside = {option.object for spot in own for option in (spot.claim, *spot.alternatives)}
        around = {spot.claim.object for spot in theirs}
        if not inside.isdisjoint(self._notebook.aliases(place)):
            return None
        for depth, spot in enumerate(own, 1):
            options = [option.object for option in (spot.claim, *spot.alternatives)]
            for height, other in enumerate(theirs, 1):
                rival = other.claim.object
                if rival in inside or other.alternatives or around.intersection(options):
                    continue
                if all(self._exclude(option, rival, spot) for option in options):
                    return tuple(n for s in (*own[:depth], *theirs[:height]) for n in s.sources)
        return None

    def _exclude(self, place: Term, rival: Term, spot: Spot) -> bool:
        """Two places exclude each other unless one may well be inside the other."""
        ours, theirs = self._notebook.kinds(place), self._notebook.kinds(rival)
        if spot.claim.relation == HELD_BY:
            return "animate" in theirs
        if "room" in ours and "dwelling" in theirs or "dwelling" in ours and "room" in theirs:
            return False
        scale = self._scale(place)
        if scale == "named" == self._scale(rival):
            # Paris may be in both Provence and Burgundy for all that we know, but a person moves.
            return bool(self._notebook.statement(spot.sources[-1]).facts[-1].moves)
        return scale == self._scale(rival)

    def _scale(self, place: Term) -> str:
        kinds = self._notebook.kinds(place)
        if scale := next((scale for scale in ("continent", "country") if scale in kinds), ""):
            return scale
        if "#" not in place:
            return "named"
        if any(self._notebook.facts(Claim("go", (("place", place),)))):
            return "site"
        return next((scale for scale in ("portable", "bulky") if scale in kinds), "site")

    def _history(self, thing: Term, until: float) -> Iterator[tuple[Entry, Sources]]:
        def track(alias: Term, identity: Sources) -> Iterator[tuple[Entry, Sources]]:
            return ((entry, identity) for entry in self._notebook.track(POSITION, alias, until))

        tracks = [track(*alias) for alias in self._notebook.aliases(thing).items()]
        return heapq.merge(*tracks, key=lambda pair: pair[0].statement.moment, reverse=True)

    def _place_of(self, thing: Term, at: float) -> Spot | None:
        """The nearest position that is not in somebody's hands. Only earlier moments are looked at."""
        sources: Sources = ()
        seen = set()
        while thing not in seen and (spot := self._spot_without_cycle(thing, at)) and not spot.alternatives:
            seen.add(thing)
            sources += spot.sources
            if spot.claim.relation != HELD_BY:
                return Spot(spot.claim, sources)
            thing = spot.claim.object
        return None

    def _spot_without_cycle(self, thing: Term, at: float) -> Spot | None:
        if (thing, at) in self._open:
            return None
        self._open.add((thing, at))
        try:
            return self.spot(thing, at)
        finally:
            self._open.discard((thing, at))

    def _moments(self, thing: Term, start: float, end: float, inside: tuple[Term, ...]) -> Iterator[float]:
        """The moments between two others at which a thing, or what held it, moved: the last first."""
        for (fact, statement), _ in self._history(thing, end):
            if statement.moment == end or fact.claim.negated:
                continue
            moment, holder = max(statement.moment, start), fact.claim.object
            if fact.claim.relation != LEFT_BY and holder not in inside and len(inside) < MAX_NESTING:
                yield from self._moments(holder, moment, end, (*inside, thing))
            yield moment
            if statement.moment <= start:
                return
            end = moment

    def _candidates(self, goal: Claim) -> list[Term]:
        """The things that were ever put there, and those that were left by anyone who has been there."""
        things = dict.fromkeys(fact.claim.subject for fact, _ in self._notebook.facts(goal))
        if goal.relation != HELD_BY:
            left = [f for thing in things for f, _ in self._notebook.facts(link(LEFT_BY, "?", thing))]
            things.update(dict.fromkeys(fact.claim.subject for fact in left))
        return list(things)
