"""What a report says, whichever kind of file it is written to."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import NamedTuple

from rejoinder._drawings import spec_of
from rejoinder._results.styles import clipped
from rejoinder._results.tables import Table, shows_table, table_of, words_of
from rejoinder._terminal import printable
from rejoinder.reply import Reply

ROWS_ON_A_PAGE = 1000
_LONGEST_TEXT = 20_000


class Remark(NamedTuple):
    """A heading, and any text under it."""

    heading: str
    text: str = ""


@dataclass
class Section:
    question: str
    reply: Reply
    row_count: int = 0
    """More than the reply has, when it comes from a saved turn."""

    @property
    def title(self) -> str:
        return sentence(self.question)

    @property
    def failed(self) -> bool:
        return self.reply.kind not in ("answer", "ack")

    @cached_property
    def table(self) -> Table | None:
        return table_of(self.reply, self.row_count) if shows_table(self.reply) else None

    @property
    def has_chart(self) -> bool:
        return self.table is not None and spec_of(self.reply) is not None

    @property
    def words(self) -> str:
        """What is said besides any table. The line that only counts a table's rows is left out."""
        if self.table is None:
            return printable(clipped(words_of(self.reply), _LONGEST_TEXT))
        lines = printable(self.reply.headline).splitlines()
        return "\n".join(
            lines[:-1] if lines and lines[-1][:1].isdigit() and lines[-1].endswith(":") else lines
        )

    @property
    def notes(self) -> list[str]:
        return [printable(note) for note in self.reply.notes]

    @property
    def reading(self) -> str:
        return printable(self.reply.reading)

    def page_of_table(self) -> Table | None:
        """As much of the table as a page can take."""
        table = self.table
        if table is None or len(table.rows) <= ROWS_ON_A_PAGE:
            return table
        left_out = table.left_out + len(table.rows) - ROWS_ON_A_PAGE
        return table._replace(rows=table.rows[:ROWS_ON_A_PAGE], left_out=left_out)


@dataclass
class Document:
    title: str
    sources: list[str]
    made: date
    introduction: str = ""
    parts: list[Remark | Section] = field(default_factory=list)

    @property
    def sections(self) -> list[Section]:
        return [part for part in self.parts if isinstance(part, Section)]

    @property
    def byline(self) -> str:
        day = f"{self.made.day} {self.made:%B %Y}"
        return printable(f"Data: {', '.join(self.sources)} · {day}" if self.sources else day)

    @property
    def warning(self) -> str:
        count = sum(section.failed for section in self.sections)
        return f"{count} question{'s' * (count > 1)} could not be answered." if count else ""

    def add(self, question: str, reply: Reply, row_count: int = 0) -> None:
        """A line that only draws the last answer, or draws it another way, takes that answer's place."""
        last = self.parts[-1] if self.parts else None
        if isinstance(last, Section) and spec_of(reply) and _have_one_answer(last.reply, reply):
            notes = tuple(dict.fromkeys((*last.reply.notes, *reply.notes)))
            self.parts[-1] = Section(last.question, replace(reply, notes=notes), row_count)
        else:
            self.parts.append(Section(question, reply, row_count))


def _have_one_answer(first: Reply, second: Reply) -> bool:
    return first.kind == "answer" and (first.reading, first.columns) == (second.reading, second.columns)


def sentence(text: str) -> str:
    text = " ".join(printable(text).split())
    return text[:1].upper() + text[1:]
