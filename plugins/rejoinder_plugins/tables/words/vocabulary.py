"""What the parser is told about a schema: the senses of phrases, and which can go together.

A phrase's kinds are its candidate set: "t:T" for the things of table T, "c:T" for one of its columns,
"v:T" for one of its values, and "number" if it can be compared.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache, cached_property, lru_cache
from itertools import pairwise

from rejoinder.meanings import Kinds
from rejoinder.selections import Rank
from rejoinder.words import Guess, Sense, Vocabulary, fold
from rejoinder_plugins.english.content_words import is_common
from rejoinder_plugins.english.grammar import CLOSED_WORDS, FUNCTION_WORDS
from rejoinder_plugins.spelling import is_real_word
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.words import deadlines, everyday
from rejoinder_plugins.tables.words.clock_times import is_clocked, times_in
from rejoinder_plugins.tables.words.everyday import is_an_attribute
from rejoinder_plugins.tables.words.names import Naming
from rejoinder_plugins.tables.words.operations import OPERATIONS
from rejoinder_plugins.tables.words.sides import sides_in
from rejoinder_plugins.tables.words.terms import Term
from rejoinder_plugins.tables.words.topics import topics
from rejoinder_plugins.tables.words.worded import WordedCatalog

CACHED = 20_000
NEAR_BEST = 1.0
LEXICAL_SHARE = 0.6
"""How much of a match's own doubt steers the parse. The interpretation weighs all of it."""
EACH_FURTHER_WORD = 0.3
"""A column's whole name is likelier than its words taken apart."""
NUMBER = frozenset({"number"})
TEXT_VERBS = {
    "contain": "contains", "include": "contains", "mention": "contains", "start with": "starts",
    "begin with": "starts", "end with": "ends", "end in": "ends",
}  # fmt: skip
COMPARING_VERBS = {"exceed": ">", "surpass": ">", "equal": "=", "outnumber": ">"}
MISSING_WORDS = frozenset({"missing", "null", "empty", "blank", "unknown", "na", "unspecified"})
SIGNS = {"positive": ">", "negative": "<", "nonzero": "!="}
PERIODS = {"daily": "day", "monthly": "month", "yearly": "year", "annual": "year"}
STOCK_LEVELS = {"out of stock": "<=", "sold out": "<=", "in stock": ">"}
LISTINGS = (" list", " table", " chart", "listed")
"""After "first" or "last", an aside that ends so says to go by the order of the rows."""
STOCK_WORDS = frozenset({"stock", "inventory", "hand", "quantity"})
ACTIVITY_WORDS = frozenset({"activity", "exercise", "sport", "action", "workout"})
IDIOM_SCORES = {"plus": 0.3, "including": -0.9}
"""These compete with "and", and with a verb."""
CHANGING_VERBS = ("delete", "erase", "insert", "rename", "edit", "modify", "overwrite")
_SPACED_SIGN = re.compile(r"(?<= )[-/](?= )")
"""Without the spaces, these are parts of dates and names."""
_ADJECTIVES = frozenset(general.SCALES).union(
    general.IDLE_ADJECTIVES, general.DISTINCT_ADJECTIVES, MISSING_WORDS, SIGNS
)


class TableVocabulary(Vocabulary):
    reads_phrases = takes_definitions = True

    def __init__(self, catalog: WordedCatalog) -> None:
        super().__init__()
        self.catalog, taught = catalog, catalog.taught
        definition = catalog.definition
        for phrase in general.ASIDES:
            cue = "listed" if phrase.endswith(LISTINGS) else ""
            self.add(phrase, Sense("aside", cue, score=-1.2 if phrase in CLOSED_WORDS else -0.4))
        for phrase in ("combined", "put together", "added together"):
            self.add(phrase, Sense("aside", "total", score=-0.3))
        for noun in (*general.SETTINGS, *sorted(catalog.topic_words)):
            if not catalog.lexicon.terms(noun) and not catalog.names.index.exact(noun):
                for phrase in (
                    f"in the {noun}",
                    f"in this {noun}",
                    f"during the {noun}",
                    f"during this {noun}",
                ):
                    self.add(phrase, Sense("aside", "", score=-0.6))
        for part, phrase, word in general.IDIOMS:
            self.add(phrase, Sense(part, word, score=IDIOM_SCORES.get(phrase, -0.1)))
        for phrase, operation in OPERATIONS:
            # Short words are near to too many others to be worth correcting to.
            if " " not in phrase and len(phrase) > 7:
                self.add(phrase, Sense("operation", operation))
            else:
                self._senses.setdefault(phrase, []).append(Sense("operation", operation))
        for phrase in definition.asides:
            self.add(phrase, Sense("aside", ""))
        for word in sorted(_ADJECTIVES.union(definition.adjectives, catalog.lexicon.filters) - {"top"}):
            self.add(word, Sense("adjective", word, score=-0.6 * (word in ("above", "present", "own"))))
        for word, period in PERIODS.items():
            if catalog.lexicon.terms(period):
                self.add(word, Sense("adjective", word, score=-0.8))
        if not STOCK_WORDS.isdisjoint(catalog.lexicon.words()):
            for phrase in STOCK_LEVELS:
                self.add(phrase, Sense("adjective", phrase, score=0.3))
        for phrase in deadlines.WORDS:
            if any(deadlines.deadline_test(table, phrase) for table in catalog.schema.tables.values()):
                self.add(phrase, Sense("adjective", phrase, score=0.1))
        for word in general.FUNCTIONS:
            if general.FUNCTIONS[word] not in ("count", "share", "difference", "ratio"):
                self.add(word, Sense("adjective", word))
        for word in general.SCALES:
            # Not all of these are words, so they stay out of the list that spelling draws on.
            self._senses.setdefault(f"{word}ly", []).append(Sense("adverb", word))
        self.add("else", Sense("aside", "else", score=-0.3))
        self.add("on average", Sense("aside", "average"))
        for phrase in ("overall", "in total", "altogether", "in all"):
            self.add(phrase, Sense("aside", "overall", score=-0.3 * (phrase in ("overall", "in all"))))
        for verb in (*TEXT_VERBS, *COMPARING_VERBS, *CHANGING_VERBS, *definition.verbs):
            self.add(verb, Sense("verb", verb))
            if verb in definition.verbs and verb.endswith(" to"):
                self.add(verb, Sense("preposition", verb))
        for word, unit in general.UNITS.items():
            self._senses.setdefault(word, []).append(Sense("unit", unit, score=-0.3))
        for word, meaning in taught.items():
            self._senses[word] = [
                s for s in self._senses.get(word, ()) if s.part not in ("operation", "aside")
            ]
            if isinstance(meaning, tuple | Rank):
                self.add(word, Sense("adjective", word, score=0.3))
            else:
                self._words.update(dict.fromkeys(word.split()))
        defined = (*definition.nouns, *definition.measures, *definition.names)
        self.longest_phrase = max(
            self.longest_phrase, catalog.lexicon.longest_phrase, catalog.names.index.longest_phrase,
            *(phrase.count(" ") + 1 for phrase in (*defined, *taught)),
        )  # fmt: skip
        self._cached_senses = lru_cache(CACHED)(self._find_senses)
        self._cached_attach = lru_cache(CACHED)(self._attach)

    def senses(self, key: str, text: str) -> Sequence[Sense]:
        return self._cached_senses(key, text)

    def attach(self, head: Kinds, relation: str, dependent: Kinds) -> tuple[float, Kinds] | None:
        return self._cached_attach(head, relation, dependent)

    def notations(self, sentence: str) -> Iterable[tuple[int, int, Sense]]:
        for sign in _SPACED_SIGN.finditer(sentence):
            yield *sign.span(), Sense("preposition", sign.group(), score=-0.1)
        if self._has_clock_times:
            yield from times_in(sentence)
        yield from sides_in(sentence)
        if self.catalog.is_anonymous:
            yield from topics(sentence, self._any_senses)

    @cached_property
    def _has_clock_times(self) -> bool:
        return any(map(is_clocked, self.catalog.schema.columns()))

    def _any_senses(self, key: str, text: str) -> Sequence[Sense]:
        return [*self.senses(key, text), *self.senses(" ".join(map(singular, key.split())), text)]

    def words(self) -> Collection[str]:
        return self._all_words

    def words_like(self, word: str) -> Collection[str]:
        return self.catalog.names.index.words_like(word)

    def completions(self, prefix: str) -> list[str]:
        catalog = self.catalog
        labels = [
            column.label for column in catalog.schema.columns() if fold(column.label).startswith(prefix)
        ]
        own = (*catalog.lexicon.words(), *sorted(catalog.definition.words()), *general.FUNCTIONS)
        words = (w for w in own if w.startswith(prefix) and not any(label.startswith(w) for label in labels))
        return [*labels, *catalog.names.index.completions(prefix), *words]

    def guess(self, guess: Guess) -> Sense | None:
        lemma = guess.lemmas[0]
        if (
            guess.part != "noun"
            and guess.text.islower()
            and is_an_attribute(guess.text)
            and not is_common(guess.text)
        ):
            return None
        if guess.part == "verb":
            hinted = [word for word in guess.lemmas if self.catalog.lexicon.hinted(word)]
            if framed := [word for word in guess.lemmas if self.catalog.frames(word)]:
                return Sense("verb", framed[0], score=-0.2)
            if not guess.familiar and guess.text == lemma and self._is_also_a_verb(lemma):
                return Sense("verb", lemma, score=-1.5)
            if not guess.familiar and (guess.claimed or not guess.text.islower()):
                return None
            if not (guess.familiar or hinted or guess.text.endswith("s")):
                return Sense("verb", lemma, score=-4.0)
            bare = guess.claimed and fold(guess.text) in (lemma, lemma + "s")
            score = -0.2 if hinted or lemma in general.LIGHT_VERBS else -0.6
            return Sense(
                "verb", (hinted or [lemma])[0], score=(score if guess.familiar else -2.0) - 0.8 * bare
            )
        denied = general.opposite(lemma) if guess.part == "adjective" else None
        if denied and (self.catalog.lexicon.hinted(denied) or self.catalog.names.find(denied)):
            return Sense("adjective", lemma, score=-0.3)
        if guess.claimed and not (guess.familiar and guess.part == "adjective"):
            return None
        return Sense(guess.part, lemma, score=-2.0 if guess.familiar or guess.part == "noun" else -2.5)

    def _is_also_a_verb(self, word: str) -> bool:
        """Whether it is an activity such as "Cycle", or in a flag such as "would recommend"."""
        if any(f.column and self.catalog.schema.column(f).truth for f in self.catalog.lexicon.hinted(word)):
            return True
        holders = (self.catalog.schema.column(cells.field) for cells in self.catalog.names.index.exact(word))
        return any(not ACTIVITY_WORDS.isdisjoint(column.words) for column in holders)

    @cached_property
    def _all_words(self) -> tuple[str, ...]:
        catalog = self.catalog
        own = (*catalog.lexicon.words(), *sorted(catalog.definition.words()), *self._words)
        return tuple(
            dict.fromkeys((*own, *general.FUNCTIONS, *general.WHOLE_WORDS, *catalog.names.index.words()))
        )

    def _find_senses(self, key: str, text: str) -> list[Sense]:
        senses = list(self._senses.get(key, ()))
        words = key.split()
        if not words or (len(words) > 1 and self._is_ragged(key, words)):
            return senses
        typed = fold(text) or text
        last = typed.rpartition(" ")[2]
        if (
            words[-1] in (singular(last), last.removesuffix("s") if last.endswith("ics") else "")
            and "," not in text
        ):
            senses += self._nouns(" ".join(map(singular, words)), key != typed and key)
        if len(text) == 1 and text.isupper() and text != "I" and not self.catalog.names.find(key):
            senses.append(Sense("name", key, score=-0.8))
        if key == typed and (namings := self._namings(key, text)):
            best = max(naming.score for naming in namings)
            kinds = frozenset(f"v:{n.field.table}" for n in namings if n.score >= best - NEAR_BEST)
            ordinary = float(text.islower() and (bool(senses) or key in FUNCTION_WORDS))
            ordinary += 1.3 * (
                best < -1 and text.islower() and not self.catalog.is_anonymous and is_real_word(key)
            )
            numeric = key.isdigit() or (not any(map(str.isalpha, key)) and "-" not in text)
            senses.append(Sense("name", key, kinds, LEXICAL_SHARE * best - 0.7 * ordinary - 0.5 * numeric))
        return senses

    def _namings(self, key: str, text: str) -> list[Naming]:
        """A word for a table's things is not also a word of some title: a client is not "The Last Client"."""
        namings = self.catalog.names.find(key)
        if text.islower() and namings and all(naming.score < -1 for naming in namings):
            terms = self.catalog.lexicon.terms(" ".join(map(singular, key.split())))
            if any(
                term.score > -1.4 and not (term.field.column or term.part or term.value) for term in terms
            ):
                return []
            if is_an_attribute(key) and len(self.catalog.schema.tables) > 1:
                # Nor is a measure: the takings are not the song "Taking Off".
                return [n for n in namings if n.field not in self.catalog.schema.naming(n.field.table)]
        return namings

    def _is_ragged(self, key: str, words: list[str]) -> bool:
        """Most runs of words start or end with one like "the", and need no search to name nothing."""
        if not (self._is_loose(words[0], words[:2]) or self._is_loose(words[-1], words[-2:])):
            return False
        is_a_value = any(map(self.catalog.names.index.store.equal_to, (key, f"{key}s", " ".join(words[:-1]))))
        return not (is_a_value or self.catalog.lexicon.is_run_together(words))

    def _is_loose(self, end: str, pair: list[str]) -> bool:
        if end not in CLOSED_WORDS or (singular(pair[0]), singular(pair[1])) in self._pairs:
            return False
        is_in_a_header = end not in general.LINKING_WORDS and self.catalog.lexicon.matches(end)
        return not (is_in_a_header or self.catalog.names.index.store.equal_to(end))

    @cached_property
    def _pairs(self) -> set[tuple[str, str]]:
        """The words that stand side by side in the phrases that are known."""
        catalog, definition = self.catalog, self.catalog.definition
        own = (*definition.nouns, *definition.measures, *definition.names, *catalog.lexicon.filters)
        return _general_pairs() | _pairs_in((*own, *catalog.taught, *catalog.lexicon.phrases()))

    def _nouns(self, phrase: str, plural_of: str | bool) -> Iterator[Sense]:
        terms = self.catalog.lexicon.terms(phrase)
        general_word = (
            phrase in general.FUNCTIONS
            or phrase in general.WHOLE
            or phrase in general.HOLLOW
            or phrase == "range"
        )
        if terms or general_word or phrase in self.catalog.lexicon.filters:
            best = terms[0].score if terms else 0.0
            kinds = self._kinds(term for term in terms if term.score >= best - NEAR_BEST)
            if phrase in general.FUNCTIONS:
                kinds = NUMBER
            whole = EACH_FURTHER_WORD * phrase.count(" ") * (best > -0.15)
            yield Sense(
                "noun", phrase, kinds, max(LEXICAL_SHARE * best, -0.2 if general_word else -3.0) + whole
            )
        if isinstance(plural_of, str) and (namings := self._namings(plural_of, plural_of)):
            best = max(naming.score for naming in namings)
            kinds = frozenset(f"t:{naming.field.table}" for naming in namings)
            yield Sense(
                "noun",
                f"={plural_of}",
                kinds,
                LEXICAL_SHARE * best
                - 0.3
                - 0.7 * bool(terms)
                - (best < -1 and not self.catalog.is_anonymous),
            )

    def _kinds(self, terms: Iterable[Term]) -> Kinds:
        kinds = set()
        for field, _, _, value in terms:
            kinds.add(f"{'c' if field.column or value else 't'}:{field.table}")
            if value or (field.column and self.catalog.schema.column(field).is_ordered):
                kinds.add("number")
        return frozenset(kinds)

    def _attach(self, head: Kinds, relation: str, dependent: Kinds) -> tuple[float, Kinds]:
        """Prefer a head whose table the dependent belongs to, and narrow the head to those tables."""
        if relation == "comparison":
            return (0.0 if "number" in head or not head else -0.2), head
        own, others = _tables(head), _tables(dependent)
        if not own or not others or relation in ("and", "quality"):
            return 0.0, head
        distance = self.catalog.joins.distance
        steps = {table: min(distance(table, other) for other in others) for table in own}
        nearest = min(steps.values())
        narrowed = frozenset(kind for kind in head if kind == "number" or steps[kind[2:]] == nearest)
        of_things = any(kind.startswith("t:") for kind in dependent)
        to_things = any(kind.startswith("t:") for kind in head)
        score = -0.2 * min(max(nearest - (of_things and to_things), 0), 3)
        if not to_things and not of_things and relation not in ("of", "named", "compound", "owner"):
            score -= 0.2
        return score, narrowed


@cache
def _general_pairs() -> set[tuple[str, str]]:
    same_values = (name for names in general.SAME_VALUES.values() for name in names)
    listed = (*general.FUNCTIONS, *general.WHOLE, *general.HOLLOW, *general.STANDS_FOR, *same_values)
    return _pairs_in((*listed, *everyday.known_phrases()))


def _pairs_in(phrases: Iterable[str]) -> set[tuple[str, str]]:
    return {pair for phrase in phrases if " " in phrase for pair in pairwise(map(singular, phrase.split()))}


def _tables(kinds: Kinds) -> list[str]:
    return [kind[2:] for kind in kinds if kind != "number"]
