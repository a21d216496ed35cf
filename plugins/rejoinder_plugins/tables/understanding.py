"""Settles what a sentence means: two readers propose selections, and the check passes or fails each.

The reader of figures goes by the types of the phrases, and the interpreter by the tree of the sentence. Where
they agree, there is little room for doubt.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from rejoinder.meanings import Act
from rejoinder.plugin import Phrase, Reading
from rejoinder.selections import Field, Selection, Test
from rejoinder_plugins.calendar.periods import Period
from rejoinder_plugins.tables import whole_sentences
from rejoinder_plugins.tables.catalog.measures import ROWS_OF_A_LOG, is_yes_or_no
from rejoinder_plugins.tables.check.leftovers import Leftovers, check
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import reader
from rejoinder_plugins.tables.figures.content_words import ContentWords
from rejoinder_plugins.tables.followups import gate
from rejoinder_plugins.tables.followups.candidates import rank
from rejoinder_plugins.tables.interpret.clues import Context
from rejoinder_plugins.tables.interpret.ranking import Candidate, reweighed
from rejoinder_plugins.tables.query.normal import is_analysis, is_figure, picks_alike
from rejoinder_plugins.tables.query.parts import TODAY, fields_in, is_aggregate, walk
from rejoinder_plugins.tables.words import deadlines
from rejoinder_plugins.tables.words.senses import Senses
from rejoinder_plugins.tables.words.worded import WordedCatalog

PLAIN = 1.0
"""A reading of figures with no more doubt than this needs no second opinion."""
DOUBTFUL = 2.0
"""One with more is only offered."""
HOPELESS = 7.0
CLOSE_SECOND = 0.3
SORTING = ("Sort", "Sorted", "Way", "Show")
SEARCHES = ("duplicates", "missing", "outliers")
STRAINED = -3.0
"""A tree that scores less than this is no reason to set the types aside."""
TIE_BREAK = 0.05
NEARLY_ALL = 0.95
RUNNER_UP = "a better one failed the check"


class Meant(NamedTuple):
    selection: Selection
    reading: Reading
    score: float
    leftovers: Leftovers
    built_on: Sequence[Selection] = ()
    notes: Sequence[str] = ()
    rivals: Sequence[Selection] = ()
    """Other selections that it may fairly be. If their answers differ, the user is asked."""
    is_doubtful: bool = False
    candidates: Sequence[Candidate] = ()
    """The interpreter's, if the selection is the first of them."""
    is_agreed: bool = False
    lacks_a_tree: bool = False
    """It can only be offered, and a parse that skips a word may yet do better."""
    is_fragment: bool = False
    is_plain: bool = True
    """If not, an empty answer is more likely a misreading than the truth."""
    period: Period | None = None
    """The stretch of time that it counts from today."""


class Understanding(NamedTuple):
    meant: Meant | None
    misfits: Sequence[tuple[float, Reading, Misfit]] = ()


def understand(
    readings: Sequence[Reading], catalog: WordedCatalog, context: Context, today: date
) -> Understanding:
    phrases = next((reading.phrases for reading in readings if reading.phrases), ())
    senses = Senses(catalog)
    findings = reader.read(phrases, ContentWords(phrases, senses, today), catalog, context.last, gate.build)
    figure, found = _checked_figure(findings.found, phrases, senses)
    passes = figure is not None and not figure.leftovers
    if found and whole_sentences.splits_a_name(found, phrases) and figure:
        figure = figure._replace(is_doubtful=True)
    elif figure and found and passes and _needs_no_tree(figure, found):
        return Understanding(figure)
    is_clear = figure is not None and passes and (_is_a_sheet(catalog) or not figure.rivals)
    contexts = _contexts(context, phrases, catalog, found.built if found and is_clear else None)
    for within in [context] if whole_sentences.points_back(readings, context.last) else contexts:
        unfit = ("phrases", "amend" if within.last is None else "fragment")
        candidates, misfits = rank([r for r in readings if r.act.mood not in unfit], catalog, within)
        tree = _checked_tree(whole_sentences.weighed(candidates, findings.found), phrases, senses)
        if tree is not None or figure is not None:
            break
    if figure is not None and (figure.is_doubtful or figure.leftovers):
        if tree is None:
            figure = figure._replace(lacks_a_tree=True)
        elif not tree.leftovers:
            tree = tree._replace(score=max(tree.score, figure.score + TIE_BREAK))
    if figure and found and tree and not tree.leftovers and _has_a_second(tree, findings.found):
        score = max(tree.score, figure.score)
        return Understanding(tree._replace(is_agreed=_is_trusted(found, catalog), score=score), misfits)
    misfits = [entry for entry in misfits if not _blames_an_operation(entry[2], phrases)]
    if findings.reason and not misfits:
        misfits = [(-1.0, readings[0], Misfit(reason=findings.reason))]
    meant = _better(figure, tree, found, catalog) if figure and found and tree else figure or tree
    is_fragment = bool(found and found.built.is_fragment) or gate.is_linked(phrases)
    return Understanding(meant and meant._replace(is_fragment=is_fragment), misfits)


def _blames_an_operation(misfit: Misfit, phrases: Sequence[Phrase]) -> bool:
    """The tree does not know an analyst's words, but to say "I don't know" of one would be untrue."""
    known = {p.text.lower() for p in phrases if p.part == "Operation" and not p.meaning.startswith("period")}
    return bool(misfit.words) and all(word.lower() in known for word in misfit.words)


def _contexts(
    context: Context, phrases: Sequence[Phrase], catalog: WordedCatalog, built: reader.Built | None
) -> list[Context]:
    """What the tree is read against, in turn. Only a list is often narrowed by a line with no cue."""
    fresh = Context()
    if context.last is None or context.same_line:
        return [context]
    if built and built.is_whole:
        return [fresh]
    was_a_figure = bool(context.last.groups) or any(map(is_aggregate, context.last.outputs))
    was_a_figure |= context.last.best is not None and _is_a_log(catalog) and _is_ranked(phrases)
    is_a_figure = built is not None and any(map(is_aggregate, built.selection.outputs))
    picks_its_own = built is not None and built.has_parts and _is_a_sheet(catalog)
    # Nobody asks for the total of one row.
    picks_its_own |= is_a_figure and _is_one_row(context.last, catalog)
    pinned = {c.value for c in context.last.conditions if isinstance(c, Test) and c.operator == "="}
    picks_its_own |= built is not None and set(built.selection.outputs) <= pinned
    names_something = any(p.part == "N" and Senses(catalog).terms(p.meaning) for p in phrases)
    was_a_figure &= built is not None or names_something
    if (built and built.built_on) or gate.leans_back(phrases) or not (was_a_figure or picks_its_own):
        return [context]
    return [fresh, context]


def _is_ranked(phrases: Sequence[Phrase]) -> bool:
    return any(getattr(phrase.meaning, "degree", "") in ("most", "least") for phrase in phrases)


def _is_one_row(selection: Selection, catalog: WordedCatalog) -> bool:
    tests = (c for c in selection.conditions if isinstance(c, Test) and c.operator == "=" and not c.negated)
    fields = (f for test in tests for f in fields_in(test.value) if f.table == selection.subject.table)
    return any(field.column and catalog.schema.column(field).unique for field in fields)


def _needs_no_tree(figure: Meant, found: reader.Found) -> bool:
    is_beyond_it = is_analysis(replace(figure.selection, versus="", source=None))
    return _is_of_the_calendar(found) or (is_beyond_it and not figure.is_doubtful)


def _is_of_the_calendar(found: reader.Found) -> bool:
    is_dated = any(part == TODAY for part in walk(found.built.selection) if type(part) is str)
    return is_dated or any(p.part in ("Time", "Clock") or p.text in deadlines.WORDS for p in found.phrases)


def _checked_figure(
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
        checked.append((each, check(phrases, each.built.selection, senses, carried, _quoted(each.notes))))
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


def leftovers_of(candidate: Candidate, phrases: Sequence[Phrase], senses: Senses) -> Leftovers:
    scope = candidate.scope
    if "completed" in candidate.reading.act.cues or scope.question is not None:
        return Leftovers()
    carried = [*scope.built_on, *(meant for _, meant in scope.references)]
    if scope.context.last is not None and (scope.act.mood == "amend" or _says_other(phrases)):
        carried.append(scope.context.last)
    noted = [
        *scope.topics,
        *scope.row_nouns,
        *(word for word, _ in scope.references),
        *(p.text for p in phrases if getattr(p.meaning, "number", -1) == scope.stated_count),
        *_quoted(scope.notes),
    ]
    noted += scope.loose_verbs if senses.catalog.is_anonymous else []
    idle = {p.text for p in phrases if p.part not in ("N", "Name", "V", "Adj", "AnyWord", "Operation")}
    if passed_over := tuple(word.text for word in candidate.reading.skipped if word.text not in idle):
        return Leftovers(passed_over)
    found = check(phrases, candidate.selection, senses, carried, noted)
    return found._replace(
        words=tuple(dict.fromkeys((*scope.unplaced, *found.words)))
        if scope.unplaced and not found.words
        else found.words
    )


def _quoted(notes: Sequence[str]) -> list[str]:
    """The words of which a note says how they were taken."""
    return [note.split('"')[1] for note in notes if note.count('"') > 1 and "is called" not in note]


def _says_other(phrases: Sequence[Phrase]) -> bool:
    return any(phrase.text.lower() in ("other", "others", "else") for phrase in phrases)


def _checked_tree(candidates: Sequence[Candidate], phrases: Sequence[Phrase], senses: Senses) -> Meant | None:
    if not candidates:
        return None
    first = leftovers_of(candidates[0], phrases, senses)
    passed = [candidates[0]] * (not first) + [
        c for c in candidates[1:6] if not _dodges(c, first) and not leftovers_of(c, phrases, senses)
    ]
    if passed and first:
        passed = [reweighed(candidate, [(RUNNER_UP, 0.0)]) for candidate in passed]
    best = (passed or candidates)[0]
    leftovers = Leftovers() if passed else first
    periods = (p.meaning for p in phrases if p.part == "Time" and p.meaning.depends_on_today)
    return Meant(
        best.selection,
        best.reading,
        best.score,
        leftovers,
        best.scope.built_on,
        candidates=passed or candidates[:1],
        period=next(periods, None) if "Range -> Period" in best.reading.rules else None,
    )


def _dodges(runner_up: Candidate, leftovers: Leftovers) -> bool:
    """Whether it passes over the very name for which the best reading failed."""
    return not set(leftovers.words).isdisjoint(runner_up.scope.topics)


def _better(figure: Meant, tree: Meant, found: reader.Found, catalog: WordedCatalog) -> Meant:
    """The tree is the better guide to whole sentences, and the types to an analyst's shorthand."""
    first, chosen = tree.candidates[0], figure._replace(score=max(figure.score, tree.score))
    if not tree.leftovers:
        chosen = chosen._replace(selection=_as_plainly_as(tree.selection, figure.selection))
    if tree.selection.whether and not tree.leftovers and _compares_two_rows(figure.selection, catalog):
        return tree._replace(is_agreed=True, score=chosen.score)
    if figure.leftovers:
        return figure if 0 < len(figure.leftovers.words) < len(tree.leftovers.words) else tree
    if tree.leftovers or first.scope.drops_a_column or first.scope.question is not None:
        return tree if figure.is_doubtful and (not tree.leftovers or found.doubt > 2 * DOUBTFUL) else chosen
    if any(phrase.meaning == "(" for phrase in found.phrases) and _has_arithmetic(figure.selection):
        # The grammar passes over brackets.
        return chosen
    is_cut_off = bool(figure.built_on) and not (tree.built_on or first.scope.references)
    if is_cut_off and not figure.is_doubtful and gate.leans_back(found.phrases):
        return chosen
    if found.is_loose and _lists_only_a_flag(tree.selection, catalog) and figure.selection.conditions:
        return chosen
    is_sorted_unasked = bool(tree.selection.order) and not any(p.part in SORTING for p in found.phrases)
    if is_sorted_unasked and figure.selection.groups and _is_a_log(catalog):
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
        return tree._replace(is_agreed=_is_trusted(found, catalog), rivals=twins, score=chosen.score)
    if figure.is_doubtful or found.is_loose or not is_figure(figure.selection):
        is_a_guess = first.score < STRAINED and (found.is_an_analysts or _is_a_sheet(catalog))
        is_a_guess &= _is_a_sheet(catalog) or is_figure(figure.selection) or not tree.built_on
        return chosen._replace(is_doubtful=figure.is_doubtful or found.is_loose) if is_a_guess else tree
    if whole_sentences.counts_for_a_total(tree.selection, found) and not tree.built_on:
        return chosen
    if whole_sentences.tree_prevails(first, found, _is_a_sheet(catalog), _is_a_log(catalog)):
        return tree
    if figure.built_on:
        is_of_groups = bool(figure.selection.source or figure.built_on[0].groups) or _is_a_sheet(catalog)
        return chosen if is_figure(figure.built_on[0]) and (found.is_an_analysts or is_of_groups) else tree
    continues_a_list = bool(tree.built_on) and not is_figure(tree.built_on[-1])
    return chosen if not continues_a_list and (found.is_an_analysts or _is_a_sheet(catalog)) else tree


def _as_plainly_as(tree: Selection, figure: Selection) -> Selection:
    """ "Which town had the most?" is answered by a name, with no figure beside it."""
    if figure.best is None or figure.best.within or figure.limit or figure.source or is_analysis(figure):
        return figure
    named = tuple(value for value in figure.outputs if value != figure.best.value)
    return replace(figure, outputs=named) if named and named == tree.outputs else figure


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
    return repeats and is_better and _is_a_log(catalog)


def _has_a_second(tree: Meant, found: Sequence[reader.Found]) -> bool:
    """Whether the tree's reading is a close second by the types, which together outweigh the first."""
    close = (each for each in found[1:6] if each.score >= found[0].score - CLOSE_SECOND and not each.is_loose)
    is_first = picks_alike(found[0].built.selection, tree.selection)
    seconds = [each for each in close if picks_alike(each.built.selection, tree.selection)]
    return not is_first and any(each.phrases != found[0].phrases for each in seconds)


def _has_arithmetic(selection: Selection) -> bool:
    return any(getattr(part, "function", "") in ("+", "-") for part in walk(selection))


def _is_a_sheet(catalog: WordedCatalog) -> bool:
    """In one table of like rows, the types leave little choice."""
    tables = list(catalog.schema.tables.values())
    return len(tables) == 1 and (not catalog.is_anonymous or len(tables[0].sample) >= ROWS_OF_A_LOG)


def _is_a_log(catalog: WordedCatalog) -> bool:
    return _is_a_sheet(catalog) and next(iter(catalog.schema.tables.values())).rows_seen >= ROWS_OF_A_LOG


def _is_trusted(found: reader.Found, catalog: WordedCatalog) -> bool:
    """Elsewhere, its agreement is one more thing for the model of doubt to weigh."""
    return _is_a_sheet(catalog) or (found.is_an_analysts and not _is_doubtful(found, catalog))


def _is_doubtful(found: reader.Found, catalog: WordedCatalog) -> bool:
    if found.is_loose:
        return not _is_a_sheet(catalog) or found.doubt > PLAIN
    return found.doubt > (DOUBTFUL if _is_a_sheet(catalog) or found.is_an_analysts else PLAIN / 2)


def _is_keyed(found: reader.Found) -> bool:
    """Whether it is worded as "the top 5 by amount", which asks to see the amounts."""
    return any(phrase.meaning == "by" for phrase in found.phrases)
