"""The active domains, each opened when it is first needed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from rejoinder._addresses import Address, Place
from rejoinder._guards import NoReasoner, guarded_reasoner
from rejoinder._plugins import FAULTS, Plugins
from rejoinder.phrasing import listed
from rejoinder.plugin import Domain, Reasoner
from rejoinder.reply import RejoinderError

USER_DATA = "data"


def named_files(files: Sequence[Path]) -> str:
    names = [file.name for file in files]
    return listed([*names[:2], f"{len(names) - 2:,} other files"] if len(names) > 3 else names)


class Domains:
    def __init__(
        self,
        plugins: Plugins,
        names: Sequence[str],
        data: Sequence[Place],
        vocabulary: Path | None,
        encoding: str = "",
    ) -> None:
        self._plugins, self._encoding = plugins, encoding
        self._read_again: dict[str, str] = {}
        self._wanted = frozenset(names)
        self._opened: dict[str, Reasoner] = {}
        self.installed: dict[str, Domain] = {}
        for _, offered in plugins.offers("rejoinder_domains"):
            for domain in offered:
                self.installed.setdefault(domain.name, domain)
        for name in names:
            if name not in self.installed:
                known = ", ".join(sorted(self.installed))
                raise RejoinderError(f'There is no domain "{name}". The installed ones are: {known}.')
        if vocabulary is not None and not data:
            raise RejoinderError("A vocabulary describes a data file: give --data too.")
        self.active = {name: self.installed[name] for name in (names if names or data else self.installed)}
        if data:
            self.add_data(data, vocabulary)

    def __iter__(self) -> Iterator[str]:
        return iter(self.active)

    def reasoner(self, name: str) -> Reasoner:
        """A domain that cannot be opened is passed over, unless the user asked for it by name."""
        if name not in self._opened:
            try:
                self._opened[name] = self._open(self.active[name])
            except FAULTS as fault:
                if name in self._wanted and isinstance(fault, RejoinderError):
                    raise
                self._plugins.report(f"domain {name}", "failed to open", fault)
                if name in self._wanted:
                    raise RejoinderError(f'The domain "{name}" could not be opened.') from fault
                self._opened[name] = NoReasoner()
        return self._opened[name]

    def add_data(self, paths: Sequence[Place], vocabulary: Path | None = None) -> None:
        """Open files beside those already open. If one cannot be read, nothing changes."""
        domain = self.active.get(
            USER_DATA, Domain(USER_DATA, "Your own files", definition=vocabulary, encoding=self._encoding)
        )
        files = (*domain.data, *(path for path in paths if isinstance(path, Path)))
        servers = {url: url for url in (*domain.servers, *paths) if isinstance(url, Address)}
        domain = replace(domain, data=tuple(dict.fromkeys(files)), servers=tuple(servers.values()))
        self._opened[USER_DATA] = self._open(domain)
        self.active[USER_DATA] = domain

    def refresh(self) -> None:
        """Open again any domain whose files have changed. If that fails, nothing is answered from the old."""
        for name, reasoner in list(self._opened.items()):
            if changed := reasoner._files.changed():
                names = named_files(changed)
                try:
                    self._opened[name] = self._open(self.active[name])
                except RejoinderError as refusal:
                    raise RejoinderError(
                        f"{names} changed, and I cannot read the data again. {refusal}"
                    ) from None
                self._read_again[name] = f"{names} changed, so I read the data again."

    def news(self, name: str) -> list[str]:
        """What a domain's next reply must say about its files."""
        news = [self._read_again.pop(name)] if name in self._read_again else []
        if gone := self.reasoner(name)._files.gone():
            news.append(f"I can no longer find {named_files(gone)}, so this is from what I read before.")
        return news

    def _open(self, domain: Domain) -> Reasoner:
        reasoner: Reasoner | None
        reasoner = (
            domain.build() if domain.build else self._plugins.first("rejoinder_reasoner", domain=domain)
        )
        if reasoner is None:
            raise RejoinderError(f'No installed reasoner can open the domain "{domain.name}".')
        if not isinstance(reasoner, Reasoner) or not hasattr(reasoner, "vocabulary"):
            raise TypeError("it must be opened as a Reasoner with a vocabulary")
        if domain.definition is not None:
            reasoner.vocabulary.folder = domain.definition.parent
        return guarded_reasoner(self._plugins, domain.name, reasoner, lambda: len(self.active) == 1)
