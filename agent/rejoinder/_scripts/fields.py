"""What a script can assert besides the text, and how each is written on one line."""

from __future__ import annotations

import json
import math
from typing import Any

from rejoinder._terminal import printable
from rejoinder.memory import Memory
from rejoinder.reply import Reply

_IN_WORDS = ("text", "kind", "reading", "truth", "unit", "domain", "sql")
_IN_JSON = ("rows", "columns", "value", "corrections", "choices")
FIELDS = (*_IN_WORDS, *_IN_JSON, "nouns", "hypothetical", "traps")
_TOLERANCE = 1e-4


def observe(reply: Reply, memory: Memory) -> dict[str, str]:
    seen = {name: getattr(reply, name) or "" for name in _IN_WORDS}
    seen |= {name: json.dumps(getattr(reply, name), ensure_ascii=False, default=str) for name in _IN_JSON}
    seen["nouns"] = "; ".join(", ".join(mention.label for mention in clause) for clause in memory.nouns)
    seen["hypothetical"] = "; ".join(mention.label for mention in memory.hypothetical)
    seen["traps"] = "; ".join(trap.label for trap in memory.traps)
    return {name: printable(value).replace("\n", " ").strip() for name, value in seen.items()}


def agrees(field: str, wanted: str, seen: str) -> bool:
    if field not in _IN_JSON:
        return wanted == seen
    try:
        return wanted == seen or _same(json.loads(wanted), json.loads(seen))
    except ValueError:
        return False


def _same(wanted: Any, seen: Any) -> bool:
    if isinstance(wanted, list) and isinstance(seen, list):
        return len(wanted) == len(seen) and all(map(_same, wanted, seen))
    if isinstance(wanted, float) and isinstance(seen, int | float):
        return math.isclose(wanted, seen, rel_tol=_TOLERANCE)
    if isinstance(wanted, int) and isinstance(seen, float):
        return math.isclose(wanted, seen)
    return bool(wanted == seen)
