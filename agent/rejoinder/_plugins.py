"""Registers plugins and calls their hooks, so that one that fails does not take the rest with it."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import pluggy

from rejoinder import _discovery, hooks
from rejoinder._terminal import complain
from rejoinder.plugin import Domain, Parser, Reading, Reasoner, Speller
from rejoinder.reply import RejoinderError

FAULTS = (Exception, SystemExit)
_RETURNS = {"rejoinder_reasoner": Reasoner, "rejoinder_parser": Parser, "rejoinder_spelling": Speller}
_RETURNS_MANY = {"rejoinder_domains": Domain, "rejoinder_ellipsis": Reading}


class Plugins:
    """The installed plugins, then those in `folders`, then `extra`. The last registered is asked first."""

    def __init__(self, folders: Iterable[Path] = (), extra: Iterable[object] = ()) -> None:
        self.manager = pluggy.PluginManager("rejoinder")
        self.manager.add_hookspecs(hooks)
        self.failures: dict[str, list[str]] = {}
        self.origins: dict[str, str] = {}
        local = [found for folder in folders for found in _discovery.in_folder(folder)]
        for name, origin, load in (*_discovery.installed(), *local):
            self._register(name, origin, load)
        for plugin in extra:
            self._register(getattr(plugin, "__name__", type(plugin).__name__), "Python", _constant(plugin))

    def offers(self, hook: str, **arguments: Any) -> Iterator[tuple[str, Any]]:
        """Each plugin's name and result for a hook, in pluggy's order, for as long as more are wanted."""
        for impl in reversed(getattr(self.manager.hook, hook).get_hookimpls()):
            try:
                result = _checked(hook, impl.function(*(arguments[name] for name in impl.argnames)))
            except FAULTS as fault:
                # Only the opening of a domain may refuse, as it does for a user's unreadable file.
                if isinstance(fault, RejoinderError) and hook == "rejoinder_reasoner":
                    raise
                self.report(f"plugin {impl.plugin_name}", f"failed in {hook}", fault)
            else:
                if result is not None:
                    yield impl.plugin_name, result

    def first(self, hook: str, **arguments: Any) -> Any:
        return next((result for _, result in self.offers(hook, **arguments)), None)

    def report(self, culprit: str, failure: str, fault: BaseException) -> None:
        """Name a plugin or domain on standard error, once for each way in which it fails."""
        if os.environ.get("REJOINDER_DEBUG"):
            raise fault
        known = self.failures.setdefault(culprit, [])
        if not any(line.startswith(failure) for line in known):
            cause = str(fault) if isinstance(fault, RejoinderError) else f"{type(fault).__name__}: {fault}"
            known.append(f"{failure}: {cause}")
            complain(f"the {culprit} {known[-1]}")

    def _register(self, wanted_name: str, origin: str, load: Callable[[], object]) -> None:
        name = f"{wanted_name} ({origin})" if wanted_name in self.origins else wanted_name
        while name in self.origins:
            name += "+"
        self.origins[name] = origin
        try:
            plugin = load()
            if self.manager.is_registered(plugin):
                del self.origins[name]
            else:
                self.manager.register(plugin, name)
                self._check_hooks(plugin)
        except FAULTS as fault:
            self.manager.unregister(name=name)
            self.report(f"plugin {name}", "failed to load", fault)

    def _check_hooks(self, plugin: object) -> None:
        for caller in self.manager.get_hookcallers(plugin) or ():
            if not caller.has_spec():
                known = ", ".join(sorted(_RETURNS | _RETURNS_MANY))
                raise RejoinderError(f"there is no hook {caller.name}. The hooks are {known}.")
            if any(impl.wrapper or impl.hookwrapper for impl in caller.get_hookimpls()):
                raise RejoinderError(f"{caller.name} cannot be wrapped. Return None to pass.")


def _constant(plugin: object) -> Callable[[], object]:
    return lambda: plugin


def _checked(hook: str, result: Any) -> Any:
    """A wrong result is caught here, where it is still known whose it is."""
    if result is None:
        return None
    if hook in _RETURNS:
        if not isinstance(result, _RETURNS[hook]):
            raise TypeError(f"it must return a {_RETURNS[hook].__name__}, not {type(result).__name__}")
        return result
    results = list(result) if isinstance(result, Iterable) else None
    if results is None or not all(isinstance(item, _RETURNS_MANY[hook]) for item in results):
        raise TypeError(f"it must return a list of {_RETURNS_MANY[hook].__name__} objects")
    return results
