"""The state of one attempt to read a sentence: its variables, its mentions, its new words and its doubts."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from rejoinder.meanings import Event, Kinds, Quality, Thing
from rejoinder.memory import Mention
from rejoinder.turn import Turn
from rejoinder.words import fold
from rejoinder_plugins.network.links.logic.claims import Individual, Term, is_variable
from rejoinder_plugins.network.links.logic.notebook import Notebook
from rejoinder_plugins.network.links.logic.recording import Recorder

UNHEARD_WORD = -1.05
"""In a question, just enough for a one-letter correction that keeps the initial to do better."""


class Unresolved(Exception):
    """A phrase has no referent, or several. The user is asked the question."""

    def __init__(self, question: str, phrase: Thing) -> None:
        super().__init__(question)
        self.question, self.phrase = question, phrase


@dataclass
class Scene:
    """Whatever the reading adds to the notebook stays in its draft, unless the reading is acted on."""

    notebook: Notebook
    turn: Turn
    asking: bool
    doubt: float = 0.0
    novelty: float = 0.0
    """The part of the doubt that is only about words which have not been heard before."""
    time: int | None = None
    no_longer: bool = False
    clauses: list[list[Mention]] = field(default_factory=list)
    ahead: list[Thing] = field(default_factory=list)
    """The names that a pronoun may look forward to."""
    variables: dict[Term, Kinds] = field(default_factory=dict)
    letters: dict[str, Term] | None = None
    """Inside a rule, the variables that the user named X, Y and Z."""
    conditional: bool = False
    resolved: dict[int, Term] = field(default_factory=dict)
    """By the identity of a pronoun's phrase, what it stood for."""
    unheard: list[str] = field(default_factory=list)
    heard: bool = False
    """It names something, or a kind or property, that the notebook already has."""
    nameless: list[Individual] = field(default_factory=list)
    recorder: Recorder = field(init=False)

    def __post_init__(self) -> None:
        self.recorder = Recorder(self.notebook, self.turn.said, self.turn.memory.sentence)

    def variable(self, kinds: Kinds = frozenset()) -> Term:
        name = f"?{len(self.variables)}"
        self.variables[name] = kinds
        return name

    def kinds(self, term: Term) -> Kinds:
        return self.variables.get(term, frozenset()) if is_variable(term) else self.notebook.kinds(term)

    def mention(self, label: str, referent: Any, role: str, prominence: int, plural: bool = False) -> None:
        if not self.clauses:
            self.clauses.append([])
        self.clauses[-1].append(Mention(label, referent, role=role, prominence=prominence, plural=plural))

    def word(self, meaning: Thing | Quality | Event, part: str, concept: str = "") -> str:
        """The concept of a content word, which is learned if it is new."""
        concept, draft = concept or meaning.concept, self.notebook.draft
        lemmas = (
            meaning.value if isinstance(meaning.value, tuple) and concept in meaning.value else (concept,)
        )
        if part == "noun":
            concept = next((lemma for lemma in lemmas if self.notebook.schema.noun_kinds(lemma)), concept)
        for other in ("noun", "adjective") if part != "verb" else ("verb",):
            concept = next(filter(None, (draft.get(f"{other}|{lemma}") for lemma in lemmas)), concept)
        met = any(draft.get(f"{other}|{concept}") for other in ("noun", "adjective", part))
        if met and part != "verb" and concept not in map(fold, self.unheard):
            self.heard = self.heard or self.turn.knowledge.get(f"about|{concept}") is not None
        elif not met and not meaning.known and not self._is_declared(concept):
            self.note_unheard(meaning.word)
        if not draft.get(f"{part}|{concept}"):
            self.notebook.lists.append("words", concept)
            # Only a later use can show whether "movies" came from "movie" or from "movy".
            for lemma in (concept, *lemmas):
                draft.set(f"{part}|{lemma}", draft.get(f"{part}|{lemma}") or concept)
        return concept

    def _is_declared(self, concept: str) -> bool:
        schema = self.notebook.schema
        scale = schema.opposites.get(concept) or schema.synonyms.get(concept)
        if scale and self.notebook.draft.get(f"adjective|{scale}"):
            return True
        return any(word in schema.links or word in schema.aliases for word in (concept, f"{concept} of"))

    def note_unheard(self, text: str, cost: float = UNHEARD_WORD) -> None:
        if text not in self.unheard:
            self.unheard.append(text)
            self.doubt += cost * self.asking
            self.novelty += cost * self.asking
