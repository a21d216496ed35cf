"""The tables reasoner, with charts: its own for a loose request, and around any answer asked for as one."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from rejoinder import today
from rejoinder.memory import Choice, Exchange
from rejoinder.phrasing import listed
from rejoinder.plugin import Phrase, Proposal, Reading
from rejoinder.reply import RejoinderError, Reply
from rejoinder.selections import Selection
from rejoinder.turn import Turn
from rejoinder_plugins.tables.charts import looks, weighing
from rejoinder_plugins.tables.charts.changes import is_a_change
from rejoinder_plugins.tables.charts.depictions import Chart, Depiction, depiction_in, drawn
from rejoinder_plugins.tables.charts.reading import Findings, Found, read
from rejoinder_plugins.tables.figures.content_words import ContentWords
from rejoinder_plugins.tables.interpret.clues import Context
from rejoinder_plugins.tables.learning.asking import Attempt
from rejoinder_plugins.tables.reasoner import TableReasoner
from rejoinder_plugins.tables.replies.paraphrase import paraphrase
from rejoinder_plugins.tables.responding import AFTER_A_MISS, OFFERED, unsure
from rejoinder_plugins.tables.understanding.meant import Meant
from rejoinder_plugins.tables.words.senses import Senses
from rejoinder_plugins.tables.words.worded import WordedCatalog

SURE, LIKELY, REFUSAL = -0.5, -2.5, -5.0


@dataclass(frozen=True, kw_only=True)
class _Ordinary(Proposal):
    meant: Meant


class ChartingReasoner(TableReasoner):
    def propose(self, readings: Sequence[Reading], turn: Turn) -> Iterable[Proposal]:
        first = readings[0]
        if isinstance(first.act.content, Selection) and (depiction := depiction_in(first.act)):
            return [self._drawing(Chart(first.act.content, depiction), first)]
        if any(looks.asks_for_a_chart(reading.chart_words) for reading in readings):
            # "Plot mean price" does not say what "plot" means.
            readings = [reading for reading in readings if "tentative" not in reading.act.cues]
        return super().propose(readings, turn)

    def _attempt(self, readings: Sequence[Reading], catalog: WordedCatalog, turn: Turn) -> Attempt:
        row = next((reading for reading in readings if reading.act.mood == "phrases"), None)
        if row is None or any((p.part, p.meaning) == ("Operation", "pivot") for p in row.phrases):
            return super()._attempt(readings, catalog, turn)
        if refusal := looks.refusal(row.chart_words):
            return Attempt([_refusing(row, refusal, SURE)])
        last, is_asked = self._last_chart(turn), looks.asks_for_a_chart(row.chart_words)
        found, reason, is_final = _findings(row, last, catalog)
        if found and not is_asked and weighing.drops_an_analysis(found[0], row.phrases, catalog):
            found, reason = [], ""
        if found and weighing.is_plainly_loose(found[0], last):
            return Attempt([self._loose_request(found, row, turn)])
        if (is_asked or looks.undoes(row.chart_words, last)) and is_final and not found:
            return Attempt([_refusing(row, reason, SURE)])
        attempt = super()._attempt(readings, catalog, turn)
        is_credible = bool(found) and weighing.is_credible(found, catalog)
        own = self._loose_request(found, row, turn) if is_credible else None
        ordinary = next((p for p in attempt.proposals if isinstance(p, _Ordinary) and not p.refuses), None)
        if ordinary is None and own is None:
            return Attempt([_refusing(row, reason, REFUSAL)]) if is_asked and reason else attempt
        unplaced = (
            looks.unplaced(ordinary.meant.selection, row.chart_words, catalog.schema) if ordinary else []
        )
        if own is not None and (
            ordinary is None or unplaced or weighing.outdoes(found[0], ordinary.meant, catalog)
        ):
            score = max(ordinary.score, LIKELY) if ordinary else LIKELY
            return Attempt([replace(own, score=score)], found[0].request.unread)
        assert ordinary is not None
        if unplaced and not attempt.blamed:
            offer = partial(self._offer_without, unplaced, ordinary.meant)
            return Attempt([replace(ordinary, carry_out=offer, paraphrase="")])
        if own is None and last.depiction is None and not is_asked:
            return attempt
        is_an_edit = last.selection in ordinary.meant.built_on
        look_for = partial(looks.around, words=row.chart_words, last=last, is_an_edit=is_an_edit)
        second = own if own is not None and not own.refuses else None
        charted = replace(ordinary, carry_out=partial(_charted, ordinary, look_for, second))
        return Attempt([charted if p is ordinary else p for p in attempt.proposals], attempt.blamed)

    def _proposal(self, meant: Meant, context: Context, turn: Turn) -> Proposal:
        return _Ordinary(**vars(super()._proposal(meant, context, turn)), meant=meant)

    def _last_chart(self, turn: Turn) -> Chart:
        last = turn.memory.last
        if last is None or last.domain != turn.domain:
            return Chart(None, None)
        return Chart(self.context(turn).last, depiction_in(last.act))

    def _loose_request(self, found: Sequence[Found], row: Reading, turn: Turn) -> Proposal:
        best, reading = found[0], replace(row, score=SURE, corrections=found[0].corrections)
        if best.request.unread:
            unread = _quoted(best.request.unread)
            if best.chart.selection is None:
                return _refusing(reading, f"I don't know {unread}: nothing in the data is called that.", SURE)
            question, found = (
                f"I can find nothing in the data for {unread}. Without that, do you mean:",
                [best],
            )
        elif best.chart.selection is None:
            return self._drawing(best.chart, reading)
        elif len(found) > 1 or best.is_doubtful:
            question = unsure()
        elif turn.after_a_miss and not turn.sentences_before and is_a_change(best.request):
            question = AFTER_A_MISS
        else:
            return self._drawing(best.chart, reading)
        charts = [one.chart for one in found[:OFFERED]]
        return Proposal(reading, SURE, partial(self._offer, question, charts), refuses=True)

    def _drawing(self, chart: Chart, reading: Reading) -> Proposal:
        said = paraphrase(chart.selection, self.catalog.schema) if chart.selection else ""
        return Proposal(reading, reading.score, partial(self._draw, chart), chart.act, said)

    def _draw(self, chart: Chart, turn: Turn) -> Reply:
        if chart.selection is None:
            return Reply("clarify", "What shall I draw? Name a column or two.")
        reply = self._responder.answer(chart.selection, turn)
        return _remembered(replace(reply, notes=(*chart.notes, *reply.notes)), chart, turn)

    def _offer(self, question: str, charts: Sequence[Chart], turn: Turn) -> Reply:
        schema = self.catalog.schema
        choices = [
            Choice(paraphrase(chart.selection, schema), chart.act) for chart in charts if chart.selection
        ]
        return turn.ask(question, choices=choices)

    def _offer_without(self, unplaced: Sequence[Phrase], meant: Meant, turn: Turn) -> Reply:
        words = _quoted([word.text for word in unplaced])
        question = f"I can find no place in the chart for {words}. Without that, do you mean:"
        return self._offer(question, [Chart(meant.selection, Depiction())], turn)


def _findings(row: Reading, last: Chart, catalog: WordedCatalog) -> Findings:
    is_awaited = last.selection is None and last.depiction is not None
    has_a_cue = any(word.meaning.kind != "idle" for word in row.chart_words)
    if not (has_a_cue or is_awaited or weighing.reads_plain_words(catalog)):
        return Findings([])
    words = ContentWords(row.phrases, Senses(catalog), today())
    return read(row.phrases, row.chart_words, words, catalog, last)


def _charted(
    ordinary: _Ordinary,
    look_for: Callable[[Selection], Depiction | None],
    second: Proposal | None,
    turn: Turn,
) -> Reply:
    """The ordinary answer, drawn if that was asked or it amends a chart. Where it is in doubt, `second`."""
    before, selection = turn.memory, ordinary.meant.selection
    reply = ordinary.carry_out(turn)
    if reply.kind != "answer" and second is not None:
        turn.memory = before
        return second.carry_out(turn)
    if reply.kind == "clarify" and (question := turn.memory.question()) is not None:
        turn.drop_trap(question)
        turn.set_trap(replace(question, choices=tuple(_with_look(c, look_for) for c in question.choices)))
    if reply.kind == "answer" and (look := look_for(selection)):
        return _remembered(reply, Chart(selection, look), turn)
    return reply


def _with_look(choice: Choice, look_for: Callable[[Selection], Depiction | None]) -> Choice:
    selection = choice.act.content
    if isinstance(selection, Selection) and (look := look_for(selection)):
        return replace(choice, act=Chart(selection, look).act)
    return choice


def _remembered(reply: Reply, chart: Chart, turn: Turn) -> Reply:
    """The reply with its chart. Rows that cannot be drawn are still an answer, and a note says why."""
    if chart.selection is not None and chart.depiction is not None and reply.rows:
        try:
            reply = drawn(reply, chart.selection, chart.depiction)
        except RejoinderError as refusal:
            reply = replace(reply, notes=(*reply.notes, str(refusal)))
    turn.memory = replace(turn.memory, last=Exchange(turn.domain, chart.act, reply.reading, reply.steps))
    return reply


def _refusing(reading: Reading, reason: str, score: float) -> Proposal:
    return Proposal(reading, score, lambda _: Reply("unknown", reason), refuses=True)


def _quoted(words: Sequence[str]) -> str:
    return listed([f'"{word[:60]}"' for word in words])
