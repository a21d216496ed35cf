"""The items for nouns, names, numbers, verbs and adjectives: what each may be in this data."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date

from rejoinder.meanings import Comparison, Date, Quality, Quantity, Thing
from rejoinder.plugin import Phrase
from rejoinder.selections import Field, Test
from rejoinder.words import fold
from rejoinder_plugins.calendar.clocks import Clock
from rejoinder_plugins.calendar.periods import Period
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.figures.column_words import column_options
from rejoinder_plugins.tables.figures.function_words import Option
from rejoinder_plugins.tables.figures.items import OF_THE_CLOCK, Bound, Item, Span
from rejoinder_plugins.tables.figures.times import span_of
from rejoinder_plugins.tables.figures.value_words import value_options
from rejoinder_plugins.tables.query.parts import negation
from rejoinder_plugins.tables.words.operations import IDLE_NOUNS
from rejoinder_plugins.tables.words.rows import tables_of_rows
from rejoinder_plugins.tables.words.senses import Senses
from rejoinder_plugins.tables.words.vocabulary import MISSING_WORDS, SIGNS

ECHO = -0.25
_FUNCTION_KINDS = ("share", "difference", "ratio")
_COMPARING = {"equal": "=", "reach": ">=", "hit": ">=", "exceed": ">", "surpass": ">", "pass": ">"}
_YEARS = range(1800, 2101)


class ContentWords:
    def __init__(self, phrases: Sequence[Phrase], senses: Senses, today: date) -> None:
        self._senses, self._catalog, self._schema, self._today = senses, senses.catalog, senses.schema, today
        self._phrases = phrases
        self.has_times = any(column.is_time for column in self._schema.columns())
        self._auxiliaries = {(p.start, p.end) for p in phrases if p.part in ("Be", "Do", "Have")}
        self._nouns = [
            (phrase, {term.field for term in self._senses.terms(phrase.meaning)})
            for phrase in phrases
            if phrase.part == "N"
        ]
        self._known = Counter(
            place
            for phrase in phrases
            if phrase.part not in ("AnyWord", "Literal") and getattr(phrase.meaning, "known", True)
            for place in range(phrase.start, phrase.end)
            if phrase.end == phrase.start + 1 and not phrase.corrections
        )

    def is_unknown(self, phrase: Phrase) -> bool:
        return not self._known[phrase.start]

    def is_in_the_data(self, phrase: Phrase) -> bool:
        """Whether its words are the whole name of a column or a value. A period may be both."""
        said, senses = fold(phrase.text), self._senses
        is_a_value = any(naming.score > -0.2 for naming in senses.catalog.names.find(said))
        is_a_column = any(said in (c.label, f"{c.label}s") for c in self._schema.columns())
        return is_a_value or (is_a_column and not str(phrase.meaning).startswith("period"))

    def options(self, phrase: Phrase) -> Iterator[Option]:
        meaning, part = phrase.meaning, phrase.part
        if part == "AnyWord":
            yield from self._echo(phrase)
        elif part == "N" and (phrase.start, phrase.end) not in self._auxiliaries:
            yield from self._noun(phrase, meaning)
        elif part == "Operation" and meaning == "loss":
            for term in self._catalog.lexicon.terms("profit")[:1]:
                yield term.score / 2 - 0.1, (Item("loss", term.value or term.field, phrase.text),)
        elif part == "Name":
            yield from value_options(phrase, meaning, self._senses, self._nouns)
            if meaning.form == "quoted" or (not meaning.known and self.is_unknown(phrase)):
                yield -0.3 if meaning.form == "quoted" else -1.0, (Item("text", meaning.word, phrase.text),)
        elif part == "V":
            yield from self._verb(phrase)
        elif isinstance(meaning, Quality):
            yield from self._quality(phrase, meaning)
        elif isinstance(meaning, Period):
            step = meaning.unit * (meaning.kind == "whole" and meaning.count == -1)
            yield 0.1, (Item("date", span_of(meaning, self._today), phrase.text, how=step),)
        elif isinstance(meaning, Clock):
            hours = meaning.hour + meaning.minute / 60
            yield 0.1, (Item("number", Quantity(hours, unit=OF_THE_CLOCK), phrase.text),)
        elif part == "Unit":
            yield phrase.score, (Item("unit", meaning.concept),)
            for field in self._senses.measured_in(meaning.concept) if phrase.text.endswith("s") else ():
                yield -0.7, (Item("column", field, phrase.text, plural=True),)
        elif isinstance(meaning, Quantity):
            yield from self._number(phrase, meaning)
        elif isinstance(meaning, Date) and not meaning.swappable:
            yield phrase.score, (Item("date", _span(meaning), phrase.text),)
        elif isinstance(meaning, Comparison) and part == "Range":
            first, last = _span(meaning.standard), _span(meaning.upper)
            yield phrase.score, (Item("date", Span(first.first, last.last), phrase.text),)
        elif part == "Age":
            bound = Bound("between", (meaning.standard, meaning.upper))
            yield phrase.score - 0.3, (Item("bound", bound, phrase.text),)

    def _echo(self, word: Phrase) -> Iterator[Option]:
        """A word of a long header may stand apart from the rest, as in "the price of new houses"."""
        fields = self._senses.headed(word.text)
        named = (own for noun, own in self._nouns if not noun.start <= word.start < noun.end)
        verbs = (self._catalog.lexicon.hinted(p.meaning.concept) for p in self._phrases if p.part == "V")
        if fields := fields & set().union(*named, *verbs):
            yield ECHO, (Item("echo", said=word.text, hints=fields),)

    def _noun(self, phrase: Phrase, thing: Thing) -> Iterator[Option]:
        concept, said = thing.concept, phrase.text
        swallows_a_sign = said.startswith("%") and said != "%"
        own = phrase.score if thing.known else 0.0
        if concept.startswith("="):
            yield from value_options(phrase, thing, self._senses, self._nouns)
        elif thing.form == "omitted" and not thing.modifiers:
            yield phrase.score - 0.1, (Item("ones", plural=thing.plural),)
        elif not swallows_a_sign:
            yield from column_options(phrase, thing, self._senses)
        if concept in general.FUNCTIONS and not swallows_a_sign:
            is_a_column = general.FUNCTIONS[concept] == "count" and self.is_in_the_data(phrase)
            yield min(own, 0.0) if phrase.corrections else -0.05 - is_a_column, (_function(concept, said),)
        if concept in IDLE_NOUNS:
            yield -0.7, ()
        if concept in MISSING_WORDS:
            yield -0.1, (Item("missing", said=said),)
        if not phrase.corrections and thing.form == "noun":
            for table in tables_of_rows(concept, self._schema):
                yield (
                    -0.3 - 0.3 * (not thing.plural),
                    (Item("things", Field(table.name), said, thing.plural),),
                )
            for score, (item,) in self._state(phrase, concept):
                yield score - 0.5, (item._replace(plural=thing.plural),)

    def _verb(self, phrase: Phrase) -> Iterator[Option]:
        verb, said = phrase.meaning.concept, phrase.text
        if phrase.score < -2.2 or verb in ("have", "do", "name", "list"):
            return
        own = min(phrase.score + 0.2, 0.0)
        if verb in general.FUNCTIONS and not self._senses.is_idle_verb(verb):
            yield own - 0.1, (_function(verb, said),)
        if verb in ("lack", "miss"):
            yield own, (Item("missing", said=said),)
        if (operator := _COMPARING.get(verb)) is not None:
            yield own, (Item("op", operator),)
        if (pattern := self._senses.text_operator(verb)) is not None:
            yield own - 0.1, (Item("matches", pattern),)
        is_idle = self._senses.is_idle_verb(verb) and verb not in general.OUTCOME_VERBS
        yield from ((own + score + 0.1 - 0.6 * is_idle, items) for score, items in self._state(phrase, verb))
        hints = self._catalog.lexicon.hinted(verb)
        is_known = bool(hints) or self._senses.is_idle_verb(verb)
        item = Item("verb", verb, said, hints=hints, how="" if is_known else "unknown")
        starts = {noun.start for noun, fields in self._nouns if fields}
        is_a_column = phrase.start in starts and (
            said.lower() == verb or said.lower().endswith(("eed", "ing"))
        )
        is_a_column &= not self._has_a_subject(phrase)
        yield own - (0.15 if is_known else 1.0) - 0.8 * is_a_column, (item,)
        for field in sorted(hints, key=str):
            if field.column and self._schema.column(field).kind == "date":
                yield own - 0.9, (Item("column", field, said),)

    def _has_a_subject(self, verb: Phrase) -> bool:
        return any(
            (p.part == "Do" and p.end <= verb.start) or (p.end == verb.start and _is_a_subject(p))
            for p in self._phrases
        )

    def _quality(self, phrase: Phrase, quality: Quality) -> Iterator[Option]:
        concept, said, score = quality.concept, phrase.text, phrase.score
        if quality.degree == "nth":
            yield score, (Item("ordinal", quality, said, amount=quality.value),)
        elif quality.degree:
            kind = "most" if quality.degree in ("most", "least") else "more"
            is_a_scale = (
                concept in general.SCALES or concept == "many" or self._catalog.lexicon.scales(concept)
            )
            if is_a_scale:
                yield max(score, -0.3) if not phrase.corrections else score, (Item(kind, quality, said),)
        elif concept in general.FUNCTIONS:
            yield score, (_function(concept, said),)
        elif concept in general.DISTINCT_ADJECTIVES:
            yield score, (Item("distinct"),)
        elif concept in MISSING_WORDS:
            yield score, (Item("missing", said=said),)
        elif concept in SIGNS:
            yield score, (Item("bound", Bound(SIGNS[concept], (Quantity(0),)), said, how="sign"),)
        elif concept in general.IDLE_ADJECTIVES or concept in ("same", "up", "down", "out", "together"):
            yield score - 0.3, (Item("them"),) if concept == "same" else ()
        elif concept in general.SCALES or self._catalog.lexicon.scales(concept):
            yield score, (Item("scale", quality, said),)
        if not quality.degree:
            yield from self._state(phrase, concept)

    def _state(self, phrase: Phrase, word: str) -> Iterator[Option]:
        own = phrase.score if phrase.corrections else 0.0
        for score, test in self._senses.states(word, phrase.text):
            yield own + score - 0.1, (Item("test", test, phrase.text, how="flag"),)
        if (denied := general.opposite(word)) is not None:
            for score, test in self._senses.states(denied, denied):
                yield own + score - 0.2, (Item("test", negation([test]), phrase.text, how="flag"),)

    def _number(self, phrase: Phrase, quantity: Quantity) -> Iterator[Option]:
        is_a_year = self.has_times and quantity.word.isdigit() and quantity.number in _YEARS
        yield phrase.score - 0.5 * is_a_year, (Item("number", quantity, phrase.text),)
        if is_a_year:
            yield phrase.score, (Item("date", _span(quantity), phrase.text),)
        elif len(phrase.text) > 2 and phrase.text.isdigit():
            for cells in self._catalog.names.index.partial(phrase.text):
                test = Test(cells.field, "mentions", phrase.text)
                yield -1.0, (Item("test", test, phrase.text, how="value"),)


def _is_a_subject(phrase: Phrase) -> bool:
    return phrase.part in ("Relative", "WhPronoun") or (phrase.part == "N" and phrase.meaning.plural)


def _function(concept: str, said: str) -> Item:
    function = general.FUNCTIONS[concept]
    if function in _FUNCTION_KINDS:
        return Item(function, said=said)
    if concept in ("split", "breakdown", "distribution", "frequency"):
        return Item("distribution", said=said)
    return Item("function", function, said, how=concept)


def _span(said: object) -> Span:
    if isinstance(said, Date):
        text = f"{said.year or '-'}-{said.month:02}" + f"-{said.day:02}" * bool(said.day)
    else:
        text = str(int(getattr(said, "number", 0)))
    return Span(text, text)
