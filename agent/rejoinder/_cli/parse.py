"""`rejoinder parse`."""

from __future__ import annotations

from argparse import Namespace
from dataclasses import MISSING, fields, is_dataclass
from typing import TYPE_CHECKING

from rejoinder._terminal import input_lines, show
from rejoinder.reply import RejoinderError

if TYPE_CHECKING:
    from rejoinder._conversation import Conversation
    from rejoinder.plugin import Reading

READINGS_SHOWN = 5


def run(options: Namespace) -> int:
    return _with_grammar(options) if options.grammar else _with_domains(options)


def _with_grammar(options: Namespace) -> int:
    from rejoinder.chart._report import report

    for line in report(options.grammar, options.sentences or input_lines(), options.count):
        show(line)
    return 0


def _with_domains(options: Namespace) -> int:
    from rejoinder._cli.lines import open_conversation

    conversation = open_conversation(options)
    all_parsed = True
    for sentence in options.sentences or input_lines():
        if not sentence.strip() and options.sentences:
            raise RejoinderError("Give a sentence to parse.")
        readings = _readings(conversation, sentence)
        all_parsed &= bool(readings)
        if options.count:
            show(str(len(readings)))
            continue
        show(f"> {sentence}" + ("" if readings else "\nNo reading."))
        for number, (domain, reading) in enumerate(readings[:READINGS_SHOWN], 1):
            show(f"{number}. {domain}, score {reading.score:.2f}\n   {reading.tree()}")
            show(f"   {_in_brief(reading.act)}")
    return int(not (all_parsed or options.count))


def _readings(conversation: Conversation, sentence: str) -> list[tuple[str, Reading]]:
    """Every domain's readings, best first. As in a chat, words are skipped only if nothing else parses."""
    manager = conversation._manager
    parser = manager.parser_for(sentence)
    for recover in (False, True):
        readings = [
            (contender.turn.domain, reading)
            for contender in manager.contenders(conversation.memory, parser, {})
            for reading in parser.read(sentence, contender.vocabulary, manager.speller, recover).readings
            if reading.act.mood != "phrases"
        ]
        if readings:
            break
    return sorted(readings, key=lambda pair: -pair[1].score)


def _in_brief(value: object) -> str:
    """A meaning without the fields that have their defaults, and with its sets in a stable order."""
    if is_dataclass(value):
        parts = [
            ("" if field.default is MISSING else f"{field.name}=") + _in_brief(getattr(value, field.name))
            for field in fields(value)
            if getattr(value, field.name) != field.default
        ]
        return f"{type(value).__name__}({', '.join(parts)})"
    if isinstance(value, tuple):
        return f"[{', '.join(map(_in_brief, value))}]"
    if isinstance(value, frozenset):
        return f"{{{', '.join(sorted(map(str, value)))}}}"
    return repr(value)
