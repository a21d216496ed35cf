"""Makes pytest collect `*.dialogue` files. It loads in every project, so the agent is imported late."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import pytest


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    return DialogueFile.from_parent(parent, path=file_path) if file_path.suffix == ".dialogue" else None


class DialogueFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        yield DialogueItem.from_parent(self, name=self.path.stem)


class DialogueItem(pytest.Item):
    def runtest(self) -> None:
        from rejoinder._replay.playing import mismatches, play
        from rejoinder._scripts.script import read_script
        from rejoinder._terminal import printable
        from rejoinder.reply import RejoinderError

        try:
            script = read_script(self.path)
            reports = mismatches(script, play(script))
        except RejoinderError as refusal:
            reports = [str(refusal)]
        if reports:
            pytest.fail(printable("\n\n".join(reports)), pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.path.name
