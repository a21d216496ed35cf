"""Asks what an unknown word means. A choice is offered only if the whole sentence makes sense with it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import product
from typing import Any, NamedTuple

from rejoinder.meanings import Act, Thing
from rejoinder.memory import Choice, Exchange
from rejoinder.phrasing import listed
from rejoinder.plugin import Phrase, Proposal, Reading
from rejoinder.reply import RejoinderError, Reply
from rejoinder.selections import Selection
from rejoinder.turn import Turn
from rejoinder.words import fold
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.learning.glossary import described
from rejoinder_plugins.tables.learning.guesses import Guess, Guesser
from rejoinder_plugins.tables.learning.strangers import Sentence, Stranger
from rejoinder_plugins.tables.learning.teaching import Lesson
from rejoinder_plugins.tables.responding import OFFERED, Responder, refuse
from rejoinder_plugins.tables.words.everyday import is_an_attribute
from rejoinder_plugins.tables.words.taught import Taught
from rejoinder_plugins.tables.words.worded import WordedCatalog

MOST_STRANGERS, MOST_GUESSES, MOST_TRIALS, MOST_FAILURES = 3, 10, 9, 6
EACH_WORD_ADDED = -0.05
LIKENESS = 5.0
"""What likeness is worth, beside the score of the sentence's reading."""
LEFT_OUT = -3.0
LEARNED = "learned"


class Attempt(NamedTuple):
    """What a sentence comes to."""

    proposals: list[Proposal]
    blamed: Sequence[str] = ()
    """The words that keep it from being answered."""

    @property
    def best(self) -> Proposal | None:
        return max(self.proposals, key=lambda proposal: proposal.score, default=None)


Reader = Callable[[Turn, Taught], Attempt]
"""Reads the turn's sentence again, with more words."""


class _Sense(NamedTuple):
    phrase: Stranger
    guess: Guess


class _Trial(NamedTuple):
    score: float
    senses: tuple[_Sense, ...]
    proposal: Proposal
    left_out: Sequence[str]


class Asker:
    def __init__(self, catalog: WordedCatalog, responder: Responder, read: Reader) -> None:
        self._schema, self._responder, self._read = catalog.schema, responder, read
        self._guesser = Guesser(catalog)

    def asking_first(self, attempt: Attempt, phrases: Sequence[Phrase]) -> list[Proposal]:
        """The attempt's proposals, each of which now offers senses for the unknown words if it can."""
        sentence = Sentence(phrases)
        if not (strangers := sentence.strangers(attempt.blamed)):
            return attempt.proposals
        unplaced = tuple(stranger.text for stranger in strangers)
        ask = partial(self._ask, sentence, attempt.blamed)
        return [
            replace(p, reading=replace(p.reading, skipped=()), carry_out=partial(ask, p), unplaced=unplaced)
            for p in attempt.proposals
        ]

    def answered(self, act: Act, name: Callable[[], Any], turn: Turn) -> Proposal | None:
        """If the act is a choice, or only names something else: learn the words, and answer the question."""
        if (waiting := _waiting(turn)) is None:
            return None
        said, sentences_before, words = waiting
        if LEARNED not in act.cues:
            if len(words) > 1 or isinstance(act.content, Selection) or (meaning := name()) is None:
                return None
            act = Act("ask", None, (Thing(word=words[0], value=meaning),))
        lessons = [Lesson(word.word, word.value) for word in act.setting if isinstance(word, Thing)]
        if isinstance(act.content, Selection):
            plain = Act("ask", act.content)
            found = Proposal(Reading(plain), 0.0, partial(self._responder.answer, act.content), plain)
        else:
            attempt = self._read(
                replace(turn, said=said, sentences_before=sentences_before), _taught(lessons)
            )
            if (best := attempt.best) is None or best.refuses or attempt.blamed:
                return None
            turn.said = said
            found = best
        return replace(found, score=0.0, carry_out=partial(self._learn, lessons, found))

    def _learn(self, lessons: Sequence[Lesson], proposal: Proposal, turn: Turn) -> Reply:
        for lesson in lessons:
            lesson.learn(turn)
        reply = proposal.carry_out(turn)
        said = listed([f'"{word}" means {described(meaning, self._schema)}' for word, meaning in lessons])
        return replace(reply, notes=(f"From now on, {said}.", *reply.notes))

    def _ask(self, sentence: Sentence, blamed: Collection[str], otherwise: Proposal, turn: Turn) -> Reply:
        strangers, trials = self._trials(sentence, blamed, turn)
        choices = self._choices(trials, strangers, turn)
        # Without the salary, nothing is left of "the average salary".
        is_lacked = any(is_an_attribute(stranger.text) for stranger in strangers)
        if not choices:
            lacked = Misfit(*(stranger.text for stranger in strangers))
            return refuse(lacked, turn) if is_lacked else otherwise.carry_out(turn)
        has_room = len(choices) < OFFERED and all(otherwise.meaning != t.proposal.meaning for t in trials)
        if has_room and not is_lacked and (rest := _offered_by(otherwise, turn)):
            choices.append(
                replace(rest, label=f"leave {'them' if strangers[1:] else 'it'} out: {rest.label}")
            )
        # Setting it keeps the manager from recording what the line would have meant without the word.
        last = turn.memory.last or Exchange(turn.domain, Act("define"))
        turn.memory = replace(turn.memory, last=replace(last))
        words = tuple(dict.fromkeys((*(stranger.text for stranger in strangers), *trials[0].left_out)))
        question, waiting = (
            f"I don't know {_quoted(words)}. Do you mean:",
            (turn.said, turn.sentences_before, words),
        )
        return turn.ask(question, choices=choices, payload=waiting, stops_the_line=True)

    def _trials(
        self, sentence: Sentence, blamed: Collection[str], turn: Turn
    ) -> tuple[list[Stranger], list[_Trial]]:
        """Try the likeliest senses. A trial may show that a further word is unknown too."""
        senses_of = cache(partial(self._senses, sentence))
        strangers = sentence.strangers([*blamed, *sentence.unheard_of])
        strangers = [stranger for stranger in strangers if senses_of(stranger)] or strangers
        queue, trials = _combinations(strangers, senses_of), list[_Trial]()
        for tried in range(MOST_TRIALS):
            if not queue or (tried == MOST_FAILURES and not trials):
                break
            likeness, senses = queue.pop(0)
            if len(trials) >= OFFERED and LIKENESS * likeness < sorted(t.score for t in trials)[-OFFERED]:
                break
            try:
                attempt = self._read(turn, _taught(_lessons(senses)))
            except RejoinderError:
                break
            best, left = attempt.best, sentence.strangers(attempt.blamed)
            more = [stranger for stranger in left if not _overlaps(stranger, senses)]
            is_useful = best is not None and not best.refuses and (not attempt.blamed or more == left != [])
            if best is not None and is_useful:
                score = LIKENESS * likeness + best.score + LEFT_OUT * len(attempt.blamed)
                trials.append(_Trial(score, senses, best, attempt.blamed))
            more = [stranger for stranger in more if senses_of(stranger)]
            is_stuck = all(trial.left_out for trial in trials)
            if more and is_stuck and (longer := _combinations(sorted([*strangers, *more]), senses_of)):
                strangers, queue = sorted([*strangers, *more]), longer
        return strangers, sorted(trials, key=lambda trial: -trial.score)

    def _senses(self, sentence: Sentence, stranger: Stranger) -> list[_Sense]:
        found = []
        for phrase in sentence.around(stranger):
            cost = EACH_WORD_ADDED * (phrase.end - phrase.start - stranger.end + stranger.start)
            for guess in self._guesser.guesses(phrase.text, stranger.text, phrase.is_a_name)[:MOST_GUESSES]:
                found.append(_Sense(phrase, guess._replace(likeness=guess.likeness + cost)))
        return sorted(found, key=lambda sense: -sense.guess.likeness)[:MOST_GUESSES]

    def _choices(self, trials: Sequence[_Trial], strangers: list[Stranger], turn: Turn) -> list[Choice]:
        choices: dict[object, Choice] = {}
        for _, senses, proposal, left_out in trials:
            if len(choices) == OFFERED or proposal.meaning in choices:
                continue
            label = ", and ".join(_labels(senses, strangers))
            label += f", without {_quoted(left_out)}" if left_out else ""
            words = tuple(
                Thing(word=word, form="quoted", value=meaning) for word, meaning in _lessons(senses)
            )
            try:
                offer = _offered_by(proposal, turn)
            except RejoinderError:
                continue
            # Where the rest of the sentence is in doubt too, the choice shows how all of it was read.
            label = label if offer is None else f"{label}: {offer.label}"
            content = None if offer is None else offer.act.content
            if all(label != choice.label for choice in choices.values()):
                choices[proposal.meaning] = Choice(label, Act("ask", content, words, frozenset({LEARNED})))
        return list(choices.values())


def left_open(turn: Turn) -> tuple[str, ...]:
    """The last sentence, if it still waits for a word's meaning, so that memory does not hold it."""
    return (_waiting(turn) or ())[:1]


def _waiting(turn: Turn) -> tuple[str, int, tuple[str, ...]] | None:
    """That sentence, its place in its line, and its unknown words."""
    question = turn.memory.question()
    is_ours = question is not None and any(LEARNED in choice.act.cues for choice in question.choices)
    return question.payload if question and is_ours else None


def _offered_by(proposal: Proposal, turn: Turn) -> Choice | None:
    """The first reading that a proposal would only offer, found out on a copy of the turn."""
    trial = replace(turn)
    if proposal.refuses or proposal.carry_out(trial).kind != "clarify":
        return None
    return next(iter(getattr(trial.memory.question(), "choices", ())), None)


def _quoted(words: Sequence[str]) -> str:
    return listed([f'"{word[:60]}"' for word in words], "or")


def _lessons(senses: Sequence[_Sense]) -> list[Lesson]:
    return [Lesson(sense.phrase.text, sense.guess.meaning) for sense in senses]


def _taught(lessons: Sequence[Lesson]) -> Taught:
    return {fold(word): meaning for word, meaning in lessons}


def _labels(senses: Sequence[_Sense], strangers: list[Stranger]) -> Iterator[str]:
    for phrase, guess in senses:
        is_plain = [phrase] == strangers
        yield guess.label if is_plain else f'{guess.label} for "{phrase.text}"'


def _overlaps(phrase: Stranger, senses: Sequence[_Sense]) -> bool:
    return any(phrase.start < other.end and other.start < phrase.end for other, _ in senses)


def _combinations(
    strangers: Sequence[Stranger], senses_of: Callable[[Stranger], list[_Sense]]
) -> list[tuple[float, tuple[_Sense, ...]]]:
    """A sense for each of them, likeliest first. One longer phrase may do for two."""
    found = []
    for senses in product(*map(senses_of, strangers)) if len(strangers) <= MOST_STRANGERS else ():
        likeness, senses = sum(sense.guess.likeness for sense in senses), tuple(dict.fromkeys(senses))
        if not any(_overlaps(sense.phrase, senses[:place]) for place, sense in enumerate(senses)):
            found.append((likeness, senses))
    return sorted(found, key=lambda pair: -pair[0])
