"""Reads a domain's TOML files. Only the main one is read at the start; those it includes wait for a use."""

from __future__ import annotations

import tomllib
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rejoinder.reply import RejoinderError

if TYPE_CHECKING:
    from rejoinder_plugins.network.concepts import Concepts
    from rejoinder_plugins.network.frames import VerbFrame

FORMAT = 1


class Definition:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.settings = read_toml(path)
        if self.settings.get("format", FORMAT) != FORMAT:
            raise self.fault(f"this version reads format {FORMAT}")

    def fault(self, cause: str) -> RejoinderError:
        return RejoinderError(f"{self.path.name}: {cause}.")

    def section(self, name: str) -> dict[str, Any]:
        """A top-level table, merged over the main file and those that it includes."""
        return {key: value for file in self._files for key, value in file.get(name, {}).items()}

    @cached_property
    def concepts(self) -> Concepts:
        from rejoinder_plugins.network.concepts import Concepts

        try:
            return Concepts(self.section("concepts"))
        except ValueError as cause:
            raise self.fault(str(cause)) from None

    @cached_property
    def verbs(self) -> dict[str, tuple[VerbFrame, ...]]:
        from rejoinder_plugins.network.frames import read_frames

        try:
            return {verb: read_frames(verb, frames) for verb, frames in self.section("verbs").items()}
        except ValueError as cause:
            raise self.fault(str(cause)) from None

    @cached_property
    def _files(self) -> list[dict[str, Any]]:
        included = (read_toml(self.path.parent / name) for name in self.settings.get("include", ()))
        return [self.settings, *included]


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_text(encoding="utf-8"))
    except OSError as cause:
        raise RejoinderError(f"I cannot read {path}: {cause.strerror}.") from None
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as cause:
        raise RejoinderError(f"{path.name} is not valid TOML: {cause}.") from None
