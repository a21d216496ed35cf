"""What a reading says as a whole, which guides each choice before the rest of it has been interpreted."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import Any, NamedTuple

from rejoinder.meanings import Act, Case, Event, Group, Meaning, Ordering, Thing, members, walk
from rejoinder.memory import Mention
from rejoinder.selections import Field, Selection
from rejoinder_plugins.tables.general_words import FUNCTIONS, HOLLOW, WHOLE
from rejoinder_plugins.tables.interpret.wording import wording
from rejoinder_plugins.tables.query.parts import fields_in
from rejoinder_plugins.tables.words.names import Naming
from rejoinder_plugins.tables.words.terms import Term
from rejoinder_plugins.tables.words.worded import WordedCatalog

NEAR_BEST = 0.9
OWNER_ROLES = ("of", "owner", "for", "compound")


class Context(NamedTuple):
    """What the conversation holds for this domain."""

    antecedents: tuple[Mention, ...] = ()
    last: Selection | None = None
    same_line: bool = False
    before_last: Selection | None = None


class Clues:
    def __init__(
        self, act: Act, catalog: WordedCatalog, context: Context, shared: dict[Hashable, Any]
    ) -> None:
        self.catalog, self.context = catalog, context
        late = [part for part in act.setting if isinstance(part, Ordering)]
        roots = (*(part for part in act.setting if part not in late), act.content, *late)
        parts = [part for root in roots if root is not None for part in walk(root)]
        self.things = [part for part in parts if isinstance(part, Thing)]
        self.wording = wording(act, parts)
        self.hints: set[Field] = set()
        self.mentioned: set[str] = set()
        self._candidates: list[set[str]] = []
        self._fields: dict[tuple[str, str, bool], list[Field]] = shared.setdefault("fields", {})
        self._remoteness: dict[str, int] = {}
        self.named: set[str] = set()
        """The tables that have a row with a name that was said."""
        for part in parts:
            if isinstance(part, Event | Case):
                self.hints |= catalog.lexicon.hinted(part.concept if isinstance(part, Event) else part.role)
        for thing in self.things:
            fields = self.fields_of(thing)
            if fields and thing.concept not in FUNCTIONS:
                self._candidates.append({field.table for field in fields})
                self.mentioned.update(field.table for field in fields if not field.column)
            if self.namings(thing):
                self.named |= self._named_in(fields)
            self.hints.update(term.field for term in self.terms(thing) if term.score > -2)
        self.worked_out: dict[Hashable, Any] = shared.setdefault(
            tuple(sorted((t.concept, t.form) for t in self.things if self.fields_of(t))), {}
        )
        """Results that hold for every reading with the same words."""

    @property
    def compares_two(self) -> bool:
        """Whether it has a comparative with no "than", which needs things that were named before."""
        return "comparative" in self.wording and "a comparison" not in self.wording

    @cached_property
    def previous_fields(self) -> frozenset[Field]:
        last = self.context.last
        parts = (
            (*last.conditions, last.best, *last.order, *last.outputs[: 5 * (len(last.outputs) < 5)])
            if last
            else ()
        )
        return frozenset(field for part in parts for field in fields_in(part))

    def terms(self, thing: Thing) -> list[Term]:
        is_noun = thing.form in ("noun", "unit") and thing.known and not thing.concept.startswith("=")
        return self.catalog.lexicon.terms(thing.concept) if is_noun else []

    def namings(self, thing: Thing) -> list[Naming]:
        is_name = (thing.form in ("name", "quoted") and thing.value is None) or thing.concept.startswith("=")
        key = thing.concept.removeprefix("=")
        return self.catalog.names.find(key) if is_name and thing.known else []

    def fields_of(self, meaning: Meaning | None) -> list[Field]:
        """The likelier tables and columns that a noun or a name may stand for."""
        if not isinstance(meaning, Thing):
            return []
        key = (meaning.concept, meaning.form, meaning.known and meaning.value is None)
        if key not in self._fields:
            found: list[Term] | list[Naming] = self.namings(meaning) or self.terms(meaning)
            best = max((candidate.score for candidate in found), default=0.0)
            self._fields[key] = [
                field
                for candidate in found
                if candidate.score >= best - NEAR_BEST
                for field in fields_in(getattr(candidate, "value", None) or candidate.field)
            ]
        return self._fields[key]

    def remoteness(self, table: str) -> int:
        """How many joins, in all, would take the table to each of the other words."""
        if table not in self._remoteness:
            distance = self.catalog.joins.distance
            steps = (min(distance(table, other) for other in tables) for tables in self._candidates)
            self._remoteness[table] = min(sum(min(step, 3) for step in steps), 6)
        return self._remoteness[table]

    def owners(self, thing: Thing) -> set[str]:
        """The tables of whatever the thing is said to be of."""
        cases = [m for m in thing.modifiers if isinstance(m, Case) and m.role in OWNER_ROLES]
        if any(getattr(m, "concept", "") in FUNCTIONS for m in thing.modifiers):
            cases = [case for case in cases if getattr(case.filler, "determiner", "") != "each"]
        return next(filter(None, (self.tables_of(case.filler) for case in cases)), set())

    def tables_of(self, meaning: Meaning) -> set[str]:
        if isinstance(meaning, Group):
            return set().union(*map(self.tables_of, members(meaning)))
        if not isinstance(meaning, Thing):
            return set()
        if meaning.form in ("pronoun", "omitted"):
            earlier = self.things_before(meaning) if meaning.form == "pronoun" else []
            tables = {field.table for other in earlier for field in self.fields_of(other) if not field.column}
            subjects = [
                self.catalog.schema.tables[m.referent.subject.table] for m in self.context.antecedents
            ]
            people = [
                table for table in subjects if meaning.concept in ("male", "female") and table.is_a("person")
            ]
            latest = {table.name for table in (people or subjects)[:1]}
            shown = [m.referent.outputs for m in self.context.antecedents[:1]]
            latest |= {
                t.table
                for outputs in shown
                if len(outputs) == 1 and (t := self.catalog.joins.targets.get(outputs[0]))
            }
            return self.owners(meaning) or tables or latest
        fields, targets = self.fields_of(meaning), self.catalog.joins.targets
        if self.namings(meaning):
            return self.owners(meaning) or self._named_in(fields)
        things = {field.table for field in fields if not field.column}
        referred = {targets[field].table for field in fields if field in targets}
        if not things and (
            meaning.concept in HOLLOW or meaning.concept in WHOLE or meaning.concept in FUNCTIONS
        ):
            return self.owners(meaning)
        return things or referred or self.owners(meaning) or {field.table for field in fields}

    def _named_in(self, fields: list[Field]) -> set[str]:
        tables, targets = self.catalog.schema.tables, self.catalog.joins.targets
        return {f.table for f in fields if f.column in tables[f.table].naming and f not in targets}

    def things_before(self, pronoun: Thing) -> list[Thing]:
        """The nouns of this sentence that a pronoun could stand for."""
        earlier: list[Thing] = []
        for thing in self.things:
            if thing is pronoun:
                return earlier
            cases = [
                c for m in thing.modifiers for part in members(m) for c in getattr(part, "cases", (part,))
            ]
            holds_it = any(isinstance(case, Case) and case.filler is pronoun for case in cases)
            is_who = thing.form == "question" and thing.concept == "person"
            if not holds_it and (is_who or self.fields_of(thing)) and thing.concept not in FUNCTIONS:
                earlier.append(thing)
        return []
