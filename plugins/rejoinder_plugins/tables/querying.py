"""`/sql`, and the questions that follow it, which a reasoner for its result alone answers."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from rejoinder.meanings import Act
from rejoinder.memory import OTHER, Exchange, Mention
from rejoinder.plugin import Domain, Proposal, Reading
from rejoinder.reply import RejoinderError, Reply
from rejoinder.selections import Field, Selection
from rejoinder.turn import Turn
from rejoinder.words import fold
from rejoinder_plugins.tables.charts.reasoner import ChartingReasoner
from rejoinder_plugins.tables.engines.engine import Fetched
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.reasoner import TableReasoner
from rejoinder_plugins.tables.replies import answers
from rejoinder_plugins.tables.replies.results import Result
from rejoinder_plugins.tables.sources.results import result_source, table_name
from rejoinder_plugins.tables.turning import TurningReasoner, meant_by
from rejoinder_plugins.tables.understanding.meant import Meant

QUERY = "query"
"""The concept of the mention that holds a query's text, beside those of each answer about its result."""
OF_THE_RESULT = "I took that to be about the result of your /sql query."
_HOPELESS = 100


class QueryingReasoner(TurningReasoner):
    _latest: tuple[str, TableReasoner] | None = None

    def run_sql(self, query: str, turn: Turn) -> Reply:
        from rejoinder_plugins.tables.sql.own_query import vetted

        sql = vetted(query, self.catalog.engine)
        fetched = self.catalog.engine.run_checked(sql)
        catalog, name = self._open_result(sql, fetched).catalog, table_name(sql)
        fields = tuple(column.field for column in catalog.schema.columns())
        everything = Selection(Field(name), fields)
        result = Result([field.column for field in fields], fetched.rows, sql, fields)
        reply = replace(answers.worded(everything, result, catalog), reading="the result of your query")
        if (question := turn.memory.question()) is not None:
            turn.drop_trap(question)
        turn.mention(Mention(reply.reading, everything, name, plural=len(fetched.rows) != 1), _mention(sql))
        last = Exchange(turn.domain, Act("ask", everything), reply.reading, reply.steps)
        turn.memory = replace(turn.memory, last=last)
        return reply

    def propose(self, readings: Sequence[Reading], turn: Turn) -> Iterable[Proposal]:
        newest = (mention for clause in turn.memory.nouns[:1] for mention in clause)
        sql = next((m.referent for m in newest if m.concept == QUERY and type(m.referent) is str), None)
        if sql is None or (result := self._result_of(sql, turn)) is None:
            return super().propose(readings, turn)
        if isinstance(picked := readings[0].act.content, Selection):
            if not result.catalog.has_all_of(picked):
                return super().propose(readings, turn)
            return _about(sql, result.propose(readings, turn))
        # "Them" must not reach past the query to what was said before it.
        afresh = replace(turn, memory=replace(turn.memory, nouns=(), last=None))
        own = turn.read(turn.said, result.vocabulary_for(turn), False)
        of_the_data, of_the_result = meant_by(self, readings, afresh), meant_by(result, own, turn)
        points_back = any(c.scope.question for c in (of_the_data.candidates[:1] if of_the_data else ()))
        if own and (points_back or not self._fits_better(readings, of_the_data, of_the_result, result)):
            proposals = _about(sql, result.propose(own, turn))
            if any(points_back or not proposal.refuses for proposal in proposals):
                return proposals
        return super().propose(readings, afresh)

    def _fits_better(
        self, readings: Sequence[Reading], meant: Meant | None, rival: Meant | None, result: TableReasoner
    ) -> bool:
        """A line is about the data if it stands on its own, or names what only the data has."""
        if meant is None or _misfits(meant) > _misfits(rival):
            return False
        if rival is None or rival.leftovers or not rival.built_on:
            return True
        words = {singular(fold(phrase.text)) for reading in readings for phrase in reading.phrases}
        return any(self.catalog.lexicon.terms(w) and not result.catalog.lexicon.terms(w) for w in words)

    def _result_of(self, sql: str, turn: Turn) -> TableReasoner | None:
        """After /undo, or in a resumed conversation, the query is run again."""
        if self._latest is not None and self._latest[0] == sql:
            return self._latest[1]
        if turn.previewing:
            return None
        from rejoinder_plugins.tables.sql.own_query import vetted

        try:
            return self._open_result(sql, self.catalog.engine.run_checked(vetted(sql, self.catalog.engine)))
        except RejoinderError as refusal:
            message = f"Your last /sql query no longer runs, so say /undo or /reset first. {refusal}"
            raise RejoinderError(message) from None

    def _open_result(self, sql: str, fetched: Fetched) -> TableReasoner:
        result = ChartingReasoner(Domain("result", ""), result_source(sql, fetched, self.catalog.engine))
        # Of a table with no telling name, any unknown noun would be taken to mean its rows.
        result.catalog.is_anonymous = False
        self._latest = sql, result
        return result

    def interrupt(self) -> None:
        super().interrupt()
        if self._latest is not None:
            self._latest[1].interrupt()


def _misfits(meant: Meant | None) -> int:
    if meant is None:
        return _HOPELESS
    left = len(meant.leftovers.words) + len(meant.reading.skipped)
    return 2 * (left + bool(meant.leftovers)) + meant.is_doubtful


def _about(sql: str, proposals: Iterable[Proposal]) -> list[Proposal]:
    return [replace(p, carry_out=partial(_carry_out, sql, p.carry_out)) for p in proposals]


def _carry_out(sql: str, action: Callable[[Turn], Reply], turn: Turn) -> Reply:
    before = turn.memory.nouns
    reply = action(turn)
    if (nouns := turn.memory.nouns) is not before:
        stamped = replace(_mention(sql), domain=turn.domain, sentence=turn.memory.sentence)
        turn.memory = replace(turn.memory, nouns=((*nouns[0], stamped), *nouns[1:]))
    reply = replace(reply, notes=(*reply.notes, OF_THE_RESULT))
    if not reply.sql:
        return reply
    whole = f'WITH "{table_name(sql)}" AS ({sql}) {reply.sql}'
    return replace(reply, sql=whole, steps=(f"SQL: {whole}",))


def _mention(sql: str) -> Mention:
    return Mention("your query", sql, QUERY, prominence=OTHER)
