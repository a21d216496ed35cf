"""The command line."""

from __future__ import annotations

import argparse
import json
import sys

from rejoinder._conversation import Conversation
from rejoinder.reply import RejoinderError


def main() -> int:
    parser = argparse.ArgumentParser(prog="rejoinder")
    parser.add_argument("command", choices=["chat", "ask", "parse"])
    parser.add_argument("text", nargs="*")
    parser.add_argument("--domain", action="append", default=[])
    parser.add_argument("--data", action="append", default=[])
    parser.add_argument("--vocabulary")
    parser.add_argument("--json", action="store_true")
    options = parser.parse_intermixed_args()
    try:
        conversation = Conversation(options.domain, options.data, vocabulary=options.vocabulary)
        if options.command == "parse":
            return _parse(conversation, options.text)
        if options.command == "chat":
            conversation._prepare()
    except RejoinderError as refusal:
        print(f"rejoinder: {refusal}", file=sys.stderr)
        return 2
    understood = True
    for line in options.text if options.command == "ask" else sys.stdin:
        reply = conversation.say(line)
        understood = reply.kind not in ("unknown", "error")
        plain = f"{reply.text}\n  [{reply.reading}]" if reply.reading else reply.text
        print(json.dumps(reply.as_dict()) if options.json else plain, flush=True)
    return int(options.command == "ask" and not understood)


def _parse(conversation: Conversation, sentences: list[str]) -> int:
    manager = conversation._manager
    for sentence in sentences:
        parser = manager.parser_for(sentence)
        for contender in manager.contenders(conversation.memory, parser, {}):
            for reading in parser.read(sentence, contender.vocabulary, manager.speller, False).readings[:3]:
                print(f"{contender.turn.domain} {reading.score:.2f} {reading.tree()}\n  {reading.act}")
    return 0
