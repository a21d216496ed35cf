"""Says which cells of a column of figures are something else."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from rejoinder_plugins.tables.sources.grid import excerpt, some


def remark_on(strays: Mapping[str, int], name: str, kind: str, read: Callable[[str], Any]) -> str:
    """`kind` is "number" or "date", and `read` is what a query will make of a cell."""
    left_out = {cell: count for cell, count in strays.items() if read(cell) is None}
    remarks = []
    if count := sum(left_out.values()):
        cells = (
            f"1 cell of {name} is not a {kind}"
            if count == 1
            else f"{count:,} cells of {name} are not {kind}s"
        )
        remarks.append(f"{cells}, so I left out {some(list(map(excerpt, sorted(left_out))))}.")
    if partly := sorted(strays.keys() - left_out.keys()):
        more = f", and took the {kind} from {len(partly) - 1:,} more like it" * (len(partly) > 1)
        remarks.append(f"In {name} I read {excerpt(partly[0])} as {read(partly[0])}{more}.")
    return " ".join(remarks)
