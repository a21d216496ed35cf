"""Reads a sentence for a domain that is asked about wording: first the request, then what it mentions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from rejoinder import chart
from rejoinder.meanings import Act, Group, Thing, rewrite, walk
from rejoinder.plugin import Analysis, Reading, Speller
from rejoinder.words import WordingVocabulary
from rejoinder_plugins.english.grammar.notation import Traits
from rejoinder_plugins.english.lattice import NO_NOTE, Lattice
from rejoinder_plugins.english.tokens import Token, quotations, split_sentences, tokenize

REQUEST_WORDS = frozenset({"translate", "say"})
LONGEST_REQUEST, LONGEST_FOLLOW_UP = 14, 12
MAX_DERIVATIONS = 16


def takes_rest_of_line(line: str, vocabulary: WordingVocabulary) -> bool:
    """Whether a line opens with a request and a colon, so that all its sentences are mentioned ones."""
    request, colon, rest = line.partition(":")
    if not colon or any(left == 0 for left, _, _ in quotations(rest.lstrip())):
        return False
    keys = [token.key for token in tokenize(request)]
    names_language = any(vocabulary.senses(key, key) for key in keys)
    asks = "translate" in keys or (names_language and ("say" in keys or keys[:-1] == ["in"]))
    return asks and len(split_sentences(request, ())) == 1


def read_mentioning(
    sentence: str, vocabulary: WordingVocabulary, grammar: chart.Grammar, speller: Speller | None
) -> Analysis:
    """Only the request is ever respelt, and only if it cannot be read as it stands."""
    as_typed = _read(sentence, vocabulary, grammar, None)
    if as_typed.readings or speller is None or not _may_be_request(tokenize(sentence), vocabulary):
        return as_typed
    respelt = _read(sentence, vocabulary, grammar, speller)
    return respelt if respelt.readings else as_typed


def _read(
    sentence: str, vocabulary: WordingVocabulary, grammar: chart.Grammar, speller: Speller | None
) -> Analysis:
    tokens = tokenize(sentence)
    foreign = Analysis((), [token.text for token in tokens if token.kind == "word"])
    requests = _may_be_request(tokens, vocabulary)
    if not (requests or vocabulary.takes_fragments):
        return foreign
    lattice = Lattice(sentence, vocabulary, speller)
    edges = [*_request_edges(lattice, requests), *_wording_edges(lattice, vocabulary.takes_fragments)]
    forest = chart.parse(grammar, edges, len(lattice.tokens), context=vocabulary)
    found = [
        (mention, derivation)
        for derivation in islice(forest, MAX_DERIVATIONS)
        if (mention := _mention_in(derivation.meaning(), vocabulary.takes_fragments))
    ]
    if not found:
        return foreign
    # A word that can belong to the request does: "translate into French: ...".
    mention, derivation = min(found, key=lambda pair: len(pair[0].word))
    rules = tuple(origin.name for origin in derivation.origins() if isinstance(origin, chart.Rule))
    notes = (origin.note for origin in derivation.origins() if isinstance(origin, chart.Edge))
    respelt = tuple(pair for note in notes for pair in note.corrections)
    request = Reading(derivation.meaning(), derivation.score, respelt, rules=rules, tree=derivation.__str__)
    if _is_used(request, mention) and len(tokens) > LONGEST_FOLLOW_UP:
        return foreign._replace(readings=[replace(request, act=Act("tell", mention))])
    return _analysis(request, mention, vocabulary)


def _is_used(request: Reading, mention: Thing) -> bool:
    """Without quotation marks, a follow-up is used and not mentioned: it stands for its own meaning."""
    return request.act.mood == "fragment" and mention.concept != "quotation"


def _analysis(request: Reading, mention: Thing, vocabulary: WordingVocabulary) -> Analysis:
    from rejoinder_plugins.english.verbatim.reading import read_verbatim

    texts = split_sentences(mention.word, ())
    sentences = tuple(read_verbatim(text, vocabulary.mentioned()) for text in texts)
    if not _is_used(request, mention):
        read = replace(mention, modifiers=sentences)
        act = rewrite(request.act, lambda part: read if part is mention else None)
        return Analysis([replace(request, act=act)])
    parts = [part for sentence in sentences if isinstance(sentence, Group) for part in sentence.members]
    acts = [replace(part, cues=part.cues | request.act.cues) for part in parts if isinstance(part, Act)]
    # A question can also be read as a phrase, but a whole sentence is no follow-up.
    acts = [act for act in acts if act.mood == acts[0].mood] if len(sentences) == 1 else []
    unknown = [part.word for part in parts if isinstance(part, Thing) and part.form != "quoted"]
    return Analysis([replace(request, act=act) for act in acts], unknown)


def _may_be_request(tokens: Sequence[Token], vocabulary: WordingVocabulary) -> bool:
    return any(token.key in REQUEST_WORDS or vocabulary.senses(token.key, token.text) for token in tokens)


def _mention_in(act: Act, takes_fragments: bool) -> Thing | None:
    mention = next((part for part in walk(act) if isinstance(part, Thing) and part.form == "quoted"), None)
    alone = act.mood == "fragment" and act.content is mention
    return mention if not act.setting and (takes_fragments if alone else act.mood == "command") else None


def _request_edges(lattice: Lattice, requests: bool) -> Iterator[chart.Edge]:
    for edge in lattice.edges(False):
        if edge.category == "Name" and edge.meaning.form == "quoted":
            quotation = Thing("quotation", edge.meaning.word, "quoted")
            yield edge._replace(category="Quotation", meaning=quotation, score=max(edge.score + 0.5, -1.0))
        elif edge.category == "Opener":
            # In "And nice dogs?", "nice" is no opener.
            if requests or edge.meaning:
                yield edge
        elif edge.category == "Language" or edge.category.startswith("'"):
            yield edge


def _wording_edges(lattice: Lattice, from_start: bool) -> Iterator[chart.Edge]:
    """The stretches that may be mentioned: up to the end, or up to the phrase that names a language."""
    tokens, sentence = lattice.tokens, lattice.sentence
    last = len(tokens)
    ends = [end for end in range(max(last - 6, 1), last) if tokens[end].key in ("in", "into", "to", "from")]
    if tokens and tokens[-1].text == ":":
        yield chart.Edge(last - 1, last, "Blank", Thing("wording", "", "quoted"), Traits(), 0.0, "", NO_NOTE)
    for start in range(0 if from_start else 1, min(last, LONGEST_REQUEST)):
        if tokens[start].text in ":,-–—":
            continue
        # In "What is the French for apple?", the question mark is the request's.
        stop = tokens[-1].end if _asks_without_colon(tokens[:start]) else None
        for end in (*(end for end in ends if end > start), last):
            text = sentence[tokens[start].start : tokens[end - 1].end if end < last else stop]
            wording = Thing("wording", text.strip("«» "), "quoted")
            yield chart.Edge(start, end, "Wording", wording, Traits(), 0.0, text, NO_NOTE)


def _asks_without_colon(request: Sequence[Token]) -> bool:
    keys = {token.key for token in request}
    return ":" not in keys and not keys.isdisjoint({"for", "of", "say", "you"})
