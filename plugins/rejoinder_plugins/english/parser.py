"""Runs the chart over the lattice, and turns its best derivations into readings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import islice

from rejoinder import chart
from rejoinder.meanings import Act
from rejoinder.plugin import Analysis, Parser, Phrase, Reading, Remark, Speller
from rejoinder.reply import RejoinderError
from rejoinder.words import Vocabulary, WordingVocabulary
from rejoinder_plugins.english.charts import chart_words
from rejoinder_plugins.english.definitions import definitions
from rejoinder_plugins.english.grammar import FUNCTION_WORDS, RECOVERY_RULES, RULES
from rejoinder_plugins.english.lattice import NO_NOTE, Lattice
from rejoinder_plugins.english.mentions import read_mentioning, takes_rest_of_line
from rejoinder_plugins.english.phrases import phrases
from rejoinder_plugins.english.remarks import read_loosely, read_remark
from rejoinder_plugins.english.requests.frames import RequestVocabulary
from rejoinder_plugins.english.tokens import split_clauses, split_sentences, tokenize

BEAM = 3
MAX_EDGES = 40_000
MAX_RECOVERY_EDGES = 20_000
MAX_NESTING = 16
MAX_READINGS = 12
MAX_DERIVATIONS = 24
SCORE_SPREAD = 7.0
LONGEST_READ_WHOLE = 14
STRAY = -6.0
UNATTACHED = -50.0
MAX_COURTESY_WORDS = 12


@cache
def _grammar(recover: bool) -> chart.Grammar:
    return chart.Grammar(RULES + RECOVERY_RULES if recover else RULES, "Utterance")


@cache
def _piece_grammar() -> chart.Grammar:
    return chart.Grammar(RULES, "Pieces")


class EnglishParser(Parser):
    def sentences(self, line: str, vocabularies: Sequence[Vocabulary]) -> Sequence[str]:
        if any(isinstance(v, WordingVocabulary) and takes_rest_of_line(line, v) for v in vocabularies):
            return [line]
        sentences = split_sentences(line, vocabularies)
        if len(sentences) > 1 and any(isinstance(v, RequestVocabulary) for v in vocabularies):
            from rejoinder_plugins.english.requests.reader import joined

            sentences = joined(line, sentences, vocabularies) or sentences
        return [s for s in sentences if len(sentences) == 1 or not _is_courtesy(s)] or sentences[-1:]

    def clauses(self, sentence: str) -> Sequence[str]:
        return split_clauses(sentence)

    def remark(self, sentence: str, speller: Speller | None, recover: bool) -> Remark | None:
        return read_loosely(sentence) if recover else read_remark(sentence, speller)

    def read(self, sentence: str, vocabulary: Vocabulary, speller: Speller | None, recover: bool) -> Analysis:
        if isinstance(vocabulary, WordingVocabulary):
            return read_mentioning(sentence, vocabulary, _grammar(False), speller)
        recover = recover and vocabulary.recovers
        lattice = Lattice(sentence, vocabulary, speller)
        if vocabulary.reads_in_pieces and (recover or len(lattice.tokens) > LONGEST_READ_WHOLE):
            return _in_pieces(lattice)
        if isinstance(vocabulary, RequestVocabulary):
            from rejoinder_plugins.english.requests.reader import read_request

            return read_request(lattice, vocabulary, lambda: _whole(lattice, False))
        return _whole(lattice, recover, chart_words(lattice, speller) if vocabulary.reads_phrases else ())


def _whole(lattice: Lattice, recover: bool, drawing: tuple[Phrase, ...] = ()) -> Analysis:
    sentence, vocabulary = lattice.sentence, lattice.vocabulary
    try:
        forest = chart.parse(
            _grammar(recover),
            lattice.edges(recover),
            len(lattice.tokens),
            context=vocabulary,
            beam=BEAM - recover,
            max_edges=MAX_RECOVERY_EDGES if recover else MAX_EDGES,
        )
    except chart.ChartLimitError:
        if not recover:
            raise
        # What the first pass found, or failed to find, is a better reply than a refusal.
        return Analysis((), lattice.unknown, MAX_RECOVERY_EDGES)
    readings: list[Reading] = []
    for derivation in islice(forest, MAX_DERIVATIONS):
        if len(readings) == MAX_READINGS or (
            readings and derivation.score < readings[0].score - SCORE_SPREAD
        ):
            break
        if not readings and len(lattice.tokens) > MAX_NESTING and _nesting(derivation) > MAX_NESTING:
            raise RejoinderError(f"That sentence is nested too deeply: the limit is {MAX_NESTING} levels.")
        reading = _reading(derivation, asks=sentence.rstrip().endswith("?"))
        if all(reading.act != other.act for other in readings):
            readings.append(reading)
    if vocabulary.takes_definitions:
        readings += [Reading(act, UNATTACHED) for act in definitions(sentence, lattice.tokens)]
    if vocabulary.reads_phrases:
        readings.append(Reading(Act("phrases"), UNATTACHED, phrases=phrases(lattice), chart_words=drawing))
    of_charts = {token.text for word in drawing for token in lattice.tokens[word.start : word.end]}
    unknown = [word for word in lattice.unknown if word not in of_charts and not vocabulary.learns_words]
    return Analysis(readings, unknown, forest.edges_built)


def _in_pieces(lattice: Lattice) -> Analysis:
    strays = [
        chart.Edge(i, i + 1, "Stray", t.text, None, STRAY, t.text, NO_NOTE)
        for i, t in enumerate(lattice.tokens)
    ]
    # Punctuation is all that divides one piece from the next, so no edge may stretch over it.
    marks = {index: token.text for index, token in enumerate(lattice.tokens) if token.text in ",():/"}
    edges = [_wary(e) for e in lattice.edges(False) if e.text.startswith(marks.get(e.start, ""))] + strays
    forest = chart.parse(
        _piece_grammar(), edges, len(strays), context=lattice.vocabulary, beam=1, max_edges=MAX_EDGES
    )
    asks = lattice.sentence.rstrip().endswith("?")
    return Analysis([_reading(best, asks) for best in islice(forest, 1)], lattice.unknown, forest.edges_built)


def _nesting(derivation: chart.Derivation) -> int:
    """How many modifiers deep it goes: two for "the age of the owner of the dog"."""
    is_modifier = derivation.origin is not None and derivation.origin.category == "Post"
    return is_modifier + max(map(_nesting, derivation.children), default=0)


def _is_courtesy(sentence: str) -> bool:
    """Whether a sentence is only greetings and thanks, which a line with more to say can do without."""
    keys = [token.key for token in tokenize(sentence) if token.kind != "mark" or token.key == "'s"]
    reached = {0}
    for end in range(1, min(len(keys), MAX_COURTESY_WORDS) + 1):
        for start in [start for start in reached if start < end]:
            entries = FUNCTION_WORDS.get(" ".join(keys[start:end]), ())
            if any(category in ("Opener", "Aside") for category, *_ in entries):
                reached.add(end)
    return len(keys) in reached


def _wary(edge: chart.Edge) -> chart.Edge:
    """Prose is full of rare words, and no syntax checks a correction here, so only a near one can win."""
    typed = [word for word, _ in edge.note.corrections]
    if not typed:
        return edge
    return edge._replace(score=2 * min(edge.score, -1.5) + STRAY * any(word.isupper() for word in typed))


def _reading(derivation: chart.Derivation, asks: bool) -> Reading:
    note, rules = NO_NOTE, []
    for origin in derivation.origins():
        if not isinstance(origin, chart.Edge):
            rules.append(origin.name)
        elif origin.note is not NO_NOTE:
            note = note.then(origin.note)
    act: Act = derivation.meaning()
    act = replace(act, cues=act.cues.union(note.cues, ["question"] if asks else []))
    return Reading(act, derivation.score, note.corrections, note.skipped, tuple(rules), derivation.__str__)
