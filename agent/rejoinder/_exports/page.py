"""A document as one HTML page, which has no script and fetches nothing."""

from __future__ import annotations

from importlib.resources import files
from typing import BinaryIO

from jinja2 import Environment, StrictUndefined

from rejoinder._exports import pictures
from rejoinder._exports.document import Document, Remark


def write_page(file: BinaryIO, document: Document) -> None:
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.tests["remark"] = lambda part: isinstance(part, Remark)
    template = environment.from_string(files(__package__).joinpath("page.html").read_text("utf-8"))
    file.write(template.render(document=document, svg=pictures.svg).encode(errors="replace"))
