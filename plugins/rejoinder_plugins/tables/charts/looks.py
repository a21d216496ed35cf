"""How to draw the answer to an ordinary question: as its chart words say, or as the chart that it amends."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from rejoinder.plots import ChartWord
from rejoinder.plugin import Phrase
from rejoinder.selections import Field, Selection
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.charts.changes import look_of
from rejoinder_plugins.tables.charts.depictions import Chart, Depiction
from rejoinder_plugins.tables.charts.replacements import UNDOINGS
from rejoinder_plugins.tables.charts.request import Request
from rejoinder_plugins.tables.figures.items import Item

KINDS_DRAWN = "I draw bar charts, line charts, scatter plots and histograms."


def asks_for_a_chart(words: Sequence[Phrase]) -> bool:
    return any(word.part == "Chart" and word.meaning.kind == "mark" for word in words) or bool(
        _channels(words)
    )


def undoes(words: Sequence[Phrase], last: Chart) -> bool:
    return last.depiction is not None and any(word.meaning.value in UNDOINGS for word in words)


def refusal(words: Sequence[Phrase]) -> str:
    """What to say of a kind of chart that is not drawn."""
    kinds = (word for word in words if word.part == "Chart" and word.meaning == ChartWord("mark", "other"))
    return next((f'I cannot draw a "{kind.text}". {KINDS_DRAWN}' for kind in kinds), "")


def unplaced(selection: Selection, words: Sequence[Phrase], schema: Schema) -> list[Phrase]:
    """The check of a chart's words: those that the answer has no column for."""
    if not asks_for_a_chart(words):
        return []
    shown = selection.outputs
    columns = [schema.column(value) for value in shown if isinstance(value, Field) and value.column]
    labels = len(selection.groups) or sum(not column.is_measure for column in columns)
    numbers, series = len(shown) - labels, len(_channels(words))
    is_a_cloud = numbers > 1 and any(word.meaning == ChartWord("mark", "point") for word in words)

    def holds(word: ChartWord) -> bool:
        match word.kind, word.value:
            case "mark", "point":
                return len(shown) > 1 and not (selection.overall or numbers == len(shown) > len(columns))
            case "mark", "histogram":
                return bool(selection.groups)
            case "channel", "colour" | "panels":
                return labels >= series + (not is_a_cloud and (word.value == "panels" or labels > 1))
            case "manner", "stacked":
                return labels > 1 or numbers > 1
        return True

    return list({w.meaning: w for w in words if w.part == "Chart" and not holds(w.meaning)}.values())


def around(selection: Selection, words: Sequence[Phrase], last: Chart, is_an_edit: bool) -> Depiction | None:
    old = last.depiction if is_an_edit or last.selection is None else None
    if not asks_for_a_chart(words):
        is_awaited = last.selection is None
        return old if selection.groups or is_awaited or (old and old.mark == "point") else None
    sure = [word.meaning for word in words if word.part == "Chart"]
    request = Request(
        marks=[Item("mark", word.value) for word in sure if word.kind == "mark"],
        manners={word.value for word in sure if word.kind == "manner" and word.value != "grouped"},
    )
    if any(
        a.meaning.value == "grouped" and b.start == a.end and b.meaning.kind == "mark"
        for a in words
        for b in words
    ):
        request.manners.add("grouped")
    # The groups come in the order of the words, so the channels' are the last.
    channels = _channels(words)[: max(0, len(selection.groups) - 1)]
    placed: dict[str, Any] = dict(zip(channels[::-1], selection.groups[::-1], strict=False))
    return replace(look_of(request, old or Depiction()), **placed)


def _channels(words: Sequence[Phrase]) -> list[str]:
    named = (word.meaning for word in words if word.part == "Chart" and word.meaning.kind == "channel")
    return list(dict.fromkeys(word.value for word in named if word.value in ("colour", "panels")))
