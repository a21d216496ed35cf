"""What a domain that acts tells the reader of requests, and what the readings carry back."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from rejoinder.meanings import Thing
from rejoinder.words import Vocabulary

Type = Literal[
    "text", "name", "number", "count", "money", "date", "time", "duration", "flag", "things", "own"
]
Stage = Literal["asking", "confirming", "refused", "just done", "done"]

YES, NO, PAUSE, HEDGE, REMARK = "yes", "no", "pause", "hedge", "remark"
"""The moods of a line that asks for nothing. A hedge is a yes with more to it. A remark speaks of a verb."""
WAITING, AGREEING = "waiting", "agreeing"
"""The cues of a pause: it asks for time, or it is a yes where a value was asked for."""
ENQUIRY = "enquiry"
"""The mood of a line that may ask about things. Its content is a `DESCRIBED` thing."""
BY_TYPE = "by type"
"""The mood of a question that the types of its values settle. Its cue says what it asks, such as when."""
SAME = "same"
"""The cue of one that asks the last such question again, of another thing or value."""
ANSWER, CORRECTION, AGAIN = "answer", "correction", "again"
"""The cues of a command that takes the rest of its values from an earlier one."""
UNSURE = "unsure"
"""The cue of what may not be meant as a command, and must be confirmed."""
LOOKING = "looking"
"""The cue of a command that was read freely, because its verb only looks. It must change nothing."""
EARLY, LATE = "early", "late"
"""The cues of a command that gives a half of the day, for an hour that is still to come."""
NEW_SENTENCE = "new sentence"
DESCRIBED = "described"
"""The form of words that pick things out by their attributes. Its modifiers are the times in its `word`."""
VALUE = "value"
"""The form of a thing that only holds a value, such as a day or a flag."""
OWN_KIND = "value:"
"""What starts the kind of a value that one of the domain's own rules made."""
AT_LEAST = "at least"
"""The value of a description whose number is a need, as in "holds 10 people"."""
WHOLE_SET = "whole set"
"""The value of a noun such as "list", which stands for all the things of a kind."""
HAVING, BEFORE, AFTER = "having", "before", "after"
"""The roles of a value that some attribute of a thing must equal, or come before or after."""


def holding(value: Any, word: str = "") -> Thing:
    return Thing(word=word, form=VALUE, value=value)


@dataclass(frozen=True, eq=False)
class Sort:
    """A kind of thing with names."""

    kind: str
    nouns: tuple[str, ...]
    names: Mapping[str, str]
    """Each way to say a name, folded, with that name."""
    collectives: tuple[str, ...] = ()
    adjectives: tuple[str, ...] = ()
    attributes: tuple[str, ...] = ()
    attribute_texts: tuple[str, ...] = ()
    attribute_types: frozenset[str] = frozenset()
    is_asked_about: bool = False
    """Whether there is more to know of them than a fixed list of names."""


@dataclass(frozen=True)
class Part:
    """A role. `words` are a count's units, a flag's adjectives, or the nouns for a filler's values."""

    role: str
    type: Type
    kind: str
    markers: tuple[str, ...] = ()
    words: tuple[str, ...] = ()
    opposites: tuple[str, ...] = ()
    required: bool = False


@dataclass(frozen=True, eq=False)
class Form:
    """A verb."""

    key: str
    phrases: tuple[str, ...]
    nouns: tuple[str, ...]
    parts: tuple[Part, ...]
    is_question: bool = False
    is_destructive: bool = False

    @property
    def has_text(self) -> bool:
        return any(part.type == "text" for part in self.parts)


class Earlier(NamedTuple):
    """The command that a line may add to or change."""

    form: Form
    filled: frozenset[str]
    stage: Stage
    asked: str = ""
    is_interrupted: bool = False
    """Whether the user has asked something since."""
    half: str = ""


@dataclass(eq=False)
class RequestVocabulary(Vocabulary):
    forms: Sequence[Form]
    sorts: Mapping[str, Sort] = field(default_factory=dict)
    topic: frozenset[str] = frozenset()
    """The words of the domain's name and description."""
    earlier: Earlier | None = None
    has_asked: bool = False

    recovers = False

    def __post_init__(self) -> None:
        super().__init__()
