"""A reasoner's handle on memory while one sentence is worked out."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from rejoinder._readings import Reading
from rejoinder._referring import Candidate as Candidate
from rejoinder._referring import agreeing, within_reach
from rejoinder.meanings import Act, Meaning, Thing
from rejoinder.memory import _CLAUSES_KEPT, _MISSES_ALLOWED, Choice, Knowledge, Memory, Mention, Trap
from rejoinder.reply import Reply
from rejoinder.words import Vocabulary


@dataclass
class Turn:
    """While proposing, only read from it. Changes made while carrying out are kept if the line succeeds."""

    domain: str
    memory: Memory
    knowledge: Knowledge
    settle: Callable[[Trap, Mention, Turn], bool]
    sentences_before: int = 0
    """How many sentences of the same line came before this one."""
    sentences_after: int = 0
    language: str = "en"
    sole_domain: bool = True
    said: str = ""
    """The sentence as it was typed, for quoting back. Nothing should be decided by it."""
    missed: tuple[str, ...] = ()
    """The last few lines, oldest first, if they were refused or not understood. Memory does not hold them."""
    previewing: bool = False
    """The line is still being typed, so no proposal will be carried out, and none should query the data."""
    kept_words: Mapping[str, Any] = field(default_factory=dict)
    """What earlier saved conversations were taught, as the reasoner's glossary attached it."""
    read: Callable[[str, Vocabulary, bool], Sequence[Reading]] = field(default=lambda *_: ())
    """Reads a sentence with other words, and if the flag is set, with recovery."""

    @property
    def after_a_miss(self) -> bool:
        return bool(self.missed)

    def candidates(
        self, phrase: Thing | None = None, *, gap: str | None = None, pending: Iterable[Mention] = ()
    ) -> list[Candidate]:
        """What a phrase may stand for, or what may fill the omitted case `gap`, likeliest first.

        They are within reach, and not of the wrong gender. The reasoner tests their types. `pending` are
        this sentence's own mentions, if it has not pushed them yet.
        """
        is_pronoun = phrase is not None and phrase.form == "pronoun"
        earlier = within_reach(self.memory, self.domain, is_pronoun, gap)
        return agreeing((*pending, *earlier), phrase, self.memory)

    def mention(self, *mentions: Mention) -> None:
        """Push one clause's nouns, given in the order of the text, and try each new one on the traps."""
        stamped = [replace(m, domain=self.domain, sentence=self.memory.sentence) for m in mentions]
        clause: list[Mention] = []
        for mention in sorted(stamped, key=lambda m: m.prominence):
            if not any(mention.is_same(other) for other in clause):
                clause.append(mention)
        if not clause:
            return
        unconfirmed = tuple(h for h in self.memory.hypothetical if not any(h.is_same(m) for m in clause))
        nouns = (tuple(clause), *self.memory.nouns[: _CLAUSES_KEPT - 1])
        self.memory = replace(self.memory, nouns=nouns, hypothetical=unconfirmed)
        for mention in clause:
            self._try_traps(mention)

    def suppose(self, mention: Mention) -> None:
        """Record something that an event probably created."""
        supposed = replace(mention, domain=self.domain, sentence=self.memory.sentence)
        earlier = self.memory.hypothetical[: _CLAUSES_KEPT - 1]
        self.memory = replace(self.memory, hypothetical=(supposed, *earlier))

    def set_trap(self, trap: Trap) -> None:
        """Leave a question open. Set it after `mention`, or the clause's own nouns are tried on it."""
        self.memory = replace(self.memory, traps=(*self.memory.traps, replace(trap, domain=self.domain)))

    def drop_trap(self, trap: Trap) -> None:
        self._replace_trap(trap, None)

    def ask(
        self,
        question: str,
        *,
        choices: Sequence[Choice] = (),
        pending: Act | None = None,
        hole: Meaning | None = None,
        payload: Any = None,
        stops_the_line: bool = False,
    ) -> Reply:
        """Ask the user back. The trap lasts until the next sentence that is understood."""
        if (earlier := self.memory.question()) is not None:
            self.drop_trap(earlier)
        offered = tuple(replace(choice, domain=choice.domain or self.domain) for choice in choices)
        trap = Trap(question, "question", payload=payload, pending=pending, hole=hole, choices=offered)
        self.set_trap(replace(trap, rest=() if stops_the_line else None))
        lines = [question, *(f"  {number}. {choice.label}" for number, choice in enumerate(offered, 1))]
        labels = tuple(choice.label for choice in offered)
        return Reply("clarify", "\n".join(lines), choices=labels, headline=question if labels else "")

    def _try_traps(self, mention: Mention) -> None:
        for trap in self.memory.traps:
            if trap.domain != self.domain or trap.purpose == "question" or trap not in self.memory.traps:
                continue
            admitted = not trap.kinds or not trap.kinds.isdisjoint(mention.kinds)
            if admitted and self.settle(trap, mention, self):
                self.drop_trap(trap)
            elif trap.misses < _MISSES_ALLOWED:
                self._replace_trap(trap, replace(trap, misses=trap.misses + 1))
            else:
                self.drop_trap(trap)
                if trap.default is not None:
                    self.settle(trap, trap.default, self)

    def _replace_trap(self, old: Trap, new: Trap | None) -> None:
        traps = (new if trap == old else trap for trap in self.memory.traps)
        self.memory = replace(self.memory, traps=tuple(trap for trap in traps if trap is not None))
