"""What the commands that converse share: opening the conversation, and printing replies."""

from __future__ import annotations

import sys
from argparse import Namespace
from contextlib import AbstractContextManager, redirect_stdout

from rejoinder._conversation import Conversation
from rejoinder._terminal import show
from rejoinder.reply import Reply


def open_conversation(options: Namespace) -> Conversation:
    with replies_only():
        conversation = Conversation(
            options.domain,
            options.data,
            vocabulary=options.vocabulary,
            plugins_dirs=options.plugins_dir,
            encoding=options.encoding,
            session=getattr(options, "session", None),
        )
        # A mistake in a domain that was asked for is told now, and not in every reply.
        for name in options.domain:
            conversation._domains.reasoner(name)
    return conversation


def prepare(conversation: Conversation) -> None:
    with replies_only():
        conversation._prepare()


def replies_only() -> AbstractContextManager[object]:
    """What a plugin prints must not get in among the replies."""
    return redirect_stdout(sys.stderr)


def answer(conversation: Conversation, line: str, as_json: bool) -> Reply:
    """Say a line, and print the reply."""
    try:
        # Python keeps the bytes that it could not decode, which under an ASCII locale may well be UTF-8.
        line = line.encode(errors="surrogateescape").decode()
    except UnicodeError:
        reply = Reply("unknown", "That line is not valid UTF-8 text, so I have not read it.")
    else:
        with replies_only():
            reply = conversation.say(line)
    if as_json:
        print(_as_json(reply), flush=True)
    else:
        show(f"{reply.text}\n  [{reply.reading}]" if reply.reading else reply.text)
    return reply


def _as_json(reply: Reply) -> str:
    import json

    try:
        return json.dumps(reply.as_dict(), allow_nan=False, default=str)
    except ValueError:
        # JSON has no NaN or infinity, and a strict reader would reject the whole line.
        loose = json.dumps(reply.as_dict(), default=str)
        return json.dumps(json.loads(loose, parse_constant=lambda _: None))
