"""`rejoinder parse`."""

from __future__ import annotations

from argparse import Namespace

from rejoinder._cli.lines import input_lines, open_conversation
from rejoinder._terminal import show


def run(options: Namespace) -> int:
    conversation = open_conversation(options)
    manager = conversation._manager
    for sentence in options.sentences or input_lines():
        parser = manager.parser_for(sentence)
        for contender in manager.contenders(conversation.memory, parser, {}):
            for reading in parser.read(sentence, contender.vocabulary, manager.speller, False).readings[:3]:
                show(f"{contender.turn.domain} {reading.score:.2f} {reading.tree()}\n  {reading.act}")
    return 0
