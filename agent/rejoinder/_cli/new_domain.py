"""`rejoinder new-domain`."""

from __future__ import annotations

import glob
import json
import re
import shutil
from argparse import Namespace
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from string import Template

from rejoinder._conversation import Conversation
from rejoinder._discovery import MANIFEST
from rejoinder._domains import USER_DATA
from rejoinder._scripts.saving import save_script
from rejoinder._scripts.script import SUFFIX
from rejoinder._terminal import show
from rejoinder.reply import RejoinderError

TEMPLATES = Path(__file__).with_name("templates")
SAMPLE = TEMPLATES / "plants.csv"
_NAME = re.compile(r"[A-Za-z](?:[A-Za-z0-9_-]*[A-Za-z0-9])?")


def run(options: Namespace) -> int:
    name, data = options.name, options.data or [SAMPLE]
    _check(name, data)
    folder, package = Path(name), f"rejoinder_{name.lower().replace('-', '_')}"
    if options.acting and options.data:
        raise RejoinderError("A domain that acts has no data file. Give --acting or --data, but not both.")
    if options.acting:
        _write(folder, partial(_write_acting_project, folder, package))
        contents, editing = "a sample diary of appointments", f"Add verbs:  edit {name}/{package}/__init__.py"
    else:
        # Reading the data first means that a bad file leaves no folder behind.
        vocabulary = Conversation(data=data)._domains.reasoner(USER_DATA).draft_definition()
        _write(folder, partial(_write_project, folder, package, data, vocabulary))
        contents = "a copy of your data" if options.data else "a sample table of plants"
        editing = f"Add words:  edit {name}/{package}/vocabulary.toml"
    show(
        f"Wrote {name}/, with {contents}.\n"
        f"  Talk:       rejoinder --plugins-dir . --domain {name}\n"
        f"  {editing}\n"
        f"  Test:       rejoinder replay {name}\n"
        f"  Install:    pip install ./{name}"
    )
    return 0


def _write(folder: Path, write_files: Callable[[], None]) -> None:
    """Make the folder whole, or not at all."""
    try:
        folder.mkdir()
    except FileExistsError:
        raise RejoinderError(f"{folder} already exists here. Choose another name.") from None
    except OSError as fault:
        raise RejoinderError(f"I could not make the folder {folder}: {fault.strerror}.") from None
    try:
        write_files()
    except BaseException as fault:
        shutil.rmtree(folder)
        if isinstance(fault, OSError):
            raise RejoinderError(f"I could not write {folder}: {fault.strerror or fault}.") from None
        raise


def _fill_in(target: Path, template: str, values: Mapping[str, str]) -> None:
    text = Template((TEMPLATES / f"{template}.in").read_text(encoding="utf-8")).substitute(values)
    target.write_text(text, encoding="utf-8")


def _write_acting_project(folder: Path, package: str) -> None:
    (folder / package).mkdir()
    files = f"| `{package}/__init__.py` | The verbs, and the things that they act on |"
    values = {"name": folder.name, "package": package, "files": files}
    for name in ("pyproject.toml", "README.md"):
        _fill_in(folder / name, name, values)
    _fill_in(folder / package / "__init__.py", "acting/__init__.py", values)
    _fill_in(folder / f"{folder.name}{SUFFIX}", "acting/script", values)


def _check(name: str, data: Sequence[Path]) -> None:
    if not _NAME.fullmatch(name):
        raise RejoinderError(f'"{name}" cannot name a domain. Use a letter, then letters, digits, - or _.')
    if name == USER_DATA:
        raise RejoinderError(f'The name "{name}" is kept for the files given with --data. Choose another.')
    if not all(isinstance(path, Path) for path in data):
        raise RejoinderError("A domain carries a copy of its data, so it cannot be made from a server.")
    if several := [path for path in data if not path.is_file() and glob.glob(str(path))]:
        raise RejoinderError(
            f"A domain carries a copy of each file, so name the files in {several[0]} one by one."
        )
    if len({path.name for path in data}) < len(data):
        raise RejoinderError("Two of the data files have the same name. Rename one.")


def _write_project(folder: Path, package: str, data: Sequence[Path], vocabulary: str) -> None:
    (folder / package).mkdir()
    names = [path.name for path in data]
    values = {
        "name": folder.name,
        "package": package,
        "files": f"| `{package}/{MANIFEST}` | The domain's name and files |\n"
        f"| `{package}/vocabulary.toml` | Your own words for the data |",
        # A JSON string or list of strings is also TOML.
        "description": json.dumps(f"Questions about {', '.join(names)}", ensure_ascii=False),
        "data": json.dumps(names, ensure_ascii=False),
    }
    for target in (folder / "pyproject.toml", folder / "README.md", folder / package / MANIFEST):
        _fill_in(target, target.name, values)
    (folder / package / "vocabulary.toml").write_text(vocabulary, encoding="utf-8")
    for path in data:
        shutil.copyfile(path, folder / package / path.name)
        # A SQLite database that is in use keeps its latest rows in a second file.
        if (log := path.with_name(f"{path.name}-wal")).is_file():
            shutil.copyfile(log, folder / package / log.name)
    _record_dialogue(folder)


def _record_dialogue(folder: Path) -> None:
    with Conversation(folder.name, plugins_dirs=folder) as conversation:
        examples = conversation._domains.reasoner(folder.name).examples()
        replies = [(example, conversation.say(example)) for example in examples]
        turns = [(said, reply.text) for said, reply in replies if reply.kind == "answer"]
        turns = turns or [("/schema", conversation.say("/schema").text)]
    save_script(folder / f"{folder.name}{SUFFIX}", turns, domains=[folder.name], plugins_dirs=[folder])
