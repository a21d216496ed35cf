"""Converts between units with pint, and writes numbers to a sensible number of figures."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from functools import cache

from rejoinder_plugins.unit_registry import registry

LARGEST_PLAIN, SMALLEST_PLAIN = 1e6, 1e-4


@cache
def _line(unit: str, base: str) -> tuple[float, float]:
    """The slope and the offset that take a number of `unit` to a number of `base`."""
    if re.fullmatch(r"[\de.-]+", unit):
        return float(unit), 0.0
    zero, one = (registry().Quantity(number, unit).to(base).magnitude for number in (0.0, 1.0))
    return float(f"{one - zero:.12g}"), float(zero)


class Units:
    def __init__(
        self,
        declared: Mapping[str, Mapping[str, str]],
        names: Mapping[str, str],
        measure: Callable[[str], str],
    ) -> None:
        self._bases = {name: next(iter(units)) for name, units in declared.items()}
        self._names, self._measure = names, measure

    def base(self, measure: str) -> str:
        return self._bases.get(measure, "")

    def is_pure_number(self, unit: str) -> bool:
        return self._names.get(unit) == "1"

    def to_base(self, number: float, unit: str) -> float:
        slope, offset = self._line(unit)
        return number * slope + offset

    def from_base(self, number: float, unit: str) -> float:
        slope, offset = self._line(unit)
        return (number - offset) / slope

    def _line(self, unit: str) -> tuple[float, float]:
        names = [self._names.get(each, each) for each in (unit, self.base(self._measure(unit)))]
        return (1.0, 0.0) if names[0] == names[1] else _line(*names)


def significant_figures(text: str) -> int:
    """How many figures a number was written with. Zero stands for one that sets no limit."""
    number = re.match(r"[-−]?([\d,]*\.?\d+)", text)
    return len(re.sub(r"\D", "", number[1]).lstrip("0")) if number else 0


def written(number: float, figures: int) -> str:
    if number == 0 or not math.isfinite(number):
        return f"{number:g}"
    mantissa, _, power = f"{number:.{figures - 1}e}".partition("e")
    if not SMALLEST_PLAIN <= abs(number) < LARGEST_PLAIN:
        return f"{mantissa} × 10^{int(power)}"
    return f"{float(f'{mantissa}e{power}'):.{max(figures - 1 - int(power), 0)}f}"


def shortest(number: float, figures: int = 5) -> str:
    """Like `written`, without the zeros that end a fraction."""
    return re.sub(r"(\.\d*?)0+\b", r"\1", written(number, figures)).replace(". ", " ").removesuffix(".")
