"""A reply's rows as a table, which takes them a page at a time as it is scrolled."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from rich.text import Text
from textual.widgets import DataTable

from rejoinder._ui.cells import is_number, one_line, shortened

PAGE = 50
ROWS_IN_VIEW = 10
_WIDEST_CELL = 60
_SIDEWAYS_STEP = 12


class Rows(DataTable[Text]):
    def __init__(self, columns: Sequence[str], rows: Sequence[Sequence[Any]], total: int) -> None:
        """`total` is more than there are `rows` when they come from a saved turn."""
        super().__init__(cursor_type="row", show_cursor=False)
        self._headings, self._all_rows, self._total = columns, rows, total
        first_page = list(zip(*rows[:PAGE], strict=True))
        self._numeric = [all(is_number(v) or v is None for v in values) for values in first_page]
        self._decimals = [max(map(_decimals, values), default=0) for values in first_page]

    def keep_only(self, rows: Sequence[Sequence[Any]]) -> None:
        self._all_rows = rows
        self._show_extent()

    def on_mount(self) -> None:
        self.add_columns(*self._cells(self._headings))
        self._add_page()
        self._show_extent()

    def on_focus(self) -> None:
        self.show_cursor = True
        self._show_extent()

    def on_blur(self) -> None:
        self.show_cursor = False
        self._show_extent()

    def on_data_table_row_highlighted(self) -> None:
        self._show_extent()

    def action_cursor_left(self) -> None:
        self.scroll_relative(x=-_SIDEWAYS_STEP, animate=False)

    def action_cursor_right(self) -> None:
        self.scroll_relative(x=_SIDEWAYS_STEP, animate=False)

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        super().watch_scroll_y(old_value, new_value)
        if new_value + 2 * ROWS_IN_VIEW >= self.row_count:
            self._add_page()

    def _add_page(self) -> None:
        self.add_rows(self._cells(row) for row in self._all_rows[self.row_count : self.row_count + PAGE])

    def _cells(self, row: Sequence[Any]) -> list[Text]:
        cells = []
        for value, numeric, decimals in zip(row, self._numeric, self._decimals, strict=True):
            text = shortened(one_line(value), _WIDEST_CELL)
            if numeric and is_number(value):
                # Blanks, where zeros would claim a precision, bring the points into line.
                text += "\N{NO-BREAK SPACE}" * (decimals - _decimals(value))
            cells.append(Text(text, justify="right" if numeric else "left", no_wrap=True))
        return cells

    def _show_extent(self) -> None:
        if self.has_focus:
            self.border_subtitle = f"{self.cursor_row + 1:,} of {self._total:,}"
        elif self._total > len(self._all_rows):
            self.border_subtitle = f"first {len(self._all_rows):,} of {self._total:,}"
        else:
            self.border_subtitle = f"{self._total:,} rows" if self._total > ROWS_IN_VIEW else ""


def _decimals(value: Any) -> int:
    """The width of a number from its point on."""
    return len("".join(one_line(value).partition(".")[1:])) if isinstance(value, float) else 0
