"""The slash commands, which work in every mode."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from rejoinder.reply import RejoinderError, Reply

if TYPE_CHECKING:
    from rejoinder._conversation import Conversation


class Command(NamedTuple):
    run: Callable[[Conversation, str], Reply]
    argument: str
    summary: str


def run(conversation: Conversation, line: str) -> Reply:
    name, _, argument = line.partition(" ")
    if (command := COMMANDS.get(name.lower())) is None:
        raise RejoinderError(f"There is no command {name[:40]}. /help lists them.")
    if command.argument and not argument.strip():
        raise RejoinderError(f"Say which file: {name} {command.argument}")
    return command.run(conversation, argument.strip().strip("\"'"))


def _help(conversation: Conversation, _: str) -> Reply:
    domains = conversation._domains
    examples = [f"  {example}" for name in domains for example in domains.reasoner(name).examples()[:2]]
    commands = [f"  {f'{name} {c.argument}':14}{c.summary}" for name, c in COMMANDS.items()]
    return Reply("ack", "\n".join(["Try:", *examples, "Commands:", *commands]))


def _reset(conversation: Conversation, _: str) -> Reply:
    conversation._reset()
    return Reply("ack", "Starting afresh.")


def _undo(conversation: Conversation, _: str) -> Reply:
    said = conversation._undo()
    return Reply("ack", "There is nothing to undo." if said is None else f"Took back: {said}")


def _why(conversation: Conversation, _: str) -> Reply:
    if not conversation._history:
        return Reply("ack", "There is nothing to explain yet.")
    outcome = conversation._history[-1].outcome
    reply, reading = outcome.reply, outcome.reading
    lines = [f"Reading: {reply.reading}", *([f"Parse: {reading.tree()}"] if reading else []), *reply.steps]
    return Reply("answer", "\n".join(lines), reading=reply.reading, sql=reply.sql)


def _memory(conversation: Conversation, _: str) -> Reply:
    memory = conversation.memory
    parts = {
        "Noun stack": [", ".join(mention.label for mention in clause) for clause in memory.nouns],
        "Hypothetical stack": [mention.label for mention in memory.hypothetical],
        "Trapping list": [trap.label for trap in memory.traps],
    }
    blocks = ["\n  ".join([f"{title}:", *(lines or ["(empty)"])]) for title, lines in parts.items()]
    return Reply("answer", "\n".join(blocks))


def _schema(conversation: Conversation, _: str) -> Reply:
    domains = conversation._domains
    blocks = [
        domains.reasoner(name).overview() or f"{name}: {domains.active[name].description}" for name in domains
    ]
    return Reply("answer", "\n\n".join(blocks))


def _load(conversation: Conversation, argument: str) -> Reply:
    path = Path(argument).expanduser()
    conversation._domains.add_data([path])
    return Reply("ack", f"Loaded {path.name}. /schema shows what it holds.")


COMMANDS = {
    "/help": Command(_help, "", "Show examples and these commands"),
    "/why": Command(_why, "", "Show how the last line was read and answered"),
    "/memory": Command(_memory, "", "Show the noun stack, hypothetical stack and trapping list"),
    "/schema": Command(_schema, "", "Show what can be asked about"),
    "/undo": Command(_undo, "", "Take back the last turn"),
    "/reset": Command(_reset, "", "Forget this conversation"),
    "/load": Command(_load, "FILE", "Open a data file"),
}
