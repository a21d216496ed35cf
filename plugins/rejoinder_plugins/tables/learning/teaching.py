"""Words that are taught by saying so: "margin means profit divided by sales", "call qty units"."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from rejoinder import today
from rejoinder.meanings import Act, Event, Thing
from rejoinder.phrasing import listed
from rejoinder.plugin import Phrase, Proposal, Reading
from rejoinder.reply import Reply
from rejoinder.selections import Derived, Selection, Summary, Test
from rejoinder.turn import Turn
from rejoinder.words import fold
from rejoinder_plugins.english.grammar import CLOSED_WORDS
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret.clues import Context
from rejoinder_plugins.tables.learning.formulas import formula
from rejoinder_plugins.tables.learning.glossary import described
from rejoinder_plugins.tables.query.parts import conjunction, fields_in, has_window, is_aggregate, walk
from rejoinder_plugins.tables.responding import refuse
from rejoinder_plugins.tables.understanding.settling import understand
from rejoinder_plugins.tables.words.computed import row_by_row
from rejoinder_plugins.tables.words.rows import tables_of_rows
from rejoinder_plugins.tables.words.senses import Senses
from rejoinder_plugins.tables.words.taught import Measure, in_the_singular
from rejoinder_plugins.tables.words.vocabulary import TableVocabulary

SURE, LOOSE = -0.35, -1.6
FAILED = -2.0
ANY_ONE = ("one", "ones", "any", "those", "someone", "somebody", "anyone", "anybody", "anything", "something")
WHAT_CAN_BE_TAUGHT = "A word can mean a column, a value, a formula, a figure or a condition."


class Lesson(NamedTuple):
    word: str
    meaning: Any

    def learn(self, turn: Turn) -> None:
        for earlier in [
            word for word in turn.knowledge if in_the_singular(word) == in_the_singular(self.word)
        ]:
            del turn.knowledge[earlier]
        turn.knowledge[fold(self.word)] = self.meaning


def proposals(readings: Sequence[Reading], vocabulary: TableVocabulary, turn: Turn) -> list[Proposal]:
    """What to do about a sentence that gives or asks for a word's meaning. For any other, nothing."""
    failures = []
    for reading in readings:
        if reading.act.mood != "define" or not isinstance(event := reading.act.content, Event):
            continue
        word, *text = (case.filler.word for case in event.cases if isinstance(case.filler, Thing))
        teacher = _Teacher(vocabulary, turn, reading.act.cues)
        reading = replace(reading, score=0.0)
        try:
            lesson = teacher.lesson(word, *text) if text else teacher.recalled(word)
        except Misfit as misfit:
            if misfit.reason and not reading.act.cues:
                failures.append(Proposal(reading, FAILED, partial(refuse, misfit), refuses=True))
            continue
        said = f'"{lesson.word}" means {described(lesson.meaning, vocabulary.catalog.schema)}'
        carry_out = partial(_learn, lesson, said) if text else partial(_tell, said)
        return [Proposal(reading, 0.0, carry_out, Act("define"), said)]
    return failures[:1]


def _learn(lesson: Lesson, said: str, turn: Turn) -> Reply:
    lesson.learn(turn)
    return Reply("ack", f"From now on, {said}.")


def _tell(said: str, _: Turn) -> Reply:
    return Reply("answer", f"{said}.")


class _Teacher:
    def __init__(self, vocabulary: TableVocabulary, turn: Turn, cues: frozenset[str]) -> None:
        self._vocabulary, self._turn, self._cues = vocabulary, turn, cues
        self._catalog = vocabulary.catalog

    def recalled(self, word: str) -> Lesson:
        lexicon, key = self._catalog.lexicon, in_the_singular(word)
        terms = (term.value or term.field for term in lexicon.terms(key) if term.score > LOOSE)
        names = (naming.test for naming in self._catalog.names.find(fold(word)) if naming.score > LOOSE)
        taught = self._catalog.taught.get(fold(word)) or tuple(lexicon.filters.get(key, ()))
        if (meaning := taught or next(terms, None) or next(names, None)) is None:
            raise Misfit
        return Lesson(word, meaning)

    def lesson(self, word: str, text: str) -> Lesson:
        quality, _, noun = word.rpartition(" ")
        table = self._table_called(noun) if quality else None
        if "tentative" in self._cues and not self._is_free(quality if table else word):
            raise Misfit
        first, _, rest = text.partition(" ")
        is_of_some = first.lower() in (*ANY_ONE, "a", "an") and bool(rest)
        if first.lower() in ANY_ONE and rest:
            table = table or self._only_table()
            rest = rest.partition(" ")[2] if self._table_called(rest.split()[0]) == table else rest
            text = f"{self._catalog.schema.tables[table].nouns} {rest}" if table else rest
        meaning = self._meaning(text)
        if any(isinstance(p, Derived) and p.function == "/" and p.arguments[-1] == 0 for p in walk(meaning)):
            raise Misfit(reason="That divides by zero, so I have learned nothing.")
        if isinstance(meaning, Test) and table:
            meaning = (meaning,)
        is_a_filter = isinstance(meaning, tuple)
        is_a_rule = is_a_filter and (is_of_some and "general" in self._cues or bool(table))
        if not self._cues.isdisjoint(("statement", "general")) and not (
            is_a_rule or isinstance(meaning, Measure)
        ):
            raise Misfit
        if fold(word) in CLOSED_WORDS and not isinstance(meaning, Test):
            raise Misfit(reason=f'"{word}" is a word of the grammar, so it can only name a value.')
        if is_a_filter and table:
            # A big order and a big customer are big in different ways.
            earlier = self._catalog.taught.get(fold(quality))
            tested = {field.table for field in fields_in(meaning[0])}
            kept = (
                [c for c in earlier if fields_in(c)[0].table not in tested] if type(earlier) is tuple else []
            )
            return Lesson(quality, (*kept, *meaning))
        return Lesson(word, meaning)

    def _is_free(self, word: str) -> bool:
        """Whether it has no sure meaning yet, so that the sentence can hardly be a question."""
        key, catalog = in_the_singular(word), self._catalog
        if key in map(in_the_singular, catalog.taught):
            return True
        first, last = key.split()[0], key.split()[-1]
        if " " in key and any(naming.score > SURE for naming in catalog.names.find(first)):
            return False
        is_named = any(term.score > SURE for term in catalog.lexicon.terms(key))
        is_a_value = any(naming.score > SURE for naming in catalog.names.find(fold(word)))
        is_a_function = (key in general.FUNCTIONS) or (
            first in general.FUNCTIONS and last in catalog.lexicon.words()
        )
        return not (is_named or is_a_value or is_a_function or key in general.WHOLE or key in general.HOLLOW)

    def _table_called(self, noun: str) -> str | None:
        key = in_the_singular(noun)
        terms = [t for t in self._catalog.lexicon.terms(key)[:1] if not (t.field.column or t.value or t.part)]
        tables = [t.field.table for t in terms] or [t.name for t in tables_of_rows(key, self._catalog.schema)]
        return tables[0] if len(tables) == 1 else None

    def _only_table(self) -> str | None:
        return next(iter(self._catalog.schema.tables)) if len(self._catalog.schema.tables) == 1 else None

    def _meaning(self, text: str) -> Any:
        readings = [r for r in self._turn.read(text, self._vocabulary, False) if r.act.mood != "define"]
        phrases = next((reading.phrases for reading in readings if reading.phrases), ())
        senses = Senses(self._catalog)
        return (
            named(phrases, senses)
            or formula(phrases, senses)
            or self._asked_for(text, [r for r in readings if _stands_alone(r)])
        )

    def _asked_for(self, text: str, readings: Sequence[Reading]) -> Any:
        """The figure, or the conditions, that the words would ask for as a question."""
        meant, misfits = understand(readings, self._catalog, Context(), today())
        unknown = meant.leftovers.words if meant else next((m.words for _, _, m in misfits if m.words), ())
        if unknown:
            words = listed([f'"{word[:60]}"' for word in unknown])
            raise Misfit(reason=f"I can find nothing in the data for {words}, so I have learned nothing.")
        if meant is None or meant.leftovers or (meaning := _gist(meant.selection, text)) is None:
            raise Misfit(reason=f'I cannot make a word of "{text[:80]}". {WHAT_CAN_BE_TAUGHT}')
        return meaning


def _stands_alone(reading: Reading) -> bool:
    return "completed" not in reading.act.cues


def named(phrases: Sequence[Phrase], senses: Senses) -> Any:
    """The table, column or value that all the words name, but for a "the" and a "column"."""
    return max(_names(phrases, senses), key=lambda pair: pair[0], default=(0.0, None))[1]


def _names(phrases: Sequence[Phrase], senses: Senses) -> Iterator[tuple[float, Any]]:
    length = max((phrase.end for phrase in phrases), default=0)
    starts = {0, *(p.end for p in phrases if p.start == 0 and p.part in ("Det", "Opener"))}
    ends = {length, *(p.start for p in phrases if p.end == length and p.meaning == "columns")}
    for phrase in phrases:
        if (
            phrase.part in ("N", "Name")
            and phrase.start in starts
            and phrase.end in ends
            and phrase.score > LOOSE
        ):
            terms = [term for term in senses.terms(phrase.meaning) if not term.part]
            yield from ((term.score, term.value or term.field) for term in terms if term.score > LOOSE)
            for naming in senses.namings(phrase.meaning):
                test = naming.test if isinstance(naming.test, Test) else (naming.test,)
                yield from [(naming.score - 0.01, test)] * (naming.score > LOOSE)


def _gist(selection: Selection, text: str) -> Any:
    if selection.best or selection.limit or selection.source or selection.overall or selection.whether:
        return None
    figures = [value for value in selection.outputs if isinstance(value, Measure)]
    opening = fold(text).removeprefix("the ").partition(" ")[0]
    function = general.FUNCTIONS.get(opening)
    if len(selection.groups) == 1 and any(map(is_aggregate, selection.conditions)):
        return (Test(selection.groups[0], "in", replace(selection, outputs=selection.groups, order=())),)
    if selection.groups or any(map(has_window, selection.outputs)):
        return None
    if len(figures) == 2 and function == "sum" and not selection.conditions:
        return Derived("+", tuple(map(row_by_row, figures)))
    if not selection.conditions:
        if len(figures) != 1:
            return selection.subject if not figures and len(selection.outputs) == 1 else None
        (figure,) = figures
        if isinstance(figure, Derived) and figure.function == "gap":
            figure = replace(figure, function="-")
        each = row_by_row(figure)
        return each if isinstance(each, Derived) and not is_aggregate(each) else figure
    names_a_column = any(opening == fold(f.column) for test in selection.conditions for f in fields_in(test))
    if len(figures) == 1 and function and not names_a_column and isinstance(figures[0], Summary):
        return replace(figures[0], where=(*figures[0].where, *selection.conditions))
    return (
        None if any(map(is_aggregate, selection.conditions)) else (conjunction(list(selection.conditions)),)
    )
