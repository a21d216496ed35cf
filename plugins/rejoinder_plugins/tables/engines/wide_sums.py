"""SQLite's own sum fails past 64 bits. This one takes its place from the first time that happens."""

from __future__ import annotations

import sqlite3
from typing import Any


class WideSums:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._exact: dict[float, int] = {}
        summer: Any = lambda: _Sum(self._exact)  # noqa: E731
        connection.create_window_function("sum", 1, summer)

    def restored(self, row: list[Any]) -> list[Any]:
        """SQLite can only carry such a sum as a float, which has lost its last digits."""
        return [self._exact.get(cell, cell) if type(cell) is float else cell for cell in row]


class _Sum:
    def __init__(self, exact: dict[float, int]) -> None:
        self._exact, self._count = exact, 0
        self._total: float = 0

    def step(self, number: Any, sign: int = 1) -> None:
        if isinstance(number, int | float):
            self._total, self._count = self._total + sign * number, self._count + sign

    def inverse(self, number: Any) -> None:
        self.step(number, -1)

    def value(self) -> float | None:
        if isinstance(self._total, int) and not -(2**63) <= self._total < 2**63:
            self._exact[float(self._total)] = self._total
            return float(self._total)
        return self._total if self._count else None

    finalize = value
