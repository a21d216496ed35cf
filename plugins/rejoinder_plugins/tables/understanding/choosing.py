"""Chooses between the two readers, where each has a selection."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder.selections import Field, Selection
from rejoinder_plugins.tables.catalog.measures import is_yes_or_no, names_weekdays
from rejoinder_plugins.tables.figures import reader
from rejoinder_plugins.tables.followups import gate
from rejoinder_plugins.tables.query.normal import is_analysis, is_figure, picks_alike
from rejoinder_plugins.tables.query.parts import all_fields, fields_in, walk
from rejoinder_plugins.tables.understanding import whole_sentences
from rejoinder_plugins.tables.understanding.meant import Meant
from rejoinder_plugins.tables.understanding.of_figures import (
    CLOSE_SECOND,
    DOUBTFUL,
    is_out_of_its_depth,
    is_trusted,
)
from rejoinder_plugins.tables.understanding.shapes import is_a_log, is_a_sheet
from rejoinder_plugins.tables.words.worded import WordedCatalog

STRAINED = -3.0
"""A tree that scores less than this is no reason to set the types aside."""
SORTING = ("Sort", "Sorted", "Way", "Show")
NEARLY_ALL = 0.95


def better(figure: Meant, tree: Meant, found: reader.Found, catalog: WordedCatalog) -> Meant:
    """The tree is the better guide to whole sentences, and the types to an analyst's shorthand."""
    first, chosen = tree.candidates[0], figure._replace(score=max(figure.score, tree.score))
    if getattr(getattr(first.scope.question, "hole", None), "concept", "") in ("male", "female"):
        return tree  # The types would read "her city" as every city.
    if not tree.leftovers:
        chosen = chosen._replace(selection=_as_plainly_as(tree.selection, figure.selection))
    if tree.selection.whether and not tree.leftovers and _compares_two_rows(figure.selection, catalog):
        return tree._replace(is_agreed=True, score=chosen.score)
    if figure.leftovers:
        is_clearer = len(figure.leftovers.words) < len(tree.leftovers.words)
        is_clearer |= is_a_log(catalog) and (
            first.score < 2 * STRAINED or figure.leftovers.words == tree.leftovers.words
        )
        return figure if figure.leftovers.words and is_clearer else tree
    if tree.leftovers or first.scope.drops_a_column or first.scope.question is not None:
        return tree if figure.is_doubtful and (not tree.leftovers or found.doubt > 2 * DOUBTFUL) else chosen
    if _takes_days_for_weekdays(tree.selection, found, catalog) or _lacks_an_end(
        tree.selection, figure.selection
    ):
        return chosen
    if _counts_days(figure.selection) and not (
        _counts_days(tree.selection) or figure.is_doubtful and found.doubt > DOUBTFUL
    ):
        return chosen._replace(is_doubtful=False)
    if any(phrase.meaning == "(" for phrase in found.phrases) and _has_arithmetic(figure.selection):
        # The grammar passes over brackets.
        return chosen
    is_cut_off = bool(figure.built_on) and not (tree.built_on or first.scope.references)
    if is_cut_off and not figure.is_doubtful and gate.leans_back(found.phrases):
        return chosen
    if found.is_loose and _lists_only_a_flag(tree.selection, catalog) and figure.selection.conditions:
        return chosen
    if (
        set() < set(figure.selection.groups) < set(tree.selection.groups)
        and is_a_log(catalog)
        and not (figure.is_doubtful or tree.built_on)
    ):
        # Every word has its place without the tree's extra group.
        return chosen
    is_sorted_unasked = bool(tree.selection.order) and not any(p.part in SORTING for p in found.phrases)
    if is_sorted_unasked and figure.selection.groups and is_a_log(catalog):
        return chosen
    # The tree takes "highest first" for a second key.
    if (
        len(tree.selection.order) > len(figure.selection.order) > 0
        and not figure.is_doubtful
        and is_a_sheet(catalog)
    ):
        return chosen
    if picks_alike(figure.selection, tree.selection):
        best = figure.selection.best
        lacks_amounts = best is not None and best.value not in tree.selection.outputs
        if lacks_amounts and figure.selection.limit and (_is_keyed(found) or figure.selection.groups):
            return chosen
        if _is_clearer(figure.selection, tree.selection, catalog):
            return chosen._replace(is_doubtful=False)
        shape = figure.selection.subject, len(figure.selection.outputs)
        twins = [r for r in figure.rivals if (r.subject, len(r.outputs)) == shape and not found.is_loose]
        twins = whole_sentences.open_twins(tree.candidates, twins)
        return tree._replace(is_agreed=is_trusted(found, catalog), rivals=twins, score=chosen.score)
    if is_out_of_its_depth(found, catalog):
        return tree
    if figure.is_doubtful or found.is_loose or not is_figure(figure.selection):
        is_a_guess = first.score < STRAINED and (found.is_an_analysts or is_a_sheet(catalog))
        is_a_guess &= is_a_sheet(catalog) or is_figure(figure.selection) or not tree.built_on
        return chosen._replace(is_doubtful=figure.is_doubtful or found.is_loose) if is_a_guess else tree
    if whole_sentences.counts_for_a_total(tree.selection, found) and not tree.built_on:
        return chosen
    if whole_sentences.tree_prevails(first, found, is_a_sheet(catalog), is_a_log(catalog)):
        return tree
    if figure.built_on:
        is_of_groups = bool(figure.selection.source or figure.built_on[0].groups) or is_a_sheet(catalog)
        return chosen if is_figure(figure.built_on[0]) and (found.is_an_analysts or is_of_groups) else tree
    continues_a_list = bool(tree.built_on) and not is_figure(tree.built_on[-1])
    return chosen if not continues_a_list and (found.is_an_analysts or is_a_sheet(catalog)) else tree


def _as_plainly_as(tree: Selection, figure: Selection) -> Selection:
    """ "Which town had the most?" is answered by a name, with no figure beside it."""
    if figure.best is None or figure.best.within or figure.limit or figure.source or is_analysis(figure):
        return figure
    named = tuple(value for value in figure.outputs if value != figure.best.value)
    return replace(figure, outputs=named) if named and named == tree.outputs else figure


def _takes_days_for_weekdays(tree: Selection, found: reader.Found, catalog: WordedCatalog) -> bool:
    columns = (catalog.schema.column(field) for field in all_fields(tree) if field.column)
    says_days = any(p.part == "Operation" and p.text.lower() == "days" for p in found.phrases)
    return says_days and any(names_weekdays(c, catalog.schema.tables[c.field.table]) for c in columns)


def _lacks_an_end(tree: Selection, figure: Selection) -> bool:
    """As where "the first and last date" gives only the last."""
    ends = {getattr(value, "function", "") for value in figure.outputs}
    return ends == {"minimum", "maximum"} and set(tree.outputs) < set(figure.outputs)


def _counts_days(selection: Selection) -> bool:
    return any(getattr(part, "function", "") == "days" for part in walk(selection))


def _compares_two_rows(figure: Selection, catalog: WordedCatalog) -> bool:
    labels = (field for group in figure.groups for field in fields_in(group) if field.column)
    return bool(figure.versus) and any(catalog.schema.column(field).unique for field in labels)


def _lists_only_a_flag(selection: Selection, catalog: WordedCatalog) -> bool:
    only = selection.outputs[0]
    if not isinstance(only, Field) or not only.column or len(selection.outputs) > 1 or selection.conditions:
        return False
    return is_yes_or_no(catalog.schema.column(only))


def _is_clearer(figure: Selection, tree: Selection, catalog: WordedCatalog) -> bool:
    """In a log, a column that repeats does not tell which rows are meant."""
    table = catalog.schema.tables[figure.subject.table]
    columns = [catalog.schema.column(field) for field in fields_in(tree.outputs[0]) if field.column]
    repeats = any(len(column.sample) < NEARLY_ALL * len(table.sample) for column in columns)
    is_named = list(tree.outputs) == catalog.schema.naming(table.name)
    is_better = (is_named and len(figure.outputs) == len(table.columns)) or figure.distinct > tree.distinct
    is_better &= tree.outputs != (tree.subject,)
    return repeats and is_better and is_a_log(catalog)


def has_a_second(tree: Meant, found: Sequence[reader.Found]) -> bool:
    """Whether the tree's reading is a close second by the types, which together outweigh the first."""
    close = (each for each in found[1:6] if each.score >= found[0].score - CLOSE_SECOND and not each.is_loose)
    is_first = picks_alike(found[0].built.selection, tree.selection)
    seconds = [each for each in close if picks_alike(each.built.selection, tree.selection)]
    return not is_first and any(each.phrases != found[0].phrases for each in seconds)


def _has_arithmetic(selection: Selection) -> bool:
    return any(getattr(part, "function", "") in ("+", "-") for part in walk(selection))


def _is_keyed(found: reader.Found) -> bool:
    """Whether it is worded as "the top 5 by amount", which asks to see the amounts."""
    return any(phrase.meaning == "by" for phrase in found.phrases)
