"""A database that lives elsewhere."""

from __future__ import annotations

from abc import abstractmethod
from typing import NamedTuple

from rejoinder.plugin import Address
from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.engines.engine import Columns
from rejoinder_plugins.tables.engines.typed import TypedEngine, Unanswerable

CONNECT_SECONDS = 10
CELLS_SAMPLED = 200_000
FEWEST_ROWS_SAMPLED = 40

Place = tuple[str, ...]


class ServerTable(NamedTuple):
    place: Place
    columns: dict[str, str]
    key: tuple[str, ...] = ()
    is_view: bool = False
    may_be_read: bool = True
    is_near: bool = True
    """The server takes its bare name to mean it."""


class ForeignKey(NamedTuple):
    source: Place
    columns: list[str]
    target: Place
    target_columns: list[str]


class Catalogue(NamedTuple):
    tables: list[ServerTable]
    foreign_keys: list[ForeignKey]
    notices: list[str]


class Server(TypedEngine):
    """It connects when it is first asked something, and again after it has lost the connection."""

    def __init__(self, address: Address) -> None:
        super().__init__()
        self.address = address

    @abstractmethod
    def catalogue(self) -> Catalogue: ...

    def _rows_to_sample(self, tables: Columns, most: int) -> int:
        columns = sum(map(len, tables.values()))
        return min(most, max(FEWEST_ROWS_SAMPLED, CELLS_SAMPLED // max(columns, 1)))

    def _lost(self) -> RejoinderError:
        return RejoinderError(
            f"I lost the connection to {self.address.name} before it had answered. Ask again, and I will "
            "reconnect."
        )

    def _forbidden(self, cause: str) -> RejoinderError:
        return Unanswerable(f"This account may not read that. The server says: {first_line(cause)}.")


def first_line(message: object) -> str:
    return str(message).strip().partition("\n")[0][:300].rstrip(".")
