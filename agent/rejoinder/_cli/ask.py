"""`rejoinder ask`."""

from argparse import Namespace

from rejoinder._cli.lines import answer, open_conversation


def run(options: Namespace) -> int:
    conversation = open_conversation(options)
    kinds = [answer(conversation, line, options.json).kind for line in options.lines]
    return int(kinds[-1] in ("unknown", "error"))
