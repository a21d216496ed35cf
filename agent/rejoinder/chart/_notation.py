"""Reads a context-free grammar in NLTK's notation."""

from __future__ import annotations

import re
from collections.abc import Iterator

from rejoinder.chart._grammar import Grammar
from rejoinder.chart._rule import Rule
from rejoinder.reply import RejoinderError

MAX_RULE_LENGTH = 200

_CATEGORY = r"[\w/](?:[\w/^<>]|-(?!>))*+"
_SYMBOL = rf"""{_CATEGORY}|"[^"]*"|'[^']*'|\|"""
_RULE = re.compile(rf"({_CATEGORY})\s*->((?:\s*+(?:{_SYMBOL}))*+)\s*(?:#.*)?")
_SYMBOLS = re.compile(_SYMBOL)
_START = re.compile(rf"%\s*start\s+({_CATEGORY})\s*(?:#.*)?")


def terminal(word: str) -> str:
    """The category of a word that a rule gives in quotes."""
    return f"'{word}'"


def read_grammar(text: str, name: str) -> Grammar:
    """The start is the first rule's category, unless `%start` names another. A repeated rule counts once."""
    start = ""
    patterns: dict[tuple[str, tuple[str, ...]], None] = {}
    for number, line in _statements(text):
        if rule := _RULE.fullmatch(line):
            pattern: list[str] = []
            for symbol in (*_SYMBOLS.findall(rule[2]), "|"):
                if symbol != "|":
                    pattern.append(terminal(symbol[1:-1]) if symbol[0] == '"' else symbol)
                    continue
                if len(pattern) > MAX_RULE_LENGTH:
                    raise RejoinderError(
                        f"Line {number} of {name} has a rule past the limit of {MAX_RULE_LENGTH} symbols."
                    )
                patterns[rule[1], tuple(pattern)] = None
                pattern = []
        elif directive := _START.fullmatch(line):
            start = directive[1]
        else:
            raise RejoinderError(
                f"Line {number} of {name} is not a rule like S -> NP 'word' | VP: {line[:60]}"
            )
    if not patterns:
        raise RejoinderError(f"{name} has no rules.")
    if start and all(category != start for category, _ in patterns):
        raise RejoinderError(f"{name} has no rule for its start symbol, {start}.")
    return Grammar([Rule(*entry) for entry in patterns], start or next(iter(patterns))[0])


def _statements(text: str) -> Iterator[tuple[int, str]]:
    begun = ""
    for number, line in enumerate([*re.split(r"\r\n?|\n", text), ""], 1):
        line = (begun + line).strip()
        if line.endswith("\\") and not line.startswith("#"):
            begun = line[:-1] + " "
            continue
        begun = ""
        if line and not line.startswith("#"):
            yield number, line
