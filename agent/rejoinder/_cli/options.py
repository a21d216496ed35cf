"""The commands and their options. docs/cli.md is the reference."""

from __future__ import annotations

import argparse
import os
import shlex
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

from rejoinder._addresses import Address, Place, is_address, without_passwords
from rejoinder.reply import RejoinderError


def _path(text: str) -> Path:
    return Path(os.path.expanduser(text))


def _place(text: str) -> Place:
    return Address(text) if is_address(text) else _path(text)


def _switch(summary: str) -> dict[str, Any]:
    return {"action": "store_true", "help": summary}


def _repeated(metavar: str, summary: str, **settings: Any) -> dict[str, Any]:
    return {"action": "append", "default": [], "metavar": metavar, "help": f"{summary} (repeats)", **settings}


ARGUMENTS: dict[str, dict[str, Any]] = {
    "lines": {"nargs": "+", "metavar": "TEXT", "help": "a line to say"},
    "sentences": {"nargs": "*", "metavar": "TEXT", "help": "a sentence; by default, each line of the input"},
    "paths": {"nargs": "+", "metavar": "PATH", "type": _path, "help": "a script, or a folder of them"},
    "script": {"metavar": "SCRIPT", "type": _path, "help": "a *.dialogue file, as /save writes"},
    "--output": {"metavar": "FILE", "type": _path, "required": True, "help": "a .html, .xlsx or .md file"},
    "name": {"metavar": "NAME", "help": "the name of the domain and of its folder"},
    "folder": {"nargs": "?", "metavar": "FOLDER", "type": _path, "help": "take the model from here instead"},
    "--domain": _repeated("NAME", "talk about this domain"),
    "--data": _repeated("FILE", "talk about this file, folder, pattern or server's URL", type=_place),
    "--encoding": {"metavar": "NAME", "help": "the encoding of the text files, such as cp1252"},
    "--vocabulary": {"metavar": "FILE", "type": _path, "help": "words for the data files"},
    "--plugins-dir": _repeated("DIR", "also load the plugins in this folder", type=_path),
    "--session": {"metavar": "NAME", "help": "save the conversation under this name, or resume it"},
    "--plain": _switch("plain lines in place of the terminal UI"),
    "--json": _switch("write each reply as one line of JSON"),
    "--update": _switch("rewrite the scripts with the replies that are given now"),
    "--grammar": {"metavar": "FILE", "type": _path, "help": "parse with this context-free grammar"},
    "--acting": _switch("write a domain that acts, in Python"),
    "--count": _switch("print only the number of parses"),
}
_SUBJECT = ("--domain", "--data", "--encoding", "--vocabulary", "--plugins-dir")


class Command(NamedTuple):
    summary: str
    arguments: tuple[str, ...]


COMMANDS = {
    "chat": Command("Hold a conversation (the default)", (*_SUBJECT, "--session", "--plain", "--json")),
    "ask": Command(
        "Say each TEXT in turn, and print the replies",
        ("lines", *_SUBJECT, "--session", "--plain", "--json"),
    ),
    "replay": Command("Play *.dialogue scripts, and show what differs", ("paths", "--update", *_SUBJECT)),
    "report": Command(
        "Ask a script's questions again, and write the answers", ("script", "--output", *_SUBJECT)
    ),
    "new-domain": Command(
        "Write ./NAME/, a working domain with a passing dialogue", ("name", "--data", "--acting")
    ),
    "plugins": Command("List the plugins, their hooks, and what failed to load", ("--plugins-dir",)),
    "parse": Command("Show the readings of a sentence", ("sentences", *_SUBJECT, "--grammar", "--count")),
    "install-words": Command("Fetch the model that orders the choices for an unknown word", ("folder",)),
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise RejoinderError(f'{message}. See "{self.prog} --help".')


class _ShowVersion(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object) -> None:
        from importlib.metadata import version

        print(f"rejoinder {version('rejoinder')}")
        parser.exit()


def parse_options(arguments: Sequence[str]) -> argparse.Namespace:
    rest = list(arguments)
    position = _command_position(rest)
    name = "chat" if position is None else rest.pop(position)
    if name not in COMMANDS:
        name = without_passwords(name)
        raise RejoinderError(f'There is no command "{name[:60]}". {_likely_meant(name)}')
    parser = _overall_parser() if position is None else _Parser(f"rejoinder {name}", allow_abbrev=False)
    parser.description = parser.description or f"{COMMANDS[name].summary}."
    for argument in COMMANDS[name].arguments:
        parser.add_argument(argument, **ARGUMENTS[argument])
    parser.set_defaults(command=name)
    # Intermixed parsing loses track of "--" before Python 3.12.8.
    return parser.parse_args(rest) if "--" in rest else parser.parse_intermixed_args(rest)


def _likely_meant(word: str) -> str:
    if os.path.isfile(word) or is_address(word):
        thing = "server" if is_address(word) else "file"
        return f"To talk about that {thing}: rejoinder --data {shlex.quote(word)}"
    if " " in word:
        return f"To put a question: rejoinder ask {shlex.quote(word[:200])}"
    return f'The commands are {", ".join(COMMANDS)}. See "rejoinder --help".'


def _command_position(arguments: Sequence[str]) -> int | None:
    """Options may come before the command, as in `rejoinder --domain music ask ...`."""
    is_value = False
    for position, argument in enumerate(arguments):
        if not is_value and not argument.startswith("-"):
            return position
        is_value = argument.startswith("-") and "metavar" in ARGUMENTS.get(argument, ())
    return None


def _overall_parser() -> _Parser:
    listing = [f"  {name:15}{command.summary}" for name, command in COMMANDS.items()]
    parser = _Parser(
        "rejoinder",
        usage="rejoinder [COMMAND] [OPTIONS]",
        description="\n".join(["Talk with your data, offline.", "", "commands:", *listing]),
        epilog='With no --domain or --data, all domains listen. "rejoinder COMMAND --help" says more.',
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action=_ShowVersion, nargs=0, help="show the version and exit")
    return parser
