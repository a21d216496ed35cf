"""Finds the rows that only sum up others, so that nothing is counted twice."""

from __future__ import annotations

from rejoinder_plugins.tables.sources.drafts import Draft
from rejoinder_plugins.tables.sources.grid import excerpt, some
from rejoinder_plugins.tables.sources.layout.groups import SECTION
from rejoinder_plugins.tables.sources.source import unique_name
from rejoinder_plugins.tables.sources.totals.lines import Line, lines_of
from rejoinder_plugins.tables.sources.totals.search import Search

FEW_UNDER = 2
"""So few rows under a first total are more likely a tax or a discount than the next group."""


def leave_out_totals(draft: Draft, lines: list[Line] | None = None) -> None:
    if not (lines := lines or lines_of(draft)):
        return
    search = Search(lines)
    found = search.totals()
    if doubtful := search.doubtful():
        draft.notes.append(
            f"The row {excerpt(doubtful.label)} of {draft.label} may be the sum of the others. "
            "I kept it, so delete it from the file if it is one."
        )
    if found:
        draft.notes.append(_notice(found, lines[-1], draft.label))
        draft.left_out = {line.row for line in found}
        under = [line for line in lines if line.row > found[0].row and line.row not in draft.left_out]
        if 0 < len(under) <= FEW_UNDER < len(lines) - len(found) - len(under) and all(
            line.label for line in under
        ):
            names = some([excerpt(line.label) for line in under])
            draft.notes.append(
                f"I kept {names}, under that, as data. If that is a tax or the like, delete it from the file."
            )
    if search.headings:
        name = unique_name(SECTION, draft.header)
        draft.add_column(name, {line.row: line.label for line in search.headings})
        draft.notes.append(f'Their names are in a column "{name}".')


def _notice(found: list[Line], last: Line, label: str) -> str:
    if found == [last] and last.label:
        return f"I left out the row {excerpt(last.label)} at the end of {label}, as the sum of the others."
    names = list(dict.fromkeys(excerpt(line.label) if line.label else "one with no name" for line in found))
    rows = f"{len(found):,} rows of {label} that sum" if len(found) > 1 else f"a row of {label} that sums"
    return f"I left out {rows} up others: {some(names)}."
