"""The commands that only show something."""

from __future__ import annotations

from rejoinder._chat import Chat
from rejoinder._explanation import USES, memories, section
from rejoinder.reply import Reply

_EXAMPLES_SHOWN = 5


def examples(conversation: Chat) -> list[str]:
    """A few sentences that work, shared out among the active domains."""
    domains = conversation._domains
    each = max(1, _EXAMPLES_SHOWN // max(1, len(domains.active)))
    return [example for name in list(domains) for example in domains.reasoner(name).examples()[:each]]


def why(conversation: Chat, _: str) -> Reply:
    last = next((entry for entry in conversation._history.newest_first() if entry.explanation), None)
    if last is None:
        return Reply("ack", "There is nothing to explain yet.")
    lines = [*section("You said", [last.said]), *last.explanation]
    return Reply("answer", "\n".join(lines), reading=last.reply.reading, sql=last.reply.sql)


def memory(conversation: Chat, _: str) -> Reply:
    lines = []
    for name, held in memories(conversation.memory).items():
        lines += section(f"{name} ({USES[name]})", held or ["nothing"])
    return Reply("answer", "\n".join(lines))


def leave(conversation: Chat, _: str) -> Reply:
    conversation._is_over = True
    return Reply("ack", "Goodbye.")


def schema(conversation: Chat, _: str) -> Reply:
    return overview(conversation, list(conversation._domains))


def overview(conversation: Chat, names: list[str]) -> Reply:
    domains = conversation._domains
    domains.refresh()
    blocks = []
    for name in names:
        domain = domains.active[name]
        heading = f"{name}: {domain.description}" if domain.description else f"{name}:"
        blocks.append("\n  ".join([heading, *domains.reasoner(name).overview().splitlines()]))
    return Reply("answer", "\n\n".join(blocks))
