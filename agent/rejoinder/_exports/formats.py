"""Which writer each extension has. The heavy ones are imported on first use."""

from __future__ import annotations

from typing import BinaryIO

from rejoinder._exports.document import Document, sentence

OF_A_REPORT = (".html", ".xlsx", ".md")
PICTURES = (".svg", ".png")
OF_AN_ANSWER = (".csv", ".json", *OF_A_REPORT, *PICTURES)


def write_report(file: BinaryIO, suffix: str, document: Document) -> None:
    if suffix == ".html":
        from rejoinder._exports.page import write_page as write
    elif suffix == ".xlsx":
        from rejoinder._exports.workbook import write_workbook as write
    else:
        from rejoinder._exports.markdown import write_markdown as write
    write(file, document)


def write_answer(file: BinaryIO, suffix: str, document: Document) -> None:
    """The document has one section, which for a picture has a chart."""
    from rejoinder._exports import pictures, values

    reply = document.sections[0].reply
    if suffix in PICTURES:
        # A picture is sent on its own, so it must say which rows it is of.
        caption = " ".join([f"{sentence(reply.reading)}." if reply.reading else "", *reply.notes])
        file.write(
            pictures.png(reply, 0, caption) if suffix == ".png" else pictures.svg(reply, 0, caption).encode()
        )
    elif suffix == ".csv":
        values.write_csv(file, reply)
    elif suffix == ".json":
        values.write_json(file, reply)
    elif suffix == ".xlsx":
        from rejoinder._exports.workbook import write_sheet

        write_sheet(file, document)
    else:
        write_report(file, suffix, document)
