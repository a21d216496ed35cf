"""Decides whether a reply is what a case wants."""

from __future__ import annotations

import math
import re
import sqlite3
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from functools import lru_cache
from pathlib import Path
from typing import Any

from cases import Expectation, Setting

from rejoinder_plugins.unit_registry import registry

Cell = str | float | None
Row = tuple[Cell, ...]
Fields = Mapping[str, Any]
"""A reply, as `--json` writes it."""

VERDICTS = ("exact", "right", "declined", "crashed", "wrong")
"""Best first. A right answer is exact if it has no column beyond those that are wanted."""
SPARE_COLUMNS_OF_A_TABLE = 4
_NUMBER = re.compile(r"[-+]?((\d{1,3}(,\d{3})+|\d+)(\.\d*)?|\.\d+)(e[-+]?\d+)?")
_CHEMISTS_UNITS = {"m": "mol/kg", "amu": "g/mol"}


def verdict(wanted: Expectation, reply: Fields, setting: Setting) -> str:
    if "any" in wanted:
        return min((verdict(each, reply, setting) for each in wanted["any"]), key=VERDICTS.index)
    if reply["kind"] not in wanted.get("kind", "answer").split("|"):
        return {"error": "crashed", "clarify": "declined", "unknown": "declined"}.get(reply["kind"], "wrong")
    if not all(test(wanted[key], reply, wanted) for key, test in _TESTS.items() if key in wanted):
        return "wrong"
    spare = _spare_columns(wanted, reply.get("rows"), setting)
    return "wrong" if spare is None else "right" if spare else "exact"


def _text(value: object) -> str:
    return " ".join(unicodedata.normalize("NFKC", str(value)).casefold().replace("’", "'").split())


def _occurs(alternatives: str, reply: Fields) -> bool:
    return any(_text(part) in _text(reply["text"]) for part in alternatives.split("|"))


def _has_number(number: float, reply: Fields, wanted: Expectation) -> bool:
    from pint import PintError

    value, units = reply.get("value"), (reply.get("unit"), wanted.get("unit"))
    if value is None:
        return False
    if all(units) and units[0] != units[1]:
        try:
            value = registry().convert(value, *(_CHEMISTS_UNITS.get(unit, unit) for unit in units))
        except PintError:
            return False
    return math.isclose(value, number, rel_tol=wanted.get("within", 0.005))


def _has_chart(chart: Expectation, reply: Fields, _: Expectation) -> bool:
    spec = reply.get("vega_lite") or {}
    mark = spec["mark"]["type"] if isinstance(spec.get("mark"), dict) else spec.get("mark")
    encoding = spec.get("encoding", {})
    channels = [encoding[name] for name in ("x", "y", "color", "row", "column") if name in encoding]
    drawn = {re.sub(r"[\W_]", "", _text(channel["field"])) for channel in channels if "field" in channel}
    names = [re.sub(r"[\W_]", "", _text(name)) for name in chart["fields"]]
    bins = [channel["bin"] for channel in channels if channel.get("bin")]
    if mark != chart["mark"] or bool(bins) != ("bin" in chart) or len(drawn) > len(names) + len(bins):
        return False
    if "step" in chart and not any(isinstance(b, dict) and b.get("step") == chart["step"] for b in bins):
        return False
    return all(any(name in field for field in drawn) for name in names)


_TESTS = {
    "has": lambda parts, reply, _: all(_occurs(part, reply) for part in parts),
    "lacks": lambda parts, reply, _: not any(_occurs(part, reply) for part in parts),
    "equals": lambda texts, reply, _: _text(reply["text"]).rstrip(".") in map(_text, texts),
    "truth": lambda truths, reply, _: reply.get("truth") in truths.split("|"),
    "corrections": lambda pairs, reply, _: pairs.items() <= reply["corrections"].items(),
    "number": _has_number,
    "chart": _has_chart,
}


def _spare_columns(
    wanted: Expectation, given: Iterable[Sequence[Any]] | None, setting: Setting
) -> int | None:
    """How many more columns the reply has than are wanted, or None if its rows are not the wanted ones."""
    if wanted.keys().isdisjoint(("table", "values", "sql")):
        return 0
    if given is None:
        return None
    rows, ordered = _rows(given), "ordered" in wanted
    if "table" in wanted:
        most = math.inf if wanted.get("wide") else SPARE_COLUMNS_OF_A_TABLE
        return _fit_table(_rows(wanted["table"]), rows, ordered, wanted.get("within", 1e-4), most)
    if "values" in wanted:
        return _fit_set(_rows([value] for value in wanted["values"]), rows, False)
    spare = _fit_set(_query(setting.data[0], wanted["sql"]), rows, ordered)
    if spare is None and "ties" in wanted:
        return _fit_set(_query(setting.data[0], wanted["ties"]), rows, False)
    return spare


def _rows(rows: Iterable[Sequence[Any]]) -> list[Row]:
    return [tuple(map(_cell, row)) for row in rows]


def _cell(value: Any) -> Cell:
    if value is None:
        return None
    text = _text(value)
    if _NUMBER.fullmatch(text):
        return float(format(float(text.replace(",", "")), ".9g"))
    first, _, rest = text.partition(" ")
    return rest if rest and first in ("the", "a", "an") else text


@lru_cache(maxsize=64)
def _query(database: str, sql: str) -> list[Row]:
    with closing(sqlite3.connect(Path(database).absolute().as_uri() + "?mode=ro", uri=True)) as connection:
        connection.text_factory = lambda stored: stored.decode(errors="replace")
        return _rows(connection.execute(sql))


def _projections(
    rows: list[Row], options: list[list[int]], chosen: Sequence[int] = ()
) -> Iterator[list[Row]]:
    """The rows, cut down in each way that takes one of its options for every wanted column."""
    if len(chosen) == len(options):
        yield [tuple(row[column] for column in chosen) for row in rows]
        return
    unused = [column for column in options[len(chosen)] if column not in chosen]
    for column in unused or options[len(chosen)]:
        yield from _projections(rows, options, (*chosen, column))


def _fit_set(wanted: list[Row], rows: list[Row], ordered: bool) -> int | None:
    """Repeats do not count, and there may be one spare column."""
    if not (wanted and rows):
        return None if wanted or rows else 0
    spare, columns = len(rows[0]) - len(wanted[0]), list(map(set, zip(*rows, strict=True)))
    if spare not in (0, 1):
        return None
    options = [[i for i, held in enumerate(columns) if held == set(c)] for c in zip(*wanted, strict=True)]
    shape: Any = (lambda found: list(dict.fromkeys(found))) if ordered else set
    return spare if any(shape(cut) == shape(wanted) for cut in _projections(rows, options)) else None


def _fit_table(wanted: list[Row], rows: list[Row], ordered: bool, within: float, most: float) -> int | None:
    """Each wanted row must be there once, with numbers that are near enough."""
    if len(wanted) != len(rows) or not rows:
        return None if wanted or rows else 0

    def near(one: Cell, other: Cell) -> bool:
        if isinstance(one, float) and isinstance(other, float):
            return math.isclose(one, other, rel_tol=within, abs_tol=1e-9)
        return one == other

    def pairs_off(cut: list[Row]) -> bool:
        for row in wanted:
            twin = next(
                (other for other in (cut[:1] if ordered else cut) if all(map(near, row, other))), None
            )
            if twin is None:
                return False
            cut.remove(twin)
        return True

    spare, columns = len(rows[0]) - len(wanted[0]), list(zip(*rows, strict=True))
    options = [[i for i, held in enumerate(columns) if any(near(c, h) for h in held)] for c in wanted[0]]
    return spare if 0 <= spare <= most and any(map(pairs_off, _projections(rows, options))) else None
