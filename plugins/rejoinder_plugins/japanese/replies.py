"""Finishes a Japanese reply: its rows, and the names that the glossary has words for."""

from __future__ import annotations

import re
import tomllib
from dataclasses import replace
from functools import cache
from pathlib import Path

from rejoinder.meanings import Act, Thing, walk
from rejoinder.reply import Reply
from rejoinder_plugins.japanese.glossary import FILE_NAME, Glossary

LONGEST_NAME_IN_WORDS = 7
NO_WORD_FILE = f"この分野には日本語の単語ファイル({FILE_NAME})がありません。"

_JAPANESE = re.compile("[ぁ-ヺ一-鿿]")
_LATIN_RUN = re.compile(r"[A-Za-zÀ-ž](?:[A-Za-zÀ-ž0-9'-]|\([IV,]+\)|\.? (?=[A-Za-zÀ-ž0-9]))*")
_QUOTED = re.compile(r'"([^"\n]*)"(?:, (?="))?')
_SPACE_AFTER_JAPANESE = re.compile("(?<=[ぁ-ー一-鿿。、]) (?=[ぁ-ヺ一-鿿「])")
_DATE = re.compile(r"(\d{4})-0?(\d\d?)-0?(\d\d?)")


def in_japanese(reply: Reply, act: Act | None, glossary: Glossary) -> Reply:
    names = _Names(glossary, act)
    if reply.headline and reply.rows:
        headline = f"{len(reply.rows):,}件あります:"
        page = reply.text.removeprefix(reply.headline)
        # A table's columns are padded to the width of their English text.
        text = headline + (names.put_into(page) if len(reply.rows[0]) == 1 else page)
        return replace(reply, text=text, headline=headline)
    if (
        reply.rows
        and reply.truth is None
        and not _JAPANESE.search(reply.text)
        and reply.rows[0][0] is not None
    ):
        cells = [reply.text] if reply.value is not None else [str(row[0]) for row in reply.rows]
        text = "、".join(_DATE.sub(r"\1年\2月\3日", names.put_into(cell)) for cell in cells) + "です。"
    else:
        text = _with_names(reply.text, names)
    return replace(
        reply,
        text=text,
        headline=_with_names(reply.headline, names),
        notes=tuple(_with_names(note, names) for note in reply.notes),
        steps=tuple(_with_names(step, names) for step in reply.steps),
        reading=_with_names(reply.reading, names),
    )


def _with_names(text: str, names: _Names) -> str:
    """A text that has no Japanese form is left whole in English, rather than turned into a mixture."""
    if not _JAPANESE.search(text):
        return text
    text = names.put_into(_QUOTED.sub(r"「\1」", text)).replace("; ", "、")
    return _SPACE_AFTER_JAPANESE.sub("", text)


def suggestion(glossary: Glossary) -> str:
    return f"例:「{glossary.example}」" if glossary.example else "" if glossary.entries else NO_WORD_FILE


@cache
def messages() -> dict[str, str]:
    return tomllib.loads(Path(__file__).with_name("messages.toml").read_text(encoding="utf-8"))


class _Names:
    """Japanese for the vocabulary's phrases. Of several words for one thing, the user's own is used."""

    def __init__(self, glossary: Glossary, act: Act | None) -> None:
        self._glossary = glossary
        things = (part for part in (walk(act) if act else ()) if isinstance(part, Thing) and part.word)
        used = (entry for thing in things for entry in glossary.index.spelt(thing.word))
        self._used = {entry.phrase.casefold(): entry.word for entry in used if entry.category == "entity"}

    def put_into(self, text: str) -> str:
        return _LATIN_RUN.sub(lambda run: self._run(run[0].split(" ")), text)

    def _run(self, words: list[str]) -> str:
        pieces = []
        while words:
            lengths = range(min(len(words), LONGEST_NAME_IN_WORDS), 0, -1)
            found = ((length, self._word(" ".join(words[:length]))) for length in lengths)
            length, japanese = next((pair for pair in found if pair[1]), (1, None))
            pieces.append(japanese or words[0])
            words = words[length:]
        return _SPACE_AFTER_JAPANESE.sub("", " ".join(pieces))

    def _word(self, phrase: str) -> str | None:
        return self._used.get(phrase.casefold()) or self._glossary.word_for(phrase)
