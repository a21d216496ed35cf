"""What opens over the transcript: a page of text, and the list of saved conversations."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from rich.cells import set_cell_size
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import OptionList, Static

from rejoinder._results.styles import one_line
from rejoinder._terminal import printable
from rejoinder._ui.cells import plain, shortened

_NAME_WIDTH = 20


class Page(ModalScreen[None]):
    """A text whose lines are headings, or indented beneath them."""

    BINDINGS = [Binding("escape,enter,f1,f3", "dismiss"), Binding("ctrl+y", "copy")]

    def __init__(self, title: str, text: str) -> None:
        super().__init__()
        self._title, self.text = title, text

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog") as page:
            page.border_title, page.border_subtitle = self._title, "↑↓ scroll · ^Y copy · Esc close"
            body: list[str] = []
            for line in [*self.text.splitlines(), ""]:
                if line.startswith("  "):
                    body.append(line[2:])
                    continue
                if body:
                    yield Static(plain("\n".join(body)), classes="body")
                if line:
                    yield Static(plain(line.removesuffix(":")), classes="heading")
                body = []

    def action_copy(self) -> None:
        self.app.copy_to_clipboard(printable(self.text))
        self.notify("Copied.", timeout=2)


class Conversations(ModalScreen[str | None]):
    """Ends with the command for what the user chose."""

    BINDINGS = [
        Binding("escape,q,f4", "dismiss"),
        Binding("n", "dismiss('/new')"),
        Binding("d,delete", "ask_to_delete"),
        Binding("y", "delete"),
    ]
    _KEYS = "Enter resume · N new · D delete · Esc close"

    def __init__(self, rows: Sequence[Sequence[Any]], current: str | None) -> None:
        super().__init__()
        self._rows, self._current = rows, current
        self._doomed: str | None = None

    def compose(self) -> ComposeResult:
        listed = OptionList(*(self._line(*row) for row in self._rows), classes="dialog")
        listed.border_title, listed.border_subtitle = "Saved conversations", self._KEYS
        yield listed

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        self._doomed, event.option_list.border_subtitle = None, self._KEYS

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.dismiss(f'/resume "{self._rows[event.option_index][0]}"')

    def action_ask_to_delete(self) -> None:
        listed = self.query_one(OptionList)
        if listed.highlighted is not None:
            self._doomed = self._rows[listed.highlighted][0]
            question = f'Delete "{shortened(str(self._doomed), _NAME_WIDTH)}" for good? Y deletes · Esc keeps'
            listed.border_subtitle = plain(question, "bold $text-error")

    def action_delete(self) -> None:
        if self._doomed is not None:
            self.dismiss(f'/delete "{self._doomed}"')

    def _line(self, name: str, when: str, turns: int, opening: str) -> Content:
        return Content.assemble(
            "• " if name == self._current else "  ",
            plain(set_cell_size(shortened(name, _NAME_WIDTH), _NAME_WIDTH + 1), "bold"),
            f"{when} {turns:4} turn{'s' if turns != 1 else ' '}  ",
            plain(one_line(opening)),
        )
