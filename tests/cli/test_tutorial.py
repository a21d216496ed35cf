"""Follows docs/tutorial.md: saves each file, runs each command, and compares what it prints."""

import re
import shlex
import shutil
import tomllib
from pathlib import Path

BLOCK = re.compile(r"(?:[Ss]ave this as\s`(\S+)`:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)


def install(project, site):
    """Lays out a project as pip would. The real pip needs the network, for the build backend."""
    settings = tomllib.loads((project / "pyproject.toml").read_text())
    for package in settings["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]:
        shutil.copytree(project / package, site / package)
    record = site / "project-1.dist-info"
    record.mkdir()
    (record / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {settings['project']['name']}\n")
    entries = [
        f"{name} = {module}" for name, module in settings["project"]["entry-points"]["rejoinder"].items()
    ]
    (record / "entry_points.txt").write_text("\n".join(["[rejoinder]", *entries]))


def test_the_tutorial(root, rejoinder, tmp_path_factory, monkeypatch):
    site, commands_run = tmp_path_factory.mktemp("site"), 0
    for file, language, body in BLOCK.findall((root / "docs" / "tutorial.md").read_text()):
        if file:
            Path(file).write_text(body)
            continue
        assert language == "console"
        for command, expected in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", body, re.MULTILINE):
            program, *arguments = shlex.split(command)
            if program == "pip":
                install(Path(arguments[-1]), site)
                monkeypatch.syspath_prepend(site)
                continue
            status, out, err = rejoinder(*arguments)
            assert (status, re.sub(r"(?m)^  \[.*\]\n", "", out), err) == (0, expected, ""), command
            commands_run += 1
    assert commands_run == 8
