"""The tables reasoner: proposes the best selection for a sentence, or says why there is none."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from rejoinder import today
from rejoinder.meanings import Act
from rejoinder.memory import IMPLICIT, Mention
from rejoinder.plugin import Domain, Proposal, Reading, Reasoner
from rejoinder.selections import Selection
from rejoinder.turn import Turn
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret.clues import Context
from rejoinder_plugins.tables.introductions import introduced
from rejoinder_plugins.tables.learning import teaching
from rejoinder_plugins.tables.learning.asking import Asker, Attempt, left_open
from rejoinder_plugins.tables.learning.glossary import TableGlossary
from rejoinder_plugins.tables.query.parts import all_fields
from rejoinder_plugins.tables.relevance import kept_to_the_subject
from rejoinder_plugins.tables.replies import overview
from rejoinder_plugins.tables.replies.paraphrase import paraphrase
from rejoinder_plugins.tables.responding import Responder, ask_back, refuse
from rejoinder_plugins.tables.sources import Source, open_files
from rejoinder_plugins.tables.sources.file_reports import SourceFiles
from rejoinder_plugins.tables.understanding.meant import Meant
from rejoinder_plugins.tables.understanding.settling import understand
from rejoinder_plugins.tables.words.senses import Senses
from rejoinder_plugins.tables.words.taught import Taught
from rejoinder_plugins.tables.words.vocabulary import CHANGING_VERBS, TableVocabulary
from rejoinder_plugins.tables.words.worded import WordedCatalog

ANTECEDENTS = 4
REFUSAL = -2.5
LONG_SENTENCE_ALLOWANCE = 0.5
"""Doubts add up with a sentence's length, so only this share of those past the first few counts."""
FIRST_DOUBTS = -3.0
READ_ONLY = Misfit(reason="I only read your data, and never change it.")


class TableReasoner(Reasoner):
    def __init__(self, domain: Domain, source: Source | None = None) -> None:
        if domain.servers:
            from rejoinder_plugins.tables.sources.servers import open_server

            source = open_server(domain.servers, domain.data)
        source = source or open_files(domain.data, domain.encoding)
        self._files = SourceFiles(source)
        self.catalog = WordedCatalog(domain.data, domain.definition, source)
        self.vocabulary = self._taught_vocabulary = TableVocabulary(self.catalog)
        self._taught: Taught = {}
        self._looked_up: Turn | None = None
        self._responder = Responder(self.catalog)
        self._asker = Asker(self.catalog, self._responder, self._read_again)
        self.glossary = TableGlossary(self.catalog.schema)

    def vocabulary_for(self, turn: Turn) -> TableVocabulary:
        taught = {**turn.kept_words, **turn.knowledge}
        if self._finds_new_values(turn) or taught != self._taught:
            self._taught, self._taught_vocabulary = taught, TableVocabulary(self.catalog.knowing(taught))
            self._taught_vocabulary.folder = self.vocabulary.folder
        return self._taught_vocabulary

    def _finds_new_values(self, turn: Turn) -> bool:
        """An engine other than SQLite is asked for the values that a sentence may name."""
        if self.catalog.source.engine is None or turn.previewing or turn is self._looked_up:
            return False
        from rejoinder_plugins.tables.words.said_names import look_up

        self._looked_up, last = turn, self.context(turn).last
        recent = [field.table for field in all_fields(last)] if last else []
        return look_up(turn.said, self._taught_vocabulary, self.catalog, recent)

    def propose(self, readings: Sequence[Reading], turn: Turn) -> Iterable[Proposal]:
        vocabulary = self.vocabulary_for(turn)
        phrases = next((reading.phrases for reading in readings if reading.phrases), ())
        name = partial(teaching.named, phrases, Senses(vocabulary.catalog))
        if (resumed := self._asker.answered(readings[0].act, name, turn)) is not None:
            return [resumed]
        if isinstance(picked := readings[0].act.content, Selection):
            return [Proposal(readings[0], 0.0, partial(self._responder.answer, picked))]
        turn.missed += left_open(turn)
        if lessons := teaching.proposals(readings, vocabulary, turn):
            return lessons
        senses, last = Senses(vocabulary.catalog), self.context(turn).last
        if (who := introduced(phrases, senses, last)) is not None:
            act, said = Act("ask", who), paraphrase(who, self.catalog.schema)
            return [Proposal(Reading(act), 0.0, partial(self._responder.answer, who), act, said)]
        attempt = self._attempt(readings, vocabulary.catalog, turn)
        if not _orders_a_change(readings[0]):
            attempt = kept_to_the_subject(attempt, phrases, senses, last, turn)
        return self._asker.asking_first(attempt, phrases)

    def _read_again(self, turn: Turn, more: Taught) -> Attempt:
        vocabulary = TableVocabulary(self.vocabulary_for(turn).catalog.knowing(more))
        vocabulary.folder = self.vocabulary.folder
        readings = turn.read(turn.said, vocabulary, False)
        return self._attempt(readings, vocabulary.catalog, turn) if readings else Attempt([])

    def _attempt(self, readings: Sequence[Reading], catalog: WordedCatalog, turn: Turn) -> Attempt:
        readings = [reading for reading in readings if reading.act.mood != "define"]
        context, proposals = self.context(turn), list[Proposal]()
        if _orders_a_change(first := readings[0]):
            return Attempt([Proposal(first, _scaled(first.score), partial(refuse, READ_ONLY), refuses=True)])
        meant, misfits = understand(readings, catalog, context, today())
        if meant is not None:
            proposals.append(self._proposal(meant, context, turn))
            misfits = [each for each in misfits if not _is_mended(each[2], meant)]
        for score, reading, misfit in (
            misfits[:1] if meant is None or meant.leftovers or meant.candidates else ()
        ):
            proposals.append(
                Proposal(reading, _scaled(score + REFUSAL), partial(refuse, misfit), refuses=True)
            )
        unknown = misfits[0][2].words if misfits else ()
        return Attempt(proposals, unknown if meant is None else meant.leftovers.words)

    def context(self, turn: Turn) -> Context:
        antecedents: dict[Hashable, Mention] = {}
        for mention, *_ in turn.candidates():
            is_a_set = isinstance(mention.referent, Selection)
            if is_a_set and all(map(self.catalog.schema.has, all_fields(mention.referent))):
                antecedents.setdefault(mention.referent, mention)
            if len(antecedents) == ANTECEDENTS:
                break
        last = turn.memory.last
        content = last.act.content if last is not None and last.domain == turn.domain else None
        selection = (
            content
            if isinstance(content, Selection) and all(map(self.catalog.schema.has, all_fields(content)))
            else None
        )
        answered = (m.referent for m in antecedents.values() if m.prominence == IMPLICIT)
        before = next((other for other in answered if other != selection), None)
        same_line = turn.sentences_before > 0
        return Context(tuple(antecedents.values()), selection, same_line, before)

    def interrupt(self) -> None:
        self.catalog.engine.interrupt()

    def examples(self) -> Sequence[str]:
        return overview.examples(self.catalog)

    def overview(self) -> str:
        return overview.overview(self.catalog)

    def draft_definition(self) -> str:
        from rejoinder_plugins.tables.catalog.drafting import draft

        return draft(self.catalog.schema)

    def notices(self) -> Sequence[str]:
        return [*self.catalog.source.notices, *self.catalog.schema.notices]

    def _proposal(self, meant: Meant, context: Context, turn: Turn) -> Proposal:
        score = _scaled(meant.score)
        if meant.candidates and meant.candidates[0].scope.question is not None:
            return Proposal(meant.reading, score, partial(ask_back, meant.candidates[0]), refuses=True)
        if meant.candidates and not turn.previewing:
            meant = self._responder.either_if_none_has_both(meant, context)
        said = "" if meant.leftovers.words else paraphrase(meant.selection, self.catalog.schema)
        respond = partial(self._responder.answer_or_offer, meant)
        others = partial(self._responder.alternatives, meant)
        proposal = Proposal(
            meant.reading, score, respond, Act("ask", meant.selection), said, alternatives=others
        )
        return replace(proposal, provisional=meant.lacks_a_tree)


def _is_mended(misfit: Misfit, meant: Meant) -> bool:
    """A word that a sound reading has respelt is no cause to refuse."""
    respelt = dict(meant.reading.corrections)
    return bool(misfit.words) and not meant.leftovers and all(word in respelt for word in misfit.words)


def _scaled(score: float) -> float:
    return (
        min(score, 0.0)
        if score > FIRST_DOUBTS
        else FIRST_DOUBTS + LONG_SENTENCE_ALLOWANCE * (score - FIRST_DOUBTS)
    )


def _orders_a_change(reading: Reading) -> bool:
    """Listing the rows of "delete the old ones" would look like having deleted them."""
    return reading.act.mood == "command" and getattr(reading.act.content, "concept", "") in CHANGING_VERBS
