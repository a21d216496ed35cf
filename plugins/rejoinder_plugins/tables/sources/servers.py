"""Describes a server's database from its catalogue. Its rows stay where they are."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from rejoinder.plugin import Address
from rejoinder.reply import RejoinderError
from rejoinder.selections import Field, Link
from rejoinder_plugins.tables.engines.server import Server
from rejoinder_plugins.tables.sources.opening import open_files
from rejoinder_plugins.tables.sources.source import Source, SourceTable

_EXTRAS = {"postgresql": "postgres", "postgres": "postgres", "trino": "trino"}
_NAMES_LISTED = 5


def open_server(addresses: Sequence[Address], files: Sequence[Path]) -> Source:
    if files or len(addresses) > 1:
        raise RejoinderError(
            "A server's tables stay in the server, so they cannot be asked about together with files or with "
            "another server. Open it in a conversation of its own."
        )
    source, server = open_files([]), _server_at(addresses[0])
    catalogue = server.catalogue()
    if not catalogue.tables:
        raise RejoinderError(f"{server.address.name} has no tables that this account can see.")
    source.engine, source.notices = server, catalogue.notices
    uses = Counter(table.place[-1].lower() for table in catalogue.tables)
    near = Counter(table.place[-1].lower() for table in catalogue.tables if table.is_near)
    names = {}
    for table in catalogue.tables:
        *_, schema, own = table.place
        keeps_its_name = uses[own.lower()] == 1 or (table.is_near and near[own.lower()] == 1)
        name = names[table.place] = source.free_name(own if keeps_its_name else f"{schema}_{own}")
        key = table.key if set(table.key) <= set(table.columns) else ()
        source.tables[name] = SourceTable(name, table.columns, key, table.is_view)
        server.places[name], server.keys[name] = table.place, key
        if not table.may_be_read:
            server.unreadable.add(name)
    for start, columns, end, others in catalogue.foreign_keys:
        if start in names and end in names:
            pairs = zip(columns, others, strict=True)
            source.links += [Link(Field(names[start], one), Field(names[end], other)) for one, other in pairs]
    if closed := sorted(server.unreadable):
        more = f" and {len(closed) - _NAMES_LISTED:,} more" if closed[_NAMES_LISTED:] else ""
        source.notices.append(f"This account may not read {', '.join(closed[:_NAMES_LISTED])}{more}.")
    return source


def _server_at(address: Address) -> Server:
    scheme = address.partition("://")[0].partition("+")[0].lower()
    if (extra := _EXTRAS.get(scheme)) is None:
        raise RejoinderError(
            f"I cannot open {scheme}:// addresses, only files, postgresql:// and trino://. "
            "Trino can reach most other databases."
        )
    try:
        module = import_module(f"rejoinder_plugins.tables.engines.{extra}")
    except ImportError as fault:
        raise RejoinderError(
            f'{scheme}:// needs the "{extra}" extra, which is not installed. In Rejoinder\'s folder, run: '
            f'pip install ".[{extra}]"'
        ) from fault
    server: Server = getattr(module, extra.title())(address)
    return server
