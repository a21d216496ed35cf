"""Finds plugins: in the entry points of installed packages, and in the folders that the user names."""

from __future__ import annotations

import importlib.util
import sys
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path
from typing import NamedTuple

from rejoinder.reply import RejoinderError

MANIFEST = "domain.toml"
_NOT_PLUGINS = (".", "_", "test_", "conftest.py", "setup.py")


class Found(NamedTuple):
    name: str
    origin: str
    load: Callable[[], object]


def installed() -> list[Found]:
    """Ours come first, so that a stranger's plugin, registered later, is asked before them."""
    found = [
        Found(entry.name, _package_of(entry), partial(_load_entry, entry))
        for entry in sorted(entry_points(group="rejoinder"), key=lambda entry: entry.name, reverse=True)
    ]
    return sorted(found, key=lambda plugin: plugin.origin != "rejoinder")


def _package_of(entry: EntryPoint) -> str:
    return entry.dist.name if entry.dist else ""


def _load_entry(entry: EntryPoint) -> object:
    return _or_its_manifest(entry.load())


def in_folder(folder: Path) -> Iterator[Found]:
    """Each Python file, each domain, and the package of each project that is the folder or is in it."""
    if not folder.is_dir():
        raise RejoinderError(f"There is no plugins folder {folder}.")
    if (folder / MANIFEST).is_file():
        yield _package(folder.resolve())
        return
    for path in sorted(folder.iterdir(), reverse=True):
        if path.name.startswith(_NOT_PLUGINS):
            continue
        if path.suffix == ".py" and path.is_file():
            yield Found(path.name, str(path), partial(_load_file, path))
        elif _is_package(path):
            yield _package(path)
        else:
            yield from map(_package, filter(_is_package, sorted(path.glob("rejoinder_*"), reverse=True)))


def _is_package(path: Path) -> bool:
    """Other packages are left alone: `--plugins-dir .` must not run every project that lies about."""
    markers = (MANIFEST, "__init__.py") if path.name.startswith("rejoinder_") else (MANIFEST,)
    try:
        return any((path / marker).is_file() for marker in markers)
    except PermissionError:
        return False


def _package(path: Path) -> Found:
    init = path / "__init__.py"
    load = partial(_load_file, init) if init.is_file() else partial(_load_manifest, path)
    return Found(path.name.removeprefix("rejoinder_"), str(path), load)


def _load_file(path: Path) -> object:
    path = path.resolve()
    home = path.parent if path.name == "__init__.py" else path
    # Saved records are named after their module, so the name must not depend on where the folder is...
    name = f"rejoinder_local_{home.stem.replace('.', '_')}"
    # ...unless one process loads two plugins of the same name.
    if name in sys.modules and sys.modules[name].__file__ != str(path):
        name += f"_{zlib.crc32(bytes(path)):x}"
    spec = importlib.util.spec_from_file_location(name, path)
    if spec is None or spec.loader is None:
        raise ImportError(f"{path} cannot be imported")
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return _or_its_manifest(module)


def _or_its_manifest(module: object) -> object:
    """A package with a manifest stands for that domain, unless it has hooks of its own."""
    folders = [Path(folder) for folder in getattr(module, "__path__", ())]
    described = [folder for folder in folders if (folder / MANIFEST).is_file()]
    has_hooks = any(name.startswith("rejoinder_") for name in dir(module))
    return _load_manifest(described[0]) if described and not has_hooks else module


def _load_manifest(folder: Path) -> object:
    from rejoinder._manifest import DescribedDomain

    return DescribedDomain(folder / MANIFEST)
