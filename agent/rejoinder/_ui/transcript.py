"""The welcome and the latest turns."""

from __future__ import annotations

from textual.app import ComposeResult
from textual.containers import VerticalGroup, VerticalScroll
from textual.widgets import Static

from rejoinder._ui.backend import Opening
from rejoinder._ui.cells import plain
from rejoinder._ui.exchange import Choices, Exchange
from rejoinder.reply import Reply

EXCHANGES_SHOWN = 50
"""Textual lays out every widget on every change, so a long chat would slow down if all were kept."""


class Welcome(VerticalGroup):
    def __init__(self, opening: Opening) -> None:
        super().__init__()
        self._opening = opening

    def compose(self) -> ComposeResult:
        status, examples, entries, warnings = self._opening
        yield Static("Ask in your own words, and follow up. Under each answer is how I read you.")
        if examples:
            yield Static("Try one of these (Tab, then Enter):", classes="hint")
            yield Choices({example: example for example in examples}, numbered=False)
        yield Static("/load FILE opens your own data. /schema shows what I know about.", classes="hint")
        for warning in warnings:
            yield Static(plain(warning), classes="note")
        if earlier := status.turns - len(entries):
            yield Static(f"Not shown: {earlier:,} earlier turn{'s' * (earlier > 1)}.", classes="hint")


class Transcript(VerticalScroll, can_focus=False):
    async def open(self, opening: Opening) -> None:
        numbered = enumerate(opening.entries, opening.status.turns - len(opening.entries) + 1)
        exchanges = [Exchange(entry.said, entry.reply, turn, entry.row_count) for turn, entry in numbered]
        async with self.batch():
            await self.remove_children()
            await self.mount(Welcome(opening), *exchanges)
        self._show_latest()

    async def begin(self, said: str) -> Exchange:
        """Show a line at once, ahead of its answer."""
        exchanges = self.exchanges()
        if len(exchanges) >= EXCHANGES_SHOWN:
            await exchanges[0].remove()
        exchange = Exchange(said)
        await self.mount(exchange)
        self.anchor()
        return exchange

    async def finish(self, exchange: Exchange, reply: Reply, turn: int) -> None:
        for earlier in self.exchanges() if reply.rows else ():
            earlier.release_rows()
        await exchange.answer(reply, turn)
        self._show_latest()

    async def take_back_to(self, turn: int) -> None:
        await self.remove_children([exchange for exchange in self.exchanges() if exchange.turn > turn])

    def _show_latest(self) -> None:
        """Scroll to the end, or to the start of the last reply if it does not fit."""
        self.anchor()
        self.call_after_refresh(self._keep_start_in_view)

    def allow_choices(self, labels: tuple[str, ...]) -> Choices | None:
        """Leave only the pending question's choices open to be picked, and return them."""
        pending = None
        for exchange in reversed(self.exchanges()):
            for choices in exchange.query(Choices):
                choices.disabled = (
                    pending is not None or exchange.reply is None or exchange.reply.choices != labels
                )
                pending = pending if choices.disabled else choices
        return pending

    def in_focus(self) -> Exchange | None:
        """The exchange whose table has the focus, or else the last that was answered."""
        answered = [exchange for exchange in self.exchanges() if exchange.reply]
        focused = [exchange for exchange in answered if exchange.has_focus_within]
        return (focused or answered)[-1] if answered else None

    def exchanges(self) -> list[Exchange]:
        return [child for child in self.children if isinstance(child, Exchange)]

    def _keep_start_in_view(self) -> None:
        if self.children and self.children[-1].outer_size.height > self.size.height:
            self.release_anchor()
            self.scroll_to(y=self.children[-1].virtual_region.y, animate=False)
