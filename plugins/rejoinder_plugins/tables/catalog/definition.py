"""Reads a vocabulary file. docs/vocabulary.md describes the format."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from rejoinder.reply import RejoinderError
from rejoinder.selections import Condition, Field, Junction, Link, Rank, Test, Value
from rejoinder.words import fold
from rejoinder_plugins.english.grammar import FUNCTION_WORDS
from rejoinder_plugins.tables.catalog.formulas import read_formula
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.query.parts import fields_in, negation
from rejoinder_plugins.tables.sources import Source

VERSION = 1
SECTIONS = ("nouns", "measures", "names", "adjectives", "filters", "verbs", "links", "tables")
SETTINGS = ("version", "description", "examples", "asides")
TABLE_SETTINGS = ("name", "key", "show")
_PREPOSITIONS = {role for senses in FUNCTION_WORDS.values() for kind, role, *_ in senses if kind == "P"}
ROLES = ("subject", "object", "recipient", "place", "time", *sorted(_PREPOSITIONS))
_FILTER = re.compile(r"(.+?)\s*(<=|>=|!=|=|<|>|\bcontains\b)\s*(.+)", re.DOTALL)

Roles = dict[str, Field]
"""For one sense of a verb, the table or column that each of its cases stands for."""


@dataclass
class Definition:
    examples: list[str] = field(default_factory=list)
    asides: list[str] = field(default_factory=list)
    nouns: dict[str, list[Field]] = field(default_factory=dict)
    measures: dict[str, Value] = field(default_factory=dict)
    names: dict[str, list[str]] = field(default_factory=dict)
    adjectives: dict[str, list[Rank]] = field(default_factory=dict)
    filters: dict[str, list[Condition]] = field(default_factory=dict)
    verbs: dict[str, list[Roles]] = field(default_factory=dict)
    links: list[Link] = field(default_factory=list)
    tables: dict[str, dict[str, tuple[str, ...]]] = field(default_factory=dict)

    def words(self) -> set[str]:
        phrases = (*self.nouns, *self.measures, *self.names, *self.adjectives, *self.filters, *self.verbs)
        return {word for phrase in phrases for word in phrase.split()}


def read_definition(path: Path | None, source: Source) -> Definition:
    if path is None:
        return Definition()
    try:
        text = path.read_text(encoding="utf-8-sig")
        return _Reader(path, text, source).read(tomllib.loads(text))
    except OSError as fault:
        raise RejoinderError(f"Cannot read the vocabulary {path}: {fault.strerror}.") from None
    except UnicodeDecodeError:
        raise RejoinderError(f"{path} is not UTF-8 text. Save it as UTF-8.") from None
    except (tomllib.TOMLDecodeError, RecursionError) as fault:
        raise RejoinderError(
            f"{path} is not valid TOML: {fault}. Check the quotes and brackets there."
        ) from None


class _Reader:
    def __init__(self, path: Path, text: str, source: Source) -> None:
        self._path, self._lines, self._source = path, text.splitlines(), source
        self._fields = {name.lower(): Field(name) for name in source.tables}
        for table in source.tables.values():
            self._fields |= {f"{table.name}.{c}".lower(): Field(table.name, c) for c in table.columns}

    def read(self, document: dict[str, Any]) -> Definition:
        self._allow(document, (*SETTINGS, *SECTIONS))
        if document.get("version", VERSION) != VERSION:
            raise self._mistake("version", f"this release reads version {VERSION} only. Upgrade Rejoinder.")
        for name in SECTIONS:
            if not isinstance(document.setdefault(name, {}), dict):
                raise self._mistake(name, f"{name} is a section. Write [{name}] on a line of its own.")
        examples, asides = (self._texts(key, document.get(key, [])) for key in ("examples", "asides"))
        result = Definition(examples, asides)
        for word, texts in self._entries(document["nouns"]):
            result.nouns[" ".join(map(singular, word.split()))] = [self._field(text) for text in texts]
        for word, texts in self._entries(document["names"]):
            result.names[word] = [fold(text) for text in texts]
        for word, texts in self._entries(document["adjectives"]):
            result.adjectives[word] = [Rank(self._column(t.lstrip("-")), t[:1] != "-") for t in texts]
        for word, texts in self._entries(document["measures"]):
            result.measures[" ".join(map(singular, word.split()))] = self._measure(word, texts)
        for words, value in document["filters"].items():
            tests = [self._condition(words, each) for each in (value if isinstance(value, list) else [value])]
            result.filters |= dict.fromkeys(filter(None, map(fold, words.split(","))), tests)
        for words, senses in document["verbs"].items():
            frames = [
                self._roles(words, sense) for sense in (senses if isinstance(senses, list) else [senses])
            ]
            for word in map(fold, words.split(",")):
                result.verbs.setdefault(word, []).extend(frames)
        for start, ends in document["links"].items():
            result.links += [Link(self._column(start), self._column(end)) for end in self._texts(start, ends)]
        for name, settings in document["tables"].items():
            result.tables[self._field(name).table] = self._table_settings(name, settings)
        return result

    def _entries(self, section: dict[str, Any]) -> Iterator[tuple[str, list[str]]]:
        for words, value in section.items():
            for word in filter(None, map(fold, words.split(","))):
                yield word, self._texts(words, value)

    def _texts(self, key: str, value: Any) -> list[str]:
        texts = value if isinstance(value, list) else [value]
        if not all(isinstance(text, str) for text in texts):
            raise self._mistake(key, f'{key} needs text in quotes, or a list of it. Quote a key with a ".".')
        return texts

    def _allow(self, section: dict[str, Any], keys: Sequence[str]) -> None:
        for key in section:
            if key not in keys:
                raise self._mistake(key, f'"{key}" means nothing here. Use one of: {", ".join(keys)}.')

    def _field(self, text: str) -> Field:
        name = text.strip().lower()
        if name == "*" and len(self._source.tables) == 1:
            return Field(next(iter(self._source.tables)))
        bare = [found for found in self._fields.values() if found.column.lower() == name]
        if name in self._fields or len(bare) == 1:
            return self._fields.get(name) or bare[0]
        near = [f"{f.table}.{f.column}" for f in bare] or get_close_matches(name, self._fields, 3, 0.4)
        cure = (
            f"Did you mean {' or '.join(near)}?" if near else f"The tables: {', '.join(self._source.tables)}."
        )
        raise self._mistake(text, f'"{text}" is not one table or column of the data. {cure}')

    def _column(self, text: str) -> Field:
        if not (found := self._field(text)).column:
            raise self._mistake(text, f'"{text}" is a table. Name a column, as {text}.column.')
        return found

    def _measure(self, word: str, texts: list[str]) -> Value:
        try:
            (text,) = texts
            measure: Value = read_formula(text, self._field)
        except ValueError:
            measure = Field("")
        if not fields_in(measure) or measure == Field(""):
            cure = """Write one as '"unit price" * quantity' or "sum(profit) / sum(sales)"."""
            raise self._mistake(texts[0] if texts else word, f"{word} is not a formula. {cure}")
        return measure

    def _condition(self, words: str, value: Any) -> Condition:
        if not isinstance(value, dict):
            return self._filter("".join(self._texts(words, [value])))
        self._allow(value, ("all", "any", "not"))
        if len(value) != 1 or not all(value.values()):
            raise self._mistake(
                words, f'{words} needs one of all, any and not, as {{ all = ["a > 1", "b = x"] }}.'
            )
        ((key, inner),) = value.items()
        tests = [self._condition(words, each) for each in (inner if isinstance(inner, list) else [inner])]
        return negation(tests) if key == "not" else Junction("and" if key == "all" else "or", tuple(tests))

    def _filter(self, text: str) -> Test:
        if not (match := _FILTER.fullmatch(text)):
            whole = self._field(text)
            return Test(whole, "missing", negated=True)
        operand: Any = match[3].strip()
        if operand[:1] in "<>=!":
            raise self._mistake(text, f'"{text}" has two operators. Use one of: = != < <= > >= contains.')
        if re.fullmatch(r"-?\d{1,18}(\.\d+)?", operand):
            operand = float(operand) if "." in operand else int(operand)
        return Test(
            self._column(match[1]), match[2], operand.strip("'\"") if isinstance(operand, str) else operand
        )

    def _roles(self, words: str, sense: Any) -> Roles:
        if not isinstance(sense, dict) or not sense:
            raise self._mistake(words, 'a verb needs its cases, as { subject = "t.a", object = "t.b" }.')
        self._allow(sense, ROLES)
        roles = {role: self._field("".join(self._texts(role, text)[:1])) for role, text in sense.items()}
        if len({found.table for found in roles.values()}) > 1:
            raise self._mistake(
                words, "a verb's cases must be in one table. Name the column that refers to the other."
            )
        return roles

    def _table_settings(self, name: str, settings: Any) -> dict[str, tuple[str, ...]]:
        if not isinstance(settings, dict):
            raise self._mistake(name, f'a table needs settings, as {name} = {{ name = "column" }}.')
        self._allow(settings, TABLE_SETTINGS)
        return {
            key: tuple(self._column(f"{name}.{column}").column for column in self._texts(key, columns))
            for key, columns in settings.items()
        }

    def _mistake(self, near: str, message: str) -> RejoinderError:
        live = [(n, line) for n, line in enumerate(self._lines, 1) if not line.lstrip().startswith("#")]
        clues = (f'"{near}"', near, near.rpartition(".")[2])
        number = next((n for clue in clues for n, line in live if clue in line), 1)
        return RejoinderError(f"{self._path}:{number}: {message}")
