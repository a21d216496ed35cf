"""The ranked selections that a sentence may mean, fresh or as a follow-up."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.plugin import Reading
from rejoinder_plugins.tables.followups import (
    antecedents,
    clauses,
    earlier_columns,
    earlier_sets,
    others,
    pairs,
    unmarked,
)
from rejoinder_plugins.tables.interpret.clues import Context
from rejoinder_plugins.tables.interpret.descent import DescendingScope
from rejoinder_plugins.tables.interpret.ranking import Ranking, rank_in
from rejoinder_plugins.tables.interpret.search import MARGIN, MAX_RUNS
from rejoinder_plugins.tables.words.worded import WordedCatalog


class ConversationScope(DescendingScope):
    interpret = clauses.interpret
    antecedent_options = antecedents.antecedent_options
    pair_options = pairs.options
    carry_unasked = unmarked.carry_unasked
    carry = earlier_sets.carry
    leave_out_the_last_set = others.leave_out_the_last_set
    columns_as_before = earlier_columns.as_before
    columns_as_last_time = earlier_columns.as_last_time
    with_earlier_columns = earlier_columns.with_earlier


def rank(
    readings: Sequence[Reading],
    catalog: WordedCatalog,
    context: Context,
    runs: int = MAX_RUNS,
    margin: float = MARGIN,
) -> Ranking:
    """With an empty context, these are the fresh readings."""
    return rank_in(ConversationScope, readings, catalog, context, runs, margin)
