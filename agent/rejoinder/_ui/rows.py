"""A reply's rows as a table. Only the rows in view are read and laid out, so any number scroll at once."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from rich.cells import cell_len
from rich.segment import Segment
from textual import events
from textual.binding import Binding
from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from rejoinder._results.kinds import is_number
from rejoinder._results.styles import one_line
from rejoinder._results.tables import Table
from rejoinder._ui.cells import plain, shortened

_FEWEST_IN_VIEW = 10
_AROUND_A_TABLE = 14
"""The lines of the screen that the question, the reading, the prompt and the bars need."""
_ROWS_MEASURED = 100
_WIDEST_CELL = 60
_SIDEWAYS_STEP = 12


class Rows(ScrollView, can_focus=True):
    COMPONENT_CLASSES = {"rows--heading", "rows--cursor", "rows--totals"}
    BINDINGS = [
        Binding("up", "move(-1)"),
        Binding("down", "move(1)"),
        Binding("pageup", "turn(-1)"),
        Binding("pagedown", "turn(1)"),
        Binding("home,ctrl+home", "jump(0)"),
        Binding("end,ctrl+end", "jump(-1)"),
        Binding("left", "shift(-1)"),
        Binding("right", "shift(1)"),
    ]

    def __init__(self, table: Table) -> None:
        super().__init__()
        self._table, self._cursor = table, 0
        self._headings = [shortened(one_line(heading), _WIDEST_CELL) for heading in table.headings]
        self._widths = list(map(cell_len, self._headings))
        measured = table.rows[:_ROWS_MEASURED]
        self._to_the_right = [
            style.is_figure or all(is_number(cell) or cell is None for cell in cells)
            for style, cells in zip(table.styles, zip(*measured, strict=True), strict=True)
        ]
        self._fixed_lines = 1 + (table.totals is not None)
        self._make_room_for([*measured, *filter(None, [table.totals])])

    def keep_only(self, count: int) -> None:
        table = self._table
        if len(table.rows) > count:
            self._table = table._replace(rows=table.rows[:count], left_out=self._total - count)
            self._cursor = min(self._cursor, count - 1)
            self._measure()

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        in_view = max(_FEWEST_IN_VIEW, viewport.height - _AROUND_A_TABLE)
        return min(len(self._table.rows), in_view) + self._fixed_lines

    def render_line(self, y: int) -> Strip:
        table, place = self._table, self.scroll_offset.y + y - 1
        if y == 0:
            texts, part = self._headings, "rows--heading"
        elif table.totals and y == self._page + 1:
            texts, part = table.texts(table.totals), "rows--totals"
        elif place < len(table.rows):
            texts, part = (
                table.texts(table.rows[place]),
                "rows--cursor" * (self.has_focus and place == self._cursor),
            )
        else:
            return Strip.blank(self.size.width, self.rich_style)
        line = ""
        for text, width, to_the_right in zip(texts, self._widths, self._to_the_right, strict=True):
            text = shortened(text, width)
            padding = " " * (width - cell_len(text))
            line += f" {padding}{text} " if to_the_right else f" {text}{padding} "
        style = self.get_component_rich_style(part) if part else self.rich_style
        left = self.scroll_offset.x
        return Strip([Segment(line, style)]).crop_extend(left, left + self.size.width, style)

    def on_mount(self) -> None:
        if self._table.caption:
            self.border_title = plain(one_line(self._table.caption))
        self._measure()

    def on_resize(self) -> None:
        self._show_extent()

    def on_focus(self) -> None:
        self.call_later(self._show_extent)

    def on_blur(self) -> None:
        self.call_later(self._show_extent)

    def on_click(self, event: events.Click) -> None:
        if (inside := event.get_content_offset(self)) and 0 < inside.y <= self._page:
            self._go_to(self.scroll_offset.y + inside.y - 1)

    def action_move(self, step: int) -> None:
        self._go_to(self._cursor + step)

    def action_turn(self, direction: int) -> None:
        self._go_to(self._cursor + direction * self._page)

    def action_jump(self, place: int) -> None:
        self._go_to(place % len(self._table.rows))

    def action_shift(self, direction: int) -> None:
        self.scroll_relative(x=direction * _SIDEWAYS_STEP, animate=False)

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        super().watch_scroll_y(old_value, new_value)
        if self._make_room_for(self._table.rows[round(new_value) : round(new_value) + self._page]):
            self._measure()

    @property
    def _page(self) -> int:
        return max(1, self.scrollable_content_region.height - self._fixed_lines)

    @property
    def _total(self) -> int:
        return len(self._table.rows) + self._table.left_out

    def _go_to(self, place: int) -> None:
        self._cursor = max(0, min(place, len(self._table.rows) - 1))
        top = max(min(self.scroll_offset.y, self._cursor), self._cursor - self._page + 1)
        self.scroll_to(y=top, animate=False, immediate=True)
        self._show_extent()

    def _make_room_for(self, rows: Sequence[Sequence[Any]]) -> bool:
        """Widen the columns, and say whether any needed it."""
        before = self._widths
        for texts in map(self._table.texts, rows):
            lengths = (min(_WIDEST_CELL, cell_len(text)) for text in texts)
            self._widths = list(map(max, self._widths, lengths))
        return self._widths != before

    def _measure(self) -> None:
        width = sum(self._widths) + 2 * len(self._widths)
        self.virtual_size = Size(width, len(self._table.rows) + self._fixed_lines)
        self.refresh(layout=True)
        self._show_extent()

    def _show_extent(self) -> None:
        if self.has_focus:
            self.border_subtitle = f"{self._cursor + 1:,} of {self._total:,}"
        elif self._table.left_out:
            self.border_subtitle = f"first {len(self._table.rows):,} of {self._total:,}"
        else:
            self.border_subtitle = f"{self._total:,} rows" if self._total > self._page else ""
        self.refresh()
