"""Takes one sentence through parser, ellipsis and reasoner in each domain, and ranks what they propose."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from rejoinder._plugins import Plugins
from rejoinder.meanings import Event, Thing, walk
from rejoinder.memory import Choice, Memory, Trap
from rejoinder.phrasing import message
from rejoinder.plugin import Analysis, Parser, Proposal, Reading, Reasoner, Speller
from rejoinder.reply import Reply
from rejoinder.turn import Turn
from rejoinder.words import Vocabulary, fold

TOO_WEAK = -12.0
GOOD_ENOUGH = -6.0
DOUBTFUL_SENSE = -0.5
TIE = 0.02
NEARLY_AS_GOOD = 2.0
REASONS = "the reasons for: "
ORDINALS = ("first", "second", "third", "fourth", "fifth")
CHOICE_PADDING = frozenset({"the", "one", "i", "mean", "meant", "please", "number", "option", "in", "by"})
AGREEMENT = frozenset({"yes", "y", "yeah", "yep", "ok", "okay", "sure", "right", "correct"})


@dataclass
class Contender:
    """One domain's attempt at one sentence."""

    reasoner: Reasoner
    turn: Turn
    edge: float
    vocabulary: Vocabulary = field(init=False)
    analysis: Analysis = Analysis(())

    def __post_init__(self) -> None:
        self.vocabulary = self.reasoner.vocabulary_for(self.turn)


class Bid(NamedTuple):
    score: float
    contender: Contender
    proposal: Proposal


class Chooser:
    def __init__(self, plugins: Plugins, parser: Parser, speller: Speller | None) -> None:
        self._plugins, self._parser, self._speller = plugins, parser, speller

    def bids(self, sentence: str, contenders: Sequence[Contender]) -> list[Bid]:
        """The proposals that are good enough to act on, best first."""
        for contender in contenders:
            contender.turn.read = partial(self._read_again, contender.turn)
        if chosen := picked_choice(sentence, contenders):
            return chosen
        bids: list[Bid] = []
        for recover in (False, True):
            for contender in contenders:
                if recover and not contender.vocabulary.recovers:
                    continue
                contender.analysis = self._parser.read(sentence, contender.vocabulary, self._speller, recover)
                bids += self._bids_of(contender)
            bids.sort(key=lambda bid: -bid.score)
            if bids and bids[0].score >= GOOD_ENOUGH and not bids[0].proposal.refuses:
                unsure = [bid.contender for bid in bids if bid.proposal.provisional]
                contenders = [contender for contender in contenders if any(contender is c for c in unsure)]
        return _own_subject_first([bid for bid in bids if bid.score >= TOO_WEAK or bid.proposal.refuses])

    def _bids_of(self, contender: Contender) -> list[Bid]:
        turn, readings, own = contender.turn, [], []
        for reading in contender.analysis.readings:
            if reading.act.mood == "why" and reading.act.content is None:
                if reading.act.setting or reading.skipped:
                    continue  # "How do you know if it is ripe?" is not about the last answer.
                why = Proposal(reading, 0.0, lambda turn: explanation(turn.memory))
                return [Bid(reading.score + contender.edge, contender, why)]
            if reading.act.mood == "greet" and "rejection" in reading.act.cues:
                # A domain that has a use for "no" may outbid this.
                own.append(Proposal(reading, reading.score, _withdraw))
                continue
            if reading.act.mood == "greet" and reading is contender.analysis.readings[0]:
                greeting = Proposal(reading, reading.score, partial(_greet, contender.reasoner))
                return [Bid(reading.score, contender, greeting)]
            readings += self._completed(reading, turn, contender.vocabulary)
        readings.sort(key=lambda reading: -reading.score)
        proposals = contender.reasoner.propose(readings, turn) if readings else ()
        return [
            Bid(p.score + contender.edge + TOO_WEAK * _is_outsider(p, contender), contender, p)
            for p in (*proposals, *own)
        ]

    def _read_again(self, turn: Turn, sentence: str, vocabulary: Vocabulary, recover: bool) -> list[Reading]:
        readings = self._parser.read(sentence, vocabulary, self._speller, recover).readings
        completed = [each for reading in readings for each in self._completed(reading, turn, vocabulary)]
        return sorted(completed, key=lambda reading: -reading.score)

    def _completed(self, reading: Reading, turn: Turn, vocabulary: Vocabulary) -> list[Reading]:
        """The reading, and what ellipsis makes of it from the domain's own part of the conversation."""
        if reading.act.mood in ("phrases", "define"):
            return [reading]
        memory, domain = turn.memory, turn.domain
        if memory.last is not None and memory.last.domain != domain:
            memory = replace(memory, last=None)
        memory = replace(memory, traps=tuple(trap for trap in memory.traps if trap.domain == domain))
        completions = self._plugins.first(
            "rejoinder_ellipsis", reading=reading, memory=memory, vocabulary=vocabulary
        )
        return [*(completions or ()), reading]


def _own_subject_first(bids: list[Bid]) -> list[Bid]:
    """A domain that a line is about has more to say than one that it is not about."""
    if not bids or not bids[0].proposal.is_off_topic:
        return bids
    near = (bid for bid in bids if bid.score >= bids[0].score - NEARLY_AS_GOOD)
    fit = (bid for bid in near if not bid.proposal.is_off_topic and _is_no_idle_talk(bid.proposal))
    own = next(fit, bids[0])
    return [own, *(bid for bid in bids if bid is not own)]


def _is_no_idle_talk(proposal: Proposal) -> bool:
    """Nearly any line can be taken as a statement, so only a flawless one about a name counts."""
    reading, clause = proposal.reading, proposal.reading.act.content
    if reading.act.mood not in ("tell", "sequence"):
        return True
    if proposal.refuses or reading.corrections or reading.skipped or not isinstance(clause, Event):
        return False
    # With no object, a past form may be a participle: "wingspan split by sex".
    is_finite = clause.number == "singular" or (clause.tense == "past" and bool(clause.filler("object")))
    return is_finite and getattr(clause.filler("subject"), "form", "") == "name"


def _is_outsider(proposal: Proposal, contender: Contender) -> bool:
    """Whether a domain refuses a sentence in which it is sure of no noun."""
    if not proposal.refuses or contender.turn.sole_domain:
        return False
    nouns = [t for t in walk(proposal.reading.act) if isinstance(t, Thing) and t.form in ("noun", "name")]
    senses = (contender.vocabulary.senses(noun.concept, noun.word) for noun in nouns if noun.known)
    return bool(nouns) and all(found and max(s.score for s in found) < DOUBTFUL_SENSE for found in senses)


def ask_about_tie(bids: Sequence[Bid]) -> Reply | None:
    """Ask which was meant, if the best readings tie and their answers differ."""
    answers: dict[object, Choice] = {}
    tied = [bid for bid in bids[: len(ORDINALS)] if bid.score >= bids[0].score - TIE]
    if len(tied) < 2 or bids[0].proposal.preview is None:
        return None
    for _, contender, proposal in tied:
        if proposal.preview is not None and all(c.label != proposal.paraphrase for c in answers.values()):
            act = proposal.meaning or proposal.reading.act
            answers.setdefault(proposal.preview(), Choice(proposal.paraphrase, act, contender.turn.domain))
    if len(answers) < 2:
        return None
    return bids[0].contender.turn.ask(message("which", "Which do you mean?"), choices=list(answers.values()))


def _greet(reasoner: Reasoner, turn: Turn) -> Reply:
    examples = reasoner.examples()[: turn.memory.last is None]
    return Reply("ack", " ".join(["At your service.", *(f"Try: {example}" for example in examples)]))


def _withdraw(turn: Turn) -> Reply:
    if question := turn.memory.question():
        turn.drop_trap(question)
    return Reply("ack", "All right. Say it another way, or use /why to see how I read you.")


def explanation(memory: Memory) -> Reply:
    last = memory.last
    if last is None:
        return Reply("unknown", message("nothing_to_explain", "There is nothing to explain yet."))
    lines = last.steps or (message("read_as", "I read that as: {reading}", reading=last.reading),)
    return Reply("answer", "\n".join(lines), reading=REASONS + last.reading, steps=last.steps)


def picked(sentence: str, question: Trap, contenders: Sequence[Contender] = ()) -> Choice | None:
    """Take a number, an ordinal, or words that only one label has, as the answer to a question."""
    if not (words := set(fold(sentence).split())):
        return None
    words = words - CHOICE_PADDING or words
    # Where a pick would act, it must be plain. The domain's own reading decides about the rest.
    acts = any(c.turn.domain == question.domain and c.reasoner.changes_the_world for c in contenders)
    if acts and "?" in sentence:
        return None
    if len(question.choices) == 1 and words <= AGREEMENT and not (acts and contenders[0].turn.after_a_miss):
        words = {"1"}
    if words == {"last"}:
        words = {str(len(question.choices))}
    numbered = list(enumerate(question.choices, 1))
    found = (
        [c for _, c in numbered if fold(c.label) == fold(sentence)]
        or [c for number, c in numbered if words <= {str(number), *ORDINALS[number - 1 : number]}]
        or [c for _, c in numbered if words <= set(fold(c.label).split()) and not acts]
    )
    return found[0] if len(found) == 1 else None


def picked_choice(sentence: str, contenders: Sequence[Contender]) -> list[Bid]:
    question = contenders[0].turn.memory.question()
    if question is None or (choice := picked(sentence, question, contenders)) is None:
        return []
    return [
        Bid(0.0, contender, proposal)
        for contender in contenders
        if contender.turn.domain == choice.domain
        for proposal in contender.reasoner.propose([Reading(choice.act)], contender.turn)
    ][:1]
