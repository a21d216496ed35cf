"""Finds plugins and calls their hooks, so that one that fails does not take the rest with it."""

from __future__ import annotations

import importlib.util
import sys
from collections.abc import Iterable, Iterator
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

import pluggy

from rejoinder import hooks
from rejoinder.reply import RejoinderError


class Plugins:
    def __init__(self, folders: Iterable[Path] = (), extra: Iterable[object] = ()) -> None:
        self.manager = pluggy.PluginManager("rejoinder")
        self.manager.add_hookspecs(hooks)
        self.failures: dict[str, str] = {}
        for entry in sorted(entry_points(group="rejoinder"), key=lambda entry: entry.name, reverse=True):
            try:
                self.manager.register(entry.load(), entry.name)
            except Exception as fault:
                self._fail(entry.name, "failed to load", fault)
        for folder in folders:
            self._load_folder(folder)
        for plugin in extra:
            self.manager.register(plugin)

    def results(self, hook: str, **arguments: Any) -> Iterator[Any]:
        """Call a hook in each plugin, in pluggy's order, for as long as the caller wants more."""
        for impl in reversed(getattr(self.manager.hook, hook).get_hookimpls()):
            try:
                result = impl.function(*(arguments[name] for name in impl.argnames))
            except RejoinderError:
                raise
            except Exception as fault:
                self._fail(impl.plugin_name, f"failed in {hook}", fault)
            else:
                if result is not None:
                    yield result

    def first(self, hook: str, **arguments: Any) -> Any:
        return next(self.results(hook, **arguments), None)

    def _load_folder(self, folder: Path) -> None:
        if not folder.is_dir():
            raise RejoinderError(f"There is no plugins folder {folder}.")
        for path in sorted(folder.glob("*.py")):
            try:
                spec = importlib.util.spec_from_file_location(f"rejoinder_local_{path.stem}", path)
                assert spec is not None and spec.loader is not None
                module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
                spec.loader.exec_module(module)
                self.manager.register(module, path.name)
            except Exception as fault:
                self._fail(path.name, "failed to load", fault)

    def _fail(self, name: str, what: str, fault: Exception) -> None:
        if name not in self.failures:
            self.failures[name] = f"{what}: {type(fault).__name__}: {fault}"
            print(f"rejoinder: the plugin {name} {self.failures[name]}", file=sys.stderr)
