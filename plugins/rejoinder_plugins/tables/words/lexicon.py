"""Finds what a phrase may stand for in a schema, with the evidence for each."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from rejoinder.selections import Condition, Field, Rank, Value
from rejoinder.words import fold
from rejoinder_plugins.english.inflection import VERBS
from rejoinder_plugins.spelling import is_real_word
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.definition import Definition
from rejoinder_plugins.tables.catalog.joins import Joins
from rejoinder_plugins.tables.catalog.measures import main_measure, own_tally
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.evidence import Evidence
from rejoinder_plugins.tables.general_words import LINKING_WORDS, SLIGHT, root, singular
from rejoinder_plugins.tables.query.parts import fields_in
from rejoinder_plugins.tables.words import everyday, thesaurus
from rejoinder_plugins.tables.words.computed import Computed, has_an_amount, is_of_earners
from rejoinder_plugins.tables.words.contents import CELL_NOUNS, holds
from rejoinder_plugins.tables.words.headers import Header, headers
from rejoinder_plugins.tables.words.leavers import implied_filters
from rejoinder_plugins.tables.words.rows import names_people, tables_of_a_kind

CACHED = 4000
MOST_TERMS = 14
CLOSE = -0.75
"""A term that scores this well has the phrase for its name, near enough."""
DATE_PARTS = ("year", "month", "day", "weekday")
ROW_WORDS = frozenset({"member", "entry"})
OWNERS = frozenset({"customer", "client", "product", "item", "store", "model", "order", "invoice"})
"""Where a flat table names one of these, its other labels may be that one's: "the customer segment"."""
GENERAL_TERMS = frozenset({"name", "full name", "id", "person", "order", "date", *DATE_PARTS})
SAME_ROOT, SYNONYM, BROADER, SHORT_FORM = (
    ("word: same root", -0.9), ("word: synonym", -1.3), ("word: broader", -1.2), ("word: short form", -0.6),
)  # fmt: skip
IN_THE_THESAURUS = ("word: in the thesaurus", -0.2)
SET_PHRASE = ("word: a set phrase", 0.8)
"""Several words that are listed together seldom match by chance."""
MOST_WORDS_REWORDED = 5


class Term(NamedTuple):
    """`part` is empty, label for the columns that name a table's things, or a part of a date."""

    field: Field
    evidence: Evidence
    part: str = ""
    value: Value | None = None
    """Where no column holds it, how it is worked out. `field` is then the table that is its grain."""

    @property
    def score(self) -> float:
        return sum(prior for _, prior in self.evidence)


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
        self._owners = OWNERS & {column.words[0] for table in only for column in table.columns.values()}
        self._whole_names = {column.words for table in only for column in table.columns.values()}
        self._runs = sorted(word for word in self._entries if len(word) > 6 and not is_real_word(word))
        self._by_root: dict[str, list[str]] = {}
        for word in self._entries:
            self._by_root.setdefault(root(word), []).append(word)
        self.longest_phrase = max((len(e.words) for es in self._entries.values() for e in es), default=1) + 1
        self.longest_phrase = max(self.longest_phrase, 3)
        self.terms: Callable[[str], list[Term]] = lru_cache(CACHED)(self._terms)
        self.hinted: Callable[[str], frozenset[Field]] = lru_cache(CACHED)(self._hinted)
        self.scales: Callable[[str], list[tuple[Rank, Evidence]]] = lru_cache(CACHED)(self._scales)
        self.matches = lru_cache(CACHED)(self._matches)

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
        is_a_doer = word.endswith(("er", "or")) and not self._table_words.isdisjoint(found)
        is_a_doer |= word.endswith(("er", "or")) and word in self._all_table_words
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
        terms += self._implied(phrase, {term.field for term in terms if term.score > -1})
        if not terms or max(term.score for term in terms) < -1:
            terms += [Term(c.field, [("implied: by its cells", -1.0)]) for c in self._holding(phrase)]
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
            if (evidence := self._fit(entry, words, content)) is not None:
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
        own = [word for word in words[:-1] if word not in self._all_table_words and word not in self._owners]
        own += [word for word in words[-1:] if word not in general.CLASSIFIERS and word not in ROW_WORDS]
        if not all(map(self.matches, own)):
            return ()
        return {
            e.field: e for word in own[:1] or words for w in self.matches(word) for e in self._entries[w]
        }.values()

    def _owns(self, word: str, entry: Header) -> bool:
        if word not in self._owners or not entry.field.column or entry.words[0] in self._owners:
            return False
        return (
            word in ("order", "invoice")
            or self._schema.column(entry.field).kind == "text"
            or entry.words == ("year",)
        )

    def _is_a_firms_income(self, said: str, own: str, entry: Header) -> bool:
        """A shop's gross income is nobody's salary."""
        if said not in general.BUSINESS["wage"] or own not in general.BUSINESS["income"]:
            return False
        return not is_of_earners(self._schema.tables[entry.field.table])

    def _rejoined(self, words: list[str]) -> list[str]:
        """Take "post code" as one word, if the schema does."""
        for index in range(len(words) - 1):
            if (joined := words[index] + words[index + 1]) in self._entries:
                return [*words[:index], joined, *words[index + 2 :]]
        return words

    def _fit(self, entry: Header, words: Sequence[str], content: Sequence[str]) -> Evidence | None:
        """The evidence that the words name the entry, or None if one of them has no place in it."""
        if tuple(words) == entry.words:
            if entry.field.column:
                return [("name: whole", 0.1 * (len(words) - 1))]
            is_tallied = own_tally(self._schema.tables[entry.field.table]) is not None
            return [("name: table", 0.2), *[("name: a table with its own tally", -1.5)] * is_tallied]
        linked = len(content) < len(words)
        if words[0] in LINKING_WORDS or words[-1] in LINKING_WORDS:
            return None
        in_a_unit = "in" if words[-2:-1] == ["in"] and words[-1] in general.UNITS else ""
        if linked and any(
            word in LINKING_WORDS and word not in (*entry.words, "of", "the", in_a_unit) for word in words
        ):
            return None
        if (
            linked
            and "of" not in entry.words
            and (words[0] in general.FUNCTIONS or words[-1] in self._table_words)
        ):
            return None
        evidence: Evidence = []
        left, said = list(entry.words), set()
        for position, word in enumerate(content):
            matches = self.matches(word)
            if own := [w for w in left if w in matches]:
                best = max(own, key=lambda w: sum(prior for _, prior in matches[w]))
                if self._is_a_firms_income(word, best, entry):
                    return None
                left.remove(best)
                said.add(best)
                evidence += matches[best]
            elif word in entry.table_words and position < len(content) - 1 and not linked:
                evidence.append(("name: with its table", 0.1))
            elif position == 0 and self._owns(word, entry) and tuple(words[1:]) == entry.words:
                evidence.append(("name: with its owner", -0.2))
            elif (
                word in ROW_WORDS
                and position == len(content) - 1 > 0
                and not entry.field.column
                and not linked
            ):
                evidence.append(("name: a word for a row added", -0.3))
            elif (
                word in general.CLASSIFIERS
                and position == len(content) - 1 > 0
                and entry.field.column
                and not linked
                and not (content[0] in self._owners and (word,) in self._whole_names)
            ):
                if not set(content[:-1]) - set(entry.table_words) or (
                    word not in SLIGHT and content[-2] in self._table_words
                ):
                    return None
                evidence.append((f"name: {word} added", -0.7))
            else:
                return None
        has_head = not entry.heads.isdisjoint(said)
        vague_head = all(word in SLIGHT or word in entry.optional for word in entry.heads)
        if entry.field.column and not (has_head or vague_head) and said.isdisjoint(content):
            # A synonym of a word that is not the head is two guesses: "pay" is no "salary hike".
            return None
        is_the_subject = has_head and len(self._schema.tables) == 1 and len(entry.table_words) > 1
        is_the_subject &= entry.table_words[-1:] != entry.words[-1:]
        # In a table of salaries, "the salary" is the current salary.
        is_a_measure = bool(entry.field.column) and self._schema.column(entry.field).is_measure
        is_the_subject |= has_head and is_a_measure and len(self._schema.tables) == 1
        if entry.field.column and left and said <= set(entry.table_words) and not is_the_subject:
            if (
                self._schema.tables[entry.field.table].naming != (entry.field.column,)
                and left != ["id"]
                and not self._schema.column(entry.field).is_code
            ):
                evidence.append(("name: only its table's words", -1.5))
            else:
                return None
        evidence += _left_out(entry, left, has_head)
        in_order = entry.words[-1] in (*left, *self.matches(content[-1]))
        if len(content) > 1 and not linked and not in_order and content[-1] not in general.CLASSIFIERS:
            evidence += [("name: other order", -0.6)] if left else [("name: whole", -0.1)]
        return evidence

    def _implied(self, phrase: str, named: set[Field]) -> Iterator[Term]:
        """What a general word stands for in tables that have no column of that name."""
        for table in self._schema.tables.values() if phrase in GENERAL_TERMS else ():
            own = [field for field in named if field.table == table.name]
            is_titled = table.columns[table.naming[0]].words[-1] == "title"
            if phrase in ("name", "full name") and (len(table.naming) > 1 or not own or is_titled):
                naming = self._schema.naming(table.name)
                is_text = (
                    self._schema.column(naming[0]).kind == "text"
                    and not self._schema.column(naming[0]).is_code
                )
                prior = 0.1 if len(table.naming) > 1 else -0.4 if is_titled else -0.9 if is_text else -2.5
                yield Term(
                    Field(table.name), [(f"implied: name {len(table.naming)} {is_text}", prior)], "label"
                )
            elif phrase == "id" and not own and len(table.key) == 1:
                yield Term(Field(table.name, table.key[0]), [("implied: id", -0.7)])
            elif phrase == "order" and not named and table.words[-1] == "sale":
                ids = [c for c in table.columns.values() if c.words == ("id",) and not c.unique]
                yield from (Term(column.field, [("implied: id", -0.7)]) for column in ids)
            elif phrase == "person" and table.is_a("person") and not own:
                yield Term(Field(table.name), [("implied: person", -1.0)])
            elif phrase in DATE_PARTS and not own:
                dates = [column for column in table.columns.values() if column.kind == "date"]
                yield from (Term(c.field, [("implied: part of date", -0.7)], phrase) for c in dates)
            if phrase in ("year", "date") and not own:
                years = [c for c in table.columns.values() if (c.is_year if phrase == "year" else c.is_time)]
                yield from (Term(column.field, [("implied: time", -1.0)]) for column in years)

    def _holding(self, noun: str) -> list[Column]:
        """The columns whose cells or unit show that they hold such a thing, whatever they are called."""
        if noun not in CELL_NOUNS:
            return []
        return [column for column in self._schema.columns() if holds(column, noun)]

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

    def _scales(self, adjective: str) -> list[tuple[Rank, Evidence]]:
        """The columns that an adjective may measure, each descending if it rises with the adjective."""
        if adjective in self._definition.adjectives:
            return [(rank, [("defined", 0.2)]) for rank in self._definition.adjectives[adjective]]
        scale = general.SCALES.get(adjective, {})
        order = [word for word in scale if word not in "*#"]
        found: list[tuple[Rank, Evidence]] = []
        for column in self._schema.columns():
            if not column.is_ordered or (column.is_code and not column.is_time):
                continue
            word = next((w for w in order if w in column.words or (w == "@" and column.is_time)), None)
            if word is not None:
                evidence = [("scale: later choice", -0.15)] * min(order.index(word), 4)
                evidence += [("scale: part of name", -0.2)] * (len(column.words) > 1)
                evidence += [("scale: only a year", -0.25)] * (word == "@" and column.is_year)
                evidence += [("scale: a birth date", -0.5)] * (word == "@" and "birth" in column.words)
                found.append((Rank(column.field, scale[word]), evidence))
            elif column.field in self.hinted(adjective):
                found.append((Rank(column.field, True), [("scale: same root", -0.4)]))
        return found


def _lacks_its_head(term: Term) -> bool:
    return any(name == "name: column's head left out" for name, _ in term.evidence)


def _left_out(entry: Header, left: Sequence[str], has_head: bool) -> Iterator[tuple[str, float]]:
    """Once a header's head is said, only the first word that goes unsaid is much cause for doubt."""
    kind = "column" if entry.field.column else "table"
    lacks_head, is_abridged = not has_head, entry.is_question or (has_head and entry.has_topic)
    for word in left:
        if word in LINKING_WORDS or word in entry.optional or word in entry.table_words:
            yield from [("name: gloss left out", -0.05)] * (not entry.is_question)
        elif word in general.FUNCTIONS and word not in SLIGHT:
            yield "name: a function left out", -1.2
        elif word in SLIGHT:
            yield f"name: {word} left out", -0.8 if word in ("id", "date") else -0.4
        elif lacks_head and word in entry.heads:
            lacks_head = False
            yield f"name: {kind}'s head left out", -1.3
        elif is_abridged:
            yield "name: a further word left out", -0.2
        else:
            is_abridged = has_head
            yield f"name: {kind}'s word left out", -0.7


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
