"""Splits a sentence that gives a word a meaning. The meaning is left as text, for the domain to read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from rejoinder.meanings import Act, Case, Event, Thing
from rejoinder_plugins.english.grammar import CLOSED_WORDS
from rejoinder_plugins.english.tokens import Token

WORD, MEANING = "WORD", "MEANING"
LONGEST_WORD = 4
_FRAMES = {
    "": """
        WORD means MEANING | WORD stands for MEANING | WORD stand for MEANING | WORD refers to MEANING |
        WORD is short for MEANING | WORD is defined as MEANING | WORD are defined as MEANING |
        WORD is calculated as MEANING | WORD is another word for MEANING | WORD is another name for MEANING |
        WORD is a synonym for MEANING | WORD is our word for MEANING | WORD is my word for MEANING |
        define WORD as MEANING | define WORD = MEANING | let WORD be MEANING | let WORD mean MEANING |
        let WORD = MEANING | by WORD i mean MEANING | by WORD we mean MEANING |
        when i say WORD i mean MEANING | refer to MEANING as WORD | i call MEANING WORD |
        we call MEANING WORD | MEANING is also called WORD | MEANING is also known as WORD""",
    "tentative": """
        call MEANING WORD | WORD mean MEANING | WORD = MEANING | WORD equals MEANING | treat WORD as MEANING |
        WORD is the same as MEANING""",
    "tentative general": "a WORD is MEANING | an WORD is MEANING | WORD are MEANING",
    "tentative statement": "WORD is MEANING",
    "question": "what does WORD mean | what do WORD mean | how is WORD defined | define WORD",
}
_OPENINGS = "please | ok | okay | now | from now on | remember that | remember | note that | let 's | say"
_ARTICLES = ("a", "an", "the")
_STARTS = ("on", "in", "at", "up", "down", "out", "off", "over", "under", "past", "no", "non")
"""Closed words that can start a term, as in "on time"."""
_ASKING = ("what", "which", "whose", "how")
_QUOTES = "\"'“”‘’`"

Spans = dict[str, Sequence[Token]]


def definitions(sentence: str, tokens: Sequence[Token]) -> Iterator[Act]:
    """Each way to take it. The cue "tentative" marks wording that more often means something else.

    Of that, "general" is worded as a rule about a kind of thing, and "statement" as any fact might be.
    """
    tokens = _without_opening(tokens)
    keys = {token.key for token in tokens}
    for cues, frames in _FRAMES.items():
        if sentence.rstrip().endswith("?") and cues != "question":
            continue
        for frame in map(str.split, frames.split("|")):
            for spans in _matches(frame, tokens) if keys >= set(frame) - {WORD, MEANING} else ():
                # "Takings mean amount" defines a word, and "show mean amount" does not.
                is_singular = frame[:2] == [WORD, "mean"] and not spans[WORD][-1].key.endswith("s")
                if (word := _defined(spans[WORD])) and not is_singular:
                    cases = [Case("subject", _quoted(sentence, word))]
                    cases += [Case("object", _quoted(sentence, spans[MEANING]))] if MEANING in spans else []
                    yield Act("define", Event("mean", cases=tuple(cases)), cues=frozenset(cues.split()))


def _without_opening(tokens: Sequence[Token]) -> Sequence[Token]:
    for opening in map(str.split, _OPENINGS.split("|")):
        rest = tokens[len(opening) :]
        if [token.key for token in tokens[: len(opening)]] == opening and len(rest) > 2:
            return _without_opening(rest[rest[0].key == "," :])
    return tokens


def _matches(frame: Sequence[str], tokens: Sequence[Token]) -> Iterator[Spans]:
    if not frame or not tokens:
        yield from [{}] * (not frame and not tokens)
    elif frame[0] in (WORD, MEANING):
        for end in range(len(tokens), 0, -1):
            yield from ({frame[0]: tokens[:end], **rest} for rest in _matches(frame[1:], tokens[end:]))
    elif tokens[0].key == frame[0]:
        yield from _matches(frame[1:], tokens[1:])


def _defined(tokens: Sequence[Token]) -> Sequence[Token]:
    """The words that are being defined, or none if they cannot be a term."""
    words = [token for token in tokens if token.text not in f"{_QUOTES},"]
    words = words[len(words) > 1 and words[0].key in _ARTICLES :]
    starts_a_phrase = len(words) > 1 and words[0].key in _STARTS
    ends_are_open = all(
        token.key not in CLOSED_WORDS or (token.text.isupper() and len(token.text) > 1 and len(words) == 1)
        for token in words[starts_a_phrase:1] + words[-1:]
    )
    is_a_term = 0 < len(words) <= LONGEST_WORD and any(token.kind == "word" for token in words)
    is_a_term &= all(token.key not in _ASKING for token in words)
    return words if is_a_term and ends_are_open and all(token.kind != "mark" for token in words) else ()


def _quoted(sentence: str, tokens: Sequence[Token]) -> Thing:
    text = sentence[tokens[0].start : tokens[-1].end]
    return Thing(text, text, "quoted")
