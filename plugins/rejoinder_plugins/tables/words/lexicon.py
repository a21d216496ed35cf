"""Finds what a phrase may stand for in a schema, with the evidence for each."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache, partial

from rejoinder.selections import Condition, Field, Rank, Value
from rejoinder.words import fold
from rejoinder_plugins.english.inflection import VERBS
from rejoinder_plugins.spelling import is_real_word
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.catalog.definition import Definition
from rejoinder_plugins.tables.catalog.joins import Joins
from rejoinder_plugins.tables.catalog.measures import main_measure
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.evidence import Evidence
from rejoinder_plugins.tables.general_words import LINKING_WORDS, SLIGHT, root, singular
from rejoinder_plugins.tables.query.parts import fields_in
from rejoinder_plugins.tables.words import everyday, thesaurus
from rejoinder_plugins.tables.words.computed import Computed, has_an_amount
from rejoinder_plugins.tables.words.general_nouns import holding, implied
from rejoinder_plugins.tables.words.header_fit import ROW_WORDS, HeaderFit
from rejoinder_plugins.tables.words.headers import Header, headers
from rejoinder_plugins.tables.words.leavers import implied_filters
from rejoinder_plugins.tables.words.rows import names_people, tables_of_a_kind
from rejoinder_plugins.tables.words.scales import scales_of
from rejoinder_plugins.tables.words.terms import BROADER, SAME_ROOT, SHORT_FORM, SYNONYM, Term

CACHED = 4000
MOST_TERMS = 14
CLOSE = -0.75
"""A term that scores this well has the phrase for its name, near enough."""
IN_THE_THESAURUS = ("word: in the thesaurus", -0.2)
SET_PHRASE = ("word: a set phrase", 0.8)
"""Several words that are listed together seldom match by chance."""
MOST_WORDS_REWORDED = 5


class Lexicon:
    def __init__(self, schema: Schema, definition: Definition, joins: Joins) -> None:
        self._schema, self._definition, self._joins = schema, definition, joins
        self.filters: Mapping[str, Sequence[Condition]] = {**implied_filters(schema), **definition.filters}
        """The conditions that a word was defined as. Any one is meant."""
        self._computed = Computed(schema, joins)
        self._entries: dict[str, list[Header]] = {}
        self._squashed: dict[str, list[Header]] = {}
        self._by_initials: dict[str, list[Header]] = {}
        for entry in headers(schema):
            written = singular(fold(entry.field.column or entry.field.table).replace(" ", ""))
            self._squashed.setdefault(written, []).append(entry)
            for word in dict.fromkeys(entry.telling):
                self._entries.setdefault(word, []).append(entry)
            for initials in entry.initials if entry.field.column and not entry.is_question else ():
                self._by_initials.setdefault(singular(initials), []).append(entry)
        only = list(schema.tables.values()) if len(schema.tables) == 1 else []
        self._keyed = {table.row_noun: [table.name] for table in only if table.row_noun not in table.words}
        self._table_words = {table.words[-1] for table in schema.tables.values()}
        self._all_table_words = {word for table in schema.tables.values() for word in table.words}
        self._runs = sorted(word for word in self._entries if len(word) > 6 and not is_real_word(word))
        self._by_root: dict[str, list[str]] = {}
        for word in self._entries:
            self._by_root.setdefault(root(word), []).append(word)
        self.longest_phrase = max((len(e.words) for es in self._entries.values() for e in es), default=1) + 1
        self.longest_phrase = max(self.longest_phrase, 3)
        self.terms: Callable[[str], list[Term]] = lru_cache(CACHED)(self._terms)
        self.hinted: Callable[[str], frozenset[Field]] = lru_cache(CACHED)(self._hinted)
        self.scales: Callable[[str], list[tuple[Rank, Evidence]]] = lru_cache(CACHED)(
            partial(scales_of, schema=schema, definition=definition, hinted=self.hinted)
        )
        self.matches = lru_cache(CACHED)(self._matches)
        self._fit = HeaderFit(schema, self.matches)

    def words(self) -> Iterable[str]:
        return self._entries

    def phrases(self) -> Iterable[str]:
        headers = {entry.words for entries in self._entries.values() for entry in entries}
        return [*map(" ".join, headers), *self._computed.names()]

    def is_run_together(self, words: Sequence[str]) -> bool:
        return singular(run := "".join(words)) in self._squashed or run in self._entries

    def term_for(self, value: Value, evidence: Evidence) -> Term:
        """A measure's grain is the table, of those that it draws on, with one row of each of the others."""
        if isinstance(value, Field):
            return Term(value, evidence)
        tables = list(dict.fromkeys(field.table for field in fields_in(value)))
        grain = min(tables, key=lambda own: sum(self._joins.is_to_many(own, other) for other in tables))
        return Term(Field(grain), evidence, value=value)

    def _matches(self, word: str) -> dict[str, Evidence]:
        """The schema's words that a word may stand for."""
        found: dict[str, Evidence] = {}
        if len(word) > 4:
            found |= {
                s: [SHORT_FORM] for s in sorted(self._schema.splitter.short_forms) if _shortens(s, word)
            }
        if len(word) > 3:
            found |= {run: [("word: starts a run", -1.0)] for run in self._runs if run.startswith(word)}
        found |= {other: [BROADER] for other in general.NARROWER.get(word, ())}
        found |= {other: [SYNONYM] for other in general.SYNONYMS.get(word, ())}
        if word in general.CLASSES["person"] or word in general.NARROWER["player"]:
            found |= {
                o: [("word: narrower", -1.8)] for o in ("person", "player", "athlete") if o not in found
            }
        if word in general.CLASSES["place"]:
            found |= {o: [("word: narrower", -1.8)] for o in ("place", "location") if o not in found}
        # Where there are instructors, a teacher is one of them, and not a row of "teaches".
        is_a_doer = word.endswith(("er", "or")) and (
            word in self._all_table_words or not self._table_words.isdisjoint(found)
        )
        found |= {o: [SAME_ROOT] for o in self._by_root.get(root(word), ()) if not (is_a_doer and o in VERBS)}
        found[word] = []
        return {other: evidence for other, evidence in found.items() if other in self._entries}

    def _terms(self, phrase: str) -> list[Term]:
        """The tables and columns that a noun phrase, in the singular, may name, likeliest first."""
        terms = self._named(phrase)
        if any(_lacks_its_head(term) for term in terms) and names_people(phrase, self._schema):
            # A subject is a row, and not the subject's injury.
            terms = [term for term in terms if not _lacks_its_head(term) or self._is_a_name(term)]
        if not any(term.score > CLOSE and (term.field.column or term.value) for term in terms):
            terms += self._paraphrased(phrase) or self._worked_out(phrase, terms)
        if not any(term.score > CLOSE for term in terms):
            terms += self._reworded(phrase.split())
        terms = [
            t
            for t in terms
            if (t.score > CLOSE and SHORT_FORM not in t.evidence)
            or t.value
            or self._can_hold(phrase, t.field)
        ]
        if not terms and not is_real_word(phrase):
            terms += [
                Term(e.field, [("name: by its initials", -0.6)]) for e in self._by_initials.get(phrase, ())
            ]
        phrase = "weekday" if phrase in ("day of the week", "day of week") else phrase
        terms += implied(phrase, {term.field for term in terms if term.score > -1}, self._schema)
        if not terms or max(term.score for term in terms) < -1:
            terms += [Term(c.field, [("implied: by its cells", -1.0)]) for c in holding(phrase, self._schema)]
        if not terms:
            terms += [Term(Field(table.name), [BROADER]) for table in tables_of_a_kind(phrase, self._schema)]
        terms.sort(key=lambda term: -term.score)
        best: dict[object, Term] = {}
        for term in terms:
            if term.score > terms[0].score - 3:
                best.setdefault((term.field, term.part, term.value), term)
        return list(best.values())[: MOST_TERMS + len(self._schema.tables)]

    def _can_hold(self, word: str, field: Field) -> bool:
        """Revenue may stand for a table of sales, but never for the number of them."""
        if field.column or not everyday.is_an_amount(word):
            return True
        table = self._schema.tables[field.table]
        # With no column that stands out, and no other table to hold one, the rows would only be counted.
        return has_an_amount(table) and (len(self._schema.tables) > 1 or main_measure(table) is not None)

    def _is_a_name(self, term: Term) -> bool:
        return not term.field.column or self._schema.column(term.field).words[-1] in SLIGHT

    def _paraphrased(self, phrase: str) -> list[Term]:
        return [
            Term(term.field, [("word: paraphrase", -0.5)])
            for other in general.STANDS_FOR.get(phrase, ())
            for term in self._named(other)
            if term.score > -0.3 and term.field.column and other != phrase
        ]

    def _reworded(self, words: list[str]) -> list[Term]:
        """What a phrase names once its everyday words are put into the schema's."""
        if len(words) > MOST_WORDS_REWORDED:
            return []
        return [
            Term(term.field, [*reasons, *term.evidence])
            for other, reasons in self._rewordings(words)
            for term in (self._named(" ".join(other)) if reasons else ())
            if term.score > -1.0 or (term.score > -1.5 and SYNONYM in term.evidence and len(words) > 1)
        ]

    def _rewordings(self, words: list[str]) -> Iterator[tuple[list[str], Evidence]]:
        if not words:
            yield [], []
            return
        first = words[0]
        is_of_use = first in LINKING_WORDS or first in general.CLASSIFIERS or first in general.ABBREVIATIONS
        starts: list[tuple[int, str, Evidence]] = [(1, first, [])] * (is_of_use or bool(self.matches(first)))
        for size in range(1, min(len(words), everyday.LONGEST_PHRASE) + 1):
            said = " ".join(words[:size])
            listed = [other for other in everyday.equivalents(said) if self._has_words(other)]
            starts += [(size, other, [SYNONYM, *[SET_PHRASE] * (size > 1)]) for other in listed]
            if not self.matches(said) and not everyday.is_listed(said):
                others = filter(self._has_words, map(singular, thesaurus.synonyms(said)))
                starts += [(size, other, [SYNONYM, IN_THE_THESAURUS]) for other in others]
        for size, start, reasons in starts:
            for rest, more in self._rewordings(words[size:]):
                yield [start, *rest], [*reasons, *more]

    def _has_words(self, phrase: str) -> bool:
        words = (full for word in phrase.split() for full in general.ABBREVIATIONS.get(word, (word,)))
        return phrase.replace(" ", "") in self._squashed or all(
            word in self._entries or word in LINKING_WORDS for word in words
        )

    def _worked_out(self, phrase: str, named: Sequence[Term]) -> list[Term]:
        # A table of sales has the better claim to the word, but "total sales" are not counted.
        prior = -0.8 if any(term.score > CLOSE for term in named) else -0.4
        return [
            Term(value, [("word: a business's measure", prior)])
            if isinstance(value, Field)
            else Term(Field(table.name), [("word: worked out", prior)], value=value)
            for table, value in self._computed.find(phrase)
        ]

    def _named(self, phrase: str) -> list[Term]:
        terms = [
            Term(f, [("defined", 0.4 - 0.1 * min(n, 3))])
            for n, f in enumerate(self._definition.nouns.get(phrase, ()))
        ]
        if phrase in self._definition.measures:
            terms.append(self.term_for(self._definition.measures[phrase], [("defined", 0.4)]))
        typed = phrase.split()
        words = [singular(full) for word in typed for full in general.ABBREVIATIONS.get(word, (word,))]
        words = self._rejoined(
            [piece for word in words for piece in self._schema.splitter.cuts.get(word, (word,))]
        )
        content = [word for word in words if word not in LINKING_WORDS] or words
        for entry in self._entries_with(content):
            if (evidence := self._fit.evidence(entry, words, content)) is not None:
                terms.append(Term(entry.field, evidence))
        if len(typed) > 1 and typed[0] not in LINKING_WORDS and typed[-1] not in LINKING_WORDS:
            initials = "".join(word[0] for word in typed) if len(typed) > 2 else ""
            for run in ("".join(typed), initials):
                joined = [entry for entry in self._entries.get(run, ()) if entry.words == (run,)]
                terms += [Term(entry.field, [("word: run together", -0.2)]) for entry in joined]
        found = {term.field for term in terms if term.score > -0.3}
        as_written = (
            self._squashed.get("".join(typed), ()) if typed[0] not in LINKING_WORDS or len(typed) > 1 else ()
        )
        terms += [
            Term(entry.field, [("name: as written", 0.0)]) for entry in as_written if entry.field not in found
        ]
        terms += [
            Term(Field(table), [("name: a table, by its key", -0.3)]) for table in self._keyed.get(phrase, ())
        ]
        return terms

    def _entries_with(self, words: Sequence[str]) -> Iterable[Header]:
        """The entries that could have all the words: those of the first that must be their own."""
        own = [
            word for word in words[:-1] if word not in self._all_table_words and word not in self._fit.owners
        ]
        own += [word for word in words[-1:] if word not in general.CLASSIFIERS and word not in ROW_WORDS]
        if not all(map(self.matches, own)):
            return ()
        return {
            e.field: e for word in own[:1] or words for w in self.matches(word) for e in self._entries[w]
        }.values()

    def _rejoined(self, words: list[str]) -> list[str]:
        """Take "post code" as one word, if the schema does."""
        for index in range(len(words) - 1):
            if (joined := words[index] + words[index + 1]) in self._entries:
                return [*words[:index], joined, *words[index + 2 :]]
        return words

    def _hinted(self, word: str) -> frozenset[Field]:
        """The tables and columns that a verb, a preposition or a unit points to."""
        words = [*self._by_root.get(root(word), ()), *general.RELATED.get(word, ())]
        if self._entries.keys().isdisjoint(words):
            words += everyday.pointed_to_by(word)
        if word.endswith("er"):
            words += [other for verb in (word[:-1], word[:-2]) for other in general.RELATED.get(verb, ())]
        words += general.UNIT_COLUMNS.get(word, ())
        words += [other for other, evidence in self.matches(word).items() if evidence == [SHORT_FORM]]
        return frozenset(
            entry.field
            for found in words
            for entry in self._headers_with(found)
            if self._can_hold(word, entry.field)
            if found not in entry.table_words
            or len(entry.words) == 1
            or self._schema.column(entry.field).is_time
        )

    def _headers_with(self, words: str) -> list[Header]:
        """Several words must be the whole header: a "term date" is for leaving, and a "term" is not."""
        first, *rest = words.split(" ")
        return [entry for entry in self._entries.get(first, ()) if not rest or entry.words == (first, *rest)]


def _lacks_its_head(term: Term) -> bool:
    return any(name == "name: column's head left out" for name, _ in term.evidence)


def _shortens(short: str, word: str) -> bool:
    """Whether `short` is the start of the word, or the word with some letters dropped."""
    if len(short) < 3 or len(short) >= len(word) or short[0] != word[0]:
        return False
    letters = iter(word)
    return word.startswith(short) or (
        not set("aeiou") & set(short[2:])
        and all(letter in letters for letter in short)
        and not is_real_word(short)
    )
