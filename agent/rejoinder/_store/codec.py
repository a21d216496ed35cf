"""Plain data to JSON and back.

A tuple is an array. A record is an object that names its class under "@", with the fields that differ from
their defaults. Any other type that JSON lacks is an object with one key, the name of the type.
"""

from __future__ import annotations

import importlib
import json
import pkgutil
import sys
import zlib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import fields
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any

from rejoinder._addresses import Address
from rejoinder.memory import Mention
from rejoinder.records import _REGISTRY, _stored_name

_FROM_TEXT: dict[str, Callable[[str], Any]] = {
    "bytes": bytes.fromhex,
    "date": date.fromisoformat,
    "datetime": datetime.fromisoformat,
    "time": time.fromisoformat,
    "timedelta": lambda microseconds: timedelta(microseconds=int(microseconds)),
    "Decimal": Decimal,
    "Fraction": Fraction,
}
_MENTIONS_REMEMBERED = 2048


class UnknownRecord(Exception):
    """The data holds a record whose class no loaded plugin has."""


class Encoder:
    """Remembers the text of recent mentions, because a turn leaves most of the noun stack as it was."""

    def __init__(self) -> None:
        # Each mention is kept with its text, so that its id cannot pass to another object.
        self._mentions: dict[int, tuple[Mention, str]] = {}

    def pack(self, value: Any) -> bytes:
        return zlib.compress(self.text(value).encode("ascii"), level=1)

    def text(self, value: Any) -> str:
        kind = type(value)
        if value is None or kind in (int, float, bool) or isinstance(value, str):
            return json.dumps(value)
        if kind is tuple:
            return f"[{','.join(map(self.text, value))}]"
        if kind is Mention:
            return self._mention(value)
        if kind is frozenset:
            return f'{{"frozenset":[{",".join(sorted(map(self.text, value)))}]}}'
        if kind in (list, dict):
            return f'{{"{kind.__name__}":{self.text(tuple(value.items() if kind is dict else value))}}}'
        if kind is Address:
            return json.dumps(str(value))
        if kind is timedelta:
            return json.dumps({"timedelta": str(value // timedelta.resolution)})
        if kind in (bytes, date, datetime, time, Decimal, Fraction):
            return json.dumps({kind.__name__: value.hex() if kind is bytes else str(value)})
        return self._record(value)

    def _mention(self, mention: Mention) -> str:
        if id(mention) not in self._mentions:
            if len(self._mentions) >= _MENTIONS_REMEMBERED:
                self._mentions.clear()
            self._mentions[id(mention)] = mention, self._record(mention)
        return self._mentions[id(mention)][1]

    def _record(self, value: Any) -> str:
        kind: type = type(value)
        parts = [f'"@":"{kind.__module__}.{kind.__name__}"']
        for name, default in _defaults(kind):
            part = getattr(value, name)
            if type(part) is not type(default) or part != default:
                parts.append(f'"{name}":{self.text(part)}')
        return f"{{{','.join(parts)}}}"


@cache
def _defaults(kind: type) -> list[tuple[str, Any]]:
    if _stored_name(kind) not in _REGISTRY:
        raise TypeError(f"a {kind.__module__}.{kind.__name__} is not plain data, so it cannot be saved")
    return [(field.name, field.default) for field in fields(kind) if field.init]


def unpack(packed: bytes) -> Any:
    return decode(zlib.decompress(packed).decode("ascii"))


def decode(text: str) -> Any:
    return _value(json.loads(text))


def _value(data: Any) -> Any:
    if isinstance(data, list):
        return tuple(map(_value, data))
    if not isinstance(data, dict):
        return data
    if "@" in data:
        kind = _record_class(data.pop("@"))
        return kind(**{name: _value(part) for name, part in data.items()})
    ((name, content),) = data.items()
    if name in _FROM_TEXT:
        return _FROM_TEXT[name](content)
    return {"frozenset": frozenset, "list": list, "dict": dict}[name](_value(content))


def _record_class(full_name: str) -> type:
    """Find a record. Plugins import lazily, so its module may need loading, but never another package."""
    module, _, name = full_name.rpartition(".")
    package = module.partition(".")[0]
    stored_name = f"{package}.{name}"
    if stored_name not in _REGISTRY and package in sys.modules:
        _try_import(module)
        folders = getattr(sys.modules[package], "__path__", [])
        # The class may have moved since it was saved.
        others = pkgutil.walk_packages(folders, f"{package}.", onerror=lambda _: None)
        while stored_name not in _REGISTRY and (other := next(others, None)):
            _try_import(other.name)
    if stored_name not in _REGISTRY:
        raise UnknownRecord(package)
    return _REGISTRY[stored_name]


def _try_import(module: str) -> None:
    if not module.endswith("__main__"):
        with suppress(ImportError):
            importlib.import_module(module)
