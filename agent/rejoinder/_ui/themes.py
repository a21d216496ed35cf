"""The light and dark themes, and which of them to start with."""

import os
from contextlib import suppress

from textual.theme import Theme

from rejoinder._home import home

DARK = Theme(
    "dark",
    primary="#6cb6ff",
    secondary="#8ddb8c",
    accent="#6cb6ff",
    warning="#e3b341",
    error="#ff7b72",
    success="#8ddb8c",
    foreground="#e2e6ec",
    background="#15181e",
    surface="#1c2028",
    panel="#272d38",
    variables={"text-muted": "#939cab", "text-primary": "#6cb6ff", "rule": "#3d4553"},
)
LIGHT = Theme(
    "light",
    primary="#0b62c4",
    secondary="#1a7f37",
    accent="#0b62c4",
    warning="#9a6700",
    error="#cf222e",
    success="#1a7f37",
    foreground="#1f2328",
    background="#fdfdfc",
    surface="#f3f4f6",
    panel="#e5e8ec",
    dark=False,
    variables={"text-muted": "#626b77", "text-primary": "#0b62c4", "rule": "#c3c9d1"},
)
WITHOUT_COLOUR = "ansi-dark"
"""It leaves the terminal's own foreground and background."""


def preferred() -> str:
    """The theme that was last chosen, or else the one that suits the background that the terminal reports."""
    with suppress(OSError, ValueError):
        if (chosen := (home() / "theme").read_text().strip()) in (DARK.name, LIGHT.name):
            return chosen
    return LIGHT.name if os.environ.get("COLORFGBG", "").endswith((";7", ";15")) else DARK.name


def remember(name: str) -> None:
    with suppress(OSError):
        (home() / "theme").write_text(name)
