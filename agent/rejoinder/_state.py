"""All that a turn can change, and the means to take a change back."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, TypeAlias

from rejoinder._addresses import Place, for_setup, place
from rejoinder._dialogue import DialogueManager, Outcome
from rejoinder._domains import Domains
from rejoinder._plugins import Plugins
from rejoinder.memory import Memory, _Placed
from rejoinder.records import record
from rejoinder.reply import Reply
from rejoinder.turn import Turn

Journals: TypeAlias = Mapping[str, Mapping[str, _Placed]]
"""The states of some keys of knowledge, by domain."""

UNDERSTOOD = ("answer", "ack", "clarify")


@record
class Setup:
    """What a conversation is about. Paths are absolute."""

    domains: tuple[str, ...] = ()
    data: tuple[str, ...] = ()
    vocabulary: str = ""
    every_domain: bool = False
    encoding: str = ""
    replaced: tuple[str, ...] = ()
    """The data that was open until /replace closed it."""

    def or_everything(self) -> Setup:
        """To name nothing is to ask for every installed domain."""
        return replace(self, every_domain=True) if self == Setup(encoding=self.encoding) else self

    def joined(self, other: Setup) -> Setup:
        return Setup(
            tuple(dict.fromkeys(self.domains + other.domains)),
            _each_once(self.data + other.data),
            other.vocabulary or self.vocabulary,
            self.every_domain or other.every_domain,
            other.encoding or self.encoding,
            self.replaced,
        )


def _each_once(data: tuple[str, ...]) -> tuple[str, ...]:
    """Of two addresses for one server, the later one that has a password is kept."""
    unlocked = {entry: entry for entry in data if getattr(entry, "secrets", None)}
    return tuple(unlocked.get(entry, entry) for entry in dict.fromkeys(data))


@record
class Undo:
    """What takes a turn back: the memory and the changed keys as they were, and the files that it opened."""

    memory: Memory
    knowledge: Journals
    opened: tuple[str, ...] = ()
    closed: tuple[str, ...] = ()


class Snapshot(NamedTuple):
    setup: Setup
    memory: Memory
    knowledge: Journals


class State:
    """Changes are provisional until `commit`."""

    def __init__(self, plugins: Plugins, start: Snapshot) -> None:
        self.plugins = plugins
        self.setup = start.setup
        self.manager = DialogueManager(plugins, _domains_of(start.setup, plugins))
        self.memory = start.memory
        self._restore(start.knowledge)
        self.commit()

    @property
    def domains(self) -> Domains:
        return self.manager.domains

    def respond(self, line: str, keep: Collection[str] = UNDERSTOOD, missed: tuple[str, ...] = ()) -> Outcome:
        """Work out a line. Its effects stay only if the kind of its reply is one to `keep`."""
        kept = False
        try:
            outcome = self.manager.respond(line, self.memory, missed)
            kept = outcome.reply.kind in keep
        finally:
            self._settle_knowledge(kept)
        if kept:
            self.memory = outcome.memory
        return outcome

    def forget(self, domain: str, keys: Collection[str]) -> None:
        knowledge = self.manager.knowledge[domain]
        for key in keys:
            knowledge.pop(key, None)
        for key, earlier in knowledge._take_journal().items():
            self._journals[domain].setdefault(key, earlier)

    def act(self, domain: str, action: Callable[[Turn], Reply | None]) -> Reply | None:
        """Give a domain a turn that no sentence asked for. Its effects stay if it replies."""
        memory = replace(self.memory, sentence=self.memory.sentence + 1)
        turn = Turn(domain, memory, self.manager.knowledge[domain], self.domains.reasoner(domain).settle)
        reply = None
        try:
            reply = action(turn)
        finally:
            self._settle_knowledge(reply is not None)
        if reply is not None:
            self.memory = turn.memory
        return reply

    def _settle_knowledge(self, kept: bool) -> None:
        for name, knowledge in self.manager.knowledge.items():
            journal = knowledge._take_journal()
            if not kept:
                knowledge._restore(journal)
            elif journal:
                for key, earlier in journal.items():
                    self._journals[name].setdefault(key, earlier)

    def add_data(self, path: Place) -> None:
        self.domains.add_data([path])
        self.setup = self.setup.joined(Setup(data=(for_setup(path),)))

    def replace_data(self, places: Sequence[Path]) -> None:
        data = tuple(map(str, places))
        closed = (path for path in self._committed.setup.data if path not in data)
        self._open(
            replace(self.setup, data=data, replaced=tuple(dict.fromkeys((*self.setup.replaced, *closed))))
        )

    def undo(self, undo: Undo) -> None:
        data = (*undo.closed, *(path for path in self.setup.data if path not in undo.opened))
        self._open(
            replace(self.setup, data=data, replaced=tuple(p for p in self.setup.replaced if p not in data))
        )
        self.memory = undo.memory
        for name, states in undo.knowledge.items():
            for key in states:
                self._journals[name].setdefault(key, self.manager.knowledge[name]._placed(key))
        self._restore(undo.knowledge)

    def before(self) -> Undo:
        """What takes back the changes since the last commit."""
        opened = tuple(path for path in self.setup.data if path not in self._committed.setup.data)
        closed = tuple(path for path in self._committed.setup.data if path not in self.setup.data)
        return Undo(self._committed.memory, dict(self._journals), opened, closed)

    def after(self) -> Snapshot:
        """The state now, with only the keys of knowledge that have changed since the last commit."""
        known = self.manager.knowledge
        changed = {name: {k: known[name]._placed(k) for k in keys} for name, keys in self._journals.items()}
        return Snapshot(self.setup, self.memory, changed)

    def commit(self) -> None:
        self._committed = Snapshot(self.setup, self.memory, {})
        self._journals: defaultdict[str, dict[str, _Placed]] = defaultdict(dict)

    def roll_back(self) -> None:
        self.memory = self._committed.memory
        self._restore(self._journals)
        self._journals.clear()
        self._open(self._committed.setup)
        self.commit()

    def start_from(self, snapshot: Snapshot) -> None:
        """Replace everything, and commit."""
        self._open(snapshot.setup)
        self.memory = snapshot.memory
        self.manager.knowledge.clear()
        self._restore(snapshot.knowledge)
        self.commit()

    def _restore(self, knowledge: Journals) -> None:
        for name, states in knowledge.items():
            self.manager.knowledge[name]._restore(states)

    def _open(self, setup: Setup) -> None:
        """Open other domains and files, with the same knowledge. If that fails, nothing changes."""
        if setup != self.setup:
            self.manager.domains = _domains_of(setup, self.plugins)
            self.setup = setup


def _domains_of(setup: Setup, plugins: Plugins) -> Domains:
    data = [place(path) for path in setup.data]
    vocabulary = Path(setup.vocabulary) if setup.vocabulary else None
    if not setup.every_domain:
        return Domains(plugins, setup.domains, data, vocabulary, setup.encoding)
    domains = Domains(plugins, (), (), None, setup.encoding)
    if data:
        domains.add_data(data, vocabulary)
    return domains
