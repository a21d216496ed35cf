"""What the text in the prompt may be the start of: a command, a file, a conversation, a word or a name."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice, zip_longest
from typing import NamedTuple

from rejoinder._commands import COMMANDS
from rejoinder._conversation import Conversation
from rejoinder._store import listing
from rejoinder.words import fold

_OFFERED = 8
_CONSIDERED = 200
_LONGEST_PHRASE = 4
_SHORTEST_PREFIX = 3
_WORD = re.compile(r"\w[\w'’-]*")


class Completion(NamedTuple):
    """`text` takes the place of all from `start` on."""

    start: int
    text: str


def completions(conversation: Conversation, typed: str) -> list[Completion]:
    try:
        found = _of_command(typed) if typed.startswith("/") else _of_phrase(conversation, typed)
        offered = (c for c in found if c.text.isprintable() and c.text.lower() != typed[c.start :].lower())
        return list(islice(offered, _OFFERED))
    except Exception:  # A fault in a plugin, a folder or the store is reported when the line is said.
        return []


def _of_command(typed: str) -> Iterable[Completion]:
    name, space, argument = typed.partition(" ")
    if not space:
        return (Completion(0, known) for known in COMMANDS if known.startswith(name.lower()))
    start, wanted = len(name) + 1, COMMANDS[name].argument if name in COMMANDS else ""
    if name in ("/resume", "/delete"):
        return (Completion(start, saved.name) for saved in listing() if saved.name.startswith(argument))
    return _of_path(argument, start) if wanted == "FILE" else ()


def _of_path(typed: str, start: int) -> Iterator[Completion]:
    folder, prefix = os.path.split(typed)
    with os.scandir(os.path.expanduser(folder) or ".") as entries:
        names = [entry.name + os.sep * entry.is_dir() for entry in entries if entry.name.startswith(prefix)]
    for name in sorted(names):
        if prefix or not name.startswith("."):
            yield Completion(start + len(typed) - len(prefix), name)


def _of_phrase(conversation: Conversation, typed: str) -> Iterator[Completion]:
    """Phrases that finish the last few words come first. Domains take turns, the current one first."""
    words = list(_WORD.finditer(typed))[-_LONGEST_PHRASE:]
    if not words or words[-1].end() != len(typed):
        return
    manager, memory = conversation._manager, conversation.memory
    current = {memory.last.domain: 0.0} if memory.last else {}
    vocabularies = [c.vocabulary for c in manager.contenders(memory, manager.parser_for(typed), current)]
    seen = set()
    for word in words:
        prefix = fold(typed[word.start() :])
        if len(prefix) < _SHORTEST_PREFIX:
            continue
        offers = [sorted(islice(known.completions(prefix), _CONSIDERED), key=len) for known in vocabularies]
        for phrase in filter(None, chain.from_iterable(zip_longest(*offers))):
            if (whole := fold(typed[: word.start()] + phrase)) not in seen:
                seen.add(whole)
                capital = word[0][0].isupper() and phrase.islower()
                yield Completion(word.start(), phrase[0].upper() + phrase[1:] if capital else phrase)
