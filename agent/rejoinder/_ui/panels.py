"""The parts around the transcript: the title bar, the memory panel, and the lines beside the prompt."""

from __future__ import annotations

from rich.table import Column, Table
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import HorizontalGroup, VerticalGroup, VerticalScroll
from textual.content import Content
from textual.widgets import Static

from rejoinder._explanation import memories
from rejoinder._preview import Preview
from rejoinder._results.styles import one_line
from rejoinder._ui.backend import Status
from rejoinder._ui.cells import plain
from rejoinder._ui.completion import Completion
from rejoinder.memory import Memory

_MAIN_KEYS = {
    "f1": ("F1", "Help"),
    "f2": ("F2", "Memory"),
    "f3": ("F3", "Why"),
    "f4": ("F4", "Chats"),
    "ctrl+y": ("^Y", "Copy"),
    "ctrl+t": ("^T", "Theme"),
    "ctrl+q": ("^Q", "Quit"),
}
_SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"


class TitleBar(HorizontalGroup):
    def compose(self) -> ComposeResult:
        yield Static("Rejoinder", id="name")
        yield Static(id="subjects")
        yield Static(id="session")

    def show(self, status: Status) -> None:
        self.query_one("#subjects", Static).update(plain(one_line(", ".join(status.subjects))))
        self.query_one("#session", Static).update(plain(status.session or "not saved"))


class MemoryPanel(VerticalGroup):
    """Each memory scrolls by itself, so that a long noun stack does not push the others out of sight."""

    def compose(self) -> ComposeResult:
        for title in memories(Memory()):
            yield Static(title, classes="heading")
            yield VerticalScroll(Static(classes="held"), can_focus=False)

    def show(self, memory: Memory) -> None:
        for part, lines in zip(self.query(".held").results(Static), memories(memory).values(), strict=True):
            listed = Table.grid(Column(width=2), Column(overflow="fold"))
            for age, line in enumerate(lines):
                listed.add_row("•", Text(one_line(line)), style="dim" if age else "")
            part.update(listed if lines else plain("nothing", "italic $text-muted"))


class KeyBar(Static):
    """Textual's Footer would reorder the keys whenever the focus moved."""

    def on_mount(self) -> None:
        keys = [
            f"[@click=app.simulate_key('{key}')][b $text-primary]{shown}[/] {does}[/]"
            for key, (shown, does) in _MAIN_KEYS.items()
            if not (key == "ctrl+t" and self.app.no_color)
        ]
        self.update("   ".join(keys))


class HintLine(Static):
    def show_completions(self, completions: list[Completion], chosen: int) -> None:
        words = [plain(c.text, "reverse" if place == chosen else "") for place, c in enumerate(completions)]
        self.update(Content("  ").join([plain("Tab", "bold"), *words]) if words else "", layout=False)

    def show_work(self, tick: int, cancelling: bool) -> None:
        doing = "Cancelling…" if cancelling else "Working… Esc cancels"
        self.update(f"{_SPINNER[tick % len(_SPINNER)]} {doing}", layout=False)


class ReadingLine(Static):
    """Under the prompt: how the line that is being typed would be read."""

    def show(self, preview: Preview) -> None:
        parts = [plain(f"{typed} → {meant}", "$text-warning") for typed, meant in preview.corrections]
        if preview.unknown:
            parts.insert(0, plain(f"Not known: {one_line(', '.join(preview.unknown))}", "$text-warning"))
        if preview.reading:
            parts.append(plain(one_line(preview.reading), "italic"))
        self.update(Content(" · ").join(parts), layout=False)
