"""How often each English word occurs, from the list that pyspellchecker ships.

Its own loader takes 0.2 s, a third of a whole `rejoinder ask`. The list is sorted JSON with an entry on each
line, so it is searched as it stands. A test holds the results to the library's.
"""

from __future__ import annotations

from bisect import bisect_left
from functools import cache
from importlib.util import find_spec
from pathlib import Path

_LETTERS = "abcdefghijklmnopqrstuvwxyz'àáâäåçèéêëíïñóôöûü"


@cache
def _entries() -> list[bytes]:
    import gzip

    package = find_spec("spellchecker")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("pyspellchecker is not installed")
    packed = (Path(package.origin).parent / "resources" / "en.json.gz").read_bytes()
    return gzip.decompress(packed).strip(b"{}\n").split(b"\n")


def count_of(word: str) -> int:
    entries, key = _entries(), f'"{word.lower()}": '.encode(errors="replace")
    index = bisect_left(entries, key)
    found = index < len(entries) and entries[index].startswith(key)
    return int(entries[index][len(key) :].rstrip(b",")) if found else 0


def one_edit_from(word: str) -> set[str]:
    """Every string that a deletion, swap, replacement or insertion makes of the word."""
    edits = set()
    for left, right in ((word[:cut], word[cut:]) for cut in range(len(word) + 1)):
        edits |= {left + right[1:], left + right[1:2] + right[:1] + right[2:]}
        edits.update(left + letter + rest for letter in _LETTERS for rest in (right, right[1:]))
    return edits
