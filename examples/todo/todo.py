"""A to-do list. Try it with: rejoinder --plugins-dir . --domain todo"""

from rejoinder import Domain, RejoinderError, hookimpl
from rejoinder_plugins.actions import TEXT, Actions, Role, State, Things

todo = Actions("todo", "A to-do list", examples=["Add buy milk", "What is on my list?"])


def tasks(state: State) -> dict[str, bool]:
    """Each task, and whether it is done. The state holds immutable values, so they are kept as pairs."""
    return dict(state.get("tasks", ()))


def save(state: State, changed: dict[str, bool]) -> None:
    state["tasks"] = tuple(changed.items())


TASK = Things(
    "task",
    "item",
    names=tasks,
    together=["list", "to-do list"],
    adjectives={
        "done": lambda state, task: tasks(state)[task],
        "open": lambda state, task: not tasks(state)[task],
    },
)


@todo.verb("add", "create", "remind me to", task=Role(TEXT, ask="What shall I add?"))
def add(state: State, task: str) -> str:
    if task in tasks(state):
        raise RejoinderError(f'"{task}" is already on the list.')
    save(state, tasks(state) | {task: False})
    return f'Added "{task}".'


@todo.verb("finish", "complete", "tick off", "mark as done", "mark done", task=Role(TASK))
def finish(state: State, task: str) -> str:
    save(state, tasks(state) | {task: True})
    return f'Finished "{task}".'


@todo.verb("rename", "change", task=Role(TASK), name=Role(TEXT, "to", "as", ask="To what?"))
def rename(state: State, task: str, name: str) -> str:
    if name in tasks(state):
        raise RejoinderError(f'"{name}" is already on the list.')
    save(state, {name if old == task else old: done for old, done in tasks(state).items()})
    return f'Renamed "{task}" to "{name}".'


@todo.verb("delete", "remove", "clear", destructive=True, task=Role(TASK))
def delete(state: State, task: str) -> str:
    save(state, {other: done for other, done in tasks(state).items() if other != task})
    return f'Deleted "{task}".'


@hookimpl
def rejoinder_domains() -> list[Domain]:
    return [todo.domain()]
