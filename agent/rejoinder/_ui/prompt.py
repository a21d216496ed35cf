"""Where the user types: with history, completion and pastes of several lines."""

from __future__ import annotations

import re
from dataclasses import dataclass

from rich.text import Text
from textual import events
from textual.message import Message
from textual.widgets import TextArea

from rejoinder._terminal import printable
from rejoinder._ui.completion import Completion

MAX_PASTE_LENGTH = 50_000


class Prompt(TextArea):
    @dataclass
    class Submitted(Message):
        text: str

    @dataclass
    class Offered(Message):
        """The completions have changed. `chosen` is the place of the one that is in the text, or -1."""

        completions: list[Completion]
        chosen: int

    def __init__(self) -> None:
        super().__init__(placeholder="Ask a question, or type / for commands", highlight_cursor_line=False)
        self.cursor_blink = False
        self.earlier_lines: list[str] = []
        self._steps_back = 0
        self._draft = ""
        self._stem = ""
        self._completions: list[Completion] = []
        self._chosen = -1
        self._marked: tuple[str, ...] = ()

    @property
    def wants_completions(self) -> bool:
        """Not while the text is one that Tab or the history has put there."""
        recalled = self._steps_back and self.text == self.earlier_lines[-self._steps_back]
        return bool(self.text) and not (recalled or self.is_cycling) and self.cursor_at_end_of_text

    @property
    def is_cycling(self) -> bool:
        return self._chosen >= 0 and self.text == self._completed(self._chosen)

    def offer(self, stem: str, completions: list[Completion]) -> None:
        if stem != self.text:
            return
        self._stem, self._completions, self._chosen = stem, completions, -1
        first = self._completed(0) if completions else ""
        self.suggestion = first[len(stem) :] if first.lower().startswith(stem.lower()) else ""
        self.post_message(self.Offered(completions, -1))

    def mark(self, words: tuple[str, ...]) -> None:
        """Underline these words wherever they stand."""
        if words != self._marked:
            self._marked = words
            self.notify_style_update()
            self.refresh()

    def get_line(self, line_index: int) -> Text:
        line = super().get_line(line_index)
        for word in self._marked:
            line.highlight_regex(rf"(?<!\w){re.escape(word)}(?!\w)", "underline")
        return line

    def put(self, text: str) -> None:
        self.suggestion = ""
        self.replace(text, (0, 0), self.document.end, maintain_selection_offset=False)

    async def on_key(self, event: events.Key) -> None:
        """Every key is acted on here: left to the app, a binding runs after keys that came behind it."""
        if event.key == "enter":
            self._submit()
        elif event.key in ("shift+enter", "alt+enter", "ctrl+j"):
            self.insert("\n")
        elif event.key == "tab":
            self._complete()
        elif (
            not event.is_printable
            and (bound := self.screen.active_bindings.get(event.key))
            and bound.node is self
        ):
            await self.run_action(bound.binding.action)
        else:
            return
        event.prevent_default()
        event.stop()

    def _submit(self) -> None:
        text = self.text.strip()
        self._steps_back = 0
        self.put("")
        if text:
            if self.earlier_lines[-1:] != [text]:
                self.earlier_lines.append(text)
            self.post_message(self.Submitted(text))

    def _complete(self) -> None:
        """Take the next completion. With none, go to the latest table or choices."""
        if not (self.is_cycling or (self._completions and self.text == self._stem)):
            if not self.text:
                self.screen.focus_previous()
            return
        self._chosen = (self._chosen + 1) % len(self._completions)
        self.put(self._completed(self._chosen))
        if len(self._completions) == 1:
            self._completions, self._chosen = [], -1
        self.post_message(self.Offered(self._completions, self._chosen))

    def action_cursor_up(self, select: bool = False) -> None:
        if select or not (self.navigator.is_first_wrapped_line(self.cursor_location) or self._is_browsing()):
            super().action_cursor_up(select)
        elif self._steps_back < len(self.earlier_lines):
            self._recall(self._steps_back + 1)

    def action_cursor_down(self, select: bool = False) -> None:
        if select or not self.navigator.is_last_wrapped_line(self.cursor_location):
            super().action_cursor_down(select)
        elif self._steps_back:
            self._recall(self._steps_back - 1)

    def on_paste(self, event: events.Paste) -> None:
        event.prevent_default()
        event.stop()
        if len(self.text) + len(event.text) > MAX_PASTE_LENGTH:
            limit = f"That is too much to paste: the limit is {MAX_PASTE_LENGTH:,} characters. Try /load."
            self.notify(limit, severity="warning")
            return
        text = printable("\n".join(event.text.splitlines()))
        self.replace(text, *self.selection, maintain_selection_offset=False)

    def _is_browsing(self) -> bool:
        return self._steps_back > 0 and self.cursor_at_end_of_text

    def _recall(self, steps_back: int) -> None:
        if not self._steps_back:
            self._draft = self.text
        self._steps_back = steps_back
        self.put(printable(self.earlier_lines[-steps_back]) if steps_back else self._draft)

    def _completed(self, place: int) -> str:
        start, text = self._completions[place]
        return self._stem[:start] + text
