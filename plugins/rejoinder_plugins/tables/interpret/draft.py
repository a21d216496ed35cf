"""A selection in the making."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field

from rejoinder.meanings import Meaning, Quality
from rejoinder.selections import Condition, Field, Link, Rank, Selection, Value
from rejoinder_plugins.tables.query.parts import is_aggregate, walk


@dataclass(eq=False)
class Draft:
    subject: Field
    """The things, or the values of a column, that the phrase is about."""
    value: Value
    """What the phrase stands for: its subject, or something worked out from it."""
    tables: list[str] = field(default_factory=list)
    conditions: list[Condition] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    extras: list[Value] = field(default_factory=list)
    """What is wanted beside `value`."""
    groups: list[Value] = field(default_factory=list)
    """From "each" and "per". They are shown."""
    per: list[Value] = field(default_factory=list)
    """What an aggregate in a condition or a rank is taken for. They are not shown."""
    by: list[Value] = field(default_factory=list)
    """From a bare "by", which groups an aggregate and sorts anything else."""
    best: Rank | None = None
    order: list[Rank] = field(default_factory=list)
    limit: int | None = None
    offset: int = 0
    distinct: bool = False
    overall: str = ""
    """A function of the aggregate in `value`, as in "the average number of"."""
    inherited: Selection | None = None
    """The earlier set that the phrase refers to."""
    owner: Field | None = None
    """The things that a column was said to be of, which a later pronoun stands for."""
    nouns: set[str] = field(default_factory=set)
    """The tables whose things were named by a noun."""
    form: str = "noun"
    """noun, name, pronoun, or inner for a pronoun that stands for something in the same sentence."""
    shows: str = ""
    """label or all, if the words say how much to show of each thing."""
    plural: bool = False
    indefinite: bool = False
    is_theirs: bool = False
    """Its owner is something named earlier in the sentence."""
    # What these mean depends on whether the phrase turns out to be wanted or to restrict another.
    extreme: Quality | None = None
    count: Meaning | None = None
    quantifier: str = ""
    amount: bool = False
    """It is "the number of" something that is already a number."""
    is_summed_unasked: bool = False
    """It is a worked-out measure, so a function that is said of it applies to each row's."""

    @classmethod
    def of(cls, subject: Field, form: str = "noun") -> Draft:
        return cls(subject, subject, [subject.table], form=form)

    @property
    def table(self) -> str:
        return self.subject.table

    @property
    def is_thing(self) -> bool:
        return isinstance(self.value, Field) and not self.value.column

    @property
    def is_closed(self) -> bool:
        """Whether further conditions would change which things it picks, and not only narrow them."""
        return self.best is not None or self.limit is not None or any(map(is_aggregate, self.conditions))

    @property
    def is_bare(self) -> bool:
        said = (
            self.conditions or self.extreme or self.count or self.quantifier or self.inherited or self.groups
        )
        return not (said or self.is_closed or self.order)

    def tests_any(self, fields: Collection[Field]) -> bool:
        """Whether one of these columns picks, ranks or is its rows."""
        parts = (self.value, self.best, *self.conditions, *self.order)
        return any(inner in fields for part in parts for inner in walk(part) if isinstance(inner, Field))

    def blank(self) -> Draft:
        return Draft(self.subject, self.value, [self.table], plural=self.plural, form=self.form)

    def join(self, *tables: str) -> None:
        self.tables += [table for table in dict.fromkeys(tables) if table not in self.tables]

    def merge(self, other: Draft) -> None:
        self.join(*other.tables)
        self.nouns |= other.nouns
        for name in ("conditions", "links", "extras", "groups", "per", "by", "order"):
            if parts := getattr(other, name):
                own = getattr(self, name)
                own += [part for part in parts if part not in own]
        self.best = self.best or other.best
        self.limit = other.limit if self.limit is None else self.limit
        self.offset = self.offset or other.offset
        self.overall = self.overall or other.overall
        self.inherited = self.inherited or other.inherited
        if other.subject == self.subject:
            self.owner = self.owner or other.owner

    def become(self, other: Draft) -> None:
        self.__dict__.update(other.__dict__)


Head = tuple[Draft, list[Meaning]]
"""A head's draft, and the modifiers that are still to be applied to it."""
