"""What a word of a sentence may stand for, in this data and this conversation."""

from __future__ import annotations

from rejoinder.meanings import Thing
from rejoinder.selections import Condition, Field, Test
from rejoinder.words import fold
from rejoinder_plugins.tables.catalog.measures import answers, is_yes_or_no
from rejoinder_plugins.tables.general_words import LIGHT_VERBS, LINKING_WORDS, root, singular
from rejoinder_plugins.tables.words import deadlines, outcomes
from rejoinder_plugins.tables.words.computed import stock_in
from rejoinder_plugins.tables.words.names import Naming
from rejoinder_plugins.tables.words.operations import IDLE_VERBS
from rejoinder_plugins.tables.words.rows import tables_of_rows
from rejoinder_plugins.tables.words.terms import Term
from rejoinder_plugins.tables.words.vocabulary import STOCK_LEVELS, TEXT_VERBS
from rejoinder_plugins.tables.words.worded import WordedCatalog

SEXES = dict.fromkeys(("woman", "female", "girl"), "female") | dict.fromkeys(("man", "male", "boy"), "male")
CALENDAR_UNITS = ("year", "month", "day", "times", "percent")
PERIODIC = {"month": "monthly", "year": "annual", "week": "weekly", "day": "daily", "hour": "hourly"}
CACHED = 4000
_ENDINGS = ("", "ed", "d", "led", "ion", "ation", "ment")


class Senses:
    def __init__(self, catalog: WordedCatalog) -> None:
        self.catalog, self.schema = catalog, catalog.schema

    def terms(self, thing: Thing) -> list[Term]:
        is_noun = thing.form in ("noun", "unit") and thing.known and not thing.concept.startswith("=")
        return self.catalog.lexicon.terms(thing.concept) if is_noun else []

    def namings(self, thing: Thing) -> list[Naming]:
        is_name = (thing.form in ("name", "quoted") and thing.value is None) or thing.concept.startswith("=")
        return self.catalog.names.find(thing.concept.removeprefix("=")) if is_name and thing.known else []

    def states(self, word: str, said: str) -> list[tuple[float, Condition]]:
        """The conditions that a word may name, each with a score: a filter, a yes in a flag, or a status."""
        known = self.catalog.states
        if (word, said) not in known:
            if len(known) > CACHED:
                known.clear()
            known[word, said] = self._states(word, said)
        return known[word, said]

    def _states(self, word: str, said: str) -> list[tuple[float, Condition]]:
        catalog = self.catalog
        filters = catalog.lexicon.filters.get(word, ())
        found: list[tuple[float, Condition]] = [(0.2, condition) for condition in filters]
        hinted = [catalog.schema.column(f) for f in sorted(catalog.lexicon.hinted(word), key=str) if f.column]
        # Where the rows are patients, "patient" is no yes in "patient insured".
        is_of_rows = bool(tables_of_rows(word, self.schema))
        flags = (c for c in hinted if is_yes_or_no(c) and not (is_of_rows and word in c.words[:-1]))
        found += [(0.0, Test(c.field, "in", answers(c, True))) for c in flags]
        if len(self.schema.tables) == 1:
            (table,) = self.schema.tables.values()
            found += [(-0.2, test) for test in outcomes.result_tests(table, outcomes.NOUNS.get(word, word))]
        stems = dict.fromkeys((word, word.removesuffix("e"), word if word.endswith("ier") else root(word)))
        for form in dict.fromkeys((fold(said), *(s + ending for s in stems if s[2:] for ending in _ENDINGS))):
            found += [
                (naming.score - 0.2, naming.test)
                for naming in catalog.names.find(form)
                if naming.score >= -0.3 and not catalog.schema.column(naming.field).unique
            ]
        for column in self.schema.columns() if word in SEXES else ():
            if column.words[-1] in ("male", "female") and is_yes_or_no(column):
                own = answers(column, column.words[-1] == SEXES[word])
                found.append((0.0, Test(column.field, "in", own)))
        if word in STOCK_LEVELS:
            stocks = filter(None, map(stock_in, self.schema.tables.values()))
            found += [(0.1, Test(column.field, STOCK_LEVELS[word], 0)) for column in stocks]
        for table in self.schema.tables.values() if word in deadlines.WORDS and not found else ():
            found += [(0.0, test) for test in [deadlines.deadline_test(table, word)] if test]
        return found

    def measured_in(self, unit: str) -> list[Field]:
        """The one column that "miles" or "dollars" can stand for."""
        fields = (f for f in self.catalog.lexicon.hinted(unit) if f.column and unit not in CALENDAR_UNITS)
        suited = [c.field for c in map(self.schema.column, fields) if c.is_measure and c.unit in ("", unit)]
        return suited * (len(suited) == 1)

    def headed(self, word: str) -> frozenset[Field]:
        """The columns that have this word among several in their names."""
        key = singular(fold(word))
        key = next((k for k in (PERIODIC.get(key), key) if k and self.catalog.lexicon.matches(k)), key)
        if key in LINKING_WORDS or len(key) < 2 or (key.isdigit() and len(key) != len("YYYY")):
            return frozenset()
        forms = {key, *(other for other in self.catalog.lexicon.matches(key) if root(other) == root(key))}
        columns = self.schema.columns() if self.catalog.lexicon.matches(key) else ()
        return frozenset(c.field for c in columns if len(c.words) > 1 and not forms.isdisjoint(c.words))

    @staticmethod
    def is_idle_verb(verb: str) -> bool:
        return verb in LIGHT_VERBS or verb in IDLE_VERBS

    @staticmethod
    def text_operator(verb: str) -> str | None:
        return TEXT_VERBS.get(verb)
