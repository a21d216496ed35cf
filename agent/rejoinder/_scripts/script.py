"""The `*.dialogue` format. docs/scripts.md is the reference."""

from __future__ import annotations

import codecs
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from rejoinder._addresses import Address, Place, is_address
from rejoinder._scripts.fields import FIELDS
from rejoinder._terminal import printable
from rejoinder._today import as_day
from rejoinder.reply import RejoinderError

SUFFIX = ".dialogue"
BYTE_ORDER_MARK = "\ufeff"
HEADERS = ("domain", "data", "vocabulary", "plugins-dir", "today", "encoding")
EQUALS, HAS, LACKS = ":", "~", "!~"
_WIDE_ENCODINGS = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}
_ESCAPE = "\\"
_MARKS = (">", "#", "=", HAS, LACKS, _ESCAPE)
_FIELD_CHECK = re.compile(r"=\s*(\w+)\s*(:|~|!~)(.*)")


class Check(NamedTuple):
    line: int
    field: str
    operator: str
    wanted: str


@dataclass
class Step:
    """One utterance, and what is expected of its reply."""

    line: int
    said: str
    exact: dict[int, str] = field(default_factory=dict)
    """The lines of the whole reply, by their line numbers in the script."""
    checks: list[Check] = field(default_factory=list)

    @property
    def asserts(self) -> bool:
        return bool(self.exact or self.checks)


@dataclass
class Script:
    path: Path
    source: str
    encoding: str = "utf-8"
    headers: dict[str, list[str]] = field(default_factory=lambda: {name: [] for name in HEADERS})
    steps: list[Step] = field(default_factory=list)

    @property
    def lines(self) -> list[str]:
        return re.split(r"\r\n|\r|\n", self.source.removeprefix(BYTE_ORDER_MARK))

    def paths(self, header: str) -> list[Path]:
        return [self.path.parent.resolve() / Path(name).expanduser() for name in self.headers[header]]

    @property
    def data(self) -> list[Place]:
        named = zip(self.headers["data"], self.paths("data"), strict=True)
        return [Address(name) if is_address(name) else path for name, path in named]

    def mistake(self, line: int, message: str) -> RejoinderError:
        return RejoinderError(f"{self.path}:{line}: {message}")


def read_script(path: Path) -> Script:
    try:
        raw = path.read_bytes()
        encoding = _WIDE_ENCODINGS.get(raw[:2], "utf-8")
        script = Script(path, raw.decode(encoding), encoding)
    except OSError as fault:
        raise RejoinderError(f"{path}: {fault.strerror}.") from None
    except UnicodeDecodeError as fault:
        number = fault.object.count(b"\n", 0, fault.start) + 1
        raise RejoinderError(f"{path}:{number}: This is not UTF-8 text. Save the file as UTF-8.") from None
    for number, line in enumerate(map(str.rstrip, script.lines), 1):
        if not line or line.startswith("#"):
            continue
        if line.startswith(">"):
            script.steps.append(Step(number, line[1:].strip()))
        elif not script.steps:
            _read_header(script, number, line)
        elif line.startswith(("=", HAS, LACKS)):
            script.steps[-1].checks.append(_read_check(script, number, line))
        else:
            script.steps[-1].exact[number] = line.removeprefix(_ESCAPE)
    return script


def _read_header(script: Script, number: int, line: str) -> None:
    name, _, value = (part.strip() for part in line.partition(":"))
    if name not in HEADERS or not value:
        raise script.mistake(
            number, f'Before the first "> utterance", a line is NAME: VALUE, for {", ".join(HEADERS)}.'
        )
    if name in ("vocabulary", "today", "encoding") and script.headers[name]:
        raise script.mistake(number, f"A script takes one {name}.")
    if name == "today":
        as_day(value, f"{script.path}:{number}: today")
    script.headers[name] += value.replace(",", " ").split() if name == "domain" else [value]


def _read_check(script: Script, number: int, line: str) -> Check:
    match = _FIELD_CHECK.fullmatch(line if line.startswith("=") else f"= text {line}")
    if match is None or match[1] not in FIELDS:
        raise script.mistake(number, f'Write "= FIELD: value", where FIELD is one of {", ".join(FIELDS)}.')
    check = Check(number, match[1], match[2], match[3].strip())
    if check.operator != EQUALS and not check.wanted:
        raise script.mistake(number, f"Say what to look for after {check.operator}.")
    return check


def reply_lines(text: str) -> list[str]:
    """A reply as a script compares it: without blank lines or trailing spaces."""
    return [line.rstrip() for line in printable(text).split("\n") if line.strip()]


def written_reply(text: str) -> list[str]:
    return [_ESCAPE + line if line.startswith(_MARKS) else line for line in reply_lines(text)]
