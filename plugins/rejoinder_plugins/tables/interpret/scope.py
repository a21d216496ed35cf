"""What one run of the interpreter works with."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple

from rejoinder.meanings import Act, Meaning, Thing
from rejoinder.selections import Condition, Field, Link, Selection, Value
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.joins import UNREACHABLE
from rejoinder_plugins.tables.evidence import Evidence
from rejoinder_plugins.tables.interpret.clues import Clues
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.search import Trail

Hints = frozenset[Field]
"""The tables and columns that a verb or a neighbouring word points to."""
Options = list[tuple[Any, Evidence]]

NO_HINTS: Hints = frozenset()


class Question(NamedTuple):
    """What must be asked before a reading can be answered. The answer takes the place of `hole`."""

    text: str
    hole: Meaning
    choices: tuple[tuple[str, Meaning], ...] = ()


class Scope(ABC):
    """Phrases nest, and may refer to earlier turns. A module reaches either through these methods."""

    def __init__(self, act: Act, clues: Clues, trail: Trail) -> None:
        self.act, self.clues, self.context = act, clues, clues.context
        self.catalog = clues.catalog
        self.schema, self.joins = self.catalog.schema, self.catalog.joins
        self.choose, self.weigh, self.likeliest = trail.choose, trail.weigh, trail.likeliest
        self.notes: list[str] = []
        self.named: list[tuple[str, Selection]] = []
        self.references: list[tuple[str, Selection]] = []
        self.built_on: list[Selection] = []
        self.favoured: set[Link] = set()
        """The links whose columns were named."""
        self.pointed: Hints = NO_HINTS
        """The columns that were named only to say what another phrase is about."""
        self.beside: Hints = NO_HINTS
        """The columns of the conjunct before this one."""
        self.either: set[Condition] = set()
        """Alternatives that were joined by "and", which an outer phrase may yet need both of."""
        self.columns_said: list[Field] = []
        self.idle_measures: list[Column] = []
        """Columns of numbers that were named, with nothing said of them."""
        self.verbs_said: list[Hints] = []
        self.outcomes_said: dict[str, Hints] = {}
        """Verbs that pick out who did something, with the columns that could say so."""
        self.unplaced: list[str] = []
        self.topics: list[str] = []
        self.row_nouns: list[str] = []
        """Nouns that the table lacks, which were taken to name its rows."""
        self.loose_verbs: list[str] = []
        self.drops_a_column = False
        self.takes_a_step = False
        """It asks for the one row beside another."""
        self.guessed_its_things = False
        self.universal = False
        """The selection is of the exceptions to a claim, so that finding none means yes."""
        self.stated_count: int | None = None
        self.question: Question | None = None

    @abstractmethod
    def interpret(self) -> Selection:
        """The selection that the whole sentence means."""

    @abstractmethod
    def describe(
        self,
        meaning: Meaning,
        near: Field | None = None,
        role: str = "",
        hints: Hints = NO_HINTS,
        owners: Collection[str] = (),
    ) -> Draft:
        """The draft of a noun phrase that modifies `near` in the given role."""

    @abstractmethod
    def restrict(self, draft: Draft, modifier: Meaning, hints: Hints = NO_HINTS) -> None:
        """Apply one modifier of any kind."""

    @abstractmethod
    def apply_all(self, draft: Draft, modifiers: Sequence[Meaning], hints: Hints = NO_HINTS) -> None:
        """Apply a head's modifiers, taking together those that belong together."""

    @abstractmethod
    def attach(self, draft: Draft, filler: Meaning, role: str, hints: Hints) -> None:
        """Relate a draft to the filler of one of its cases."""

    @abstractmethod
    def antecedent_options(self, thing: Thing, near: Field | None) -> Options:
        """The earlier sets that a phrase may stand for."""

    @abstractmethod
    def pair_options(self, thing: Thing) -> Options:
        """The last two answers as one set, if the phrase can mean that."""

    @abstractmethod
    def carry_unasked(self, parts: list[Draft], first: Thing, asking: str) -> None:
        """Let a request with no pronoun inherit the last set, where that reads better."""

    @abstractmethod
    def carry(self, draft: Draft, outputs: Sequence[Value]) -> None:
        """Work the set that a draft has inherited into it."""

    @abstractmethod
    def leave_out_the_last_set(self, draft: Draft) -> None:
        """Apply "other"."""

    @abstractmethod
    def columns_as_before(self, part: Draft, earlier: Selection, asking: str) -> list[Value]:
        """What to show for a pronoun."""

    @abstractmethod
    def columns_as_last_time(self, part: Draft) -> list[Value]:
        """The last answer's columns, if they are wanted of other things too."""

    @abstractmethod
    def with_earlier_columns(self, draft: Draft, outputs: list[Value], earlier: Selection) -> list[Value]:
        """The columns that were asked for, and any earlier ones that they add to."""

    def worded(self, choice: str) -> Evidence:
        """A choice beside each trait of the sentence, for the weights to tell what usually goes with it."""
        return [(f"{choice} & {trait}", 0.0) for trait in self.clues.wording]

    def column(self, value: object) -> Column | None:
        return self.schema.column(value) if isinstance(value, Field) and value.column else None

    def columns_near(self, near: Field, reach: int = 2) -> Iterator[Column]:
        for table in self.schema.tables.values():
            if self.joins.distance(near.table, table.name) <= reach:
                yield from table.columns.values()

    def varies(self, subject: Field, table: str) -> bool:
        """Whether one of the subject's things, or values, can go with several rows of a table."""
        column = self.column(subject)
        repeats = self.schema.tables[subject.table].repeats or (column is not None and not column.unique)
        return repeats or self.joins.is_to_many(subject.table, table)

    def placement(self, kind: str, table: str, near: Field | None, owners: Collection[str] = ()) -> Evidence:
        """How well a table suits the words around it."""
        if len(self.schema.tables) == 1:
            return []
        if near is not None and self.joins.targets.get(near, near).table == table and kind != "value":
            near = Field(table)
        elif (
            near is not None
            and kind != "value"
            and near in self.joins.targets
            and table == near.table
            and self.schema.column(near).is_one_of_several_links
        ):
            near = self.joins.targets[near]
        key = (kind, table, near and near.table, *owners)
        if key not in self.clues.worked_out:
            self.clues.worked_out[key] = self._placement(kind, table, near, owners)
        return list(self.clues.worked_out[key])

    def _placement(self, kind: str, table: str, near: Field | None, owners: Collection[str]) -> Evidence:
        evidence: Evidence = [("far from the other words", -0.15)] * self.clues.remoteness(table)
        if owners and table not in owners:
            steps = min(3, *(self.joins.distance(table, owner) for owner in owners))
            evidence.append((f"{kind}: {steps} from its owner", -0.5 - 0.3 * steps))
        elif near is not None and not owners and (steps := self.joins.distance(near.table, table)):
            prior = -5.0 if steps == UNREACHABLE else -0.1 * steps if kind == "table" else -0.3 * steps
            evidence.append((f"{kind}: {min(steps, 4)} from its head", prior))
        if table not in self.clues.mentioned:
            last = self.context.last
            if last is not None and table == last.subject.table:
                evidence.append((f"{kind}: in the previous subject", 0.0))
            elif last is not None and any(table in (k.source.table, k.target.table) for k in last.links):
                evidence.append((f"{kind}: in a previous table", -0.1))
            else:
                evidence.append((f"{kind}: in a table not mentioned", -0.3))
        return evidence
