"""Puts the reader of figures' selections through the check, and judges their doubt."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder.meanings import Act
from rejoinder.plugin import Phrase, Reading
from rejoinder_plugins.tables.check.leftovers import Leftovers, check
from rejoinder_plugins.tables.figures import reader
from rejoinder_plugins.tables.query.normal import is_analysis
from rejoinder_plugins.tables.query.parts import TODAY, walk
from rejoinder_plugins.tables.understanding.meant import Meant, noted_words
from rejoinder_plugins.tables.understanding.shapes import is_a_sheet
from rejoinder_plugins.tables.understanding.whole_sentences import is_prose
from rejoinder_plugins.tables.words import deadlines
from rejoinder_plugins.tables.words.senses import Senses
from rejoinder_plugins.tables.words.worded import WordedCatalog

PLAIN = 1.0
"""A reading of figures with no more doubt than this needs no second opinion."""
DOUBTFUL = 2.0
"""One with more is only offered."""
HOPELESS = 7.0
CLOSE_SECOND = 0.3
SEARCHES = ("duplicates", "missing", "outliers")


def checked_figure(
    found: Sequence[reader.Found], phrases: Sequence[Phrase], senses: Senses
) -> tuple[Meant | None, reader.Found | None]:
    """The best that passes the check, with any as good for its rivals. Or else the best that fails."""
    near = [f for f in found if f.score >= found[0].score - reader.LATE_GAIN and f.doubt < HOPELESS]
    checked: list[tuple[reader.Found, Leftovers]] = []
    for each in near:
        passed = [other for other, leftovers in checked if not leftovers]
        if passed and each.score < passed[0].score - reader.MARGIN:
            break
        carried = [each.built.built_on] if each.built.built_on else []
        checked.append((each, check(phrases, each.built.selection, senses, carried, noted_words(each.notes))))
    if not checked:
        return None, None
    passed = [each for each, leftovers in checked if not leftovers]
    best, leftovers = (passed[0], Leftovers()) if passed else checked[0]
    corrections = tuple(dict.fromkeys(pair for phrase in best.phrases for pair in phrase.corrections))
    reading = Reading(Act("ask", best.built.selection), -best.doubt, corrections, tree=lambda: _drawn(best))
    built_on = [best.built.built_on] if best.built.built_on else []
    rivals = [other.built.selection for other in passed[1:] if len(other.phrases) <= len(best.phrases)]
    meant = Meant(best.built.selection, reading, -best.doubt - 0.5, leftovers, built_on, best.notes, rivals)
    periods = (p.meaning for p in best.phrases if p.part == "Time" and p.meaning.depends_on_today)
    is_doubtful = _is_doubtful(best, senses.catalog) or best.score < found[0].score - CLOSE_SECOND
    is_a_search = any(p.part == "Operation" and p.meaning in SEARCHES for p in best.phrases)
    is_plain = best.doubt <= 0.2 or is_a_search or _is_of_the_calendar(best)
    meant = meant._replace(is_fragment=best.built.is_fragment)
    return meant._replace(is_doubtful=is_doubtful, is_plain=is_plain, period=next(periods, None)), best


def _drawn(found: reader.Found) -> str:
    return " ".join(f"({phrase.part} {phrase.text})" for phrase in found.phrases)


def _is_of_the_calendar(found: reader.Found) -> bool:
    is_dated = any(part == TODAY for part in walk(found.built.selection) if type(part) is str)
    return is_dated or any(p.part in ("Time", "Clock") or p.text in deadlines.WORDS for p in found.phrases)


def _is_everyday(found: reader.Found) -> bool:
    """Whether its operations are named by words, such as "group" and "rank", that often mean other things."""
    kinds = {phrase.meaning for phrase in found.phrases if phrase.part == "Operation"}
    return bool(kinds) and kinds <= {"bins", "rank", "share", "range", "summary"}


def is_out_of_its_depth(found: reader.Found, catalog: WordedCatalog) -> bool:
    """Prose about several tables is the tree's, unless it asks for an analysis."""
    selection = replace(found.built.selection, versus="")
    has_more = (is_analysis(selection) and not _is_everyday(found)) or bool(
        selection.best and selection.best.within
    )
    return is_prose(found.phrases) and not (is_a_sheet(catalog) or has_more)


def needs_no_tree(figure: Meant, found: reader.Found, catalog: WordedCatalog) -> bool:
    if _is_everyday(found) and not is_a_sheet(catalog):
        return _is_of_the_calendar(found)
    is_beyond_it = is_analysis(replace(figure.selection, versus="", source=None))
    return _is_of_the_calendar(found) or (is_beyond_it and not figure.is_doubtful)


def is_trusted(found: reader.Found, catalog: WordedCatalog) -> bool:
    """Elsewhere, its agreement is one more thing for the model of doubt to weigh."""
    is_beyond_doubt = len(catalog.schema.tables) == 1 and found.doubt < -CLOSE_SECOND and not found.is_loose
    is_beyond_doubt &= bool(found.built.selection.conditions) and not found.built.built_on
    return (
        is_a_sheet(catalog) or is_beyond_doubt or (found.is_an_analysts and not _is_doubtful(found, catalog))
    )


def _is_doubtful(found: reader.Found, catalog: WordedCatalog) -> bool:
    if found.is_loose:
        return not is_a_sheet(catalog) or found.doubt > PLAIN
    return found.doubt > (DOUBTFUL if is_a_sheet(catalog) or found.is_an_analysts else PLAIN / 2)
