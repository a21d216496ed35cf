"""A document as one Markdown file, with its charts inside it."""

from __future__ import annotations

import re
from base64 import b64encode
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from rejoinder._exports import pictures
from rejoinder._exports.document import Document, Remark, Section
from rejoinder._results.styles import one_line
from rejoinder._results.tables import Table

_MARKUP = re.compile(r"[\\`*\[\]<>|~#]|&(?=#?\w+;)|(?<!\w)_|_(?!\w)|(?<=^)[-+=](?!\$?\d)|(?<=!)\(")
_NUMBERED = re.compile(r"^(\d+)([.)]\s)")


def write_markdown(file: BinaryIO, document: Document) -> None:
    blocks = [f"# {_text(document.title)}", _text(document.byline), _text(document.introduction)]
    blocks.append(document.warning and f"**{document.warning}**")
    level = "###" if len(document.sections) < len(document.parts) else "##"
    charts: list[str] = []
    for part in document.parts:
        if isinstance(part, Remark):
            blocks += [f"## {_text(part.heading)}", _text(part.text)]
        else:
            blocks += [
                f"{level} {_text(part.title)}" * (part.title != document.title),
                *_answer(part, charts),
            ]
    # The pictures come last, so that the file can be read as it stands.
    blocks += [f"[chart{n}]: data:image/svg+xml;base64,{chart}" for n, chart in enumerate(charts, 1)]
    file.write(("\n\n".join(filter(None, blocks)) + "\n").encode(errors="replace"))


def _answer(section: Section, charts: list[str]) -> Iterator[str]:
    yield "**This could not be answered.**" * section.failed
    yield _text(section.words)
    if section.has_chart:
        charts.append(b64encode(pictures.svg(section.reply, section.row_count).encode()).decode())
        yield f"![Chart][chart{len(charts)}]"
    if table := section.page_of_table():
        yield _text(table.caption)
        yield "\n".join(_lines(table))
        yield f"Not shown: {table.left_out:,} more rows." * bool(table.left_out)
    yield from (f"> {_text(note)}" for note in section.notes)
    yield section.reading and f"*Read as: {_text(section.reading)}*"


def _lines(table: Table) -> Iterator[str]:
    def line(cells: Iterable[str]) -> str:
        return f"| {' | '.join(cells)} |"

    yield line(_text(one_line(heading)) for heading in table.headings)
    yield line("---:" if style.is_figure else "---" for style in table.styles)
    yield from (line(map(_text, table.texts(row))) for row in table.rows)
    if table.totals:
        yield line(text and f"**{_text(text)}**" for text in table.texts(table.totals))


def _text(text: str) -> str:
    lines = (_MARKUP.sub(r"\\\g<0>", line.strip()) for line in text.splitlines() if line.strip())
    return "\\\n".join(_NUMBERED.sub(r"\1\\\2", line) for line in lines)
