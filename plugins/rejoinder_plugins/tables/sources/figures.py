"""A run of a workbook's numbers, which need not be turned into text and back."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

_LARGEST = 1e9
_SCALE = 1e4


class Figures(Sequence[str]):
    """It reads as the cells' texts. Where speed matters, `values` are used in their place."""

    def __init__(self, values: Sequence[float], sign: str) -> None:
        self.values, self.sign = values, sign
        self.low, self.high = min(values), max(values)

    def are_as_shown(self) -> bool:
        """Whether each value is just what its text would be read as. 0.1 + 0.2 is not."""
        if not -_LARGEST < self.low <= self.high < _LARGEST:
            return False
        if all(map(float.is_integer, self.values)):
            return True
        # Adding and taking away 1.5 * 2**52 rounds to a whole number, much faster than round does.
        magic = 1.5 * 2**52
        return [(value * _SCALE + magic - magic) / _SCALE for value in self.values] == list(self.values)

    @cached_property
    def _texts(self) -> list[str]:
        return [f"{value:.15g}{self.sign}" for value in self.values]

    def some(self, count: int) -> list[str]:
        """Cells that stand for all: the extremes, the first few, and one that shows the decimal mark."""
        odd = (value for value in self.values if not value.is_integer() and f"{value:.15g}"[-4:-3] != ".")
        has_decimals = not all(map(float.is_integer, self.values))
        values = [self.low, self.high, *self.values[:count], *([next(odd, self.low)] if has_decimals else ())]
        return [f"{value:.15g}{self.sign}" for value in dict.fromkeys(values)]

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, place: Any) -> Any:
        return self._texts[place]

    def __iter__(self) -> Iterator[str]:
        return iter(self._texts)

    def __contains__(self, cell: object) -> bool:
        return bool(cell) and cell in self._texts
