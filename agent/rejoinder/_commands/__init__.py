"""The slash commands, which work in every mode."""

from __future__ import annotations

from collections.abc import Callable
from difflib import get_close_matches
from typing import NamedTuple

from rejoinder._chat import Chat
from rejoinder._commands import glossaries, loading, querying, sessions, showing, undoing, writing
from rejoinder._explanation import section
from rejoinder.reply import RejoinderError, Reply


class Command(NamedTuple):
    run: Callable[[Chat, str], Reply]
    argument: str
    """What follows the name. Brackets mark it as optional."""
    summary: str
    exclusive: bool = True
    """It runs with the conversation up to date and locked. Those that manage conversations lock their own."""


def split(line: str) -> tuple[str, str]:
    """A command's name and its argument, without any quotes around that."""
    name, argument = [*line.split(maxsplit=1), "", ""][:2]
    argument = argument.strip()
    if len(argument) > 1 and argument[0] == argument[-1] in "\"'":
        argument = argument[1:-1]
    return name.lower(), argument


def run(conversation: Chat, line: str) -> Reply:
    name, argument = split(line)
    if (command := COMMANDS.get(name)) is None:
        near = get_close_matches(name[:40], COMMANDS, n=1, cutoff=0.7)
        hint = f"Did you mean {near[0]}?" if near else "/help lists them."
        raise RejoinderError(f"There is no command {name[:40]}. {hint}")
    if argument and not command.argument:
        raise RejoinderError(f"{name} takes nothing after it.")
    if not argument and command.argument[:1].isalpha():
        raise RejoinderError(f"Say which {command.argument.lower()}: {name} {command.argument}")
    if "\0" in argument or any("\ud800" <= character <= "\udfff" for character in argument):
        raise RejoinderError("A name cannot hold a null character or invalid UTF-8.")
    if not command.exclusive:
        return command.run(conversation, argument)
    with conversation._history.exclusive(conversation._state):
        return command.run(conversation, argument)


def _help(conversation: Chat, _: str) -> Reply:
    commands = [f"{f'{name} {command.argument}':15}{command.summary}" for name, command in COMMANDS.items()]
    examples = showing.examples(conversation)
    return Reply("ack", "\n".join([*section("Try", examples), *section("Commands", commands)]))


COMMANDS = {
    "/help": Command(_help, "", "Show examples and these commands", exclusive=False),
    "/why": Command(showing.why, "", "Show the last parse, references, and SQL or proof"),
    "/memory": Command(
        showing.memory, "", "Show what was mentioned, what is supposed, and what is still open"
    ),
    "/schema": Command(showing.schema, "", "Show what can be asked about"),
    "/words": Command(glossaries.words, "[...]", "List the taught words; or: forget WORD, save FILE.toml"),
    "/undo": Command(undoing.undo, "", "Take back the last turn"),
    "/reset": Command(undoing.reset, "", "Forget all that was said in this conversation"),
    "/load": Command(loading.load, "FILE", "Open a data file, or say each sentence of a text"),
    "/replace": Command(loading.replace_data, "FILE", "Open a data file in place of those like it"),
    "/sql": Command(querying.sql, "QUERY", "Run one SELECT, for what English cannot say"),
    "/export": Command(writing.export, "FILE", "Write the last answer: .xlsx .csv .json .html .md .png .svg"),
    "/report": Command(writing.report, "FILE", "Write every answer so far as .html, .xlsx or .md"),
    "/save": Command(writing.save, "FILE", "Write this chat as a script, to replay or report on"),
    "/sessions": Command(sessions.show, "", "List the saved conversations", exclusive=False),
    "/resume": Command(sessions.resume, "NAME", "Go on with a saved conversation", exclusive=False),
    "/new": Command(sessions.new, "[NAME]", "Start another conversation", exclusive=False),
    "/rename": Command(sessions.rename, "NAME", "Rename this saved conversation"),
    "/delete": Command(sessions.delete, "NAME", "Delete a saved conversation for good", exclusive=False),
    "/quit": Command(showing.leave, "", "Leave the chat", exclusive=False),
}
