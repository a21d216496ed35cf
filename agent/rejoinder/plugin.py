"""What the hooks take and return. docs/hooks.md is the reference.

All scores share one scale: 0 is flawless, -1 is a small doubt, -3 is a word that had to be guessed, and
below -12 a reading is too weak to act on.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from rejoinder._addresses import Address as Address
from rejoinder._open_files import OpenFiles
from rejoinder._readings import Phrase as Phrase
from rejoinder._readings import Reading as Reading
from rejoinder._readings import Skipped as Skipped
from rejoinder.meanings import Act
from rejoinder.memory import Choice, Mention, Trap
from rejoinder.reply import Reply
from rejoinder.turn import Turn
from rejoinder.words import Vocabulary


@dataclass(frozen=True)
class Domain:
    """A subject to talk about. Nothing is loaded until a sentence needs it.

    Either `reasoner` names the plugin that opens `definition` and `data`, or `build` makes the reasoner.
    """

    name: str
    description: str = ""
    reasoner: str = ""
    definition: Path | None = None
    data: tuple[Path, ...] = ()
    build: Callable[[], Reasoner] | None = None
    servers: tuple[Address, ...] = ()
    """The URLs that were given in place of data files."""
    encoding: str = ""
    """Of the text files in `data`. Without it, each one's is detected."""


class Analysis(NamedTuple):
    readings: Sequence[Reading]
    unknown: Sequence[str] = ()
    """The words that neither the parser nor the vocabulary has."""
    edges_built: int = 0
    """The work that it took, which counts towards the limit for a line."""


class Remark(NamedTuple):
    """Talk about the talk, which the dialogue manager answers itself."""

    request: str
    """A key of `rejoinder._remarks.REQUESTS`, such as undo or sql. docs/hooks.md lists them."""
    words: tuple[str, ...] = ()
    """Its telling words, folded. A domain whose data or verbs have one of them is heard first."""
    corrections: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Proposal:
    """What a reasoner would do about a reading. Only the winner is carried out."""

    reading: Reading
    score: float
    """The whole score, the reading's own included."""
    carry_out: Callable[[Turn], Reply]
    meaning: Act | None = None
    """The act with its references resolved, which the next fragment builds on. By default, the reading's."""
    paraphrase: str = ""
    preview: Callable[[], Hashable] | None = None
    """The answer, without effects. If two proposals tie and their previews differ, the user is asked."""
    refuses: bool = False
    """It only explains what is wrong, so a reading found by recovery may still do better."""
    provisional: bool = False
    """Asks for the domain's recovery readings too, even if another bid is good enough."""
    alternatives: Callable[[], Iterable[Choice]] = tuple
    """What else the sentence may mean, to offer if the user says that the answer is wrong."""
    is_off_topic: bool = False
    """Nothing in the sentence is this domain's. If it is refused, the reply says what can be talked about."""
    unplaced: tuple[str, ...] = ()
    """Words that it has no use for, which are marked while the line is being typed."""


class Speller(ABC):
    @abstractmethod
    def corrections(self, word: str, known: Sequence[Collection[str]]) -> Sequence[tuple[str, float]]:
        """Scored words that `word` may be a misspelling of; none if it is a real word."""

    def nearest(self, word: str, known: Collection[str]) -> Sequence[str]:
        """Known words to suggest in place of one that is not known."""
        return ()

    def prepare(self) -> None:  # noqa: B027
        """Load anything slow now, because a chat is about to start."""


class Parser(ABC):
    language = "en"

    def sentences(self, line: str, vocabularies: Sequence[Vocabulary]) -> Sequence[str]:
        return [line]

    @abstractmethod
    def read(self, sentence: str, vocabulary: Vocabulary, speller: Speller | None, recover: bool) -> Analysis:
        """Rank the readings. With `recover`, whole readings have failed, and words may be skipped."""

    def remark(self, sentence: str, speller: Speller | None, recover: bool) -> Remark | None:
        """What the sentence asks of the conversation itself. With `recover`, no domain could answer it."""
        return None

    def clauses(self, sentence: str) -> Sequence[str]:
        """The parts of a sentence that could stand alone, so that one that is not understood can be named."""
        return [sentence]

    def messages(self) -> Mapping[str, str]:
        """The parser's language for the keys of `rejoinder.phrasing.message`."""
        return {}

    def suggestion(self, examples: Sequence[str], vocabulary: Vocabulary) -> str:
        """What to try after a refusal. `examples` are the domain's, which are in English."""
        return f"Try: {examples[0]}" if examples else ""

    def render(self, reply: Reply, act: Act | None, vocabulary: Vocabulary) -> Reply:
        """Put a sentence's reply into the parser's language. `act` is None if it was not understood."""
        return reply


class Glossary(ABC):
    """Explains the knowledge of a domain whose keys are taught words, for /words and for keeping them."""

    @abstractmethod
    def keys(self, word: str) -> Sequence[str]:
        """The keys that a typed word may be under."""

    @abstractmethod
    def describe(self, meaning: Any) -> str: ...

    @abstractmethod
    def detach(self, meaning: Any) -> Any:
        """Plain data that gives the meaning and the sort of data that it holds for, or None."""

    @abstractmethod
    def attach(self, detached: Any) -> Any:
        """The meaning in this domain's data, or None. `detached` may be from any glossary."""

    @abstractmethod
    def definition(self, words: Mapping[str, Any]) -> tuple[str, Sequence[str]]:
        """The text of a vocabulary file, and the words that it cannot hold."""


class Reasoner(ABC):
    """Answers for one domain. Whatever it must remember goes into the turn's memory or knowledge."""

    vocabulary: Vocabulary
    changes_the_world = False
    """Whether its commands have effects that forgetting them would not reverse."""
    glossary: Glossary | None = None
    _files = OpenFiles()

    @abstractmethod
    def propose(self, readings: Sequence[Reading], turn: Turn) -> Iterable[Proposal]:
        """Say what could be done about these readings, which come best first. Change nothing yet."""

    def vocabulary_for(self, turn: Turn) -> Vocabulary:
        """The vocabulary, with any words that this conversation has taught."""
        return self.vocabulary

    def settle(self, trap: Trap, mention: Mention, turn: Turn) -> bool:
        """Use a later noun to answer a trap, and say whether it did."""
        return False

    def pass_over(self, sentence: str, turn: Turn) -> Reply | None:
        """Let a line go on without a sentence that was not understood, by returning a reply that says so."""
        return None

    def run_sql(self, query: str, turn: Turn) -> Reply | None:
        """Answer `/sql`, if the domain is a database."""
        return None

    def interrupt(self) -> None:  # noqa: B027
        """Called from another thread to cancel slow work, which then raises RejoinderError."""

    def examples(self) -> Sequence[str]:
        """Sentences that work at the start of a conversation."""
        return ()

    def overview(self) -> str:
        """What can be asked about, for `/schema`."""
        return ""

    def draft_definition(self) -> str:
        """A commented definition file for the data that is open, which `new-domain` starts from."""
        return ""

    def notices(self) -> Sequence[str]:
        """What had to be assumed in loading the data. The first reply shows it."""
        return ()
