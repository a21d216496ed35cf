"""What is done about talk about the talk. Most remarks are a slash command in words."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from rejoinder._chat import Chat
from rejoinder._choosing import explanation
from rejoinder._commands import showing, undoing
from rejoinder._domains import USER_DATA
from rejoinder._introduction import HOW_TO_LOAD, HOW_TO_SAVE, in_brief, introduction
from rejoinder.plugin import Remark
from rejoinder.reply import Reply


def answer(conversation: Chat, remark: Remark, said: str) -> Reply:
    reply = _ANSWERS[remark.request](conversation, said)
    notes = tuple(f'I took "{typed}" as "{meant}".' for typed, meant in remark.corrections)
    text = "\n".join([reply.text, *(f"({note})" for note in notes)])
    return replace(reply, text=text, notes=(*reply.notes, *notes), corrections=dict(remark.corrections))


def _sql(conversation: Chat, _: str) -> Reply:
    replies = (entry.reply for entry in conversation._history.newest_first())
    last = next((reply for reply in replies if reply.sql or (reply.kind == "answer" and reply.rows)), None)
    if last is None:
        return Reply("ack", "I have not run a query yet.")
    if last.sql is None:
        return Reply("ack", 'That answer took no SQL. Ask "why" to see how I got it.')
    return Reply("answer", last.sql, f"the SQL for: {last.reading}", sql=last.sql)


def _contents(conversation: Chat, _: str) -> Reply:
    """Of the user's own files, or else the tables that were last talked about, or else everything."""
    domains, last = conversation._domains, conversation._state.memory.last
    with_data = [name for name, domain in domains.active.items() if domain.data]
    current = [last.domain] if last is not None and last.domain in with_data else []
    names = current or ([USER_DATA] if USER_DATA in with_data else list(domains))
    return showing.overview(conversation, names)


def _complain(conversation: Chat, _: str) -> Reply:
    advice = 'If I misread you, say "that\'s wrong". /help has examples that work.'
    return Reply("ack", f"Sorry. {in_brief(conversation._domains)} {advice}")


_ANSWERS: dict[str, Callable[[Chat, str], Reply]] = {
    "undo": undoing.undo_in_words,
    "restart": undoing.start_over,
    "object": undoing.take_objection,
    "explain": lambda conversation, _: explanation(conversation._state.memory),
    "sql": _sql,
    "contents": _contents,
    "help": lambda conversation, _: Reply("ack", introduction(conversation._domains)),
    "load": lambda *_: Reply("ack", HOW_TO_LOAD),
    "save": lambda *_: Reply("ack", HOW_TO_SAVE),
    "greet": lambda *_: Reply("ack", "At your service."),
    "memory": showing.memory,
    "leave": showing.leave,
    "complain": _complain,
}
