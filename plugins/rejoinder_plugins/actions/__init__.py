"""Domains that act: a function for each verb. docs/actions.md is the reference."""

from rejoinder import today
from rejoinder_plugins.actions.declarations import (
    DATE,
    DURATION,
    MONEY,
    NAME,
    NUMBER,
    PAST_DATE,
    TEXT,
    TIME,
    Count,
    Filler,
    Flag,
    Role,
    State,
    Things,
)
from rejoinder_plugins.actions.domain import Actions

__all__ = [
    "DATE", "DURATION", "MONEY", "NAME", "NUMBER", "PAST_DATE", "TEXT", "TIME",
    "Actions", "Count", "Filler", "Flag", "Role", "State", "Things", "today",
]  # fmt: skip
