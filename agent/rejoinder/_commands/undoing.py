"""The commands that take turns back."""

from __future__ import annotations

from dataclasses import replace

from rejoinder._chat import Chat
from rejoinder._choosing import REASONS
from rejoinder._history import UNDO_DEPTH, Entry
from rejoinder._rereading import other_readings
from rejoinder._state import UNDERSTOOD, Snapshot, State, Undo
from rejoinder.memory import Knowledge, Memory
from rejoinder.reply import RejoinderError, Reply
from rejoinder.turn import Turn
from rejoinder.words import fold


def undo(conversation: Chat, _: str) -> Reply:
    history, state = conversation._history, conversation._state
    last = history.last_undoable()
    if last is None:
        at_limit = conversation.memory != Memory()
        return Reply(
            "ack", f"Only {UNDO_DEPTH} turns can be undone." if at_limit else "There is nothing to undo."
        )
    entry, before = last
    state.undo(before)
    history.take_back(state)
    state.commit()
    return Reply("ack", f"Took back: {entry.said}")


def reset(conversation: Chat, _: str) -> Reply:
    state = conversation._state
    conversation._history.clear(state)
    state.start_from(Snapshot(state.setup, Memory(), {}))
    return Reply("ack", "Starting afresh.")


def start_over(conversation: Chat, said: str) -> Reply:
    """Words are easier to say by mistake than /reset is, so this can be undone, and taught words stay."""
    state = conversation._state
    told = {name: known for name, known in state.manager.knowledge.items() if name in state.domains.active}
    forgotten = {name: dict.fromkeys(told[name]) for name in told if state.manager.glossary(name) is None}
    state.undo(Undo(Memory(), forgotten))
    return conversation._commit(said, Reply("ack", "Starting afresh."))


def undo_in_words(conversation: Chat, _: str) -> Reply:
    _last_that_mattered(conversation)
    return undo(conversation, "")


def take_objection(conversation: Chat, said: str) -> Reply:
    """Take the last line back, and offer what else it may have meant."""
    state = conversation._state
    latest = next(conversation._history.newest_first(), None)
    if latest is not None and latest.reply.kind not in UNDERSTOOD:
        return Reply("ack", "That line changed nothing. Say it another way, or ask what I can do.")
    if (entry := _last_that_mattered(conversation)) is None:
        return Reply("ack", "There is nothing to take back.")
    if entry.said.startswith("/"):
        return Reply("ack", f"To take back {entry.said}, type /undo.")
    done, wrong = undo(conversation, ""), entry.reply
    is_news = fold(wrong.reading) not in fold(entry.said)
    lines = [done.text, *([f"I had read it as: {wrong.reading}"] if is_news else [])]
    if wrong.kind != "answer":
        return Reply("ack", "\n".join(lines))
    if not (others := other_readings(state.manager, entry.said, state.memory, wrong.reading)):
        return Reply("ack", "\n".join([*lines, "I see no other way to read it. Please put it another way."]))
    turn = Turn(others[0].domain, state.memory, Knowledge(), lambda *_: False)
    reply = turn.ask("\n".join([*lines, "Did you mean:"]), choices=others)
    state.memory = turn.memory
    return conversation._commit(said, reply, taken_back=entry.said)


def _last_that_mattered(conversation: Chat) -> Entry | None:
    """ "That" is the last line that did something. A "why" or a "thanks" after it is dropped."""
    history, state = conversation._history, conversation._state
    while (last := history.last_undoable()) is not None and _was_idle(*last, state):
        undo(conversation, "")
    if last is None:
        return None
    entry, name = last[0], last[0].reply.domain
    if (
        entry.reply.kind == "ack"
        and name in state.domains.active
        and state.domains.reasoner(name).changes_the_world
    ):
        raise RejoinderError(
            f'I cannot take back what {name} did for "{entry.said}". Tell it what to change.'
        )
    return entry


def _was_idle(entry: Entry, before: Undo, state: State) -> bool:
    """A line that is asked twice leaves memory as it was too, but is what "that" means."""
    is_aside = not entry.reply.reading or entry.reply.reading.startswith(REASONS)
    same_memory = replace(before.memory, sentence=state.memory.sentence) == state.memory
    return is_aside and same_memory and not any(before.knowledge.values()) and not before.opened
