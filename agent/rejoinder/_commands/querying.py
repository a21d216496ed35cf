"""`/sql`: hands a query to the domain that has data. It is a turn like any other."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from rejoinder._chat import Chat
from rejoinder._domains import USER_DATA
from rejoinder.reply import RejoinderError, Reply


def sql(conversation: Chat, query: str) -> Reply:
    state, domains = conversation._state, conversation._domains
    domains.refresh()
    last = state.memory.last.domain if state.memory.last else ""
    names = [name for name in domains if domains.active[name].data or domains.active[name].servers]
    likeliest = [name for name in (last, USER_DATA) if name in names][:1] or names
    if len(likeliest) > 1:
        raise RejoinderError(
            f"Which data is that for: {' or '.join(names)}? Ask about it first, or use --domain."
        )
    for name in likeliest:
        if (reply := state.act(name, partial(domains.reasoner(name).run_sql, query))) is not None:
            return conversation._commit(f"/sql {query}", replace(reply, domain=name), reply.steps)
    raise RejoinderError("There is no database to run that on. Open one with --data or /load.")
