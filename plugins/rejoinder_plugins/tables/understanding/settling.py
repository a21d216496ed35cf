"""Asks both readers, and gives the one selection that is meant, or why there is none."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from rejoinder.plugin import Phrase, Reading
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import reader
from rejoinder_plugins.tables.figures.content_words import ContentWords
from rejoinder_plugins.tables.followups import gate
from rejoinder_plugins.tables.followups.candidates import rank
from rejoinder_plugins.tables.interpret.clues import Context
from rejoinder_plugins.tables.understanding import whole_sentences
from rejoinder_plugins.tables.understanding.choosing import better, has_a_second
from rejoinder_plugins.tables.understanding.contexts import contexts_for
from rejoinder_plugins.tables.understanding.meant import Meant
from rejoinder_plugins.tables.understanding.misgivings import with_misgivings
from rejoinder_plugins.tables.understanding.of_figures import (
    checked_figure,
    is_out_of_its_depth,
    is_trusted,
    needs_no_tree,
)
from rejoinder_plugins.tables.understanding.of_trees import checked_tree
from rejoinder_plugins.tables.understanding.shapes import is_a_sheet
from rejoinder_plugins.tables.words.senses import Senses
from rejoinder_plugins.tables.words.worded import WordedCatalog

TIE_BREAK = 0.05


class Understanding(NamedTuple):
    meant: Meant | None
    misfits: Sequence[tuple[float, Reading, Misfit]] = ()


def understand(
    readings: Sequence[Reading], catalog: WordedCatalog, context: Context, today: date
) -> Understanding:
    phrases = next((reading.phrases for reading in readings if reading.phrases), ())
    senses = Senses(catalog)
    findings = reader.read(phrases, ContentWords(phrases, senses, today), catalog, context.last, gate.build)
    figure, found = checked_figure(findings.found, phrases, senses)
    passes = figure is not None and not figure.leftovers
    if found and whole_sentences.splits_a_name(found, phrases) and figure:
        figure = figure._replace(is_doubtful=True)
    elif figure and found and passes and needs_no_tree(figure, found, catalog):
        return Understanding(figure)
    is_clear = figure is not None and passes and (is_a_sheet(catalog) or not figure.rivals)
    contexts = contexts_for(context, phrases, catalog, found.built if found and is_clear else None)
    for within in [context] if whole_sentences.points_back(readings, context.last) else contexts:
        unfit = ("phrases", "amend" if within.last is None else "fragment")
        candidates, misfits = rank([r for r in readings if r.act.mood not in unfit], catalog, within)
        tree = checked_tree(whole_sentences.weighed(candidates, findings.found), phrases, senses)
        if tree is not None or figure is not None:
            break
    if figure and found and figure.selection.versus and tree is None and is_out_of_its_depth(found, catalog):
        figure = figure._replace(is_doubtful=True)
    if figure is not None and (figure.is_doubtful or figure.leftovers):
        if tree is None:
            figure = figure._replace(lacks_a_tree=True)
        elif not tree.leftovers:
            tree = tree._replace(score=max(tree.score, figure.score + TIE_BREAK))
    if figure and found and tree and not tree.leftovers and has_a_second(tree, findings.found):
        score = max(tree.score, figure.score)
        return Understanding(tree._replace(is_agreed=is_trusted(found, catalog), score=score), misfits)
    misfits = [entry for entry in misfits if not _blames_an_operation(entry[2], phrases)]
    if findings.reason and not misfits:
        misfits = [(-1.0, readings[0], Misfit(reason=findings.reason))]
    meant = better(figure, tree, found, catalog) if figure and found and tree else figure or tree
    is_fragment = bool(found and found.built.is_fragment)
    return Understanding(meant and with_misgivings(meant, phrases, catalog, is_fragment), misfits)


def _blames_an_operation(misfit: Misfit, phrases: Sequence[Phrase]) -> bool:
    """The tree does not know an analyst's words, but to say "I don't know" of one would be untrue."""
    known = {p.text.lower() for p in phrases if p.part == "Operation" and not p.meaning.startswith("period")}
    return bool(misfit.words) and all(word.lower() in known for word in misfit.words)
