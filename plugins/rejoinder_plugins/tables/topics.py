"""Phrases that say what a whole table is about: "the drivers in the 1998 Grand Prix".

A table whose name says nothing cannot tell us its subject, so people supply it in words that it lacks.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from rejoinder.words import Sense, fold
from rejoinder_plugins.english.content_words import is_common
from rejoinder_plugins.english.grammar import CLOSED_WORDS
from rejoinder_plugins.english.inflection import VERBS, verb_forms
from rejoinder_plugins.english.tokens import Token, tokenize

TOPIC = "topic"
LONGEST = 9
COST, EACH_COLUMN_LOST, EACH_VALUE_LOST = -2.2, -0.4, -1.5

Lookup = Callable[[str, str], Sequence[Sense]]


def topics(sentence: str, senses: Lookup) -> Iterator[tuple[int, int, Sense]]:
    for can_name, group in groupby(tokenize(sentence), _can_be_in_a_name):
        run = list(group)
        strange = [index for index, token in enumerate(run) if _is_strange(token, senses)] if can_name else []
        if not strange or len(run) > LONGEST:
            continue
        for start in range(strange[0] + 1):
            for end in range(max(strange[0], start) + 1, len(run) + 1):
                tokens = run[start:end]
                if tokens[0].kind != "mark" and tokens[-1].kind != "mark":
                    text = sentence[tokens[0].start : tokens[-1].end]
                    score = COST + _losses(tokens, senses)
                    yield tokens[0].start, tokens[-1].end, Sense("name", fold(text), score=score, value=TOPIC)


def _can_be_in_a_name(token: Token) -> bool:
    if token.kind == "mark":
        return token.text in "-/–&"
    inflected_verb = any(lemma in VERBS and form != "s" for lemma, form in verb_forms(token.key)[:1])
    return token.key == "'s" or not (token.key in CLOSED_WORDS or inflected_verb)


def _is_strange(token: Token, senses: Lookup) -> bool:
    known = any(sense.score > -0.7 for sense in senses(token.key, token.key))
    return token.kind == "word" and token.key != "'s" and not known and not is_common(token.key)


def _losses(tokens: Sequence[Token], senses: Lookup) -> float:
    score = 0.0
    for start in range(len(tokens)):
        for end in range(start + 1, min(start + 3, len(tokens)) + 1):
            key = " ".join(token.key for token in tokens[start:end])
            sure = {sense.part for sense in senses(key, key) if sense.score > -0.45}
            score += EACH_VALUE_LOST if "name" in sure else EACH_COLUMN_LOST if sure else 0.0
    return score
