"""The tables of elements and substances. docs/chemistry.md names the source of their values."""

from __future__ import annotations

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple


class Row(NamedTuple):
    formula: str
    names: str
    kinds: str
    colour: str
    melting_point: str
    boiling_point: str
    density: str

    @property
    def name(self) -> str:
        return self.names.partition("|")[0]


@cache
def _read(name: str) -> tuple[Row, ...]:
    with Path(__file__).with_name(name).open(encoding="utf-8", newline="") as file:
        return tuple(Row(*fields) for fields in csv.reader(file))[1:]


def elements() -> tuple[Row, ...]:
    """In order of atomic number, each with the formula of its usual form."""
    return _read("elements.csv")


def rows() -> tuple[Row, ...]:
    return elements() + _read("substances.csv")


@cache
def symbols() -> dict[str, Row]:
    return {row.formula.rstrip("2"): row for row in elements()}


@cache
def by_name() -> dict[str, Row]:
    return {row.name: row for row in rows()}
