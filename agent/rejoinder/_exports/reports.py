"""Gathers a report from the conversation so far."""

from __future__ import annotations

import re
from pathlib import Path

from rejoinder._chat import Chat
from rejoinder._domains import USER_DATA
from rejoinder._exports.document import Document, sentence
from rejoinder.reply import Reply


def blank_document(conversation: Chat, title: str) -> Document:
    files = [Path(path).name for path in conversation._state.setup.data]
    return Document(
        title, files or [name for name in conversation._domains if name != USER_DATA], conversation._today()
    )


def title_from(path: Path) -> str:
    return sentence(re.sub(r"_|(?<!\d)-|-(?!\d)", " ", path.stem)) or "Report"


def of_conversation(conversation: Chat, title: str) -> Document:
    """Its answers. One that was picked from choices stands under the question that led to them."""
    document, asked = blank_document(conversation, title), ("", Reply("ack", ""))
    for entry in reversed(list(conversation._history.newest_first())):
        question = asked[0] if _answers(entry.said, entry.reply, asked[1]) else entry.said
        if entry.reply.kind == "answer":
            document.add(question, conversation._long_replies.whole(entry), entry.row_count)
        asked = question, entry.reply
    return document


def _answers(said: str, reply: Reply, before: Reply) -> bool:
    if before.kind != "clarify" or not before.choices:
        return False
    return said.isdigit() or said in before.choices or reply.reading in before.choices
