"""Plans a selection: rows, summaries, windows, the best, the order and the limit, each on the one before."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from sqlglot import exp

from rejoinder.selections import Condition, Field, Output, Rank, Selection, Summary, Test
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.engines.engine import Query
from rejoinder_plugins.tables.query.parts import clauses, fields_in, has_window, is_aggregate
from rejoinder_plugins.tables.sql import nodes, windows
from rejoinder_plugins.tables.sql.grain import summaries_in, tables_in
from rejoinder_plugins.tables.sql.grouping import Grouping, optional_tables
from rejoinder_plugins.tables.sql.measures import Distinct, Summarised, aggregate
from rejoinder_plugins.tables.sql.relation import Relation
from rejoinder_plugins.tables.sql.rows import Joined, Nowhere, Result, of_result
from rejoinder_plugins.tables.sql.terms import Key, Plan
from rejoinder_plugins.tables.sql.windows import Layer, Place, filtered, windows_in, with_windows


def written(selection: Selection, catalog: Catalog) -> Query:
    plan = Plan(catalog, _subquery)
    return nodes.write(_Planner(plan, selection).outermost(), plan.dialect)


def _subquery(plan: Plan, selection: Selection, is_one_value: bool) -> exp.Select:
    planner = _Planner(plan, selection)
    rows, outputs = planner.relation(), planner.selection.outputs
    if not is_one_value:
        return rows.select(planner.columns(rows), () if rows.limit is None else rows.natural)
    if planner.gives_one_row:
        return rows.select([rows.sql(outputs[0])])
    rows.limit = 1 if rows.limit is None else min(rows.limit, 1)
    return rows.select(
        [rows.sql(outputs[0])], rows.natural if selection.order or selection.best else planner.tidy(rows)
    )


def _normalised(selection: Selection) -> Selection:
    if selection.overall:
        outputs = tuple(of_result(summary, selection) for summary in selection.overall)
        inner = replace(selection, overall=(), order=selection.order if selection.limit else ())
        return Selection(selection.subject, outputs, source=inner)
    best = selection.best
    if best is None or is_aggregate(best) or has_window(best):
        return selection
    if any(map(is_aggregate, selection.conditions)):
        return selection
    if not any(map(is_aggregate, (*selection.outputs, *selection.order))):
        if selection.groups and selection.limit is not None and not best.within:
            return replace(selection, best=replace(best, within=selection.groups), groups=())
        return selection
    if best.value in selection.groups or (selection.groups and selection.limit and not best.within):
        return selection
    return _summary_of_the_best(selection, best)


def _summary_of_the_best(selection: Selection, best: Rank) -> Selection:
    """Where rows are ranked and then summarised, the ranking is one more condition on rows."""
    picked = replace(selection, groups=(), order=(), distinct=False)
    rest = replace(selection, best=None, limit=None, offset=0)
    if selection.source is not None:
        inner = replace(
            picked, outputs=tuple(Output(v) for v in selection.source.overall or selection.source.outputs)
        )
        return replace(rest, conditions=(), source=inner)
    things = Field(fields_in(best.value)[0].table)
    return replace(
        rest, conditions=(*selection.conditions, Test(things, "in", replace(picked, outputs=(things,))))
    )


class _Planner:
    def __init__(self, plan: Plan, selection: Selection) -> None:
        self.plan = plan
        self.selection = selection = _normalised(selection)
        summarises = any(map(is_aggregate, clauses(selection)))
        self.is_grouped = summarises or bool(selection.groups and selection.best is None)
        self.gives_one_row = summarises and not selection.groups
        self.groups = list(dict.fromkeys(term for group in selection.groups for term in plan.shown(group)))
        self.shown = [term for value in selection.outputs for term in plan.shown(value)]
        self._windows = list(dict.fromkeys(windows.all_windows(clauses(selection))))
        self._is_sorted = False
        """Whether the order of its rows is more than the one in which SQLite finds them."""

    def outermost(self) -> exp.Select:
        selection, plan = self.selection, self.plan
        keys = [rank.value for rank in (*selection.order, selection.best) if rank is not None]
        is_simple = not (self._windows or selection.source or (selection.best and selection.order))
        sorts_by_shown = all(key in selection.outputs for key in keys)
        is_native = selection.distinct and plan.dialect.is_loose and is_simple and sorts_by_shown
        rows = self.relation(distinct=not is_native)
        columns = [
            nodes.call("mixed", node) if plan.is_mixed(term) else node
            for term, node in zip(self.shown, self.columns(rows), strict=True)
        ]
        return rows.select(columns, self.tidy(rows), distinct=is_native)

    def columns(self, rows: Relation) -> list[nodes.Node]:
        return [rows.sql(term) for term in self.shown]

    def tidy(self, rows: Relation) -> list[Key]:
        """The order to ask for, so that every engine gives the same."""
        if self.gives_one_row:
            return []
        if self.plan.dialect.is_loose:
            return rows.natural if self._is_sorted else []
        return rows.natural

    def relation(self, distinct: bool = True) -> Relation:
        """Its `natural` order is the selection's."""
        selection = self.selection
        rows = self._best(self._windowed())
        best, limit = selection.best, selection.limit
        is_cut = best is not None and not best.within and (limit is not None or bool(selection.offset))
        ranks = [best] if best is not None and is_cut else selection.order
        self._sort(rows, ranks)
        if selection.distinct and distinct and not isinstance(rows, Nowhere):
            rows = Distinct(rows, self.shown, rows.natural)
            self._is_sorted = True
        if (best is None or not best.within) and (limit is not None or selection.offset):
            rows.limit, rows.offset = 1 if limit is None else limit, selection.offset
        if is_cut and selection.order:
            rows = Layer(rows)
            self._sort(rows, selection.order)
        return rows

    def _sort(self, rows: Relation, ranks: Sequence[Rank]) -> None:
        if not ranks or self.gives_one_row:
            return
        plan, ties = self.plan, rows.natural
        keys = [key for rank in ranks for key in plan.sort_keys(rank.value, rank.descending)]
        # Texts that differ only in case or accents.
        keys += [replace(key, collation="code") for key in keys if key.collation == "folded"]
        if self.is_grouped and len(ranks) == len(self.groups) and not self._windows:
            # Groups that tie come in the direction of the sort.
            ties = [plan.plain_key(g, rank.descending) for g, rank in zip(self.groups, ranks, strict=True)]
        elif plan.dialect.is_loose and not (self._is_sorted or self.selection.distinct):
            ties = []
        elif not ties:
            ties = [plan.plain_key(term) for term in self.shown]
        rows.natural, self._is_sorted = [*keys, *ties], True

    def _windowed(self) -> Relation:
        selection = self.selection
        on_windows = [c for c in selection.conditions if has_window(c)]
        on_groups = [c for c in selection.conditions if is_aggregate(c) and c not in on_windows]
        on_rows = [c for c in selection.conditions if c not in on_windows and c not in on_groups]
        stepping = [window for window in self._windows if window.function in windows.STEPPING]
        on_axes = [c for c in on_rows if any(windows.waits_for(w, c, self.is_grouped) for w in stepping)]
        on_rows = [c for c in on_rows if c not in on_axes]
        if self.is_grouped:
            on_axes = [
                Test(Summary("count", Field(fields_in(c)[0].table), where=(c,)), ">", 0) for c in on_axes
            ]
            rows = self._grouped(on_rows, [*on_groups, *on_windows], on_axes)
        else:
            rows = self._rows(on_rows)
        if not self._windows:
            return filtered(rows, on_groups)
        stepped = set(windows.all_windows(stepping))
        shares = [window for window in self._windows if window.function == "share"]
        rows = with_windows(rows, [share for share in shares if share in stepped])
        rows = with_windows(rows, shares, whole=on_axes)
        rows = filtered(with_windows(filtered(rows, on_groups), stepping), on_axes)
        rows = filtered(with_windows(rows, self._windows), on_windows)
        self._is_sorted = True
        axis = next((w for w in windows_in(selection.outputs) if w.along), None)
        if axis is not None and not self.is_grouped:
            keys = [key for value in (*axis.within, *axis.along) for key in self.plan.sort_keys(value, False)]
            rows = Layer(rows)
            rows.natural = [*keys, *rows.natural]
        return rows

    def _rows(self, conditions: Sequence[Condition]) -> Relation:
        selection, plan = self.selection, self.plan
        if selection.source is not None:
            inner = _Planner(plan, selection.source)
            rows = Result(inner.relation(), selection.source, conditions)
            self._is_sorted = inner._is_sorted
            return rows
        if not selection.conditions and selection.distinct and not tables_in(clauses(selection)):
            return Nowhere(plan)
        tested = tables_in(conditions)
        read = tables_in(part for part in clauses(selection) if part not in conditions)
        optional = optional_tables(selection, read | tested)
        if tables_in(selection.outputs) <= optional:
            # A row with no match would show nothing at all.
            optional = set()
        once = not selection.distinct or bool(self._windows or (selection.best and selection.best.within))
        return Joined(plan, selection.subject.table, selection.links, conditions, read, optional, once)

    def _grouped(
        self, on_rows: list[Condition], on_groups: list[Condition], on_axes: list[Condition]
    ) -> Relation:
        selection = self.selection
        if selection.source is not None:
            has_streaks = any(summary.function == "streak" for summary in summaries_in(clauses(selection)))
            rows: Relation = Summarised(self._rows(on_rows), self.groups, has_streaks)
        else:
            rest = replace(selection, conditions=tuple(on_groups), overall=tuple(summaries_in(on_axes)))
            rows = Grouping(self.plan, rest, on_rows, self.groups).relation()
        rows.natural, self._is_sorted = [self.plan.plain_key(group) for group in self.groups], True
        return rows

    def _best(self, rows: Relation) -> Relation:
        selection, best = self.selection, self.selection.best
        if best is None:
            return rows
        key = self.plan.sort_keys(best.value, best.descending)[0]
        if not best.within and (selection.limit is not None or selection.offset):
            rows = Layer(rows) if isinstance(rows, Layer) and rows.windows else rows
            rows.filters.append(nodes.is_given(rows.sql(key)))
            return rows
        if not (best.within or selection.groups or self.is_grouped or self._windows):
            return self._extreme(rows, key)
        within = best.within or (() if self.is_grouped else selection.groups)
        place = Place(replace(best, within=within), dense=bool(selection.offset))
        rows = Layer(with_windows(rows, [place]))
        first, last = selection.offset + 1, selection.offset + (selection.limit or 1)
        rows.filters.append(
            exp.Between(this=rows.sql(place), low=nodes.constant(first), high=nodes.constant(last))
        )
        groups = [self.plan.plain_key(term) for group in best.within for term in self.plan.shown(group)]
        rows.natural = [*groups, *[Key(place)] * bool(groups), *rows.natural]
        self._is_sorted = True
        return rows

    def _extreme(self, rows: Relation, key: Key) -> Relation:
        """Unlike a ranking, this needs no sort."""
        others = self._rows(self.selection.conditions)
        extreme = aggregate("maximum" if key.descending else "minimum", others.sql(key))
        rows.filters.append(nodes.infix("=", rows.sql(key), exp.Subquery(this=others.select([extreme]))))
        return rows
