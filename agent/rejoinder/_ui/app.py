"""The app: lays out the screen, and carries lines and keys to where they belong."""

from __future__ import annotations

import asyncio
import os
import shlex

from textual import events, work
from textual.app import App, ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal

from rejoinder import _commands
from rejoinder._conversation import Conversation
from rejoinder._explanation import section
from rejoinder._preview import Preview
from rejoinder._prose import passages
from rejoinder._ui import themes
from rejoinder._ui.backend import Backend, Status
from rejoinder._ui.dialogs import Conversations, Page
from rejoinder._ui.exchange import Choices
from rejoinder._ui.panels import HintLine, KeyBar, MemoryPanel, ReadingLine, TitleBar
from rejoinder._ui.prompt import Prompt
from rejoinder._ui.transcript import EXCHANGES_SHOWN, Transcript
from rejoinder.reply import Reply

KEYS = {
    "Enter": "Send. Ctrl-J starts another line",
    "Tab": "Complete. On an empty line, go to the last table or choices",
    "Up, Down": "Recall earlier lines",
    "PgUp, PgDn": "Scroll the transcript",
    "Esc": "Cancel slow work, or come back to the prompt",
    "F1 F2 F3 F4": "Help, the memory panel, why, saved conversations",
    "Ctrl-Y": "Copy the last reply. Ctrl-C copies what the mouse selected",
    "Ctrl-T": "Switch between light and dark",
    "Ctrl-Q": "Leave. So do /quit, and Ctrl-C or Ctrl-D on an empty line",
}
_TICK_SECONDS = 0.12
_PAUSE_SECONDS = 0.15
"""A line is read only once the keys have stopped for this long, so that reading never competes with them."""


class ChatApp(App[None]):
    TITLE = "Rejoinder"
    CSS_PATH = "app.tcss"
    ENABLE_COMMAND_PALETTE = False
    AUTO_FOCUS = "Prompt, .dialog"
    BINDINGS = [
        Binding("f1", "say('/help')"),
        Binding("f2", "toggle_memory"),
        Binding("f3", "say('/why')"),
        Binding("f4", "say('/sessions')"),
        Binding("ctrl+t", "switch_theme"),
        Binding("escape", "cancel"),
        Binding("ctrl+y", "copy_reply", priority=True),
        Binding("ctrl+c", "copy_or_stop", priority=True),
        Binding("ctrl+d", "end_of_input", priority=True),
        Binding("pageup", "turn_page(-1)", priority=True),
        Binding("pagedown", "turn_page(1)", priority=True),
    ]

    def __init__(self, conversation: Conversation) -> None:
        super().__init__(ansi_color=True if "NO_COLOR" in os.environ else None)
        self.register_theme(themes.DARK)
        self.register_theme(themes.LIGHT)
        self.theme = themes.WITHOUT_COLOUR if self.no_color else themes.preferred()
        self.animation_level = "none"
        self.backend, self.status = Backend(conversation), Status()
        self.transcript, self.prompt, self.hints = Transcript(), Prompt(), HintLine()
        self.title_bar, self.memory_panel, self.reading_line = TitleBar(), MemoryPanel(), ReadingLine()
        self.waiting: asyncio.Queue[tuple[str, str]] = asyncio.Queue()
        """Lines yet to be said, each with what to show for it."""
        self._working = self._cancelling = False
        self._ticks = 0

    def get_theme_variable_defaults(self) -> dict[str, str]:
        return {"rule": "ansi_default"}

    def compose(self) -> ComposeResult:
        yield self.title_bar
        yield Horizontal(self.transcript, self.memory_panel)
        yield self.hints
        yield self.prompt
        yield self.reading_line
        yield KeyBar()

    def farewell(self) -> str:
        saved = self.status.session if self.status.turns else None
        return f"Saved. To go on: rejoinder --session {shlex.quote(saved)}" if saved else ""

    def on_mount(self) -> None:
        self._spinner = self.set_interval(_TICK_SECONDS, self._tick, pause=True)
        self._converse()

    def on_unmount(self) -> None:
        self.backend.interrupt()
        self.backend.stop()

    def on_prompt_submitted(self, event: Prompt.Submitted) -> None:
        pasted = [" ".join(line for _, line in lines) for lines in passages(event.text)]
        for line in pasted if "\n" in event.text else [event.text]:
            self.action_say(line)

    def on_choices_picked(self, event: Choices.Picked) -> None:
        self.prompt.focus()
        self.waiting.put_nowait((event.line, event.label))

    def on_prompt_offered(self, event: Prompt.Offered) -> None:
        self.hints.show_completions(event.completions, event.chosen)

    def on_text_area_changed(self) -> None:
        if not self.prompt.is_cycling:
            self._complete(self.prompt.text)
        self._preview(self.prompt.text)

    async def on_event(self, event: events.Event) -> None:
        """Typing and pasting go to the prompt, wherever the focus is. With no focus, every key does."""
        is_text = isinstance(event, events.Paste) or (isinstance(event, events.Key) and event.is_printable)
        goes_on = (
            isinstance(event, events.Key) and event.key in ("enter", "backspace") and bool(self.prompt.text)
        )
        if (is_text or goes_on) and self.screen_stack and isinstance(self.screen, Page):
            self.pop_screen()
            is_text = True
        is_stray = isinstance(event, events.Key) and self._is_chatting() and self.focused is None
        if (is_text or is_stray) and self._is_chatting() and self.prompt.is_mounted:
            self.screen.set_focus(self.prompt)
        await super().on_event(event)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """An action that is off leaves its key to the widget in focus."""
        if action == "turn_page":
            return self.focused is self.prompt
        if action == "end_of_input":
            return not self.prompt.text
        if action == "switch_theme":
            return not self.no_color
        return action != "copy_reply" or self._is_chatting()

    def action_say(self, line: str) -> None:
        if line.lower() in ("/quit", "/exit"):
            self.exit()
        else:
            self.waiting.put_nowait((line, line))

    def action_cancel(self) -> None:
        self.prompt.focus()
        while not self.waiting.empty():
            self.waiting.get_nowait()
            self.waiting.task_done()
        if self._working:
            self._cancelling = True
            self.backend.interrupt()

    def action_copy_or_stop(self) -> None:
        if selected := self.screen.get_selected_text() or self.prompt.selected_text:
            self._copy(selected)
            self.screen.clear_selection()
        elif not self._is_chatting():
            self.pop_screen()
        elif self._working and not self._cancelling:
            self.action_cancel()
        elif self.prompt.text:
            self.prompt.put("")
        else:
            self.exit()

    def action_end_of_input(self) -> None:
        self.exit()

    def action_copy_reply(self) -> None:
        if exchange := self.transcript.in_focus():
            self._copy(*exchange.copied())

    def action_toggle_memory(self) -> None:
        self.memory_panel.toggle_class("open")

    def action_switch_theme(self) -> None:
        self.theme = (themes.LIGHT if self.current_theme.dark else themes.DARK).name
        themes.remember(self.theme)

    def action_turn_page(self, direction: int) -> None:
        self.transcript.scroll_relative(y=direction * max(1, self.transcript.size.height - 2), animate=False)

    @work
    async def _converse(self) -> None:
        self.prompt.earlier_lines[:0] = await self.backend.start()
        await self._open()
        self.backend.warm_up()
        while True:
            line, shown = await self.waiting.get()
            await self._take_turn(line, shown)
            self.waiting.task_done()

    @work(exclusive=True, group="completion")
    async def _complete(self, text: str) -> None:
        self.prompt.offer(text, [])
        if self.prompt.wants_completions and not self._working:
            self.prompt.offer(text, await self.backend.complete(text))

    @work(exclusive=True, group="preview")
    async def _preview(self, text: str) -> None:
        preview = Preview()
        if text:
            await asyncio.sleep(_PAUSE_SECONDS)
            await self.waiting.join()
            preview = await self.backend.preview(text)
        # A word that can still be completed is not yet unknown.
        unknown = tuple(
            word for word in preview.unknown if not (self.prompt.suggestion and text.endswith(word))
        )
        self.reading_line.show(preview._replace(unknown=unknown))
        self.prompt.mark(unknown)

    async def _open(self) -> None:
        opening = await self.backend.opening(EXCHANGES_SHOWN)
        await self.transcript.open(opening)
        self._show(opening.status)

    async def _take_turn(self, line: str, shown: str) -> None:
        command = _commands.split(line)[0] if line.startswith("/") else ""
        exchange = None if command in ("/help", "/why", "/sessions") else await self.transcript.begin(shown)
        reply, status = await self._await_reply(line)
        if status.is_over:
            return self.exit()
        if exchange is None and self._open_dialog(command, reply):
            return
        if status.session != self.status.session or status.turns > self.status.turns + 1:
            await self._open()
            exchange = None
        elif status.turns < self.status.turns:
            await self.transcript.take_back_to(status.turns)
        await self.transcript.finish(exchange or await self.transcript.begin(shown), reply, status.turns)
        self._show(status)

    async def _await_reply(self, line: str) -> tuple[Reply, Status]:
        self._working, self._ticks = True, 0
        self._spinner.reset()
        answered = await self.backend.say(line)
        self._working = self._cancelling = False
        self._spinner.pause()
        if self._ticks:
            self.hints.update("")
        return answered

    def _open_dialog(self, command: str, reply: Reply) -> bool:
        if command == "/help" and reply.kind == "ack":
            keys = section("Keys", (f"{key:15}{does}" for key, does in KEYS.items()))
            self.push_screen(Page("Help", "\n".join([reply.text, *keys])))
        elif command == "/why" and reply.kind == "answer":
            self.push_screen(Page("Why", reply.text))
        elif command == "/sessions" and reply.rows:
            self.push_screen(Conversations(reply.rows, self.status.session), self._say_if_chosen)
        else:
            return False
        return True

    def _say_if_chosen(self, command: str | None) -> None:
        if command:
            self.action_say(command)

    def _show(self, status: Status) -> None:
        self.status = status
        self.title_bar.show(status)
        self.memory_panel.show(status.memory)
        question = status.memory.question()
        choices = self.transcript.allow_choices(tuple(c.label for c in question.choices) if question else ())
        if choices is not None and not self.prompt.text:
            choices.focus()
        elif not self.prompt.has_focus:
            self.prompt.focus()

    def _tick(self) -> None:
        self._ticks += 1
        self.hints.show_work(self._ticks, self._cancelling)
        if self._cancelling:
            # An interruption that falls between two queries is lost, so it is repeated.
            self.backend.interrupt()

    def _copy(self, text: str, message: str = "Copied.") -> None:
        self.copy_to_clipboard(text)
        self.notify(message, timeout=2)

    def _is_chatting(self) -> bool:
        return len(self.screen_stack) == 1
