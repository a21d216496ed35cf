"""An acting domain's words: its verbs and nouns, the names that exist now, and unquoted free text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from rejoinder.meanings import ANY, Kinds, Meaning
from rejoinder.words import Frame, Guess, Sense, Slot, Vocabulary, fold
from rejoinder_plugins.actions.declarations import TEXT, Role, State, Things, Verb

FREE_TEXT: Kinds = frozenset({TEXT})
WHOLE_SET, YES, NO, NEW, LAST = "whole set", "yes", "no", "new", "last"
CONTAINING = ("to", "on", "in", "into", "from", "of")
LONGEST_FREE_TEXT = 40
ANY_FREE_TEXT, EACH_WORD, EACH_OWN_WORD = -1.6, -0.15, -0.7
_ANSWERS = {
    YES: ("y", "yes", "yeah", "yep", "ok", "okay", "sure", "do it", "go ahead", "confirm"),
    NO: ("n", "no", "nope", "cancel", "stop", "dont", "never mind", "forget it"),
}
_WISHES = ("i want to", "i need to", "i would like to", "id like to")
_BEFORE_A_NAME = ("called", "named", "the", "and", "also", "about", "meant")
_CHUNK = re.compile(r"\S*[^\s.,;:!?]")


def frame_of(verb: Verb) -> Frame:
    def slot(name: str, role: Role) -> Slot:
        kinds = frozenset({role.kind, TEXT}) if role.things else ANY
        return Slot(name, role.markers, kinds, required=name not in verb.optional)

    return Frame(verb.phrases[0], tuple(slot(name, role) for name, role in verb.roles.items()))


def things_of(verbs: Iterable[Verb]) -> dict[str, Things]:
    return {role.kind: role.things for verb in verbs for role in verb.roles.values() if role.things}


class ActingVocabulary(Vocabulary):
    def __init__(
        self, verbs: Sequence[Verb], state: State, asked: bool = False, current: bool = False
    ) -> None:
        """`asked` is whether a question of ours is pending, and `current` whether the last turn was ours."""
        super().__init__()
        self._asked, self._current = asked, current
        self._verb_heads: set[str] = set()
        self._own_words: set[str] = set()
        self._markers = {*_BEFORE_A_NAME}
        self._add_verbs(verbs)
        for things in things_of(verbs).values():
            self._add_things(things, state)
        for phrase in _WISHES:
            self.add(phrase, Sense("aside", ""))
        for word in (NEW, LAST):
            self.add(word, Sense("adjective", word))
        for answer, phrases in _ANSWERS.items() if asked else ():
            for phrase in phrases:
                self.add(phrase, Sense("name", answer, frozenset({answer})))

    def _add_verbs(self, verbs: Sequence[Verb]) -> None:
        frames: dict[str, list[Frame]] = {}
        for verb in verbs:
            self._markers.update(marker for role in verb.roles.values() for marker in role.markers)
            for phrase in map(fold, verb.phrases):
                head, _, tail = phrase.partition(" ")
                self._verb_heads.add(head)
                self._markers.update([head, *tail.split()[-1:]])
                frames.setdefault(phrase, []).append(frame_of(verb))
                # The rest of a phrase may follow the object: "turn the lamp on".
                if tail:
                    frames.setdefault(head, []).append(frame_of(verb))
                    self.add(tail, Sense("adverb", tail))
                    self._own_words.update(tail.split()[-1:] if tail.split()[-1] not in CONTAINING else ())
        self._own_words |= self._verb_heads
        for phrase, its_frames in frames.items():
            self.add(phrase, Sense("verb", phrase, frames=tuple(its_frames)))

    def _add_things(self, things: Things, state: State) -> None:
        kinds = frozenset({things.kind})
        for noun in things.nouns:
            self.add(noun, Sense("noun", things.kind, kinds))
            self._markers.update(fold(noun).split()[-1:])
        for noun in things.together:
            self.add(noun, Sense("noun", things.kind, kinds, value=WHOLE_SET))
        self._own_words.update(fold(noun).split()[-1] for noun in (*things.nouns, *things.together))
        for adjective in things.adjectives:
            self.add(adjective, Sense("adjective", adjective))
        for name in things.names(state):
            self.add(name, Sense("name", name, kinds))

    def notations(self, sentence: str) -> Iterator[tuple[int, int, Sense]]:
        """Offer runs of words as text, wherever a case could start. The parse picks the run."""
        chunks = list(_CHUNK.finditer(sentence))
        keys = [fold(chunk.group()) for chunk in chunks]
        if len(keys) > LONGEST_FREE_TEXT or not (self._current or self._verb_heads.intersection(keys)):
            return
        starts = [index + 1 for index, key in enumerate(keys) if key in self._markers]
        if self._asked and not sentence.endswith("?"):
            starts.append(0)
        for start in starts:
            score = ANY_FREE_TEXT
            for chunk, key in zip(chunks[start:], keys[start:], strict=True):
                score += EACH_OWN_WORD if key in self._own_words else EACH_WORD
                text = sentence[chunks[start].start() : chunk.end()]
                if text[0] not in "\"'“‘":
                    yield chunks[start].start(), chunk.end(), Sense("name", text, FREE_TEXT, score)

    def guess(self, guess: Guess) -> Sense | None:
        return None

    def attach(self, head: Kinds, relation: str, dependent: Kinds) -> tuple[float, Kinds] | None:
        if head == FREE_TEXT and (relation != "and" or dependent == FREE_TEXT):
            return None
        return 0.0, head

    def likeness(self, new: Meaning, old: Meaning) -> float | None:
        """A fragment prefers the place of a thing of its own kind."""
        return 0.0 if getattr(new, "kinds", None) == getattr(old, "kinds", None) else -0.5
