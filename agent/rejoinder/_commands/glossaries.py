"""`/words`: lists the words that were taught, forgets them, or writes them as a vocabulary file."""

from __future__ import annotations

from typing import Any, NamedTuple

from rejoinder._chat import Chat
from rejoinder._commands.writing import write_file
from rejoinder._exports.files import checked_suffix
from rejoinder.plugin import Glossary
from rejoinder.reply import RejoinderError, Reply

USAGE = "/words forget WORD forgets one, and /words save FILE.toml writes them as a vocabulary."
NONE_YET = 'No word has been taught yet. Say, for one: "big means total over 500".'


class Taught(NamedTuple):
    domain: str
    glossary: Glossary
    words: dict[str, Any]


def words(conversation: Chat, argument: str) -> Reply:
    action, _, rest = argument.partition(" ")
    rest = rest.strip().strip("\"'")
    if not action or argument.lower() == "list":
        return _list(conversation)
    if action.lower() == "forget" and rest:
        return _forget(conversation, rest)
    if action.lower() in ("save", "write") and rest:
        return _save(conversation, rest)
    if argument.lower().endswith(".toml"):
        return _save(conversation, argument)
    raise RejoinderError(f"/words lists the taught words, {USAGE}")


def _taught(conversation: Chat) -> list[Taught]:
    manager, found = conversation._manager, []
    for name in manager.domains:
        if (glossary := manager.glossary(name)) is not None:
            found.append(Taught(name, glossary, {**manager.kept_words(name), **manager.knowledge[name]}))
    return [taught for taught in found if taught.words]


def _list(conversation: Chat) -> Reply:
    rows = sorted(
        [word, glossary.describe(meaning)]
        for _, glossary, words in _taught(conversation)
        for word, meaning in words.items()
    )
    if not rows:
        return Reply("answer", NONE_YET, rows=[])
    headline = f"{len(rows)} taught word{'s' * (len(rows) > 1)}. {USAGE}"
    width = max(len(word) for word, _ in rows)
    text = "\n".join([headline, *(f"  {word:{width}}  {meaning}" for word, meaning in rows)])
    return Reply("answer", text, columns=["word", "meaning"], rows=[list(r) for r in rows], headline=headline)


def _forget(conversation: Chat, said: str) -> Reply:
    forgotten: list[str] = []
    can_be_undone = False
    for domain, glossary, words in _taught(conversation):
        chosen = list(words) if said.lower() == "all" else [w for w in glossary.keys(said) if w in words]
        if conversation._kept_words is not None:
            conversation._kept_words.forget(glossary, chosen)
        can_be_undone |= any(word in conversation._manager.knowledge[domain] for word in chosen)
        conversation._state.forget(domain, chosen)
        forgotten += chosen
    if not forgotten:
        raise RejoinderError(
            NONE_YET if said.lower() == "all" else f'"{said[:60]}" was not taught. /words lists what was.'
        )
    listed = ", ".join(f'"{word}"' for word in forgotten)
    reply = Reply("ack", f"Forgot {listed}.")
    return conversation._commit(f"/words forget {said}", reply) if can_be_undone else reply


def _save(conversation: Chat, name: str) -> Reply:
    checked_suffix(name, [".toml"])
    if not (taught := _taught(conversation)):
        raise RejoinderError(NONE_YET)
    domain, glossary, words = taught[-1]
    text, left_out = glossary.definition(words)
    write_file(conversation, name, lambda file: file.write(text.encode()))
    count = len(words) - len(left_out)
    said = [f"Wrote {count} word{'s' * (count != 1)} to {name}. --vocabulary reads that file."]
    said += [f'It has no way to say what "{word}" means.' for word in left_out]
    said += [f"It is for {domain} alone."] * (len(taught) > 1)
    return Reply("ack", " ".join(said))
