"""How a sentence says that it relates to the last."""

from __future__ import annotations

from rejoinder_plugins.tables.interpret.scope import Scope

SWAPPING = ("about", "instead", "correction", "fragment")


def manner(scope: Scope) -> str:
    """How a sentence says that it relates to the last."""
    cues = scope.act.cues
    said = next((cue for cue in ("correction", "instead", "also", "only", "about") if cue in cues), "")
    return said or ("sentence" if scope.act.mood != "amend" else "about" if "now" in cues else "fragment")
