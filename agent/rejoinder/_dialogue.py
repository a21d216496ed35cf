"""The dialogue manager: works through a line, sentence by sentence, and makes one reply of it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from rejoinder._choosing import TOO_WEAK, Bid, Chooser, Contender, ask_about_tie, picked
from rejoinder._domains import USER_DATA, Domains
from rejoinder._guards import guarded_parser, guarded_speller
from rejoinder._limits import LimitedParser, check_length
from rejoinder._plugins import FAULTS, Plugins
from rejoinder._refusing import Refuser, in_a_row, no_sense
from rejoinder.memory import Exchange, Knowledge, Memory
from rejoinder.phrasing import _speaking, message
from rejoinder.plugin import Glossary, Parser, Reading, Speller
from rejoinder.reply import RejoinderError, Reply
from rejoinder.turn import Turn

CURRENT_DOMAIN_EDGE = 0.5
"""Until a domain has answered, the user's own data has it."""
SAME_LINE_EDGE = 2.5
UNKNOWN_WORD = -1.5
"""An open vocabulary parses prose better than the domain that knows what it is about."""


class Outcome(NamedTuple):
    reply: Reply
    memory: Memory
    reading: Reading | None = None


class DialogueManager:
    def __init__(self, plugins: Plugins, domains: Domains) -> None:
        self.plugins, self.domains = plugins, domains
        self.knowledge: defaultdict[str, Knowledge] = defaultdict(Knowledge)
        self.speller: Speller | None = guarded_speller(plugins)
        self.kept_words: Callable[[str], Mapping[str, Any]] = lambda _: {}

    def respond(self, line: str, memory: Memory, missed: tuple[str, ...] = ()) -> Outcome:
        """Work out a line. The caller commits or rolls back `knowledge`, according to the reply."""
        check_length(line)
        parser, sentences = self.split(line)
        with _speaking(parser.messages()):
            return self._respond_to_each(sentences, parser, memory, missed)

    def _respond_to_each(
        self, sentences: Sequence[str], parser: LimitedParser, memory: Memory, missed: tuple[str, ...]
    ) -> Outcome:
        edges = {memory.last.domain if memory.last else USER_DATA: CURRENT_DOMAIN_EDGE}
        if len(sentences) > 1:
            edges = {self._home_of(sentences, parser, memory): SAME_LINE_EDGE}
        question = memory.question()
        if question and question.rest and len(sentences) == 1 and picked(sentences[0], question):
            sentences, edges = [*sentences, *question.rest], {question.domain: SAME_LINE_EDGE}
        outcomes: list[Outcome] = []
        for position, sentence in enumerate(sentences):
            memory = replace(memory, sentence=memory.sentence + 1)
            contenders = self.contenders(
                memory, parser, edges, position, len(sentences) - position - 1, sentence
            )
            contenders[1:] = [rival for rival in contenders[1:] if not parser.is_costly(rival.vocabulary)]
            for contender in contenders:
                contender.turn.missed = missed
            outcome = self._respond_to(sentence, parser, contenders)
            if outcome.reply.kind in ("unknown", "error"):
                return outcome
            outcomes.append(outcome)
            memory = outcome.memory
            if outcome.reply.kind == "clarify" and (asked := memory.question()) and asked.rest is not None:
                waiting = replace(asked, rest=tuple(sentences[position + 1 :]))
                memory = replace(memory, traps=tuple(waiting if t is asked else t for t in memory.traps))
                break
        if not outcomes:
            raise RejoinderError("Type a question, or /help.")
        reply = _merged([outcome.reply for outcome in outcomes])
        if reply.kind == "ack" and not (reply.text or reply.notes):
            reply = Reply("unknown", no_sense())
        return Outcome(reply, memory, outcomes[-1].reading)

    def glossary(self, domain: str) -> Glossary | None:
        found = self.domains.reasoner(domain).glossary
        return found if isinstance(found, Glossary) else None

    def split(self, line: str) -> tuple[LimitedParser, Sequence[str]]:
        """The line's parser, and its sentences."""
        parser = LimitedParser(self.parser_for(line))
        return parser, parser.sentences(line, [self.domains.reasoner(n).vocabulary for n in self.domains])

    def next_contenders(self, memory: Memory, parser: Parser, sentence: str) -> list[Contender]:
        """For seeing how a sentence would be read if it came next."""
        edges = {memory.last.domain if memory.last else USER_DATA: CURRENT_DOMAIN_EDGE}
        contenders = self.contenders(replace(memory, sentence=memory.sentence + 1), parser, edges)
        for contender in contenders:
            contender.turn.said, contender.turn.previewing = sentence, True
        return contenders

    def parser_for(self, line: str) -> Parser:
        return guarded_parser(self.plugins, line, len(self.domains.active) == 1)

    def contenders(
        self,
        memory: Memory,
        parser: Parser,
        edges: dict[str, float],
        before: int = 0,
        after: int = 0,
        said: str = "",
    ) -> list[Contender]:
        contenders = []
        for name in sorted(self.domains, key=lambda name: name not in edges):
            reasoner, sole = self.domains.reasoner(name), len(self.domains.active) == 1
            turn = Turn(
                name,
                memory,
                self.knowledge[name],
                reasoner.settle,
                before,
                after,
                parser.language,
                sole,
                said,
            )
            turn.kept_words = self.kept_words(name)
            contenders.append(Contender(reasoner, turn, 0.0 if sole else edges.get(name, 0.0)))
        return contenders

    def _home_of(self, sentences: Sequence[str], parser: LimitedParser, memory: Memory) -> str:
        """The domain that reads a line best as a whole, or of a long line, its beginning."""
        contenders = self.contenders(memory, parser, {memory.last.domain: 0.0} if memory.last else {})
        totals = {contender.turn.domain: 0.0 for contender in contenders}
        for sentence in sentences if len(contenders) > 1 else ():
            if any(parser.is_costly(contender.vocabulary) for contender in contenders):
                break
            for contender in contenders:
                readings, unknown, _ = parser.read(sentence, contender.vocabulary, None, False)
                best = max([TOO_WEAK, *(reading.score for reading in readings[:1])])
                totals[contender.turn.domain] += best + UNKNOWN_WORD * len(unknown)
        return max(totals, key=totals.__getitem__)

    def _respond_to(self, sentence: str, parser: Parser, contenders: Sequence[Contender]) -> Outcome:
        chooser = Chooser(self.plugins, parser, self.speller)
        bids, refuser = (
            chooser.bids(sentence, contenders),
            Refuser(self.domains, parser, self.speller, chooser),
        )
        if not bids:
            contender = min(contenders, key=lambda c: len(c.analysis.unknown))
            turn = contenders[0].turn
            in_company = turn.sentences_before or turn.sentences_after
            reply = contenders[0].reasoner.pass_over(sentence, turn) if in_company else None
            reply = reply or refuser.not_understood(sentence, contender, contenders)
            return Outcome(parser.render(reply, None, contender.vocabulary), turn.memory)
        _, contender, proposal = bids[0]
        reply = ask_about_tie(bids) or self._carry_out(bids[0])
        if proposal.refuses and reply.kind == "unknown":
            if proposal.is_off_topic:
                return Outcome(
                    parser.render(
                        refuser.off_topic(reply, contenders, contender), None, contender.vocabulary
                    ),
                    contender.turn.memory,
                )
            reply = refuser.with_hints(reply, contender)
        reply = _with_repairs(replace(reply, domain=contender.turn.domain), proposal.reading)
        reply = parser.render(reply, proposal.meaning or proposal.reading.act, contender.vocabulary)
        return Outcome(reply, contender.turn.memory, proposal.reading)

    def _carry_out(self, bid: Bid) -> Reply:
        turn, proposal = bid.contender.turn, bid.proposal
        act = proposal.meaning or proposal.reading.act
        asked, last = turn.memory.question(), turn.memory.last
        try:
            reply = proposal.carry_out(turn)
        except RejoinderError:
            raise
        except FAULTS as fault:
            self.plugins.report(f"domain {turn.domain}", "failed in carry_out", fault)
            return Reply("error", f"The domain {turn.domain} failed, and nothing has changed: {fault!r}")
        reply = replace(reply, reading=reply.reading or proposal.paraphrase)
        if act.mood in ("why", "greet"):
            return reply
        # Later sentences of the same line may still supply what an earlier one asked for.
        if asked is not None and turn.memory.question() is asked and not turn.sentences_before:
            turn.drop_trap(asked)
        if turn.memory.last is last and not proposal.refuses:
            turn.memory = replace(turn.memory, last=Exchange(turn.domain, act, reply.reading, reply.steps))
        return reply


def _with_repairs(reply: Reply, reading: Reading) -> Reply:
    notes = [f'I took "{typed}" as "{meant}".' for typed, meant in reading.corrections]
    if reading.skipped and reply.kind != "unknown":
        notes.append(
            message(
                "passed_over",
                "I passed over {words}.",
                words=in_a_row([word.text for word in reading.skipped]),
            )
        )
    return replace(reply, corrections=dict(reading.corrections), notes=(*notes, *reply.notes))


def _merged(replies: Sequence[Reply]) -> Reply:
    """One reply for a line: the last answer or question back, or else all the acknowledgements."""
    if len(replies) == 1:
        return replies[0]
    main = next((reply for reply in reversed(replies) if reply.kind != "ack"), None)
    if main is None:
        main = replace(
            replies[-1],
            text=" ".join(dict.fromkeys(reply.text for reply in replies if reply.text)),
            reading="; ".join(reply.reading for reply in replies if reply.reading),
        )
    earlier = [reply.text for reply in replies if reply is not main and reply.kind == "answer"]
    return replace(
        main,
        text="\n".join([*earlier, main.text]),
        headline=main.headline and "\n".join([*earlier, main.headline]),
        corrections={typed: meant for reply in replies for typed, meant in reply.corrections.items()},
        notes=tuple(dict.fromkeys(note for reply in replies for note in reply.notes)),
    )
