"""The commands that write a file."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from typing import BinaryIO

from rejoinder._addresses import is_address, place
from rejoinder._chat import Chat
from rejoinder._commands.loading import LOAD, REPLACE
from rejoinder._domains import USER_DATA
from rejoinder._exports.files import checked_suffix, is_among, real_path, whole_file
from rejoinder._history import Entry
from rejoinder.reply import RejoinderError, Reply

EXPORT = "/export "
"""In the transcript, this is followed by an absolute path."""


def export(conversation: Chat, argument: str) -> Reply:
    from rejoinder._drawings import spec_of
    from rejoinder._exports import formats
    from rejoinder._exports.document import sentence
    from rejoinder._exports.reports import blank_document
    from rejoinder.plots import plotted

    suffix = checked_suffix(argument, formats.OF_AN_ANSWER)
    reply = _last_table(conversation)
    rows = reply.rows or []
    columns = reply.columns or [f"column {n}" for n in range(1, len(rows[0]) + 1 if rows else 1)]
    reply, notes = replace(reply, columns=columns), reply.notes
    if suffix in formats.PICTURES and not spec_of(reply):
        reply = plotted(reply)
    document = blank_document(conversation, sentence(reply.reading.removeprefix("the ")) or "Answer")
    document.add(document.title, reply)
    write_file(conversation, argument, lambda file: formats.write_answer(file, suffix, document))
    count = len(rows)
    if suffix in (".html", ".md") and (table := document.sections[0].page_of_table()) and table.left_out:
        written = f"the first {len(table.rows):,} of {count:,} rows"
    else:
        written = f"{'a chart of ' * (suffix in formats.PICTURES)}{count:,} row{'s' * (count != 1)}"
    done = Reply("ack", " ".join([f"Wrote {written} to {argument}.", *reply.notes[len(notes) :]]))
    # It is in the transcript for the sake of /save. /undo passes over it, as the file stays.
    said = EXPORT + os.path.abspath(os.path.expanduser(argument))
    conversation._history.add(Entry.of(said, done), conversation._state, undoable=False)
    return done


def report(conversation: Chat, argument: str) -> Reply:
    from rejoinder._exports import formats
    from rejoinder._exports.reports import of_conversation, title_from

    suffix = checked_suffix(argument, formats.OF_A_REPORT)
    document = of_conversation(conversation, title_from(Path(argument)))
    if not (count := len(document.sections)):
        raise RejoinderError("There is nothing to report yet. Ask a question first.")
    write_file(conversation, argument, lambda file: formats.write_report(file, suffix, document))
    return Reply("ack", f"Wrote {count:,} answer{'s' * (count > 1)} to {argument}.")


def save(conversation: Chat, argument: str) -> Reply:
    from rejoinder._scripts.saving import save_script

    entries = list(conversation._history.newest_first())[::-1]
    if not entries:
        raise RejoinderError("There is nothing to save yet.")
    path, setup = Path(os.path.expanduser(argument)), conversation._state.setup
    path = path if path.suffix or not path.name else path.with_suffix(".dialogue")
    loaded = {entry.said.partition(" ")[2] for entry in entries if entry.said.startswith((LOAD, REPLACE))}
    data = [place(file) for file in dict.fromkeys((*setup.replaced, *setup.data)) if file not in loaded]
    save_script(
        path,
        list(_turns(entries, path.parent)),
        domains=[n for n in conversation._domains if n != USER_DATA]
        if setup.every_domain and data
        else setup.domains,
        data=data,
        vocabulary=Path(setup.vocabulary) if setup.vocabulary else None,
        plugins_dirs=conversation._plugins_dirs,
        today=conversation._today(),
        encoding=setup.encoding,
    )
    return Reply(
        "ack", f"Saved {len(entries):,} turn{'s' * (len(entries) > 1)}. Play with: rejoinder replay {path}"
    )


def _turns(entries: list[Entry], folder: Path) -> Iterator[tuple[str, str, str]]:
    """Each line, its reply, and for one that came to nothing its kind, by which a report leaves it out."""
    for entry in entries:
        if entry.taken_back:
            yield entry.taken_back, "", ""
        said, text, kind = _from_folder(entry.said, folder), entry.reply.text, entry.reply.kind
        if said.startswith(EXPORT):
            written, _, rest = text.partition(" to ")
            suffix = Path(said).suffix
            text = f"{written} to {said.removeprefix(EXPORT)}{rest[rest.rfind(f'{suffix}.') + len(suffix) :]}"
        yield said, text, kind if kind in ("unknown", "clarify") else ""


def _from_folder(said: str, folder: Path) -> str:
    """A script names its files relative to itself."""
    for command in (LOAD, REPLACE, EXPORT):
        if said.startswith(command) and not is_address(said.removeprefix(command)):
            with suppress(ValueError):  # On another Windows drive.
                return (
                    command + Path(os.path.relpath(said.removeprefix(command), folder.resolve())).as_posix()
                )
    return said


def _last_table(conversation: Chat) -> Reply:
    entry = next((e for e in conversation._history.newest_first() if e.reply.rows is not None), None)
    if entry is None:
        raise RejoinderError("There are no rows to export yet. Ask for some first.")
    reply = conversation._long_replies.whole(entry)
    if (kept := len(reply.rows or ())) < entry.row_count:
        raise RejoinderError(
            f"Only {kept:,} of those {entry.row_count:,} rows were kept. Ask again, then export."
        )
    return reply


def write_file(conversation: Chat, name: str, write: Callable[[BinaryIO], object]) -> None:
    """Replace nothing but this conversation's own files, unless it is a script's that says otherwise."""
    path = real_path(name)
    if is_among(path, files_in_use(conversation)):
        raise RejoinderError(f"{name} is a data file of this conversation. Choose another name.")
    if os.path.exists(path) and path not in conversation._written:
        if conversation._if_file_exists == "refuse":
            raise RejoinderError(f"{name} already exists. Choose another name, or remove it first.")
        if conversation._if_file_exists == "keep":
            write(BytesIO())
            return
    with whole_file(name) as file:
        write(file)
    conversation._written.add(path)


def files_in_use(conversation: Chat) -> Iterator[Path]:
    for domain in conversation._domains.active.values():
        yield from filter(None, (*domain.data, domain.definition))
