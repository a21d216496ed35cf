"""Phrases that say what a whole table is about: "the drivers in the 1998 Grand Prix".

A table whose name says nothing cannot tell us its subject, so people supply it in words that it lacks.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise, takewhile

from rejoinder.meanings import Thing
from rejoinder.words import Sense, fold
from rejoinder_plugins.english.content_words import is_common
from rejoinder_plugins.english.grammar import CLOSED_WORDS
from rejoinder_plugins.english.inflection import ADJECTIVES, VERBS, degrees, singulars, verb_forms
from rejoinder_plugins.english.tokens import Token, tokenize
from rejoinder_plugins.tables.general_words import ENDS_OF_A_SERIES, RANK_WORDS
from rejoinder_plugins.tables.words.everyday import is_an_attribute

TOPIC = "topic"
LONGEST = 9
COST, EACH_COLUMN_LOST, EACH_VALUE_LOST = -2.0, -0.5, -1.5
_YEAR = re.compile(r"\b[12]\d{3}\b")

Lookup = Callable[[str, str], Sequence[Sense]]


def topics(sentence: str, senses: Lookup) -> Iterator[tuple[int, int, Sense]]:
    for title in _dated_titles(list(tokenize(sentence))):
        text, score = sentence[title[0].start : title[-1].end], COST + _losses(title, senses)
        yield title[0].start, title[-1].end, Sense("name", fold(text), score=score, value=TOPIC)
    for can_name, group in groupby(tokenize(sentence), _can_be_in_a_name):
        run = list(group)
        strange = [index for index, token in enumerate(run) if _is_strange(token, senses)] if can_name else []
        if not strange or len(run) > LONGEST:
            continue
        ends = sorted({strange[-1] + 1, len(run) - 1, len(run)} - set(range(strange[-1] + 1)))
        for tokens in (run[start:end] for start in sorted({0, strange[0]}) for end in ends):
            is_a_plural = len(tokens) == 1 and singulars(tokens[0].key)
            is_lacked = is_an_attribute(" ".join(t.text for t in tokens)) and tokens[-1].text.islower()
            if tokens[0].kind != "mark" and tokens[-1].kind != "mark" and not (is_a_plural or is_lacked):
                text = sentence[tokens[0].start : tokens[-1].end]
                score = COST + _losses(tokens, senses)
                yield tokens[0].start, tokens[-1].end, Sense("name", fold(text), score=score, value=TOPIC)


def _dated_titles(tokens: Sequence[Token]) -> Iterator[Sequence[Token]]:
    """In "the 1998 Alder United season", words that are verbs or columns elsewhere are part of a name."""
    for start, (article, year) in enumerate(pairwise(tokens), 1):
        if article.key != "the" or not _YEAR.fullmatch(year.text):
            continue
        run = list(
            takewhile(lambda token: token.key not in CLOSED_WORDS, tokens[start : start + LONGEST + 3])
        )
        end = next((place for place, token in enumerate(run) if token.key == "season"), 0)
        if sum(token.kind == "word" for token in run[:end]) > 1:
            yield run[: end + 1]


def is_title(topic: Thing) -> bool:
    """Whether it is worded as the name of an event or a body is, and not as a value might be."""
    return " " in topic.concept and (bool(topic.determiner) or bool(_YEAR.search(topic.concept)))


def _can_be_in_a_name(token: Token) -> bool:
    if token.kind == "mark":
        return token.text in "-/–&"
    inflected_verb = any(lemma in VERBS and form != "s" for lemma, form in verb_forms(token.key)[:1])
    picks_one = token.key in ENDS_OF_A_SERIES or any(
        degree == "most" and lemma in ADJECTIVES for lemma, degree in degrees(token.key)
    )
    is_closed = token.key in CLOSED_WORDS or token.key in ("than", "many", "next")
    return token.key == "'s" or not (is_closed or inflected_verb or picks_one)


def _is_strange(token: Token, senses: Lookup) -> bool:
    known = any(sense.score > -0.75 for sense in senses(token.key, token.key))
    return token.kind == "word" and token.key != "'s" and not known and not is_common(token.key)


def _losses(tokens: Sequence[Token], senses: Lookup) -> float:
    score = EACH_VALUE_LOST * sum(
        place.key.endswith(("st", "nd", "rd", "th")) and noun.key in RANK_WORDS
        for place, noun in pairwise(tokens)
    )
    for start in range(len(tokens)):
        for end in range(start + 1, min(start + 3, len(tokens)) + 1):
            key = " ".join(token.key for token in tokens[start:end])
            sure = {sense.part for sense in senses(key, key) if sense.score > -0.45}
            score += EACH_VALUE_LOST if "name" in sure else EACH_COLUMN_LOST if sure else 0.0
    return score
