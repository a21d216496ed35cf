"""Carries taught words from one saved conversation to the next."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterator, Mapping
from contextlib import closing
from typing import TYPE_CHECKING, Any

from rejoinder._home import home
from rejoinder._store.words import Kept, WordStore
from rejoinder.plugin import Glossary
from rejoinder.reply import RejoinderError

if TYPE_CHECKING:
    from rejoinder._dialogue import DialogueManager


class KeptWords:
    """The store mirrors what a conversation is taught, so /undo and /reset take a word out of it too."""

    def __init__(self, manager: DialogueManager) -> None:
        self._manager = manager
        self._mirrored = {name: dict(knowledge) for name, knowledge in manager.knowledge.items()}
        self._stored: list[Kept] | None = None
        self._attached: dict[str, tuple[Glossary, dict[str, Any]]] = {}
        self._troubles: list[str] = []

    def for_domain(self, name: str) -> Mapping[str, Any]:
        """The kept words that fit a domain's data."""
        if (glossary := self._manager.glossary(name)) is None:
            return {}
        if name not in self._attached or self._attached[name][0] is not glossary:
            self._attached[name] = glossary, {kept.word: meaning for kept, meaning in self._fitting(glossary)}
        return self._attached[name][1]

    def forget(self, glossary: Glossary, words: Collection[str]) -> None:
        self._change([kept for kept, _ in self._fitting(glossary) if kept.word in words], [])

    def catch_up(self) -> list[str]:
        """Bring the store into line with the conversation. A fault of the store does not stop a chat."""
        for name in self._manager.domains:
            now, before = self._manager.knowledge[name], self._mirrored.get(name, {})
            glossary = self._manager.glossary(name) if now or before else None
            if glossary is None or now == before:
                continue
            self._mirrored[name] = dict(now)
            try:
                self._change(list(_only_in(before, now, glossary)), list(_only_in(now, before, glossary)))
            except RejoinderError as refusal:
                self._troubles.append(f"That holds for this conversation only. {refusal}")
        troubles, self._troubles = self._troubles, []
        return troubles

    def _fitting(self, glossary: Glossary) -> list[tuple[Kept, Any]]:
        if self._stored is None:
            self._stored = []
            try:
                if os.path.exists(home() / WordStore.file_name):
                    with closing(WordStore()) as store:
                        self._stored = store.all()
            except RejoinderError as refusal:
                self._troubles.append(str(refusal))
        attached = ((kept, glossary.attach(kept.meaning)) for kept in self._stored)
        return [(kept, meaning) for kept, meaning in attached if meaning is not None]

    def _change(self, dropped: list[Kept], added: list[Kept]) -> None:
        if dropped or added:
            with closing(WordStore()) as store:
                store.change(dropped, added)
                self._stored = store.all()
            self._attached.clear()


def _only_in(words: Mapping[str, Any], others: Mapping[str, Any], glossary: Glossary) -> Iterator[Kept]:
    for word, meaning in words.items():
        if others.get(word) != meaning and (detached := glossary.detach(meaning)) is not None:
            yield Kept(word, detached)
