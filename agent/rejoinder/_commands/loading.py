"""`/load`: opens a data file, or says a text sentence by sentence. Either is one turn."""

from __future__ import annotations

import codecs
import glob
import os
import re
from collections.abc import Iterator
from pathlib import Path

from rejoinder._addresses import Address, Place, is_address
from rejoinder._chat import Chat
from rejoinder._domains import USER_DATA, named_files
from rejoinder._explanation import section
from rejoinder._limits import MAX_LINE_LENGTH
from rejoinder._prose import ends_a_sentence, passages
from rejoinder._state import State
from rejoinder.reply import RejoinderError, Reply

LOAD, REPLACE = "/load ", "/replace "
"""In the transcript, each is followed by an absolute path."""
MAX_TEXT_BYTES = 10_000_000
_PROSE_SUFFIXES = ("", ".txt", ".text", ".md")
_LINES_LISTED = 50
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")


def load(conversation: Chat, argument: str) -> Reply:
    if is_address(argument):
        return _open(conversation, Address(argument))
    path = _path(argument)
    try:
        text = _text_of(path) if path.is_file() and _is_prose(path) else None
    except OSError as fault:
        raise RejoinderError(f"{argument} cannot be read: {fault.strerror}.") from fault
    if text is not None:
        return _tell(conversation, path, text)
    return _open(conversation, path)


def replace_data(conversation: Chat, argument: str) -> Reply:
    """Open a file in place of those that have its columns, or if none has, of all."""
    state = conversation._state
    if is_address(argument) or any(map(is_address, state.setup.data)):
        raise RejoinderError("/replace is for files. Start again with --data to change to or from a server.")
    path = _path(argument)
    if not (before := [Path(entry) for entry in state.setup.data]):
        return _open(conversation, path)
    gone = state.domains.reasoner(USER_DATA)._files.gone()
    state.replace_data(list(dict.fromkeys([*(place for place in before if place not in gone), path])))
    files = state.domains.reasoner(USER_DATA)._files
    alike = files.alike(path)
    closed = [*gone, *alike] or [place for place in before if place != path]
    state.replace_data(files.places_without(alike) if alike or gone else [path])
    if not closed:
        return Reply("ack", f"Read {path.name} again.")
    _stop_if_interrupted(conversation)
    text = (
        f"{path.name} replaced {named_files(closed)}. /undo goes back, and /load adds a file to those open."
    )
    return conversation._commit(f"{REPLACE}{path}", Reply("ack", text, domain=USER_DATA))


def _path(argument: str) -> Path:
    path = Path(os.path.abspath(os.path.expanduser(argument)))
    if not os.path.exists(path) and not glob.glob(str(path), recursive=True):
        raise RejoinderError(f"{argument} does not exist.")
    if os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path)):
        raise RejoinderError(f"{argument} is not a file.")
    return path


def _open(conversation: Chat, path: Place) -> Reply:
    was_open = str(path) in conversation._state.setup.data
    conversation._state.add_data(path)
    if was_open:
        return Reply("ack", f"Read {path.name} again.")
    _stop_if_interrupted(conversation)
    return conversation._commit(f"{LOAD}{path}", Reply("ack", _loaded(conversation, path), domain=USER_DATA))


def _loaded(conversation: Chat, path: Place) -> str:
    files = conversation._domains.reasoner(USER_DATA)._files
    if not isinstance(path, Path) or not (alike := files.alike(path)):
        return f"Loaded {path.name}. /schema shows what it holds."
    if table := files.table_of(path):
        outcome = f'Added {path.name} to {named_files(alike)}, so answers about "{table}" now cover them all.'
    else:
        outcome = (
            f"Loaded {path.name} beside {named_files(alike)}, as a table of its own with the same columns."
        )
    return f"{outcome} To replace the old with it instead, say /replace and its name."


def _is_prose(path: Path) -> bool:
    """Go by the suffix, but know a database or a delimited table whatever its name."""
    if path.suffix.lower() not in _PROSE_SUFFIXES:
        return False
    with path.open("rb") as file:
        start = file.read(4096)
    if start.startswith(b"SQLite format 3"):
        return False
    lines = [line.strip() for line in _decoded(start).splitlines()[:6] if line.strip()]
    if len(lines) < 2 or ends_a_sentence(lines[0]):
        return True
    counts = ({line.count(mark) for line in lines} for mark in "\t,;|")
    return not any(len(found) == 1 and found != {0} for found in counts)


def _text_of(path: Path) -> str:
    if path.stat().st_size > MAX_TEXT_BYTES:
        raise RejoinderError(f"{path.name} is too long: the limit for a text is {MAX_TEXT_BYTES:,} bytes.")
    text = _decoded(path.read_bytes())
    if "\0" in text:
        raise RejoinderError(f"{path.name} is not a text file.")
    return text


def _decoded(raw: bytes) -> str:
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return raw.decode("utf-16", errors="replace")
    # Only the bytes that are not UTF-8 are taken for Windows-1252, so that one of them spoils no other word.
    text = raw.decode("utf-8-sig", errors="surrogateescape")
    return _STRAY_BYTES.sub(
        lambda run: run[0].encode(errors="surrogateescape").decode("cp1252", "replace"), text
    )


def _tell(conversation: Chat, path: Path, text: str) -> Reply:
    state = conversation._state
    taken = 0
    answers, repairs, failures, readings = [], [], [], []
    for number, sentence in _sentences(text, state):
        _stop_if_interrupted(conversation)
        try:
            # Nobody is there to answer a question back, and the next sentence must not be taken for that.
            reply = state.respond(sentence, keep=("ack", "answer")).reply
        except RejoinderError as refusal:
            reply = Reply("unknown", str(refusal))
        shown = f"line {number}: {sentence[:200]}"
        if reply.kind not in ("ack", "answer"):
            failures.append(f"{shown}\n  {(reply.headline or reply.text).partition(' Try: ')[0]}")
            continue
        taken += 1
        readings.append(f"line {number}: {reply.reading or sentence}")
        repairs += [f"line {number}: {note}" for note in reply.notes]
        if reply.kind == "answer":
            answers.append(f"{shown}\n  {reply.headline or reply.text}")
    _stop_if_interrupted(conversation)
    total = taken + len(failures)
    if not total:
        raise RejoinderError(f"{path.name} has no sentences in it.")
    lines = [f"Understood {taken:,} of {total:,} sentence{'s' * (total > 1)} in {path.name}."]
    for heading, listed in (("Answers", answers), ("Notes", repairs), ("Not understood", failures)):
        lines += section(heading, _first_of(listed))
    reply = Reply("ack" if taken else "unknown", "\n".join(lines))
    return conversation._commit(f"{LOAD}{path}", reply, tuple(section("Readings", _first_of(readings))))


def _first_of(lines: list[str]) -> list[str]:
    more = len(lines) - _LINES_LISTED
    return [*lines[:_LINES_LISTED], f"and {more:,} more"] if more > 0 else lines


def _sentences(text: str, state: State) -> Iterator[tuple[int, str]]:
    vocabularies = [state.domains.reasoner(name).vocabulary for name in state.domains]
    for lines in passages(text):
        passage = " ".join(line for _, line in lines)
        # The splitter's work grows with the square of the length, so a very long passage is cut first.
        long = len(passage) > MAX_LINE_LENGTH
        start = line_start = place = 0
        for piece in re.split(r"(?<=[.?!])\s+|(?<=。)", passage) if long else [passage]:
            too_long = len(piece) > MAX_LINE_LENGTH
            for sentence in (
                [piece] if too_long else state.manager.parser_for(piece).sentences(piece, vocabularies)
            ):
                start = max(start, passage.find(sentence, start))
                while line_start + len(lines[place][1]) < start:
                    line_start += len(lines[place][1]) + 1
                    place += 1
                yield lines[place][0], sentence
                start = min(start + len(sentence), len(passage))


def _stop_if_interrupted(conversation: Chat) -> None:
    if conversation._interrupted:
        raise RejoinderError("Cancelled. Nothing has changed.")
