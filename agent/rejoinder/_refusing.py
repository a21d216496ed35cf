"""Words a refusal: its cause, and something that would work."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder._choosing import GOOD_ENOUGH, Chooser, Contender
from rejoinder._domains import USER_DATA, Domains
from rejoinder._introduction import in_brief, of_subject
from rejoinder.phrasing import message, quoted
from rejoinder.plugin import Parser, Speller
from rejoinder.reply import Reply

WORDS_NAMED, CLAUSES_TRIED = 4, 4


def no_sense() -> str:
    return message("no_sense", "I know those words, but could not make sense of them together.")


def in_a_row(words: Sequence[str]) -> str:
    return message("between_words", ", ").join(map(quoted, words))


class Refuser:
    def __init__(self, domains: Domains, parser: Parser, speller: Speller | None, chooser: Chooser) -> None:
        self._domains, self._parser, self._speller, self._chooser = domains, parser, speller, chooser

    def not_understood(self, sentence: str, nearest: Contender, contenders: Sequence[Contender]) -> Reply:
        unknown, turn = nearest.analysis.unknown, nearest.turn
        in_company = turn.sentences_before or turn.sentences_after
        if not in_company and (subject := self._subject_named(unknown)):
            return subject
        for contender in () if in_company or (unknown and turn.sole_domain) else contenders:
            if cause := self._clause_at_fault(sentence, contender):
                return Reply("unknown", cause)
        if unknown:
            cause = _unknown_words(unknown)
        elif in_company:
            cause = message("no_sense_of", 'I could not make sense of "{sentence}"', sentence=sentence)
        else:
            cause = no_sense()
        if self._is_english and not (turn.sole_domain or in_company):
            cause = f"{cause} {in_brief(self._domains)}"
        return self.with_hints(Reply("unknown", cause), nearest)

    def off_topic(self, refusal: Reply, contenders: Sequence[Contender], refuser: Contender) -> Reply:
        """One domain's reason is no use for a line that is about none of them."""
        if not self._is_english:
            return self.with_hints(refusal, refuser)
        if subject := self._subject_named(refuser.analysis.unknown):
            return subject
        cause = refusal.text
        if not refuser.turn.sole_domain:
            unknown = [word for word in refuser.analysis.unknown if quoted(word).lower() in cause.lower()]
            is_anyones = any(c.vocabulary.senses(w.lower(), w) for c in contenders for w in unknown)
            if unknown and not is_anyones:
                cause = _unknown_words(unknown)
            elif not cause.startswith('"'):
                cause = ""
        text = " ".join([cause or "I can't help with that.", in_brief(self._domains)])
        return self._suggesting(replace(refusal, text=text), refuser)

    def with_hints(self, refusal: Reply, contender: Contender) -> Reply:
        blamed = [word for word in contender.analysis.unknown if word[:60].lower() in refusal.text.lower()]
        if self._speller is not None and blamed:
            known = contender.vocabulary.words()
            if near := list(
                dict.fromkeys(n for word in blamed[:3] for n in self._speller.nearest(word, known))
            ):
                hint = message(
                    "nearest", "The nearest words that I know: {words}.", words=in_a_row(near[:WORDS_NAMED])
                )
                refusal = replace(refusal, text=f"{refusal.text} {hint}")
        return self._suggesting(refusal, contender)

    @property
    def _is_english(self) -> bool:
        return self._parser.language == "en"

    def _subject_named(self, unknown: Sequence[str]) -> Reply | None:
        """Whoever has been told that chemistry is a subject will ask about "chemistry"."""
        if len(unknown) == 1 and (name := unknown[0].lower()) in self._domains.active and name != USER_DATA:
            return Reply("unknown", of_subject(self._domains, name))
        return None

    def _suggesting(self, refusal: Reply, contender: Contender) -> Reply:
        suggestion = self._parser.suggestion(contender.reasoner.examples(), contender.vocabulary)
        return replace(refusal, text=f"{refusal.text} {suggestion}".strip())

    def _clause_at_fault(self, sentence: str, contender: Contender) -> str:
        clauses = self._parser.clauses(sentence)
        if not 1 < len(clauses) <= CLAUSES_TRIED:
            return ""
        failed = [clause for clause in clauses if not self._is_understood(clause, contender)]
        if len(failed) == len(clauses):
            return ""
        if not failed:
            return f"I cannot take {in_a_row(clauses)} together. Please give them a line each."
        return f"I could not make sense of {in_a_row(failed)}, so I have left the whole line."

    def _is_understood(self, clause: str, contender: Contender) -> bool:
        turn = replace(contender.turn, said=clause, previewing=True, sole_domain=True)
        bids = self._chooser.bids(clause, [Contender(contender.reasoner, turn, 0.0)])
        return any(bid.score >= GOOD_ENOUGH and not bid.proposal.refuses for bid in bids)


def _unknown_words(words: Sequence[str]) -> str:
    words = list(dict.fromkeys(words))
    named = in_a_row(words[:WORDS_NAMED])
    if len(words) > 1:
        return message("unknown_words", "I don't know the words {words}.", words=named)
    return message("unknown_word", "I don't know the word {words}.", words=named)
