import os
import subprocess
import sys

import pytest

from rejoinder import RejoinderError
from rejoinder.selections import Field
from rejoinder_plugins.tables.sources import drafts, importing, open_files, progress

TEXT = "Item,Price,Code\n" + "".join(f"part {n},${n},{n}\n" for n in range(1, 100)) + "last,$100,007\n"


@pytest.fixture(autouse=True)
def every_file_is_large(monkeypatch):
    monkeypatch.setattr(importing, "CACHED_FROM_BYTES", 0)
    monkeypatch.setattr(drafts, "_CELLS_PER_BATCH", 200)


def test_the_last_batch_has_a_say_in_the_type(opened, contents):
    rows = contents(opened(TEXT))
    assert (len(rows), rows[1], rows[-1]) == (101, ("part 1", 1, "1"), ("last", 100, "007"))


def test_a_file_is_read_once(saved, contents, monkeypatch):
    path = saved(f"Prices\n\n{TEXT}")
    first = open_files([path])
    monkeypatch.delattr(importing, "assemble")
    second = open_files([path])
    assert contents(second) == contents(first)
    assert second.units == {Field("stock", "Price"): "$"}
    assert '"Prices"' in second.notices[0]


def test_a_changed_file_is_read_again_and_replaces_its_entry(saved, contents, home):
    path = saved(TEXT)
    open_files([path])
    saved(TEXT.replace("last", "final"))
    assert contents(open_files([path]))[-1][0] == "final"
    assert len(list((home / "cache").iterdir())) == 1


def test_a_damaged_cache_is_built_again(saved, contents, home):
    path = saved(TEXT)
    open_files([path])
    (entry,) = (home / "cache").iterdir()
    os.truncate(entry, 5000)
    assert len(contents(open_files([path]))) == 101


def test_the_cache_is_private_and_a_failed_load_leaves_nothing(opened, home):
    with pytest.raises(RejoinderError, match="quotation mark"):
        opened(TEXT + '"open')
    assert list((home / "cache").iterdir()) == []
    assert (home / "cache").stat().st_mode & 0o077 == 0


def test_a_cache_that_cannot_be_written_is_explained(opened, home):
    home.write_text("a file, not a folder")
    with pytest.raises(RejoinderError, match="Set REJOINDER_HOME"):
        opened(TEXT)


def test_a_long_load_shows_progress_only_on_a_terminal(opened, monkeypatch, capsys):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    opened(TEXT)
    assert capsys.readouterr() == ("", "")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    opened(TEXT + "\n")
    assert "Loading stock.csv: 20 rows read" in capsys.readouterr().err


def test_the_size_limit_is_named(saved):
    path = saved(TEXT)
    os.truncate(path, 2_100_000_000)
    with pytest.raises(RejoinderError, match="limit for a text file or workbook is 2,000 MB"):
        open_files([path])


def test_the_draft_of_a_killed_import_goes_but_a_live_one_stays(saved, home):
    path = saved(TEXT)
    program = (
        "import sys, pathlib; from rejoinder_plugins.tables.sources.cache import cached\n"
        "cached('test', [pathlib.Path(sys.argv[1])], lambda _: input('building\\n'))"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", program, path], **pipes) as importer:
        importer.stdout.readline()
        open_files([path])
        assert len(list(home.glob("cache/*.draft"))) == 1
        importer.kill()
    open_files([path])
    assert list(home.glob("cache/*.draft")) == []
