"""What utterances mean, in terms that belong to no language. docs/architecture.md has examples.

A `word` field keeps the user's own spelling, for messages and for text that is searched for as typed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import field, replace
from typing import Any, TypeAlias

from rejoinder.records import record
from rejoinder.selections import Selection

Kinds: TypeAlias = frozenset[str]
"""A label set: the kinds that a phrase may still stand for. Empty means that nothing is known."""

ANY: Kinds = frozenset()


@record
class Quantity:
    number: float
    unit: str = ""
    word: str = ""
    approximate: bool = False
    is_money: bool = False


@record
class Date:
    """A day, a month or a month of a year. Zero marks a part that was not given."""

    year: int = 0
    month: int = 0
    day: int = 0
    word: str = ""
    swappable: bool = False
    """The text does not say which number is the day and which the month."""


@record
class Thing:
    """A description of one thing or of a set.

    `form` is one of:
      noun, name  `concept` is what the vocabulary gave
      quoted      literal text, in `word`
      unit        a unit used as a noun
      pronoun     `concept` is speaker, hearer, male, female or thing
      question    `concept` is thing, person, place, time, reason, manner or degree
      omitted     no head word: "the largest", "the green one", "how many"
      gap         the place in a relative clause of the thing that it describes
    `determiner` is the, a, this, each, all, some, no, both, either, which, how many, how much, or empty.
    """

    concept: str = ""
    word: str = ""
    form: str = "noun"
    kinds: Kinds = ANY
    determiner: str = ""
    plural: bool = False
    count: Meaning | None = None
    modifiers: tuple[Meaning, ...] = ()
    known: bool = True
    value: Any = None

    def modified(self, *modifiers: Meaning) -> Thing:
        return replace(self, modifiers=self.modifiers + modifiers)


GAP = Thing(form="gap")


@record
class Quality:
    """A property or a manner. `degree` is empty, more, less, most, least, or nth with `value` the place."""

    concept: str
    word: str = ""
    degree: str = ""
    kinds: Kinds = ANY
    negated: bool = False
    cases: tuple[Case, ...] = ()
    known: bool = True
    value: Any = None


@record
class Comparison:
    """`operator` is one of = != < <= > >= between, before, after, since, until, contains, starts, ends."""

    operator: str
    standard: Meaning
    quality: Quality | None = None
    upper: Meaning | None = None
    negated: bool = False


@record
class Case:
    """A relation to `filler`.

    `role` is subject, object, recipient, complement, owner, compound, named, purpose, place, time, a
    relation named after its English preposition (in, of, with, ...), or a role of the verb's own frame.
    """

    role: str
    filler: Meaning
    negated: bool = False


@record
class Event:
    """A happening or a state. In a passive, the cases are those of the active sentence.

    The concepts be, have and exist belong to every domain.
    """

    concept: str
    word: str = ""
    cases: tuple[Case, ...] = ()
    negated: bool = False
    tense: str = "present"
    perfect: bool = False
    progressive: bool = False
    passive: bool = False
    modal: str = ""
    known: bool = True
    value: Any = None
    number: str = field(default="", compare=False)
    """Singular or plural, where the verb's form shows which its subject is."""

    def filler(self, role: str) -> Meaning | None:
        return next((case.filler for case in self.cases if case.role == role), None)

    def with_cases(self, *cases: Case) -> Event:
        return replace(self, cases=self.cases + cases)


@record
class Group:
    """Conjoined meanings. `connective` is and, or, nor, or both."""

    connective: str
    members: tuple[Meaning, ...]


@record
class Ordering:
    """`direction` is ascending, descending, alphabetical, or empty. `start` is the end that comes first."""

    key: Meaning | None = None
    direction: str = ""
    start: Quality | None = None


@record
class Act:
    """One sentence.

    `mood` is one of:
      tell, command  `content` is an event
      check          a yes/no question about an event
      ask            `content` describes what is wanted; a wh-question is a description with a relative clause
      fragment       any phrase, for the ellipsis plugin to complete
      amend          a phrase that changes the previous selection, in the way that `cues` says
      sequence       `content` is a group of acts
      pieces         `content` is a group of unattached phrases, for a vocabulary that `reads_in_pieces`
      phrases        no content: the reading holds the phrases, for a vocabulary that `reads_phrases`
      define         an event "mean" of two quotations, a word and its meaning; or of one, to ask for that
      greet          only a greeting or thanks
      why            asks for the reasons for the last reply
    `setting` holds what applies to the sentence as a whole: fronted phrases, clauses and orderings.
    `cues` may hold also, only, without, instead, about, correction, now, question (it ended in a question
    mark), leading (as "Isn't it red?" is) and completed (ellipsis made it).
    """

    mood: str
    content: Meaning | None = None
    setting: tuple[Meaning, ...] = ()
    cues: frozenset[str] = frozenset()


Meaning: TypeAlias = (
    Quantity | Date | Thing | Quality | Comparison | Case | Event | Group | Ordering | Act | Selection
)

_PARTS: dict[type, tuple[str, ...]] = {
    Thing: ("count", "modifiers"),
    Quality: ("cases",),
    Comparison: ("standard", "quality", "upper"),
    Case: ("filler",),
    Event: ("cases",),
    Group: ("members",),
    Ordering: ("key",),
    Act: ("content", "setting"),
}


def walk(meaning: Meaning) -> Iterator[Meaning]:
    """Yield a meaning and all that is inside it, outermost first."""
    yield meaning
    for name in _PARTS.get(type(meaning), ()):
        part = getattr(meaning, name)
        for child in part if isinstance(part, tuple) else (part,):
            if child is not None:
                yield from walk(child)


def rewrite(meaning: Any, change: Callable[[Any], Any]) -> Any:
    """Copy a meaning, putting `change(part)` in place of each part for which that is not None."""
    if isinstance(meaning, tuple):
        return tuple(rewrite(member, change) for member in meaning)
    if meaning is None:
        return None
    if (changed := change(meaning)) is not None:
        return changed
    parts = {name: rewrite(getattr(meaning, name), change) for name in _PARTS.get(type(meaning), ())}
    return replace(meaning, **parts) if parts else meaning


def members(meaning: Meaning) -> tuple[Meaning, ...]:
    return meaning.members if isinstance(meaning, Group) else (meaning,)


def identified(meaning: Meaning) -> Meaning:
    """For "what is X", X, with any cases of the verb as its own. For any other meaning, that meaning."""
    if not (isinstance(meaning, Thing) and meaning.form == "question" and len(meaning.modifiers) == 1):
        return meaning
    event = meaning.modifiers[0]
    if not (isinstance(event, Event) and event.concept == "be" and event.filler("subject") == GAP):
        return meaning
    target = event.filler("complement")
    if event.negated or meaning.determiner or not isinstance(target, Thing | Group):
        return meaning
    rest = tuple(case for case in event.cases if case.role not in ("subject", "complement"))
    if isinstance(target, Thing):
        return target.modified(*rest)
    last = target.members[-1]
    if not isinstance(last, Thing):
        return meaning
    return replace(target, members=(*target.members[:-1], last.modified(*rest)))
