"""`rejoinder replay`."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from rejoinder._replay.playing import mismatches, play
from rejoinder._replay.updating import update_script
from rejoinder._scripts.script import SUFFIX, read_script
from rejoinder._terminal import show
from rejoinder.reply import RejoinderError


def run(options: Namespace) -> int:
    paths = _scripts(options.paths)
    failures = 0
    for path in paths:
        try:
            reports = _replay(path, options)
        except RejoinderError as refusal:
            reports = [str(refusal)]
        failures += bool(reports)
        for report in reports:
            show(f"{report}\n")
    show(f"{len(paths) - failures} passed" + (f", {failures} failed" if failures else ""))
    return int(failures > 0)


def _scripts(paths: Sequence[Path]) -> list[Path]:
    found: list[Path] = []
    for path in paths:
        if not path.exists():
            raise RejoinderError(f"There is no file or folder {path}.")
        inside = _scripts_under(path) if path.is_dir() else [path]
        if not inside:
            raise RejoinderError(f"There are no *{SUFFIX} files in {path}.")
        found += inside
    return list(dict.fromkeys(found))


def _scripts_under(folder: Path) -> list[Path]:
    """Hidden folders are passed over: .venv holds other people's scripts."""
    return [
        path
        for path in sorted(folder.rglob(f"*{SUFFIX}"))
        if path.is_file() and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    ]


def _replay(path: Path, options: Namespace) -> list[str]:
    subject = (options.domain, options.data, options.vocabulary, options.plugins_dir, options.encoding)
    script = read_script(path)
    played = play(script, *subject)
    if options.update and (changed := update_script(script, played)):
        show(f"{path}: updated {changed} turn{'s' * (changed > 1)}")
        script = read_script(path)
        played = [turn._replace(step=step) for turn, step in zip(played, script.steps, strict=True)]
    return mismatches(script, played)
