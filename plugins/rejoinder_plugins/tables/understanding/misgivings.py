"""What may still be amiss with the chosen selection, whichever reader it came from."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder.plugin import Phrase
from rejoinder.selections import Selection, Test
from rejoinder_plugins.english.inflection import verb_forms
from rejoinder_plugins.tables.check.leftovers import Leftovers
from rejoinder_plugins.tables.followups import gate
from rejoinder_plugins.tables.general_words import OUTCOME_VERBS
from rejoinder_plugins.tables.query.normal import is_figure
from rejoinder_plugins.tables.understanding.meant import Meant
from rejoinder_plugins.tables.understanding.shapes import is_a_log, is_a_sheet
from rejoinder_plugins.tables.words.senses import Senses
from rejoinder_plugins.tables.words.worded import WordedCatalog

DECIDING_VERBS = OUTCOME_VERBS | {"win", "beat"}


def with_misgivings(
    meant: Meant, phrases: Sequence[Phrase], catalog: WordedCatalog, is_fragment: bool
) -> Meant:
    if is_a_sheet(catalog):
        meant = meant._replace(selection=_as_whole_rows(meant.selection, catalog))
    if is_a_log(catalog) and (verbs := _telling_verbs(meant)) and not meant.leftovers:
        meant = meant._replace(leftovers=Leftovers(verbs))
    if meant.built_on and _may_be_fresh(phrases, meant):
        meant = meant._replace(is_plain=False)
    return meant._replace(is_fragment=is_fragment or _may_go_on(phrases, meant.selection))


def _may_go_on(phrases: Sequence[Phrase], selection: Selection) -> bool:
    """A line as bare as "which towns" or "how much tax" was likely meant to follow the last."""
    openings, length = [p.meaning for p in phrases if p.start == 0], max((p.end for p in phrases), default=0)
    is_a_total = getattr(selection.outputs[0], "function", "") == "sum"
    is_an_amount = is_a_total and length <= 3 and ("how many" in openings or "how much" in openings)
    return (
        gate.is_linked(phrases) or "only" in openings or ("which" in openings and length <= 2) or is_an_amount
    )


def _telling_verbs(meant: Meant) -> tuple[str, ...]:
    """The verbs that the data lacks, where they say how a row fared, what is ranked, or what is new."""
    loose = meant.candidates[0].scope.loose_verbs if meant.candidates else ()
    is_telling = meant.selection.best is not None or bool(meant.built_on)
    lemmas = {verb: {verb, *(lemma for lemma, _ in verb_forms(verb))} for verb in loose}
    return tuple(
        verb
        for verb, forms in lemmas.items()
        if not forms.isdisjoint(DECIDING_VERBS) or (is_telling and not any(map(Senses.is_idle_verb, forms)))
    )


def _as_whole_rows(selection: Selection, catalog: WordedCatalog) -> Selection:
    """ "Season 4, sorted by viewers" asks for its rows, and not for a column of fours."""
    pinned = [
        (c.value,)
        for c in selection.conditions
        if isinstance(c, Test) and c.operator == "=" and not c.negated
    ]
    if not selection.order or selection.groups or selection.outputs not in pinned:
        return selection
    columns = catalog.schema.tables[selection.subject.table].columns.values()
    return replace(selection, outputs=tuple(column.field for column in columns))


def _may_be_fresh(phrases: Sequence[Phrase], meant: Meant) -> bool:
    """A question that goes on from the last and finds nothing may well have been meant afresh."""
    openings = {phrase.text.lower() for phrase in phrases if phrase.start == 0}
    is_of_rows = any(map(is_figure, meant.built_on)) and not openings.isdisjoint(("which", "who", "list"))
    return is_of_rows or (
        "how many" in openings and not gate.leans_back(phrases) and not meant.selection.source
    )
