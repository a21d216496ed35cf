"""Cuts a row of phrases into clauses, and finds the subject of each."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from rejoinder_plugins.network.things.phrases import Measure, Noun, Phrase, Request, Verb
from rejoinder_plugins.network.things.reading.atoms import LOOSE, MAIN, RELATIVE


@dataclass(eq=False)
class Clause:
    before: list[Phrase] = field(default_factory=list)
    verb: Verb | None = None
    after: list[Phrase] = field(default_factory=list)
    subjects: list[Phrase] = field(default_factory=list)
    """They may stand in an earlier clause."""

    @property
    def action(self) -> str:
        return self.verb.event.concept if self.verb and self.verb.event.known else ""

    @property
    def negated(self) -> bool:
        return self.verb is not None and self.verb.event.negated

    @property
    def phrases(self) -> list[Phrase]:
        return [*self.before, *self.after]


def clauses_of(row: Sequence[Phrase]) -> list[Clause]:
    clauses = [Clause()]
    waiting: list[Phrase] = []
    for index, phrase in enumerate(row):
        current = clauses[-1]
        if not isinstance(phrase, Verb):
            (current.after if current.verb else current.before).append(phrase)
            continue
        tail = current.after if current.verb else current.before
        start = _subject_start(tail, phrase, bool(waiting), current.verb is None)
        own = tail[start:] if current.verb else tail
        named = _coordinated(tail[start:])
        if current.verb:
            del tail[start:]
            clauses.append(current := Clause(before=own))
        current.verb = phrase
        if phrase.link == RELATIVE:
            waiting = named or waiting
            current.subjects = _described(row[:index])
        elif phrase.link == LOOSE:
            waiting = named or waiting
        else:
            earlier = clauses[-2].subjects if len(clauses) > 1 else []
            fallback = _described(row[:index]) if phrase.link == MAIN else earlier
            current.subjects, waiting = named or waiting or fallback, []
    return clauses


def _subject_start(tail: Sequence[Phrase], verb: Verb, waiting: bool, first: bool) -> int:
    """Where, among the phrases before a verb, a new clause begins."""
    heads = [
        (i, phrase.link) for i, phrase in enumerate(tail) if isinstance(phrase, Noun | Measure | Request)
    ]
    marked = [index for index, link in heads if link == "subject"]
    if not marked and verb.link == MAIN and not waiting:
        marked = [
            index for index, link in heads if link in ("and", "pause", "until", "after", "before", "since")
        ]
        marked = marked or ([index for index, _ in heads[:1]] if first else [])
    return marked[-1] if marked else len(tail)


def _coordinated(phrases: Sequence[Phrase]) -> list[Phrase]:
    group = list(phrases[:1])
    for phrase in phrases[1:]:
        if phrase.link in ("and", "pause") and type(phrase) is type(group[0]):
            group.append(phrase)
        elif isinstance(phrase, Noun):
            break
    return group


def _described(earlier: Sequence[Phrase]) -> list[Phrase]:
    """What a relative clause is about: the last thing, or the measure that was asked for."""
    heads = [
        p for p in earlier if isinstance(p, Noun | Request) or (isinstance(p, Measure) and p.quantity is None)
    ]
    return list(heads[-1:])
