"""Lines in and out, such that text from users and their files cannot act on the terminal."""

import sys
from collections.abc import Iterator

_CONTROLS = [*range(0x20), *range(0x7F, 0xA0)]
_DIRECTION_OVERRIDES = [*range(0x202A, 0x202F), *range(0x2066, 0x206A)]
_LONE_SURROGATES = range(0xD800, 0xE000)
_SPELLED_OUT = {
    **{code: f"\\x{code:02x}" for code in _CONTROLS if chr(code) not in "\n\t"},
    **{code: f"\\u{code:04x}" for code in _DIRECTION_OVERRIDES},
    **dict.fromkeys(_LONE_SURROGATES, "\ufffd"),
}


def printable(text: str) -> str:
    """The text with its control characters spelled out, as in \\x1b. Newlines and tabs stay."""
    return text.replace("\r\n", "\n").translate(_SPELLED_OUT)


def input_lines() -> Iterator[str]:
    for line in sys.stdin or ():
        yield line.removeprefix("\ufeff").rstrip("\r\n")


def show(text: str) -> None:
    print(printable(text), flush=True)


def complain(message: str) -> None:
    """Write one line to standard error."""
    print("rejoinder:", *printable(message).splitlines(), file=sys.stderr, flush=True)
