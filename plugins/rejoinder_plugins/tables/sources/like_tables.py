"""Decides which files, sheets or blocks are parts of one table, and what to call it and them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from rejoinder.words import fold
from rejoinder_plugins.tables.cells.periods import read_period
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.sources.grid import some, tidy
from rejoinder_plugins.tables.sources.source import unique_name

_WORD = re.compile(r"[^\W_]+")
_SUMMARIES = frozenset(
    {"total", "summary", "all", "overall", "combined", "consolidated", "ytd", "copy", "backup", "old"}
)
_OPPOSITES = frozenset({"income", "expense", "expenditure", "budget", "actual", "forecast", "target", "plan"})
_THINGS = frozenset(
    [
        "customer",
        "client",
        "supplier",
        "vendor",
        "employee",
        "student",
        "teacher",
        "member",
        "order",
        "sale",
        "purchase",
        "refund",
        "return",
        "invoice",
        "payment",
        "receipt",
        "deposit",
        "withdrawal",
        "credit",
        "debit",
        "asset",
        "liability",
        "import",
        "export",
        "arrival",
        "departure",
        "cost",
    ]
)


class Part(NamedTuple):
    path: Path
    columns: Sequence[str]
    sheet: str = ""
    """The name of its sheet, or of its array in JSON, where the file has several."""
    title: str = ""
    """What is written above it, where a sheet has several tables."""


class Whole(NamedTuple):
    members: list[int]
    """The places of its parts."""
    name: str = ""
    origins: dict[str, list[str]] = {}
    """The columns that say where a row came from, with each part's text."""
    notice: str = ""


def column_key(name: str) -> str:
    return "".join(fold(name).split()) or name


def grouped(parts: Sequence[Part]) -> list[Whole]:
    alike: dict[object, list[int]] = {}
    for place, part in enumerate(parts):
        keys = [column_key(name) for name in part.columns if name]
        is_named = bool(keys) and len(set(keys)) == len(keys)
        alike.setdefault(frozenset(keys) if is_named else place, []).append(place)
    wholes = []
    for places in alike.values():
        alone = _stand_alone(
            [_own_words(parts[place], [parts[other] for other in places]) for place in places]
        )
        together = [place for place, is_alone in zip(places, alone, strict=True) if not is_alone]
        if len(together) > 1:
            wholes.append(_whole(together, [parts[place] for place in together]))
        wholes += [Whole([place]) for place in places if len(together) < 2 or place not in together]
    return sorted(wholes, key=lambda whole: whole.members[0])


def _own_words(part: Part, others: Sequence[Part]) -> set[str]:
    def words(part: Part) -> set[str]:
        return set(fold(f"{part.path.parent.name} {part.path.stem} {part.sheet} {part.title}").split())

    return words(part) - words(others[0]).intersection(*map(words, others[1:][:20]))


def _stand_alone(own_words: list[set[str]]) -> list[bool]:
    """To add a summary to its parts, income to expenses or customers to suppliers gives a wrong total."""
    if all(len(words) == 1 and singular(min(words)) != min(words) for words in own_words):
        return [True] * len(own_words)
    own_words = [set(map(singular, words)) for words in own_words]
    kinds = [frozenset(words & (_OPPOSITES | _THINGS)) for words in own_words]
    if len(set(filter(None, kinds))) > 1:
        commonest = max(kinds, key=kinds.count)
        return [kind != commonest for kind in kinds]
    return [not words.isdisjoint(_SUMMARIES) for words in own_words]


def _whole(members: list[int], parts: list[Part]) -> Whole:
    paths = [part.path for part in parts]
    stems = [tidy(path.stem) for path in paths]
    if len(set(stems)) < len(set(paths)):
        is_by_folder = len({path.parent.name for path in paths}) > 1
        stems = [f"{path.parent.name}/{path.stem}" if is_by_folder else path.name for path in paths]
    levels = {"file": stems, "sheet": [p.sheet for p in parts], "section": [p.title for p in parts]}
    origins: dict[str, list[str]] = {}
    for level, labels in levels.items():
        if len(set(labels)) > 1:
            origins[unique_name(level, parts[0].columns)] = labels
    if not origins:
        origins[unique_name("part", parts[0].columns)] = [f"part {n}" for n in range(1, len(parts) + 1)]
    name = _shared_name(parts)
    labels = [" ".join(texts) for texts in zip(*origins.values(), strict=True)]
    columns = some([f'"{column}"' for column in origins])
    notice = (
        f'{some(labels)} have the same columns, so they are one table, "{name}". '
        f"{columns} say{'s' * (len(origins) == 1)} where each row came from."
    )
    return Whole(members, name, origins, notice)


def _shared_name(parts: list[Part]) -> str:
    """The words that all their names have, or else their folder's name."""
    for names in ([part.sheet for part in parts], [tidy(part.path.stem) for part in parts]):
        if len(set(names)) == 1 and names[0]:
            return names[0]
        others = [set(_WORD.findall(name.lower())) for name in names]
        shared = [word for word in _WORD.findall(names[0]) if all(word.lower() in other for other in others)]
        if words := [
            word for word in shared if word.isalpha() and not read_period(word) and word.lower() != "sheet"
        ]:
            return " ".join(words)
    folder = parts[0].path.parent.name
    return folder if folder.isalpha() and all(p.path.parent.name == folder for p in parts) else "data"
