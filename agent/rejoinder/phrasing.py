"""Wording that replies share."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

_LONGEST_QUOTED = 60
_translations: ContextVar[Mapping[str, str] | None] = ContextVar("translations", default=None)


def message(key: str, english: str, /, **fields: object) -> str:
    """A sentence in the language of the line that is being answered, if its parser has one under the key."""
    return (_translations.get() or {}).get(key, english).format(**fields)


@contextmanager
def _speaking(translations: Mapping[str, str]) -> Iterator[None]:
    token = _translations.set(translations)
    try:
        yield
    finally:
        _translations.reset(token)


def quoted(words: str) -> str:
    return message("quoted", '"{words}"', words=words[:_LONGEST_QUOTED])


def listed(items: Iterable[str], connective: str = "and", *, comma: str = ", ", pattern: str = "") -> str:
    """ "A, B and C". Another language gives its own `comma`, and a `pattern` with {others} and {last}."""
    *others, last = list(items) or [""]
    pattern = pattern or f"{{others}} {connective} {{last}}"
    return pattern.format(others=comma.join(others), last=last) if others else last


def first_few(items: Sequence[str], most: int) -> list[str]:
    """The start of a long list, and "3 more"."""
    return [*items[:most], f"{len(items) - most:,} more"] if len(items) > most else list(items)
