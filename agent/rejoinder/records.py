"""Plain data: the frozen values that memory may hold, and that a saved conversation can restore."""

from dataclasses import dataclass
from typing import TypeVar, dataclass_transform

_T = TypeVar("_T")

_REGISTRY: dict[str, type] = {}


def _stored_name(cls: type) -> str:
    # The module is left out, so that a class can move within its package without breaking saved data.
    return f"{cls.__module__.partition('.')[0]}.{cls.__name__}"


@dataclass_transform(frozen_default=True)
def record(cls: type[_T]) -> type[_T]:
    """Make a frozen dataclass that can be saved. Its name must be unique within its top-level package."""
    name = _stored_name(cls)
    if name in _REGISTRY and _REGISTRY[name].__module__ != cls.__module__:
        raise TypeError(f"{_REGISTRY[name].__module__} already has a record named {cls.__name__}")
    _REGISTRY[name] = dataclass(frozen=True)(cls)
    return cls
