"""Makes the tables of some files: drafts them, joins those that are alike, names, stores and links them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO

from rejoinder.reply import RejoinderError
from rejoinder_plugins.english.inflection import plural
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.sources.drafts import Draft
from rejoinder_plugins.tables.sources.formats import grids_in
from rejoinder_plugins.tables.sources.grid import some, tidy
from rejoinder_plugins.tables.sources.layout import tables_in
from rejoinder_plugins.tables.sources.like_tables import Part, Whole, column_key, grouped
from rejoinder_plugins.tables.sources.limits import MEGABYTE
from rejoinder_plugins.tables.sources.linking import link_by_row
from rejoinder_plugins.tables.sources.loading import load
from rejoinder_plugins.tables.sources.periods import add_turned
from rejoinder_plugins.tables.sources.progress import Progress
from rejoinder_plugins.tables.sources.source import Source, SourceTable
from rejoinder_plugins.tables.sources.totals import leave_out_totals

_LONGEST_TITLE = 40
_MOST_NOTES_ON_PARTS = 6


def assemble(source: Source, paths: Sequence[Path], combine: bool) -> None:
    task = f"Loading {some([path.name for path in paths], 1)}"
    with SpooledTemporaryFile(8 * MEGABYTE) as spool, Progress(task) as progress:
        notices: dict[Path, list[str]] = {path: [] for path in paths}
        drafts = [d for path in paths for d in _drafts_or_none(source, path, notices[path], spool, progress)]
        for said in notices.values():
            source.notices += said
        roots = [draft for draft in drafts if draft.grid.parent is None]
        parts = [_part(draft, roots) for draft in roots]
        for whole in grouped(parts) if combine else [Whole([place]) for place in range(len(parts))]:
            members = [roots[place] for place in whole.members]
            for column, labels in whole.origins.items():
                for draft, label in zip(members, labels, strict=True):
                    draft.add_column(column, {0: label})
            name = source.free_name(whole.name) if whole.name else _name(source, members[0], roots)
            if table := _store(source, members, name, whole, progress):
                table.account += [notice for draft in members for notice in notices.pop(draft.path, ())]
                _store_lists(source, table, members, drafts, progress)
                add_turned(source, table)
    source.database.conn.commit()


def _part(draft: Draft, roots: list[Draft]) -> Part:
    def rows() -> Iterator[frozenset[tuple[str, str]]]:
        keys = list(map(column_key, draft.header))
        for batch in draft.batches():
            yield from (frozenset(zip(keys, map(str, row), strict=True)) for row in zip(*batch, strict=True))

    length = draft.length - len(draft.left_out)
    return Part(draft.path, draft.header, draft.grid.name, _title(draft, roots), length, rows)


def _drafts_or_none(
    source: Source, path: Path, notices: list[str], spool: IO[bytes], progress: Progress
) -> list[Draft]:
    try:
        if not (drafts := list(_drafts(source, path, notices, spool, progress))):
            raise RejoinderError(f"{path.name} is empty.")
    except RejoinderError as fault:
        if path not in source.optional:
            raise
        notices.append(f"I left out {path.name}: {fault}")
        return []
    return drafts


def _drafts(
    source: Source, path: Path, notices: list[str], spool: IO[bytes], progress: Progress
) -> Iterator[Draft]:
    for grid in grids_in(path, notices, source.encoding):
        for table in tables_in(grid):
            draft = Draft(table, path, spool, progress)
            if not table.has_lists and table.parent is None:
                leave_out_totals(draft)
            if any(draft.header) or draft.length:
                yield draft


def _neighbours(draft: Draft, drafts: Sequence[Draft]) -> list[Draft]:
    """The tables of its sheet."""
    return [other for other in drafts if other.path is draft.path and other.label == draft.label]


def _title(draft: Draft, drafts: Sequence[Draft]) -> str:
    return draft.grid.title.rstrip(":") if draft.grid.title and len(_neighbours(draft, drafts)) > 1 else ""


def _name(source: Source, draft: Draft, drafts: Sequence[Draft]) -> str:
    stem, neighbours = tidy(draft.path.stem) or "data", _neighbours(draft, drafts)
    own = "" if draft.grid.is_name_idle else tidy(draft.grid.name)
    title = _title(draft, drafts)
    if title and len(title) <= _LONGEST_TITLE and all(other.grid.title for other in neighbours):
        own = title
    elif draft is not neighbours[0]:
        first = next(filter(None, draft.header), "")
        own = (
            title
            if 0 < len(title) <= _LONGEST_TITLE
            else plural(singular(first.lower()))
            if first.isalpha()
            else own
        )
    name = source.free_name(own or stem, stem)
    if draft is not neighbours[0]:
        draft.notes.append(f'{draft.label} has another table, which I call "{name}".')
    elif not own and name != stem and all(str(draft.path) not in t.files for t in source.tables.values()):
        source.notices.append(f'The name "{stem}" is taken, so {draft.path} is the table "{name}".')
    return name


def _store(
    source: Source, members: list[Draft], name: str, whole: Whole, progress: Progress
) -> SourceTable | None:
    notes = [note for draft in members[1:] for note in draft.notes]
    told = len(source.notices)
    if (table := load(source, members, name, progress)) is None:
        return None
    source.notices += filter(None, [*notes[:_MOST_NOTES_ON_PARTS], whole.notice])
    table.account = list(dict.fromkeys([*source.notices[told:], *notes]))
    if len(notes) > _MOST_NOTES_ON_PARTS:
        source.notices.append(f'/schema has {len(notes) - _MOST_NOTES_ON_PARTS:,} more notes on "{name}".')
    table.files = list(dict.fromkeys(str(source.origins.get(draft.path, draft.path)) for draft in members))
    table.origins = list(whole.origins)
    return table


def _store_lists(
    source: Source, table: SourceTable, members: list[Draft], drafts: list[Draft], progress: Progress
) -> None:
    """The lists in a table's records are tables of their own, whose first column numbers the record."""
    by_name: dict[str, list[Draft]] = {}
    for draft, before in zip(members, accumulate((m.length for m in members), initial=0), strict=False):
        for child in (other for other in drafts if other.grid.parent is draft.grid and draft.grid.has_lists):
            child.rows_before_parent = before
            by_name.setdefault(child.grid.name, []).append(child)
    for key, children in by_name.items():
        name = source.free_name(tidy(key), table.name)
        if child_table := _store(source, children, name, Whole([]), progress):
            link_by_row(source, child_table, table, singular(table.name.lower()))
            child_table.account.append(f'Each item of the lists "{key}" in {table.name}.')
            _store_lists(source, child_table, children, drafts, progress)
