"""Decides which files, sheets or blocks are parts of one table, and what to call it and them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from rejoinder.words import fold
from rejoinder_plugins.spelling import is_real_word
from rejoinder_plugins.tables.cells.periods import Period, read_period
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.sources.columns.headers import WORDS, Header
from rejoinder_plugins.tables.sources.grid import some, tidy
from rejoinder_plugins.tables.sources.source import have_like_columns, unique_name

_WORD = re.compile(r"[^\W_]+")

_A_YEAR = re.compile(r"(?:full |whole )?year|annual|yearly", re.IGNORECASE)
_MONTH_IN_A_NAME = re.compile(r"(?<!\d)(20\d\d)[-_ ]?(0[1-9]|1[0-2])$")
_MONTHS_IN = {"year": 12, "quarter": 3}


class Part(NamedTuple):
    path: Path
    columns: Sequence[str]
    sheet: str = ""
    """The name of its sheet, or of its array in JSON, where the file has several."""
    title: str = ""
    """What is written above it, where a sheet has several tables."""
    length: int = 0
    rows: Callable[[], Iterator[frozenset[tuple[str, str]]]] = lambda: iter(())
    """Each as its cells with their columns' keys."""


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
    wholes = []
    for places in _alike(parts):
        alike = [parts[place] for place in places]
        reasons = _stand_alone(_own_words(alike)), _cover_others(alike), _repeat_others(alike)
        alone = list(map(any, zip(*reasons, strict=True)))
        together = [place for place, is_alone in zip(places, alone, strict=True) if not is_alone]
        if len(together) > 1:
            wholes.append(_whole(together, [parts[place] for place in together]))
        apart = places if len(together) < 2 else sorted({*places} - {*together})
        wholes += [Whole([place]) for place in apart]
    return sorted(wholes, key=lambda whole: whole.members[0])


def _alike(parts: Sequence[Part]) -> list[list[int]]:
    by_columns: dict[frozenset[str], list[int]] = {}
    by_series: dict[tuple[str, ...], list[frozenset[str]]] = {}
    groups: list[list[int]] = []
    for place, part in enumerate(parts):
        names = [column_key(name) for name in part.columns if name]
        if not names or len(keys := frozenset(names)) < len(names):
            groups.append([place])
            continue
        series = by_series.setdefault(_series(part), []) if _series(part) != _name_words(part) else []
        if keys not in by_columns:
            earlier = next((other for other in series if have_like_columns(keys, other)), None)
            by_columns[keys] = by_columns[earlier] if earlier else []
            groups += [] if earlier else [by_columns[keys]]
        series += [keys] * (keys not in series)
        by_columns[keys].append(place)
    return groups


def _name_words(part: Part) -> tuple[str, ...]:
    return tuple(_WORD.findall(f"{part.path.stem} {part.sheet}".lower()))


def _series(part: Part) -> tuple[str, ...]:
    """Its name without the dates and numbers in it."""
    return tuple(
        word.strip("0123456789") for word in _name_words(part) if not (word.isdigit() or read_period(word))
    )


def _own_words(parts: Sequence[Part]) -> list[set[str]]:
    """For each, the words of its folder's, file's, sheet's and title's names that the others lack."""
    own: list[set[str]] = [set() for _ in parts]
    for names in zip(*((p.path.parent.name, p.path.stem, p.sheet, p.title) for p in parts), strict=True):
        words = [set(fold(name).split()) for name in names]
        shared = set.intersection(*words)
        own = [so_far | (more - shared) for so_far, more in zip(own, words, strict=True)]
    return own


def _stand_alone(own_words: list[set[str]]) -> list[bool]:
    """To add a summary to its parts, income to expenses or customers to suppliers gives a wrong total."""
    are_plurals = all(len(words) == 1 and singular(min(words)) != min(words) for words in own_words)
    own_words = [set(map(singular, words)) for words in own_words]
    if are_plurals and all(is_real_word(min(words)) for words in own_words):
        return [True] * len(own_words)
    kinds = [frozenset(words & WORDS["kind_of_table"]) for words in own_words]
    if len(set(filter(None, kinds))) > 1:
        commonest = Counter(kinds).most_common(1)[0][0]
        return [kind != commonest for kind in kinds]
    return [not words.isdisjoint(WORDS["summary"]) for words in own_words]


def _cover_others(parts: Sequence[Part]) -> list[bool]:
    """A sheet "Q1" or "Year" beside "Jan", "Feb" and "Mar" holds their rows again."""
    names = [part.sheet or part.path.stem for part in parts]
    periods = [Period("year") if _A_YEAR.fullmatch(name) else read_period(name) for name in names]
    known = {period for period in periods if period}
    covering = {
        long for long in known if long.unit in _MONTHS_IN and sum(_is_within(p, long) for p in known) > 1
    }
    return [period in covering for period in periods]


def _repeat_others(parts: Sequence[Part]) -> list[bool]:
    """A sheet with the rows of all the others is their summary, whatever it is called."""
    longest = max(parts, key=lambda part: part.length)
    others = [part for part in parts if part is not longest]
    is_as_long = len(others) > 1 and 0 < longest.length == sum(part.length for part in others)
    repeats = is_as_long and Counter(map(hash, longest.rows())) == Counter(
        hash(row) for part in others for row in part.rows()
    )
    return [repeats and part is longest for part in parts]


def _is_within(short: Period, long: Period) -> bool:
    first, months = long.month or 1, _MONTHS_IN[long.unit]
    is_shorter = _MONTHS_IN.get(short.unit, 1) < months
    is_that_year = short.year == long.year or not (short.year and long.year)
    return is_shorter and is_that_year and first <= short.month < first + months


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
    if months := _months(stems, parts[0].columns):
        origins = origins | {"month": months}
        notice += ' "month" has the month in its name.'
    keys = [{column_key(name) for name in part.columns} for part in parts]
    shared = set.intersection(*keys)
    if extra := dict.fromkeys(
        f'"{c}"' for part in parts for c in part.columns if c and column_key(c) not in shared
    ):
        notice = f"{notice.replace('the same', 'nearly the same', 1)} Some lack {some(list(extra))}."
    return Whole(members, name, origins, notice)


def _months(stems: list[str], columns: Sequence[str]) -> list[str]:
    """The month that each file is named for, if its rows have no time of their own."""
    headers = list(map(Header, columns))
    if any(h.has("date") or h.has("dated") or h.words[-1].endswith(("ed", "year")) for h in headers):
        return []
    found = list(filter(None, map(_MONTH_IN_A_NAME.search, stems)))
    months = [f"{match[1]}-{match[2]}" for match in found]
    return months if len(set(months)) == len(stems) and not any(map(read_period, stems)) else []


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
