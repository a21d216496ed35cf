"""Cuts a line into sentences, and a sentence into tokens."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from rejoinder.words import Vocabulary, fold

_TOKEN = re.compile(
    r"""(?P<number> (?:(?<![\w)\]^])[-−])?
                   (?: \d{1,3}(?:,\d{3})+(?!\d)(?:\.\d+)? | \d+(?:\.\d+)? | (?<!\w)\.\d+ ))
      | (?P<word> [^\W\d_][^\W_]* (?:['’`][^\W\d_]+)* )
      | (?P<owner> (?<=[1-9])['’]s\b )
      | (?P<joiner> (?<=[^\W\d])[-_](?=\w) | (?<=\w)[-_](?=[^\W\d]) )
      | (?P<mark> [<>!=]= | <> | \S )""",
    re.VERBOSE,
)
_CLITIC = re.compile(r"(?i)(?<=\w)(n['’`]t|['’`](?:s|re|ve|ll|d|m))$")
_BARE_CLITIC = re.compile(
    r"(?i)(?:do|does|did|is|are|was|were|has|have|had|ca|could|would|should)(nt)$|can(not)$"
    r"|(?:what|wat|who|where|when|how|that|there)(s)$|(?:how|where|what|why)(d)$|(?-i:[iI](m|ve)$)|(?:you|they)(re)$"
)
_CLITIC_KEYS = {
    "nt": "not",
    "not": "not",
    "s": "'s",
    "re": "are",
    "ve": "have",
    "ll": "will",
    "d": "would",
    "m": "am",
}
_CLIPPED_AUXILIARIES = {"ca": "can", "wo": "will", "sha": "shall"}
_QUOTED = re.compile(r"""(?:["“”]|``|'')(.+?)(?:["“”]|'')|(?<!\w)['‘’`](\S.*?)['’](?!\w)""")
_NEARBY = 200
_SENTENCES_CHECKED_FOR_NAMES = 100
_SENTENCE_END = re.compile(r"[.?!;]+(?=\s+\S)|[?!]+(?=[A-Za-z])|\n")
_ABBREVIATION = re.compile(
    r"(?:\b(?i:mr|mrs|ms|dr|prof|st|mt|vs|v\.s|jr|sr|inc|ltd|corp|dept|approx|e\.g|i\.e|etc|avg|u\.s|u\.k|cf"
    r"|f\.c|d\.c"
    r"|capt|sgt|lt|rev|ave|blvd|incl|excl|qty|amt|conc|soln|aq|ph\.d)"
    r"|[A-Z][a-z]+ [A-Z]|\b[A-Z]\.(?: ?[A-Z]|[a-z]))$"
)
_JOINT = re.compile(r"(?i),? (?:and|but|because|although|so|while|whereas) |, ")
_INITIAL = re.compile(r"(?:^|[a-z] )[A-Z]$")
_BEFORE_A_NUMBER = re.compile(
    r"(?i)\b(?:nos?|nr|op|vol|fig|ch|pp?|pt|ref|ver|art|sec|bwv|kv?|ca|est|jan|feb|mar|apr|jun|jul|aug|sept?"
    r"|oct|nov|dec)$"
)


class Token(NamedTuple):
    text: str
    key: str
    kind: str
    start: int
    end: int


def tokenize(sentence: str) -> list[Token]:
    tokens = []
    for match in _TOKEN.finditer(sentence):
        text, kind, start, end = match.group(), match.lastgroup or "", match.start(), match.end()
        if kind == "joiner":
            continue
        if kind == "word" and (clitic := _CLITIC.search(text) or _BARE_CLITIC.match(text)):
            cut = clitic.start(clitic.lastindex or 0)
            stem = fold(text[:cut])
            tokens.append(Token(text[:cut], _CLIPPED_AUXILIARIES.get(stem, stem), kind, start, start + cut))
            tokens.append(Token(text[cut:], _CLITIC_KEYS[fold(text[cut:])], kind, start + cut, end))
        elif kind == "owner" or (text in ("'", "’") and sentence[start - 1 : start] in ("s", "S")):
            tokens.append(Token(text, "'s", "mark", start, end))
        else:
            tokens.append(Token(text, fold(text) if kind == "word" else text, kind, start, end))
    return tokens


def quotations(text: str) -> list[tuple[int, int, str]]:
    """The span of each quotation, marks included, and the text inside it."""
    return [(m.start(), m.end(), (m.group(1) or m.group(2)).strip()) for m in _QUOTED.finditer(text)]


def split_sentences(line: str, vocabularies: Sequence[Vocabulary]) -> list[str]:
    quoted = quotations(line)
    sentences: list[str] = []
    start = 0
    for match in _SENTENCE_END.finditer(line):
        before, after = line[start : match.start()][-_NEARBY:], line[match.end() : match.end() + _NEARBY]
        if any(left < match.start() < right for left, right, _ in quoted):
            continue
        asked = vocabularies if len(sentences) < _SENTENCES_CHECKED_FOR_NAMES else ()
        if match.group() == "." and (_is_abbreviated(before, after) or _is_name(before, after, asked)):
            continue
        sentences.append(line[start : match.end()])
        start = match.end()
    sentences.append(line[start:])
    return [sentence.strip() for sentence in sentences if any(map(str.isalnum, sentence))]


def split_clauses(sentence: str) -> list[str]:
    """Cut at each joint that has a few words on either side."""
    clauses, start = [], 0
    for joint in _JOINT.finditer(sentence):
        if min(len(sentence[start : joint.start()].split()), len(sentence[joint.end() :].split())) > 1:
            clauses.append(sentence[start : joint.start()])
            start = joint.end()
    return [*clauses, sentence[start:].rstrip(".?! ")]


def _is_abbreviated(before: str, after: str) -> bool:
    """ "No. 9" is one phrase. "No. 9 g." corrects a value, and "It is at 300 K. 5 g is added." has a unit."""
    if _ABBREVIATION.search(before) or (_INITIAL.search(before) and re.match(r" [A-Z]\. ", after)):
        return True
    found = _BEFORE_A_NUMBER.search(before)
    if found is None or not found.start() or not after.lstrip()[:1].isdigit():
        return False
    return found.group() not in ("NO", "Ca", "P", "K", "sec")


def _is_name(before: str, after: str, vocabularies: Sequence[Vocabulary]) -> bool:
    """Whether the full stop is inside a known name, as in "Symphony No. 40"."""
    left, right = before.split()[-4:], after.split()[:4]
    texts = (
        f"{' '.join(left[first:])}. {' '.join(right[:last])}"
        for first in range(len(left))
        for last in range(1, len(right) + 1)
    )
    return any(
        sense.part == "name"
        for text in texts
        for vocabulary in vocabularies
        for sense in vocabulary.senses(fold(text), text)
    )
