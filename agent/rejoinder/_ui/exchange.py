"""One turn on the screen: what was said, the answer, and beneath it how it was read."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from textual.app import ComposeResult
from textual.containers import VerticalGroup
from textual.content import Content
from textual.message import Message
from textual.widget import Widget
from textual.widgets import OptionList, Static

from rejoinder._drawings import drawing_of
from rejoinder._exports.values import inert
from rejoinder._results.tables import shows_table, table_of, words_of
from rejoinder._terminal import printable
from rejoinder._ui.cells import plain, shortened
from rejoinder._ui.plots import Plot
from rejoinder._ui.rows import Rows
from rejoinder.reply import Reply

MOST_ROWS = 10_000
"""As many as are copied, or kept of a table that is not the latest."""
_LONGEST_ECHO = 2000
_LONGEST_ANSWER, _MOST_LINES = 1500, 40


class Choices(OptionList):
    """Lines to pick from. To pick one is to say it."""

    @dataclass
    class Picked(Message):
        line: str
        label: str

    def __init__(self, lines: dict[str, str], numbered: bool) -> None:
        """`lines` maps what is to be said to its label."""
        super().__init__(*(plain(f"{line}. {label}" if numbered else label) for line, label in lines.items()))
        self._picks = list(lines.items())

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        event.stop()
        self.post_message(self.Picked(*self._picks[event.option_index]))


class Exchange(VerticalGroup):
    """It has no reply while the line is being worked on. `turn` is the count of turns after this one."""

    def __init__(self, said: str, reply: Reply | None = None, turn: int = 0, row_count: int = 0) -> None:
        super().__init__()
        self._said = shortened(said, _LONGEST_ECHO)
        self.reply, self.turn, self._row_count = reply, turn, row_count

    def compose(self) -> ComposeResult:
        yield Static(_marked(self._said, self.reply.corrections if self.reply else {}), classes="said")
        if self.reply:
            yield VerticalGroup(*_parts(self.reply, self._row_count), classes=f"reply {self.reply.kind}")

    async def answer(self, reply: Reply, turn: int) -> None:
        self.reply, self.turn, self._row_count = reply, turn, len(reply.rows or ())
        await self.recompose()

    def release_rows(self) -> None:
        """Let go of most of a very long table, so that many of them do not fill the memory."""
        if self.reply and self.reply.rows and len(self.reply.rows) > MOST_ROWS:
            self.reply = replace(self.reply, rows=self.reply.rows[:MOST_ROWS])
            for table in self.query(Rows):
                table.keep_only(MOST_ROWS)

    def copied(self) -> tuple[str, str]:
        """The text for the clipboard, with tabs between a table's cells, and what to say about it."""
        reply = self.reply
        if reply is None or not shows_table(reply):
            return printable(reply.text if reply else self._said), "Copied."
        rows = (reply.rows or [])[:MOST_ROWS]
        text = "\n".join("\t".join(map(_copied_cell, line)) for line in [reply.columns or [], *rows])
        partly = f"Copied {len(rows):,} of {self._row_count:,} rows."
        return printable(text), partly if len(rows) < self._row_count else "Copied."


def _copied_cell(cell: object) -> str:
    return "" if cell is None else " ".join(str(inert(cell)).split())


def _parts(reply: Reply, row_count: int) -> Iterator[Widget]:
    is_table = shows_table(reply)
    text = reply.headline if is_table or (reply.headline and reply.choices) else words_of(reply)
    drawing = drawing_of(reply, row_count) if is_table else None
    if drawing:
        # The chart's title takes the place of the line that introduces the rows.
        text = text.rpartition("\n")[0]
    if text:
        yield Static(plain(_screenful(text) if reply.rows else text), classes="text")
    if is_table:
        yield Plot(drawing) if drawing else Rows(table_of(reply, row_count))
    if (reply.chart or reply.vega_lite) and not drawing:
        yield Static("This chart cannot be drawn here. Try /export FILE.png.", classes="note")
    if reply.choices:
        yield Choices({str(number): label for number, label in enumerate(reply.choices, 1)}, numbered=True)
    if reply.notes:
        yield Static(plain("\n".join(reply.notes)), classes="note")
    if reply.reading:
        yield Static(plain(reply.reading), classes="reading")


def _screenful(text: str) -> str:
    """One cell may hold a whole book."""
    lines = text[:_LONGEST_ANSWER].split("\n")[:_MOST_LINES]
    shown = "\n".join(lines)
    rest = len(text) - len(shown)
    return f"{shown}… ({rest:,} more characters: Ctrl-Y copies them)" if rest else text


def _marked(said: str, corrections: dict[str, str]) -> Content:
    """The line, with each misspelt word struck out and followed by what it was taken for."""
    parts = [Content.styled("› ", "$text-primary")]
    meant = {typed.lower(): word for typed, word in corrections.items() if typed}
    typed_words = "|".join(map(re.escape, sorted(meant, key=len, reverse=True)))
    pieces = re.split(rf"(?i)(?<!\w)({typed_words})(?!\w)", said) if meant else [said]
    for place, piece in enumerate(pieces):
        if place % 2 and piece.lower() in meant:
            parts += [
                plain(piece, "not bold strike $text-muted"),
                plain(f" {meant[piece.lower()]}", "$text-warning"),
            ]
        else:
            parts.append(plain(piece))
    return Content("").join(parts)
