"""Reads files of cases: dialogues in which some turns say what is wanted. docs/accuracy.md has the format."""

from __future__ import annotations

import json
import os
import random
import shlex
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple
from unittest.mock import patch

from rejoinder import Conversation

Expectation = dict[str, Any]


class Setting(NamedTuple):
    """What a dialogue is about. Dialogues that share it can share a conversation."""

    domains: tuple[str, ...] = ()
    data: tuple[str, ...] = ()
    vocabulary: str | None = None
    plugins_dirs: tuple[str, ...] = ()
    variables: tuple[tuple[str, str], ...] = ()

    @property
    def subject(self) -> str:
        return Path(next(iter(self.data + self.domains), "everything")).stem

    @contextmanager
    def conversation(self) -> Iterator[Conversation]:
        options: dict[str, Any] = {"vocabulary": self.vocabulary, "plugins_dirs": self.plugins_dirs}
        with (
            patch.dict(os.environ, self.variables),
            Conversation(self.domains, self.data, **options) as opened,
        ):
            yield opened


class Dialogue(NamedTuple):
    name: str
    setting: Setting
    turns: list[tuple[str, Expectation | None]]


def read(path: Path, data: Path | None = None) -> list[Dialogue]:
    """`data` is the folder that headers call {data}. Without it, dialogues that need it are left out."""
    dialogues: list[Dialogue] = []
    for line in path.read_text(encoding="utf-8").split("\n"):
        if line.startswith("== "):
            name, *options = shlex.split(line.removeprefix("== "))
            options = [option.replace("{data}", str(data)) if data else option for option in options]
            dialogues.append(Dialogue(name, _setting(options), []))
        elif line.strip() and not line.startswith("#"):
            said, scored, wanted = line.partition(" => {")
            dialogues[-1].turns.append((said, json.loads(f"{{{wanted}") if scored else None))
    return [dialogue for dialogue in dialogues if "{data}" not in repr(dialogue.setting)]


def by_setting(dialogues: Sequence[Dialogue], sample: int | None = None) -> dict[Setting, list[Dialogue]]:
    """With `sample`, only that many dialogues, and always the same ones."""
    if sample is not None and sample < len(dialogues):
        dialogues = random.Random(0).sample(dialogues, sample)
    groups: dict[Setting, list[Dialogue]] = {}
    for dialogue in dialogues:
        groups.setdefault(dialogue.setting, []).append(dialogue)
    return groups


def _setting(options: list[str]) -> Setting:
    values: dict[str, list[str]] = {"--domain": [], "--data": [], "--vocabulary": [], "--plugins-dir": []}
    variables, remaining = [], iter(options)
    for option in remaining:
        if option in values:
            values[option].append(next(remaining))
        else:
            name, value = option.split("=", 1)
            variables.append((name, value))
    domains, data, vocabularies, folders = map(tuple, values.values())
    return Setting(domains, data, next(iter(vocabularies), None), folders, tuple(variables))
