"""Weighs the signs that a line is a total: its arithmetic, its name, its empty cells and its place."""

from __future__ import annotations

import math
import re
import statistics
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from rejoinder_plugins.tables.sources.layout.rows import FORWARD, TOTAL_WORD
from rejoinder_plugins.tables.sources.totals.lines import Line

UNLIKELY = 50
"""The odds against a chance match from which arithmetic alone shows a total of all other rows."""
UNLIKELY_AT_THE_FOOT = 10
VERY_UNLIKELY = 1000
ROUNDING = 0.002
NEARLY = 0.25
_STARTS_TRIED = 30
_UNMISTAKABLE = re.compile(r"(?i)\W*(sub|grand|overall)[- ]?totals?\W*")
_FORWARD = re.compile(FORWARD, re.IGNORECASE)
_STATISTICS: dict[str, Callable[[list[float]], float]] = {
    "mean": statistics.fmean, "median": statistics.median, "min": min, "max": max, "count": len,
}  # fmt: skip


class Fit(NamedTuple):
    odds: float = 0
    """Against so many figures matching by chance. It is 0 if none matches."""
    misses: int = 0
    rows: int = 0
    repeats_its_group: bool = False
    """Its label has a text that all of those rows have, as "North total" has."""


class Search:
    def __init__(self, lines: list[Line]) -> None:
        self._lines = lines
        columns = zip(*(line.figures for line in lines), strict=True)
        self._steps = [
            math.gcd(*(round(n * 1000) for n in column if n and abs(n) < 1e18)) / 1000 or 0.001
            for column in columns
        ]
        self._found: dict[Line, Fit] = {}
        self.headings: list[Line] = []
        """The totals that stand above their rows, and alone say which group those are in."""

    def totals(self) -> list[Line]:
        suspects = {line for line in self._lines if line.naming or line.gaps}
        while suspects:
            self._found = {}
            for lines in (self._lines, self._lines[::-1], self._lines):
                self._sweep([line for line in lines if line not in self._found], suspects)
            self._by_group(suspects)
            if not (weak := self._untrusted()):
                break
            suspects, self._found = suspects - weak, {}
        self._found |= {line: Fit() for line in self._lines if _is_plainly_a_total(line)}
        self._by_arithmetic_alone()
        self._statistics()
        self._differences()
        self._brought_forward()
        return [line for line in self._lines if line in self._found]

    def doubtful(self) -> Line | None:
        """A last row that is kept, though it has some of the signs."""
        *others, last = self._data()
        if len(others) < 3 and not last.naming:
            return None
        sums = _sums(others)
        fit = self._fit(last, sums, len(others))
        is_near = any(
            n and abs(n - whole) <= NEARLY * abs(whole) for n, whole in zip(last.figures, sums, strict=True)
        )
        return (
            last if (fit.odds and not fit.misses) or (last.naming == "total" and is_near and others) else None
        )

    def _data(self) -> list[Line]:
        return [line for line in self._lines if line not in self._found] or self._lines

    def _fit(self, line: Line, sums: Sequence[float], rows: int) -> Fit:
        odds, misses = 0.0, 0
        for figure, whole, step in zip(line.figures, sums, self._steps, strict=True):
            if not figure:
                continue
            rounding = (
                abs(whole) * ROUNDING
                if line.naming == "total" or (line.naming and line.gaps)
                else step * math.sqrt(rows) / 2 * (step < 1)
            )
            if abs(figure - whole) <= max(rounding, abs(whole) * 1e-9):
                odds = min(max(odds, 1) * max(abs(figure) / max(step, 2 * abs(figure - whole)), 1), 1e30)
            else:
                misses += 1
        return Fit(odds, misses, rows)

    def _sweep(self, lines: list[Line], suspects: set[Line]) -> None:
        """Try each suspect against the lines before it, back to the start or to an earlier suspect."""
        sums, rows = [0.0] * len(self._steps), 0
        starts = [(0, rows, sums)]
        for place, line in enumerate(lines):
            if line in suspects and line.naming not in _STATISTICS:
                for start, rows_before, before in (starts[0], *starts[:0:-1][:_STARTS_TRIED]):
                    part = [whole - earlier for whole, earlier in zip(sums, before, strict=True)]
                    fit = self._fit(line, part, rows - rows_before)
                    if fit.odds and self._take(line, fit, lines[max(start, place - 50) : place]):
                        break
            if line not in self._found:
                sums = [whole + (figure or 0) for whole, figure in zip(sums, line.figures, strict=True)]
                rows += line.rows
            if line in suspects:
                starts.append((place + 1, rows, sums))

    def _take(self, line: Line, fit: Fit, parts: list[Line]) -> bool:
        parts = [part for part in parts if part not in self._found]
        if not self._is_enough(line, fit, parts):
            return False
        shared = (
            set(map(str.lower, texts)) - {""} for texts in zip(*(part.texts for part in parts), strict=True)
        )
        said = f" {line.label.lower()} "
        repeats = any(len(texts) == 1 and f" {min(texts)} " in said for texts in shared)
        self._found[line] = fit._replace(repeats_its_group=repeats)
        return True

    def _is_enough(self, line: Line, fit: Fit, parts: list[Line]) -> bool:
        if line.naming == "total" and line is self._lines[-1] and fit.rows > 2 and fit.odds >= 10:
            return True
        # A total repeats its group's labels. A row with other things to say about itself is data.
        own = sum(
            bool(text)
            and text != line.label
            and any(part.texts[place].lower() not in ("", text.lower()) for part in parts)
            for place, text in enumerate(line.texts)
        )
        if own > bool(line.gaps) and not _is_sure(fit):
            return False
        if fit.rows == 1:
            return not fit.misses and bool(line.naming or line.gaps)
        return (
            not fit.misses
            or fit.odds >= (4 if line.gaps or line.naming == "total" else UNLIKELY) * fit.misses
        )

    def _by_group(self, suspects: set[Line]) -> None:
        """ "North total" may stand apart from North's rows, and a total of everything may stand anywhere."""
        named = [line for line in self._lines if line in suspects and line not in self._found and line.naming]
        data = [line for line in self._data() if not line.naming]
        for line in named if len(named) <= _STARTS_TRIED and data else ():
            said = f" {' '.join(line.texts).lower()} "
            group = [other for other in data if any(t and f" {t.lower()} " in said for t in other.texts)]
            for parts in filter(None, (group, data)):
                fit = self._fit(line, _sums(parts), sum(part.rows for part in parts))
                if fit.odds and line.naming not in _STATISTICS and self._take(line, fit, parts[:50]):
                    break

    def _untrusted(self) -> set[Line]:
        found, data = self._found, self._data()
        gaps = Counter(gap for line in self._lines for gap in line.gaps)
        explained = Counter(gap for line in found for gap in line.gaps)
        named = Counter((line in found, line.naming) for line in self._lines)
        odds = math.prod(min(fit.odds, 1e6) for fit in list(found.values())[:20] if fit.rows > 1)
        weak = set()
        # Lines such as a tax may stand under the total, and have its gaps.
        last = next((line for line in reversed(data) if not line.gaps), data[-1])
        for line, fit in found.items():
            is_at_an_end = not data[0].row < line.row < (last if _is_sure(fit) else data[-1]).row
            has_company = len(found) > 1 and odds > 1
            # A name or a gap marks nothing if most rows that have it are data.
            is_named = bool(line.naming) and named[True, line.naming] >= named[False, line.naming]
            has_a_gap = any(explained[gap] >= 0.8 * gaps[gap] for gap in line.gaps)
            if (is_named and line.naming == "total") or (has_a_gap and not line.label):
                is_trusted = has_company or (fit.rows > 1 and (is_at_an_end or (is_named and has_a_gap)))
            elif fit.repeats_its_group and (is_named or has_a_gap):
                is_trusted = odds >= (1 if is_named else 10) and (has_company or (is_named and fit.rows > 1))
            elif is_named or has_a_gap:
                is_of_all = is_at_an_end and fit.rows == sum(other.rows for other in data) > 1
                needed = 1 if is_named and has_a_gap else 4 if is_named or has_company else 10
                if fit.rows == 2 and not line.gaps and not _leads_with_its_sign(line, data):
                    needed = UNLIKELY
                is_trusted = fit.odds >= needed if is_of_all else has_company and odds >= 10 * VERY_UNLIKELY
            else:
                is_trusted = False
            if not (is_trusted or (_is_sure(fit) and (is_at_an_end or is_named or has_a_gap))):
                weak.add(line)
        return weak

    def _by_arithmetic_alone(self) -> None:
        data = self._data()
        rows, sums = sum(line.rows for line in data), _sums(data)
        largest = {
            max(data, key=lambda line: abs(line.figures[n] or 0) * (line.rows == 1))
            for n in range(min(len(sums), 8))
        }
        for line in (line for line in data if line in largest):
            rest = [whole - (figure or 0) for whole, figure in zip(sums, line.figures, strict=True)]
            fit = self._fit(line, rest, rows - 1)
            needed = UNLIKELY * (1 if line in (data[0], data[-1]) else 4) * VERY_UNLIKELY**fit.misses
            if line is self._lines[-1] and not fit.misses:
                needed = UNLIKELY_AT_THE_FOOT
            if fit.rows > 2 and fit.odds >= needed and not _has_more_to_say(line, data):
                self._found[line] = fit
                return
        if len(data) == rows and (self._tiles(data) or self._tiles(data[::-1])):
            return

    def _tiles(self, lines: list[Line]) -> bool:
        """Whether the whole table is groups that each end in their sum, with or without a sum of those."""
        is_upward = lines[0].row > lines[-1].row
        for body, grand in ((lines, []), (lines[:-1], lines[-1:]), (lines[1:], lines[:1])):
            tiles = dict(self._greedy_tiles(body))
            odds = math.prod(min(fit.odds, 1e6) for fit in list(tiles.values())[:20])
            if (
                len(tiles) < 2
                or body[-1] not in tiles
                or odds < (UNLIKELY_AT_THE_FOOT if grand else UNLIKELY)
            ):
                continue
            whole = {line: self._fit(line, _sums(list(tiles)), len(tiles)) for line in grand}
            if all(fit.odds for fit in whole.values()):
                self._found |= tiles | whole
                self.headings = list(tiles) * (is_upward and len(lines[0].texts) == 1)
                return True
        return False

    def _greedy_tiles(self, lines: list[Line]) -> Iterator[tuple[Line, Fit]]:
        sums, rows = [0.0] * len(self._steps), 0
        for line in lines:
            if rows > 1 and (fit := self._fit(line, sums, rows)).odds and not fit.misses:
                yield line, fit
                sums, rows = [0.0] * len(self._steps), 0
            elif (rows := rows + 1) > 300:
                return
            else:
                sums = [whole + (figure or 0) for whole, figure in zip(sums, line.figures, strict=True)]

    def _statistics(self) -> None:
        """Rows such as "Average", of everything or of the rows since the last total."""
        suspects = [line for line in self._lines if line.naming in _STATISTICS]
        data = [line for line in self._data() if line.naming not in _STATISTICS]
        if not suspects or len(suspects) > 200 or len(data) < 2:
            return
        matching = []
        for line in (line for line in suspects if not _has_more_to_say(line, data)):
            before = [other for other in data if other.row < line.row]
            cut = max(
                (other.row for other in (*self._found, *suspects) if before and other.row < before[-1].row),
                default=-1,
            )
            if any(
                _is_statistic(line, parts) for parts in (data, [other for other in before if other.row > cut])
            ):
                matching.append(line)
        for line in matching:
            is_outside = not data[0].row < line.row < data[-1].row
            # Max is also a name.
            is_plain = any(other.naming in ("mean", "median") for other in matching) or bool(self._found)
            if (is_plain and (is_outside or line.gaps or line.naming == "mean" and self._found)) or (
                is_outside and line.gaps
            ):
                self._found[line] = Fit()

    def _differences(self) -> None:
        """A profit is the total above it, taken from the one before."""
        totals: list[Line] = []
        for line in self._lines:
            if line not in self._found and len(totals) > 1 and totals[-1].row + 1 == line.row:
                pairs = zip(totals[-2].figures, totals[-1].figures, strict=True)
                fit = self._fit(line, [(first or 0) - (second or 0) for first, second in pairs], 2)
                if fit.odds >= 4 and not fit.misses and not _has_more_to_say(line, totals):
                    self._found[line] = fit
            if line in self._found:
                totals.append(line)

    def _brought_forward(self) -> None:
        """A page may start with the total that ended the one before."""
        for before, line in pairwise(self._lines):
            if before in self._found and _FORWARD.search(line.label) and line.figures == before.figures:
                self._found[line] = Fit()


def _sums(lines: Sequence[Line]) -> list[float]:
    return [math.fsum(filter(None, column)) for column in zip(*(line.figures for line in lines), strict=True)]


def _is_sure(fit: Fit) -> bool:
    return fit.rows > 2 and fit.odds >= UNLIKELY and not fit.misses


def _leads_with_its_sign(line: Line, data: Sequence[Line]) -> bool:
    """As a last row "Total sales" does. A film or a toothpaste may have the word anywhere."""
    word = TOTAL_WORD.search(line.label)
    return line.row > data[-1].row and word is not None and word.start() == 0


def _is_plainly_a_total(line: Line) -> bool:
    """Such a row is no data even if it has been left behind by an edit, and no longer adds up."""
    return bool(_UNMISTAKABLE.fullmatch(line.label) and (line.gaps or len(line.texts) == 1)) or (
        line.naming == "total" and len(line.gaps) >= max(len(line.texts) - 1, 2)
    )


def _has_more_to_say(line: Line, others: Sequence[Line]) -> bool:
    """Whether it has several texts of its own, as a record has and a total has not."""
    own = [
        text for place, text in enumerate(line.texts) if text and any(o.texts[place] != text for o in others)
    ]
    return len(set(own)) > 1


def _is_statistic(line: Line, parts: list[Line]) -> bool:
    for place, figure in enumerate(line.figures):
        values = [value for part in parts if (value := part.figures[place]) is not None]
        if figure is None or len(values) < 2:
            continue
        rows = sum(part.rows for part in parts)
        wanted = math.fsum(values) / rows if rows > len(parts) else _STATISTICS[line.naming](values)
        shown_to = 0.5 if figure == int(figure) else 0.05
        if abs(figure - wanted) <= (min(shown_to, abs(wanted) * 0.05) if line.naming == "mean" else 1e-9):
            return True
    return False
