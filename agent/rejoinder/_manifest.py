"""`domain.toml`, which offers a domain without any Python. docs/hooks.md describes it."""

from __future__ import annotations

import re
import tomllib
from pathlib import Path
from typing import Any

from rejoinder.hooks import hookimpl
from rejoinder.plugin import Domain
from rejoinder.reply import RejoinderError

_KEYS = ("name", "description", "reasoner", "definition", "data")


class DescribedDomain:
    def __init__(self, path: Path) -> None:
        self._path = path
        try:
            self._source = path.read_text(encoding="utf-8-sig")
            fields = tomllib.loads(self._source)
        except UnicodeDecodeError:
            raise RejoinderError(f"{path}: This is not UTF-8 text. Save the file as UTF-8.") from None
        except tomllib.TOMLDecodeError as fault:
            at = re.search(r"at line (\d+)", str(fault))
            line = at[1] if at else len(self._source.splitlines())
            raise RejoinderError(f'{path}:{line}: {fault}. Write each line as key = "text".') from None
        self._domain = self._described(fields)

    @hookimpl
    def rejoinder_domains(self) -> list[Domain]:
        return [self._domain]

    def _described(self, fields: dict[str, Any]) -> Domain:
        for key, value in fields.items():
            if key not in _KEYS:
                raise self._mistake(key, f'There is no key "{key}". The keys are {", ".join(_KEYS)}.')
            texts = value if key == "data" and isinstance(value, list) else [value]
            if not all(isinstance(text, str) for text in texts):
                raise self._mistake(key, f'Put the value in quotes: {key} = "...".')
        if not fields.get("name"):
            raise self._mistake("name", 'The domain needs a name. Add name = "...".')
        data = fields.get("data", [])
        return Domain(
            fields["name"],
            fields.get("description", ""),
            fields.get("reasoner", ""),
            self._file("definition", fields["definition"]) if "definition" in fields else None,
            tuple(self._file("data", name) for name in ([data] if isinstance(data, str) else data)),
        )

    def _file(self, key: str, name: str) -> Path:
        path = self._path.parent.absolute() / name
        if not path.exists():
            raise self._mistake(key, f'There is no file "{name}". Give its path from this folder.')
        return path

    def _mistake(self, key: str, message: str) -> RejoinderError:
        starts = re.compile(rf"\W*{re.escape(key)}\b")
        lines = enumerate(self._source.splitlines(), 1)
        line = next((n for n, text in lines if starts.match(text) and not text.startswith("#")), 1)
        return RejoinderError(f"{self._path}:{line}: {message}")
