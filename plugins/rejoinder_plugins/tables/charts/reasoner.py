"""The tables reasoner, with charts: its own for a loose request, and around any answer asked for as one."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from rejoinder import today
from rejoinder.meanings import Act
from rejoinder.memory import Choice, Exchange
from rejoinder.plugin import Phrase, Proposal, Reading
from rejoinder.reply import RejoinderError, Reply
from rejoinder.selections import Selection
from rejoinder.turn import Turn
from rejoinder_plugins.tables.charts import looks
from rejoinder_plugins.tables.charts.depictions import Chart, Depiction, depiction_in, drawn
from rejoinder_plugins.tables.charts.reading import Findings, Found, read
from rejoinder_plugins.tables.charts.shapes import is_a_change
from rejoinder_plugins.tables.figures.content_words import ContentWords
from rejoinder_plugins.tables.interpret.clues import Context
from rejoinder_plugins.tables.reasoner import TableReasoner
from rejoinder_plugins.tables.replies.paraphrase import listed, paraphrase
from rejoinder_plugins.tables.responding import AFTER_A_MISS
from rejoinder_plugins.tables.understanding import Meant
from rejoinder_plugins.tables.words.senses import Senses

OFFERED = 3
SURE, REFUSAL = -0.5, -5.0


class ChartingReasoner(TableReasoner):
    def propose(self, readings: Sequence[Reading], turn: Turn) -> Iterable[Proposal]:
        first = readings[0]
        if isinstance(first.act.content, Selection) and (depiction := depiction_in(first.act)):
            return [self._drawing(Chart(first.act.content, depiction), first)]
        row = next((reading for reading in readings if reading.act.mood == "phrases"), None)
        if row is None:
            return super().propose(readings, turn)
        last = self._last_chart(turn)
        findings = self._findings(row, last, turn)
        own = self._loose_request(findings.found, row, turn) if findings.found else None
        if refusal := looks.refusal(row.chart_words):
            return [Proposal(row, SURE, partial(_refuse, refusal), refuses=True)]
        if own is not None and _is_plainly_ours(findings.found[0], last):
            return [own]
        is_asked = looks.asks_for_a_chart(row.chart_words)
        if is_asked and own is None and findings.is_final:
            return [Proposal(row, SURE, partial(_refuse, findings.reason), refuses=True)]
        proposals = list(super().propose(readings, turn))
        if not any(isinstance(_content(proposal), Selection) for proposal in proposals):
            if own is not None and (
                findings.found[0].request.is_drawn or not findings.found[0].request.unread
            ):
                return [*(p for p in proposals if not p.refuses), replace(own, score=REFUSAL / 2)]
            if is_asked and findings.reason:
                return [Proposal(row, REFUSAL, partial(_refuse, findings.reason), refuses=True)]
        if own is not None and findings.found[0].request.unread:
            own = None
        return [self._around(proposal, row.chart_words, last, own) for proposal in proposals]

    def _proposal(self, meant: Meant, context: Context, turn: Turn) -> Proposal:
        """A follow-up that amends a chart's rows inherits the way that they were drawn."""
        proposal, last = super()._proposal(meant, context, turn), self._last_chart(turn)
        if last.depiction is None or last.selection not in meant.built_on or proposal.refuses:
            return proposal
        return replace(proposal, meaning=Chart(meant.selection, last.depiction).act)

    def _last_chart(self, turn: Turn) -> Chart:
        last = turn.memory.last
        if last is None or last.domain != turn.domain:
            return Chart(None, None)
        return Chart(self.context(turn).last, depiction_in(last.act))

    def _findings(self, row: Reading, last: Chart, turn: Turn) -> Findings:
        is_awaited = last.selection is None and last.depiction is not None
        has_a_cue = any(word.meaning.kind != "idle" for word in row.chart_words)
        if not (
            has_a_cue or is_awaited or any(p.part == "P" and p.meaning in looks.JOINTS for p in row.phrases)
        ):
            return Findings([])
        catalog = self.vocabulary_for(turn).catalog
        words = ContentWords(row.phrases, Senses(catalog), today())
        return read(row.phrases, row.chart_words, words, catalog, last)

    def _loose_request(self, found: Sequence[Found], row: Reading, turn: Turn) -> Proposal:
        reading = replace(row, score=SURE, corrections=found[0].corrections)
        is_adrift = turn.after_a_miss and not turn.sentences_before and is_a_change(found[0].request)
        if len(found) == 1 and not found[0].request.unread and not (is_adrift and found[0].chart.selection):
            return self._drawing(found[0].chart, reading)
        return Proposal(reading, SURE, partial(self._offer_charts, found), refuses=True)

    def _drawing(self, chart: Chart, reading: Reading) -> Proposal:
        said = paraphrase(chart.selection, self.catalog.schema) if chart.selection else ""
        return Proposal(reading, reading.score, partial(self._draw, chart), chart.act, said)

    def _draw(self, chart: Chart, turn: Turn) -> Reply:
        if chart.selection is None:
            return Reply("clarify", "What shall I draw? Name a column or two.")
        reply = self._responder.answer(chart.selection, turn)
        return _remembered(replace(reply, notes=(*chart.notes, *reply.notes)), chart, turn)

    def _offer_charts(self, found: Sequence[Found], turn: Turn) -> Reply:
        unread = listed([f'"{word}"' for word in found[0].request.unread])
        charts = [one.chart for one in found[: 1 if unread else OFFERED]]
        choices = [Choice(paraphrase(c.selection, self.catalog.schema), c.act) for c in charts if c.selection]
        if not choices:
            return Reply("unknown", f"I don't know {unread}: nothing in the data is called that.")
        lead = f"I can find nothing in the data for {unread}. Without that, do you mean:"
        return turn.ask(
            lead if unread else "Which do you mean?" if len(found) > 1 else AFTER_A_MISS, choices=choices
        )

    def _around(
        self, proposal: Proposal, words: Sequence[Phrase], last: Chart, own: Proposal | None
    ) -> Proposal:
        """The ordinary answer, drawn if that was asked or it amends a chart. Where it is in doubt, `own`."""

        is_an_edit = proposal.meaning is not None and depiction_in(proposal.meaning) is not None

        def depiction_for(selection: Selection) -> Depiction | None:
            return looks.around(selection, words, last, is_an_edit)

        def carry_out(turn: Turn) -> Reply:
            before = turn.memory
            reply, selection = proposal.carry_out(turn), _content(proposal)
            if reply.kind in ("clarify", "unknown") and own is not None and not own.refuses:
                turn.memory = before
                return own.carry_out(turn)
            if reply.kind == "clarify" and (question := turn.memory.question()) is not None:
                choices = [_with_depiction(choice, depiction_for) for choice in question.choices]
                turn.drop_trap(question)
                turn.set_trap(replace(question, choices=tuple(choices)))
            if (
                reply.kind == "answer"
                and isinstance(selection, Selection)
                and (look := depiction_for(selection))
            ):
                return _remembered(reply, Chart(selection, look), turn)
            return reply

        is_in_play = own is not None or last.depiction is not None or looks.asks_for_a_chart(words)
        return replace(proposal, carry_out=carry_out) if is_in_play else proposal


def _is_plainly_ours(found: Found, last: Chart) -> bool:
    """Whether no ordinary question has these words, so that the ordinary reader need not be asked."""
    request, chart = found.request, found.chart
    if request.unread:
        return False
    if is_a_change(request):
        return request.is_drawn or (last.depiction is not None and bool(request.cues & {"parting", "bins"}))
    if chart.depiction is None:
        return "relation" in request.cues and not request.cues & {"change", "correlation", "comparison"}
    return "correlation" not in request.cues or request.is_drawn


def _content(proposal: Proposal) -> object:
    return proposal.meaning.content if proposal.meaning is not None and not proposal.refuses else None


def _with_depiction(choice: Choice, depiction_for: looks.Chooser) -> Choice:
    selection = choice.act.content
    depiction = depiction_for(selection) if isinstance(selection, Selection) else None
    return (
        replace(choice, act=Chart(selection, depiction).act)
        if depiction and isinstance(selection, Selection)
        else choice
    )


def _remembered(reply: Reply, chart: Chart, turn: Turn) -> Reply:
    """The reply with its chart. Rows that cannot be drawn are still an answer, and a note says why."""
    if chart.selection is not None and chart.depiction is not None and reply.rows:
        try:
            reply = drawn(reply, chart.selection, chart.depiction)
        except RejoinderError as refusal:
            reply = replace(reply, notes=(*reply.notes, str(refusal)))
    act: Act = chart.act
    turn.memory = replace(turn.memory, last=Exchange(turn.domain, act, reply.reading, reply.steps))
    return reply


def _refuse(reason: str, _: Turn) -> Reply:
    return Reply("unknown", reason)
