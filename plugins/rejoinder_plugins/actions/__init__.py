"""Domains that act: a function for each verb. docs/actions.md is the reference."""

from rejoinder_plugins.actions.declarations import NUMBER, TEXT, Actions, Role, State, Things

__all__ = ["NUMBER", "TEXT", "Actions", "Role", "State", "Things"]
