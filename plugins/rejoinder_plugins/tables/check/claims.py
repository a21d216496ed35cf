"""What each sense of a word claims of a query, and whether the query bears it out."""

from __future__ import annotations

import math

from rejoinder.meanings import Date, Event, Quality, Quantity, Thing
from rejoinder.plugin import Phrase
from rejoinder.selections import Field, Summary
from rejoinder.words import fold
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.catalog.measures import is_yes_or_no, names_each_row, nature
from rejoinder_plugins.tables.check.inventory import Inventory
from rejoinder_plugins.tables.check.neighbours import NOMINAL, Neighbours
from rejoinder_plugins.tables.check.operations import function_holds, operation_holds
from rejoinder_plugins.tables.query.parts import fields_in, walk
from rejoinder_plugins.tables.words.operations import IDLE_NOUNS
from rejoinder_plugins.tables.words.rows import tables_of_rows
from rejoinder_plugins.tables.words.senses import Senses
from rejoinder_plugins.tables.words.vocabulary import MISSING_WORDS, SIGNS, STOCK_LEVELS

ALWAYS = frozenset({
    "Be", "Do", "Have", "Modal", "Quantifier", "Owner", "But", "Relative", "WhDet", "WhPronoun", "WhAdverb",
    "Mark", "By", "Particle", "Subordinator", "Listing",
})  # fmt: skip
"""The categories of words that claim nothing by themselves."""
ARITHMETIC = {"-": ("-", "days"), "*": ("*",), "/": ("/",)}
DENIALS = ("not", "never", "except", "excluding", "no", "without", "outside", "non")
PLAIN_LITERALS = frozenset({"than", "there", "whose", "whether", "count", "being", "know", "want", "need"})
TEXT_LITERALS = frozenset({"letter", "word", "substring", "string", "character", "phrase", "text"})
ORDER_LITERALS = frozenset({"order", "manner", "fashion", "first", "past", "recent", "oldest", "earliest"})
MILD_OPERATIONS = (
    "idle",
    "period",
    "columns",
    "range",
    "compare",
    "bins",
    "rank",
    "streak",
    "summary",
    "loss",
)
"""Their words have everyday senses too."""
SCALINGS = (1, 0.01, 1e3, 1e6, 1e-3, 1e-6, 1e-9)
"""A number may be said as a percentage, and a column may count in thousands."""
SURE = -0.75
DOUBTFUL_VERB = -2.2


class Claims:
    def __init__(self, near: Neighbours, query: Inventory, senses: Senses, takes_away: bool) -> None:
        self._near, self._query, self._senses, self._takes_away = near, query, senses, takes_away

    def holds(self, phrase: Phrase) -> bool:
        part, meaning, query = phrase.part, phrase.meaning, self._query
        if part == "WhPronoun" and getattr(meaning, "concept", "") == "person" and self._near.opens(phrase):
            return self._names_someone()
        if part == "Relative" and phrase.start == 0 and phrase.text.lower() == "who":
            return self._names_someone()
        if (part, meaning) == ("WhDet", "how many") and not self._near.precedes(phrase, "N", "Unit"):
            return not any(map(self._is_a_level, query.whole.outputs))
        if (part, meaning) == ("WhDet", "how many") and self._counts_money(phrase):
            return False
        if part in ALWAYS:
            return True
        if part in ("N", "Name"):
            return self._noun(phrase, meaning)
        if isinstance(meaning, Event):
            return self._verb(phrase, meaning)
        if isinstance(meaning, Quality):
            return self._quality(phrase, meaning)
        if isinstance(meaning, Quantity):
            return self._number(phrase, meaning.number)
        if part == "Operation" and meaning == "vs" and self._near.precedes(phrase, "Time", "Date"):
            # Groups alone set nothing against that time.
            return query.has_alternatives or any(getattr(own, "where", ()) for own in query.parts)
        if part == "Operation":
            return operation_holds(meaning, query) and not (meaning == "idle" and self._is_meaningful(phrase))
        if isinstance(meaning, Date):
            parts = [f"-{meaning.month:02}", str(meaning.year or "")]
            is_tested = any(all(part in text for part in parts) for text in query.texts)
            return is_tested or meaning.swappable or meaning.month in query.numbers
        is_a_denial = part in ("Not", "Except") or getattr(meaning, "determiner", "") == "no"
        if is_a_denial or (part in ("Det", "P", "Literal") and meaning in DENIALS):
            return query.denies or self._takes_away or query.whole.whether or bool(query.whole.versus)
        return self._function_word(phrase)

    def _counts_money(self, how_many: Phrase) -> bool:
        """In a table of bills, "how many bills" is not what they come to."""
        schema, only = self._senses.schema, self._query.whole.outputs[-1]
        if not (isinstance(only, Summary) and only.function == "sum" and isinstance(only.of, Field)):
            return False
        table, column = schema.tables[only.of.table], schema.column(only.of)
        names_rows = any(
            p.text.lower() == table.nouns.rpartition(" ")[2] for p in self._near.starting[how_many.end]
        )
        return names_rows and any(type(cell) is float and cell % 1 for cell in column.sample)

    def _is_a_level(self, value: object) -> bool:
        """A total that is no number of things."""
        if not (isinstance(value, Summary) and value.function == "sum" and isinstance(value.of, Field)):
            return False
        schema = self._senses.schema
        return nature(schema.column(value.of), schema.tables[value.of.table]) == "level"

    def _names_someone(self) -> bool:
        shown = [field for value in self._query.whole.outputs for field in fields_in(value)]
        columns = [self._senses.schema.column(field) for field in shown if field.column]
        return len(columns) < len(shown) or not all(column.is_time or column.is_measure for column in columns)

    def _function_word(self, phrase: Phrase) -> bool:
        meaning, query, near = phrase.meaning, self._query, self._near
        match phrase.part:
            case "Det" | "Pronoun":
                return True
            case "P":
                if near.precedes(phrase, "Pronoun") and any(p.part == "Operator" for p in near.over(phrase)):
                    return bool(query.tests)
                return meaning not in ARITHMETIC or query.uses(*ARITHMETIC[meaning])
            case "Operator" | "OrMore":
                return bool(query.tests or query.whole.versus) or query.is_related or query.is_ranked
            case "Range" | "Age":
                return query.uses("between", "=", "<", ">", "<=", ">=")
            case "Clock":
                return any(math.isclose(own, meaning.hour + meaning.minute / 60) for own in query.numbers)
            case "Naming":
                return not any(p.text.lower() in ("back", "off", "up") for p in near.starting[phrase.end])
            case "Time":
                return query.has_times and bool(query.tests)
            case "Sort" | "Sorted" | "Way":
                return bool(query.ranks)
            case "And":
                return not near.names(phrase, "vs") or operation_holds("vs", query)
            case "Or":
                return (
                    query.has_alternatives or query.is_ranked or len(query.whole.outputs) > 1 or query.denies
                )
            case "Unit":
                if not query.fields.isdisjoint(self._senses.measured_in(meaning.concept)):
                    return True
                return near.follows(phrase, "Number", "Mark", "Det") or query.has_times
            case "Show" | "Opener":
                return near.opens(phrase) or not self._is_meaningful(phrase)
            case "Literal":
                return self._literal(phrase)
            case "Aside":
                is_a_bound = any(p.part == "Operator" for p in near.over(phrase))
                if is_a_bound and near.precedes(phrase, *NOMINAL, "Det"):
                    return False
                return meaning != "average" or query.uses("average")
            case "AnyWord":
                if self._is_a_strange_place(phrase):
                    return False
                if phrase.text.lower() == "times" and (query.uses("count") or near.follows(phrase, "WhDet")):
                    return True
                if not self._senses.headed(phrase.text).isdisjoint(query.fields):
                    return True
                return any(fold(phrase.text) == fold(text) for text in query.texts)
        return False

    def _literal(self, phrase: Phrase) -> bool:
        word, query = phrase.meaning, self._query
        if word in ("duplicates", "repeats", "repetition", "repetitions"):
            return query.whole.distinct
        if word in ("multiple", "repeatedly", "multiple times"):
            return bool(query.tests)
        if word in ORDER_LITERALS:
            return bool(query.ranks)
        if word in TEXT_LITERALS:
            return bool(query.texts)
        return (
            " " in word
            or word in PLAIN_LITERALS
            or self._near.opens(phrase)
            or not self._is_meaningful(phrase)
        )

    def _is_meaningful(self, phrase: Phrase) -> bool:
        """Whether its words surely name something, so that they cannot pass for idle."""
        for other in (phrase, *self._near.over(phrase)):
            if other.part == "Operation" and not other.meaning.startswith(MILD_OPERATIONS):
                return True
            if other.part in ("N", "Name") and other.score > SURE and not other.corrections:
                scores = [term.score for term in self._senses.terms(other.meaning)]
                scores += [naming.score for naming in self._senses.namings(other.meaning)]
                if any(score > SURE for score in scores):
                    return True
        return False

    def _noun(self, phrase: Phrase, thing: Thing) -> bool:
        query, concept, senses = self._query, thing.concept, self._senses
        if thing.form == "omitted":
            return not thing.modifiers or query.denies
        used = [t for t in senses.terms(thing) if set(fields_in(t.value or t.field)) <= query.fields]
        if used and not (max(term.score for term in used) < SURE and self._is_outbid(used[0].field)):
            return True
        are_events = thing.plural and concept not in general.CLASSES["time"]
        if are_events and any(self._is_a_clock(term.field) for term in senses.terms(thing)):
            return True
        if thing.plural and (self._counts_its_rows(thing) or self._owns_what_is_asked(phrase)):
            return True
        if any(query.has(naming.test) for naming in senses.namings(thing)) or self._only_classifies(phrase):
            return True
        if phrase.part == "Name" or (phrase.corrections and not thing.known):
            if thing.form != "quoted" and self._is_a_strange_place(phrase):
                return False
            return any(fold(thing.word) == fold(text) for text in query.texts)
        if concept in general.FUNCTIONS and self._function(phrase, concept):
            return True
        if self._near.follows(phrase, "Ordinal") and query.is_ranked and senses.catalog.is_anonymous:
            return bool(senses.terms(thing))
        if thing.plural and query.is_ranked and senses.terms(thing) and self._near.is_across(phrase):
            return True
        if concept == "time" and thing.plural and query.uses("count"):
            return True
        if any(Field(table.name) in query.fields for table in tables_of_rows(concept, senses.schema)):
            is_partly_named = thing.plural and all(term.score < -0.3 for term in senses.terms(thing))
            return concept in general.WHOLE or is_partly_named or not self._is_meaningful(phrase)
        if (concept in MISSING_WORDS and query.uses("missing")) or self._is_a_state(concept, phrase, False):
            return True
        is_hollow = concept in general.HOLLOW or concept in general.WHOLE or concept == "person"
        return concept in IDLE_NOUNS or (is_hollow and not self._is_meaningful(phrase))

    def _is_a_strange_place(self, phrase: Phrase) -> bool:
        """ "By species in Atlantis" asks for no species whose name has that in it."""
        is_searched = any(
            t.operator == "contains" and fold(str(t.operand)) in fold(phrase.text) for t in self._query.tests
        )
        return is_searched and self._near.follows_word(phrase, "in", "at", "from")

    def _is_outbid(self, field: Field) -> bool:
        """Whether a verb names another figure: "the homes sold" are the sales, whatever homes might be."""
        schema, hinted = self._senses.schema, self._senses.catalog.lexicon.hinted
        verbs = (p.meaning.concept for p in self._near.of_part("V") if p.score > SURE)
        named = {f for verb in verbs for f in hinted(verb) if f.column and schema.column(f).is_measure}
        is_a_figure = bool(field.column and named) and schema.column(field).is_measure
        return is_a_figure and field not in self._query.tested and named.isdisjoint(self._query.fields)

    def _is_a_clock(self, field: Field) -> bool:
        """ "Arrivals" are the rows of a table with an arrival date."""
        column = self._senses.schema.column(field) if field.column else None
        is_a_date = column is not None and (column.kind == "date" or column.words[1:] == ("time",))
        return is_a_date and Field(field.table) in self._query.fields and self._query.uses("count", "share")

    def _only_classifies(self, phrase: Phrase) -> bool:
        """Every row of a table of ratings is a "film rating", and every one has "a name"."""
        senses, thing = self._senses, phrase.meaning
        if thing.concept == "name":
            return (
                any(p.meaning == "of" for p in self._near.starting[phrase.end])
                and not self._query.is_summarised
            )
        if thing.concept in general.CLASSES["person"] and self._near.follows(phrase, "Number"):
            # So is everyone in "a capacity of 50 pupils".
            tested = (senses.schema.column(field) for field in self._query.tested if field.column)
            return any(not general.CROWDS.isdisjoint(column.words) for column in tested)
        if thing.plural or not self._near.precedes(phrase, "N"):
            return False
        tables = [term.field.table for term in senses.terms(thing) if not term.field.column]
        subject, catalog = self._query.whole.subject.table, senses.catalog
        return any(
            not catalog.topic_words.isdisjoint(senses.schema.tables[table].words)
            or (catalog.joins.distance(subject, table) == 1 and not catalog.joins.is_to_many(subject, table))
            for table in tables
        )

    def _owns_what_is_asked(self, phrase: Phrase) -> bool:
        """In "the capacities of the stadiums", a column of names stands for its rows."""
        schema, query = self._senses.schema, self._query
        columns = (schema.column(t.field) for t in self._senses.terms(phrase.meaning) if t.field.column)
        return self._near.is_after_of(phrase) and any(
            Field(c.field.table) in query.fields
            and not (c.is_measure or query.is_summarised)
            and (c.unique or c.field in schema.naming(c.field.table))
            for c in columns
        )

    def _counts_its_rows(self, thing: Thing) -> bool:
        """To count a column of invoice numbers is to count the rows."""
        schema = self._senses.schema
        columns = (schema.column(t.field) for t in self._senses.terms(thing) if t.field.column)
        named = (c for c in columns if not c.is_measure and names_each_row(c, schema.tables[c.field.table]))
        tables = {Field(column.field.table) for column in named}
        return self._query.uses("count", "share", "sum", "average") and not tables.isdisjoint(
            self._query.fields
        )

    def _function(self, phrase: Phrase, word: str) -> bool:
        if self._near.names(phrase, "running") and self._query.is_grouped:
            return self._query.uses("running")
        if self._near.names(phrase, "distribution"):
            return self._query.is_grouped
        return function_holds(general.FUNCTIONS.get(word, "sum"), self._query)

    def _number(self, phrase: Phrase, number: float) -> bool:
        query = self._query
        if self._near.is_a_label(phrase) and all(
            isinstance(test.value, Summary) for test in query.tests if test.operand == number
        ):
            # "Symphony No. 9" is no count of symphonies.
            return any(phrase.text in text for text in query.texts) or query.is_ranked
        if self._near.follows_word(phrase, "top", "bottom") and query.whole.best is not None and number > 1:
            return any(getattr(part, "limit", None) == number for part in walk(query.whole))
        if any(math.isclose(number * scale, own) for own in query.numbers for scale in SCALINGS):
            return True
        # A bound may have picked bands such as "30-44".
        ends = (number, number - 1, number + 1) if query.has_alternatives else ()
        digits = [phrase.text, *(f"{end:,.0f}" for end in ends)]
        if any(said in text for said in digits for text in query.texts) or (number == 0 and query.denies):
            return True
        is_converted = self._near.precedes(phrase, "Unit") and bool(query.tests)
        # "The three colours" only says how many there should be.
        return is_converted or (number < 100 and self._near.follows(phrase, "Det", "Quantifier"))

    def _quality(self, phrase: Phrase, quality: Quality) -> bool:
        query, word = self._query, quality.concept
        is_a_scale = word in general.SCALES or bool(self._senses.catalog.lexicon.scales(word))
        if quality.degree == "nth":
            return query.is_ranked or quality.value in query.numbers or query.uses("previous", "next")
        if quality.degree and (quality.known or is_a_scale):
            compares = bool(query.tests or query.whole.versus) or query.uses("-", "gap")
            return query.is_ranked or (
                compares and (quality.degree in ("more", "less") or word in ("top", "many"))
            )
        if word in general.FUNCTIONS:
            return self._function(phrase, word)
        if word in SIGNS or word in STOCK_LEVELS or word in MISSING_WORDS:
            return bool(query.tests) or query.uses("missing")
        if word in ("other", "same") or word in general.DISTINCT_ADJECTIVES or self._is_a_state(word, phrase):
            return True
        if is_a_scale:
            graded = ("Operation", "AdjMost", "AdjMore", "WhAdverb", "Unit", "Number")
            return self._near.follows(phrase, *graded) or bool(
                query.ranks and (self._near.follows(phrase, "P") or self._near.precedes(phrase, "P"))
            )
        return word in general.IDLE_ADJECTIVES and not self._is_meaningful(phrase)

    def _is_a_state(self, word: str, phrase: Phrase, by_hints: bool = True) -> bool:
        """Whether the query tests for what the word names, or for its opposite."""
        for form in filter(None, (word, general.opposite(word))):
            if by_hints and not self._senses.catalog.lexicon.hinted(form).isdisjoint(self._query.tested):
                return True
            if any(self._query.has(state) for _, state in self._senses.states(form, phrase.text)):
                return True
        return False

    def _names_a_flag(self, verb: str) -> bool:
        """Where a table says whether each row won, "who won" cannot do without that."""
        tables = {field.table for field in self._query.fields}
        hinted = (f for f in self._senses.catalog.lexicon.hinted(verb) if f.column and f.table in tables)
        is_idle = self._senses.is_idle_verb(verb)
        return not is_idle and any(is_yes_or_no(self._senses.schema.column(field)) for field in hinted)

    def _verb(self, phrase: Phrase, event: Event) -> bool:
        verb, query, senses, near = event.concept, self._query, self._senses, self._near
        if phrase.score < DOUBTFUL_VERB and not phrase.corrections:
            return False
        if (verb in general.FUNCTIONS and not senses.is_idle_verb(verb)) or verb == "add up":
            return self._function(phrase, verb)
        if phrase.text.lower() == verb and near.is_summarised(phrase):
            # In "the total cost", the cost is a noun.
            return not senses.catalog.lexicon.hinted(verb).isdisjoint(query.fields)
        if verb == "share" and any(p.meaning == "of" for p in near.starting[phrase.end]):
            return False
        if verb == "change" and not (near.has_object(phrase) or senses.catalog.lexicon.hinted(verb)):
            return query.uses("change", "growth")
        if verb == "rank" and not senses.catalog.lexicon.hinted(verb):
            return query.is_ranked or query.uses("rank")
        if verb in ("pass", "reach", "hit") and near.precedes(phrase, "Number"):
            return query.uses(">", ">=")
        if verb in general.LASTING_VERBS and query.has_times and query.uses("days", "-"):
            return True
        if verb in ("lack", "miss"):
            return query.denies
        if verb == "spend" and not senses.catalog.frames(verb):
            # Whoever has the most orders need not have spent the most.
            own = (senses.schema.column(field) for field in query.fields if field.column)
            if not any(column.is_ordered for column in own):
                return False
        if event.known or senses.catalog.frames(verb) or self._is_a_state(verb, phrase):
            return True
        if not senses.catalog.lexicon.hinted(verb).isdisjoint(query.fields):
            return True
        if self._names_a_flag(verb):
            return False
        is_transitive = near.has_object(phrase) and near.has_subject(phrase)
        is_a_participle = phrase.text.endswith(("ed", "ing"))
        if (self._is_meaningful(phrase) and not is_a_participle) or senses.states(verb, phrase.text):
            leads_to = any(p.part == "P" and p.meaning in ("to", "by") for p in near.starting[phrase.end])
            return (is_transitive or near.is_inverted(phrase) or leads_to) and senses.is_idle_verb(verb)
        if verb in general.OUTCOME_VERBS:
            return is_transitive and (query.is_related or near.precedes(phrase, "Name"))
        # A verb that the data lacks may only stand for a link or a test between the words on either side.
        relates = near.is_inverted(phrase) or (query.is_related and near.leads_on(phrase))
        return senses.is_idle_verb(verb) or is_transitive or (relates and near.has_subject(phrase))
