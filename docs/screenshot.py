"""Holds a real conversation in the terminal UI, and writes the screen to screenshot.svg beside this file."""

import asyncio
import os
import re
import tempfile
from pathlib import Path

from rejoinder import Conversation
from rejoinder._ui.app import ChatApp

SIZE = (100, 30)
ORDERS = Path(__file__).parents[1] / "examples" / "sales" / "april" / "orders.csv"
LINES = ("revnue by region and channel", "plot that")
TYPED = "average delivery days of Online orders"
FONTS = 'ui-monospace, Menlo, Consolas, "DejaVu Sans Mono"'


async def screenshot() -> str:
    app = ChatApp(Conversation(data=ORDERS, session="april"))
    async with app.run_test(size=SIZE) as pilot:
        for line in LINES:
            app.action_say(line)
        await app.waiting.join()
        app.prompt.put(TYPED)
        await pilot.pause(2)
        return app.export_screenshot(simplify=True)


def self_contained(svg: str) -> str:
    """Use the reader's own fonts, so that showing the picture fetches nothing."""
    return re.sub(r"@font-face \{.*?\}|<!--.*?-->", "", svg, flags=re.DOTALL).replace("Fira Code", FONTS)


if __name__ == "__main__":
    for setting in ("NO_COLOR", "COLORFGBG"):
        os.environ.pop(setting, None)
    with tempfile.TemporaryDirectory() as home:
        os.environ["REJOINDER_HOME"] = home
        svg = self_contained(asyncio.run(screenshot()))
    lines = [line.rstrip() for line in svg.splitlines() if line.strip()]
    Path(__file__).with_suffix(".svg").write_text("\n".join(lines) + "\n", encoding="utf-8")
