import io
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from rejoinder._cli import main

ROOT = Path(__file__).parents[2]


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, tmp_path_factory, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("REJOINDER_HOME", str(tmp_path_factory.mktemp("home")))
    monkeypatch.delenv("REJOINDER_DEBUG", raising=False)


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def todo():
    """The options that select the example to-do list."""
    return "--plugins-dir", ROOT / "examples" / "todo", "--domain", "todo"


@pytest.fixture
def rejoinder(capsys, monkeypatch):
    """Runs the command line in this process."""

    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Run(status, *capsys.readouterr())

    return run
