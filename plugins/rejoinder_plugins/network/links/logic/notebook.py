"""The statements that have been told, indexed so that a question reads only what concerns it.

Nothing derived is stored, so removing a statement also withdraws all that followed from it.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, MutableMapping
from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple

from rejoinder.meanings import Kinds
from rejoinder.reply import RejoinderError
from rejoinder_plugins.network.links.logic.claims import (
    HAVE,
    HELD_BY,
    IN,
    IS,
    OWN,
    SAME,
    Claim,
    Fact,
    Horn,
    Individual,
    Statement,
    Term,
    is_variable,
    link,
)
from rejoinder_plugins.network.links.logic.pages import Draft, Pages
from rejoinder_plugins.network.links.schema import Schema

FORMAT = 1
POSITION, CUSTODY, OWNERSHIP = "position", "custody", "ownership"
"""The tracks: for each thing, the facts that replace one another, in the order of their moments."""
VISITS_EXAMINED = 8


class Entry(NamedTuple):
    fact: Fact
    statement: Statement


class Notebook:
    """Changes stay in a draft until `commit`."""

    def __init__(self, store: MutableMapping[str, Any], schema: Schema) -> None:
        if store.get("format", FORMAT) != FORMAT:
            raise RejoinderError("These facts were saved by another version of Rejoinder. Use /reset.")
        self.schema = schema
        self.draft = Draft(store)
        self.lists = Pages(self.draft)

    def commit(self) -> None:
        if self.draft.get("format") is None:
            self.draft.set("format", FORMAT)
        self.draft.commit()

    def next_number(self) -> int:
        number: int = (self.draft.get("number") or 0) + 1
        self.draft.set("number", number)
        return number

    # Individuals

    def individual(self, key: Term) -> Individual | None:
        found: Individual | None = self.draft.get(f"individual|{key}")
        return found

    def introduce(self, individual: Individual) -> Term:
        if self.individual(individual.key) is None:
            for key in _individual_keys(individual):
                self.lists.append(key, individual.key)
        self.draft.set(f"individual|{individual.key}", individual)
        return individual.key

    def dismiss(self, key: Term) -> None:
        if (individual := self.individual(key)) is not None:
            for index in _individual_keys(individual):
                self.lists.remove(index, key)
            self.draft.set(f"individual|{key}", None)

    def individuals(self) -> Iterator[Term]:
        return self.lists.newest_first("individuals")

    def called(self, word: str) -> Iterator[Term]:
        """The individuals that have the word in their noun or name, newest first."""
        return self.lists.newest_first(f"called|{word}")

    def aliases(self, key: Term) -> dict[Term, tuple[int, ...]]:
        """The individual and all that it has been said to be, each with the statements that say so."""
        found: dict[Term, tuple[int, ...]] = {key: ()}
        queue = [key] if self.lists.size(f"facts|{SAME}") else []
        for current in queue:
            for pattern in (link(SAME, current, "?"), link(SAME, "?", current)):
                for fact, statement in self.facts(pattern):
                    for other in fact.claim.terms:
                        if other not in found:
                            found[other] = (*found[current], statement.number)
                            queue.append(other)
        return found

    def kinds(self, key: Term) -> Kinds:
        """The declared concepts that an individual's words suggest. They guide reference, never deduction."""
        individual = self.individual(key)
        if individual is None:
            return frozenset()
        kinds = self.schema.noun_kinds(individual.noun or key)
        if not individual.noun and individual.label != individual.label.lower():
            kinds = frozenset()
        for fact, _ in self.facts(link(IS, key, "?")):
            if self.draft.get(f"noun|{fact.claim.object}"):
                kinds |= self.schema.noun_kinds(fact.claim.object)
        if not individual.noun and "inanimate" not in kinds:
            named = self.schema.name_kinds(key)
            kinds |= named - {"person"} if "animal" in kinds else named
        if individual.gender:
            kinds |= {individual.gender, "animate"}
        if not kinds & {"animate", "inanimate"}:
            if "#" in key and self.lists.size(f"{CUSTODY}|{key}"):
                return kinds | {"portable", "inanimate"}
            visits = islice(self.facts(Claim("go", (("place", key),))), VISITS_EXAMINED)
            kinds |= {"place", "inanimate"} if any(visits) or self._is_occupied(key) else set()
        return kinds

    def _is_occupied(self, key: Term) -> bool:
        """Whether something with a name has been said to be in it."""
        occupants = islice(self.facts(link(IN, "?", key)), VISITS_EXAMINED)
        return any("#" not in fact.claim.subject and not fact.effect for fact, _ in occupants)

    # Statements

    def statement(self, number: int) -> Statement:
        found: Statement = self.draft.get(f"statement|{number}")
        return found

    def statements(self, about: Term = "") -> Iterator[Statement]:
        """The statements that mention an individual or a word, or all of them, newest first."""
        return map(self.statement, self.lists.newest_first(f"about|{about}"))

    def add(self, statement: Statement) -> None:
        self.draft.set(f"statement|{statement.number}", statement)
        for key, entry in self._index_entries(statement):
            self.lists.append(key, entry)
        for key, entry in self._track_entries(statement):
            later = []
            for other in self.lists.newest_first(key):
                if self.statement(other[0]).moment <= statement.moment:
                    break
                later.append(other)
            for other in later:
                self.lists.remove(key, other)
            for other in (entry, *reversed(later)):
                self.lists.append(key, other)

    def remove(self, statement: Statement) -> None:
        for key, entry in (*self._index_entries(statement), *self._track_entries(statement)):
            self.lists.remove(key, entry)
        self.draft.set(f"statement|{statement.number}", None)

    def copies(self, statement: Statement) -> list[Statement]:
        """The other statements of the very same timeless fact or law."""
        if statement.horns:
            first = statement.horns[0]
            others = [self.statement(number) for _, number in self.horns(first.head, _trigger(first))]
        elif len(statement.facts) == 1 and statement.facts[0].claim.relation == IS:
            others = [other for _, other in self.facts(statement.facts[0].claim)]
        else:
            return []
        said = (statement.facts, statement.laws, False)
        same = (
            s for s in others if s.number != statement.number and (s.facts, s.laws, s.descriptive) == said
        )
        return list({other.number: other for other in same}.values())

    def reword(self, statement: Statement, text: str) -> None:
        self.draft.set(f"statement|{statement.number}", replace(statement, text=text))

    def facts(self, pattern: Claim) -> Iterator[Entry]:
        """The told facts of a pattern's relation and sign that share its rarest term, newest first."""
        head = _signed(pattern)
        keys = [f"facts|{head}|{role}|{term}" for role, term in pattern.roles if not is_variable(term)]
        return self._entries(self.lists.newest_first(min(keys, key=self.lists.size, default=f"facts|{head}")))

    def track(self, name: str, thing: Term, until: float = math.inf) -> Iterator[Entry]:
        """The entries of a track up to a moment, the last first."""
        key = f"{name}|{thing}"
        return self._entries(self.lists.sorted_from(key, lambda at: self.statement(at[0]).moment <= until))

    def _entries(self, places: Iterable[tuple[int, int]]) -> Iterator[Entry]:
        for number, position in places:
            statement = self.statement(number)
            yield Entry(statement.facts[position], statement)

    def count_horns(self, goal: Claim) -> int:
        return sum(map(self.lists.size, _horn_keys(goal)))

    def horns(self, goal: Claim, trigger: str | None = None) -> Iterator[tuple[Horn, int]]:
        """The rules that may conclude a goal, each with its statement's number.

        With `trigger`, only those that need their subject to be of that kind, or with "", of no kind.
        """
        for key in _horn_keys(goal) if trigger is None else [f"triggered|{_signed(goal)}|{trigger}"]:
            for number, position in self.lists.newest_first(key):
                yield self.statement(number).horns[position], number

    def choices(self, term: Term) -> Iterator[Statement]:
        """The statements of "either ... or" about an individual, or with "?", about any."""
        return map(self.statement, self.lists.newest_first(f"choices|{term}"))

    def _index_entries(self, statement: Statement) -> list[tuple[str, Any]]:
        number = statement.number
        topics = [term for claim in statement.claims for term in claim.terms if not is_variable(term)]
        entries: list[tuple[str, Any]] = [(f"about|{term}", number) for term in ("", *topics)]
        for position, fact in enumerate(statement.facts):
            head = f"facts|{_signed(fact.claim)}"
            keys = (head, *(f"{head}|{role}|{term}" for role, term in fact.claim.roles))
            entries += [(key, (number, position)) for key in keys]
        for position, horn in enumerate(statement.horns):
            head = _signed(horn.head)
            keys = (
                f"horns|{head}",
                f"horns|{head}|{_object_key(horn.head)}",
                f"triggered|{head}|{_trigger(horn)}",
            )
            entries += [(key, (number, position)) for key in keys]
        for law in statement.laws:
            if len(law.conclusions) > 1:
                terms = [term for claim in law.conclusions for _, term in claim.roles[:1]]
                entries += [(f"choices|{'?' if is_variable(term) else term}", number) for term in terms]
        return list(dict.fromkeys(entries))

    def _track_entries(self, statement: Statement) -> Iterator[tuple[str, tuple[int, int]]]:
        for position, fact in enumerate(statement.facts):
            claim, entry = fact.claim, (statement.number, position)
            given_up = claim.relation == HAVE and claim.negated
            if self.schema.link(claim.relation).position:
                yield f"{POSITION}|{claim.subject}", entry
            if given_up:
                yield f"{POSITION}|{claim.object}", entry
                yield f"{CUSTODY}|{claim.object}", entry
            if claim.relation == HELD_BY and not claim.negated:
                yield f"{CUSTODY}|{claim.subject}", entry
            if claim.relation == OWN and fact.effect:
                yield f"{OWNERSHIP}|{claim.object}", entry


def _individual_keys(individual: Individual) -> list[str]:
    words = dict.fromkeys((individual.noun, *(individual.noun or individual.key).split()))
    return ["individuals", *(f"called|{word}" for word in words if word and word != individual.key)]


def _signed(claim: Claim) -> str:
    return f"not {claim.relation}" if claim.negated else claim.relation


def _horn_keys(goal: Claim) -> list[str]:
    every = f"horns|{_signed(goal)}"
    return [every] if _object_key(goal) == "?" else [f"{every}|{goal.object}", f"{every}|?"]


def _object_key(claim: Claim) -> str:
    return "?" if is_variable(claim.object or "?") else claim.object


def _trigger(horn: Horn) -> str:
    subject = horn.head.subject
    kinds = (c.object for c in horn.body if c.relation == IS and not c.negated and c.subject == subject)
    return next(kinds, "")
