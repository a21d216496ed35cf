"""How a selection is drawn, which memory keeps so that a follow-up can change it."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from rejoinder.meanings import Act, Thing
from rejoinder.plots import Plot, plotted
from rejoinder.records import record
from rejoinder.reply import Reply
from rejoinder.selections import Selection, Value
from rejoinder_plugins.tables.evidence import Misfit

_STAND_INS = {
    "pie": ("bar", "I do not draw pie charts, so these are bars."),
    "area": ("line", "I do not draw area charts, so this is a line."),
}


@record
class Depiction:
    """A `Plot`, with values in place of the places of columns."""

    mark: str = ""
    x: Value | None = None
    y: Value | None = None
    colour: Value | None = None
    panels: Value | None = None
    stacked: bool | None = None
    horizontal: bool | None = None
    bin_width: float = 0


class Undrawable(Misfit):
    """The words are clear, and no chart fits them."""


class Ordinary(Misfit):
    """The words are clear, and are for the ordinary readers, so no less likely cut is to be tried."""


class Chart(NamedTuple):
    selection: Selection | None
    """None while it has not been said what to draw."""
    depiction: Depiction | None
    """None where the words ask only for the figures."""
    notes: tuple[str, ...] = ()

    @property
    def act(self) -> Act:
        return Act("ask", self.selection, (Thing("chart", value=self.depiction),) if self.depiction else ())


def depiction_in(act: Act) -> Depiction | None:
    values = (part.value for part in act.setting if isinstance(part, Thing))
    return next((value for value in values if isinstance(value, Depiction)), None)


def drawn(reply: Reply, selection: Selection, depiction: Depiction) -> Reply:
    """Raises RejoinderError if the rows cannot be drawn."""
    outputs = selection.outputs if len(selection.outputs) == len(reply.columns or ()) else ()
    x, y, colour, panels = (
        outputs.index(value) if value is not None and value in outputs else None
        for value in (depiction.x, depiction.y, depiction.colour, depiction.panels)
    )
    mark, note = _STAND_INS.get(depiction.mark, (depiction.mark, ""))
    reply = replace(reply, notes=(*reply.notes, note)) if note else reply
    return plotted(
        reply, Plot(mark, x, y, colour, panels, depiction.stacked, depiction.horizontal, depiction.bin_width)
    )
