"""Questions about a table with a column for each year or month, which may need it turned on its side.

The table stays as it is, so "the total for 2015" names a column. A second reasoner has the same cells as a
time and a value, and takes the questions that run across the columns.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property

from rejoinder import today
from rejoinder.plugin import Domain, Proposal, Reading
from rejoinder.selections import Field, Selection, Test
from rejoinder.turn import Turn
from rejoinder_plugins.tables.cells.periods import read_period
from rejoinder_plugins.tables.charts.reasoner import ChartingReasoner
from rejoinder_plugins.tables.query.parts import all_fields
from rejoinder_plugins.tables.reasoner import TableReasoner
from rejoinder_plugins.tables.sources.periods import VALUE
from rejoinder_plugins.tables.understanding.meant import Meant
from rejoinder_plugins.tables.understanding.settling import understand

FAR_WORSE = 3.0


class TurningReasoner(ChartingReasoner):
    @cached_property
    def _turned(self) -> TableReasoner:
        source = self.catalog.source
        tables = {(table := source.turned.get(name, own)).name: table for name, own in source.tables.items()}
        return TableReasoner(Domain(""), replace(source, tables=tables, notices=[]))

    def propose(self, readings: Sequence[Reading], turn: Turn) -> Iterable[Proposal]:
        if not self.catalog.source.turned:
            return super().propose(readings, turn)
        if isinstance(picked := readings[0].act.content, Selection):
            is_own = self.catalog.has_all_of(picked)
            return super().propose(readings, turn) if is_own else self._turned.propose(readings, turn)
        if all(reading.act.mood != "define" for reading in readings):
            own = turn.read(turn.said, self._turned.vocabulary_for(turn), False)
            if self._is_across(meant_by(self._turned, own, turn), readings, turn):
                return self._turned.propose(own, turn)
        return super().propose(readings, turn)

    def _added(self) -> tuple[set[Field], set[Field]]:
        """The times and the measures that only the turned tables have."""
        source = self.catalog.source
        own = [
            [
                Field(table.name, column)
                for column in table.columns
                if column not in source.tables[name].columns
            ]
            for name, table in source.turned.items()
        ]
        return {time for time, *_ in own}, {field for _, *rest in own for field in rest}

    def _is_across(self, across: Meant | None, readings: Sequence[Reading], turn: Turn) -> bool:
        if across is None or across.leftovers.words:
            return False
        turned = self.catalog.source.turned
        names = {table.name for table in turned.values()}
        if any(earlier.subject.table in names for earlier in across.built_on):
            return True
        times, measures = self._added()
        added = times | measures
        used = set(all_fields(across.selection))
        is_every_column = added <= {*across.selection.outputs} and len(across.selection.outputs) > 2
        if added.isdisjoint(used) or is_every_column:
            return False
        # Nobody means the sum of "population 2011" and "population 2021" by "the total population".
        named = {field for field in measures & used if field.column != VALUE}
        if named and times.isdisjoint(used) and any(time.column == "year" for time in times):
            return False
        plain = meant_by(self, readings, turn)
        if plain is None or plain.leftovers or plain.score < across.score - FAR_WORSE:
            return True
        if (plain.is_doubtful or (named and plain.rivals and not across.rivals)) and not across.is_doubtful:
            return True
        columns = {Field(name, column) for name, table in turned.items() for column in table.turned}
        if _takes_a_year_for_a_figure(plain, columns):
            return True
        is_beyond_it = columns.isdisjoint(all_fields(plain.selection)) or _spans_columns(across, added)
        return is_beyond_it and not across.leftovers


def _spans_columns(across: Meant, added: set[Field]) -> bool:
    """Whether it asks about a whole year, or a stretch, of columns that are its months or quarters."""
    tests = (c for c in across.selection.conditions if isinstance(c, Test) and c.value in added)
    return any(isinstance(t.operand, str) and t.operand.isdigit() or t.operator == "between" for t in tests)


def _takes_a_year_for_a_figure(plain: Meant, columns: set[Field]) -> bool:
    """As when "February 2024" is read as the column "Feb-24" being 2024."""
    tests = (c for c in plain.selection.conditions if isinstance(c, Test) and c.operator == "=")
    return any(
        isinstance(test.value, Field)
        and test.value in columns
        and (period := read_period(test.value.column)) is not None
        and test.operand == period.year > 0
        for test in tests
    )


def meant_by(reasoner: TableReasoner, readings: Sequence[Reading], turn: Turn) -> Meant | None:
    if not (readings := [reading for reading in readings if reading.act.mood != "define"]):
        return None
    return understand(readings, reasoner.vocabulary_for(turn).catalog, reasoner.context(turn), today()).meant
