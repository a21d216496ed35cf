"""Reads CSV, TSV and their relatives."""

from __future__ import annotations

import csv
import re
from collections import Counter, deque
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path
from typing import TextIO

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.sources.grid import Grid, Row
from rejoinder_plugins.tables.sources.limits import MAX_LINE_CHARACTERS

_SEPARATORS = "\t;,|"
_SAMPLE_LINES = 200
_LINES_IN_A_CELL = 1000
_MARKDOWN_RULE = re.compile(r"\s*\|?(\s*:?-{3,}:?\s*\|)+(\s*:?-{3,}:?)?\s*")


def read(file: TextIO, path: Path) -> Grid:
    csv.field_size_limit(max(csv.field_size_limit(), MAX_LINE_CHARACTERS))
    lines = _lines(file, path)
    head = list(islice(lines, _SAMPLE_LINES))
    if head and (declared := re.fullmatch(r'"?sep=([^"\r\n])"?\s*', head[0], re.IGNORECASE)):
        head[0], separator = "", declared[1]
    else:
        separator = _separator(head, path)
    if separator == "|":
        head = [line for line in head if not _MARKDOWN_RULE.fullmatch(line[:1000])]
    if not separator:
        return Grid(path.name, ([_unquoted(line.strip())] for line in chain(head, lines)))
    if separator == "\t":
        return Grid(path.name, _tabbed_rows(chain(head, lines)), separator=separator)
    return Grid(path.name, _rows(chain(head, lines), separator, path), separator=separator)


def _lines(file: TextIO, path: Path) -> Iterator[str]:
    is_first, is_fenced = True, False
    while line := file.readline(MAX_LINE_CHARACTERS):
        if len(line) == MAX_LINE_CHARACTERS:
            raise RejoinderError(f"{path.name} has a line past the limit of {len(line):,} characters.")
        # A code fence comes along when a table is copied from a document, and Ctrl-Z ends a DOS file.
        is_fenced = is_fenced or (is_first and line.startswith("```"))
        is_first = is_first and not line.strip()
        yield "" if line.startswith(("```", "\x1a") if is_fenced else "\x1a") else line


def _unquoted(line: str) -> str:
    return line[1:-1].replace('""', '"') if len(line) > 1 and line[0] == line[-1] == '"' else line


def _separator(lines: list[str], path: Path) -> str:
    """The one that splits most lines into the same number of cells; none for a single column of prose."""
    lines = [line for line in lines if line.strip()]
    best, best_fit = ",", (0.0, 0)
    for separator in _SEPARATORS:
        try:
            widths = [len(row) for row in csv.reader(lines, delimiter=separator, skipinitialspace=True)]
        except csv.Error:
            continue
        if separator == "\t":
            widths = max(widths, [line.count("\t") + 1 for line in lines], key=_evenness)
        if not (split := Counter(width for width in widths if width > 1)):
            continue
        width, times = split.most_common(1)[0]
        share = (times + split.total()) / 2 / len(widths)
        # Commas also occur in text and numbers, so on equal terms any other separator wins.
        fit = (round(share, 2), separator != ",")
        if fit > best_fit and (widths[0] > 1 or share > 0.5):
            best, best_fit = separator, fit
    if best == "," and _is_one_column(lines):
        return ""
    return "\t" if best_fit[0] == 0 and path.suffix.lower() == ".tsv" else best


def _evenness(widths: list[int]) -> float:
    return max(Counter(width for width in widths if width > 1).values(), default=0) / max(len(widths), 1)


def _is_one_column(lines: list[str]) -> bool:
    """A header with no comma, over decimal commas or names like "Smith, Jo" that nobody had to quote."""
    if len(lines) < 2 or "," in lines[0] or not any("," in line and '"' not in line for line in lines):
        return False
    if all(re.fullmatch(r"[-+]?[\d. ]*(,\d+)?\s*", line) for line in lines[1:]):
        return True
    return sum("," not in line for line in lines[1:]) * 2 >= len(lines) - 1 and "," not in lines[-1]


def _rows(lines: Iterator[str], separator: str, path: Path) -> Iterator[Row]:
    latest = ""

    def remembered() -> Iterator[str]:
        nonlocal latest
        for latest in lines:  # noqa: UP028
            yield latest

    reader = csv.reader(remembered(), delimiter=separator, skipinitialspace=separator != " ", strict=True)
    finished = 0
    while True:
        try:
            for row in reader:
                finished = reader.line_num
                yield row
            return
        except csv.Error as error:
            finished += 1
            if reader.line_num > finished or "expected after" not in str(error):
                raise RejoinderError(
                    f"Line {finished:,} of {path.name} opens a quotation mark that is not closed properly."
                ) from error
            # Text follows a closing quotation mark on the same line, so no row is in doubt.
            yield next(csv.reader([latest], delimiter=separator, skipinitialspace=True))


def _tabbed_rows(lines: Iterator[str]) -> Iterator[Row]:
    """Many programs write tabs with no quoting at all, so a quotation mark may be only text."""
    ahead: deque[str] = deque()
    width = 0
    while (line := ahead.popleft() if ahead else next(lines, None)) is not None:
        row = line.rstrip("\r\n").split("\t")
        if '"' in line:
            if line.count('"') % 2:
                ahead.extend(islice(lines, _LINES_IN_A_CELL - len(ahead)))
            row = _quoted_row(line, ahead, width) or list(map(_unquoted, row))
        width = max(width, len(row))
        yield row


def _quoted_row(line: str, ahead: deque[str], width: int) -> Row | None:
    """The row if its quotation marks are well formed. It takes from `ahead` any lines that it runs on to."""
    reader = csv.reader(chain([line], ahead), delimiter="\t", skipinitialspace=True, strict=True)
    try:
        row = next(reader)
    except csv.Error:
        return None
    more = list(islice(ahead, reader.line_num - 1))
    # Lines that are each a whole row are rows, even if one opens a quotation and another closes it.
    if more and width > 1 and all(part.count("\t") == width - 1 for part in (line, more[-1])):
        return None
    for _ in more:
        ahead.popleft()
    return row
