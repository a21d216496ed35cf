"""Nine composers and 22 of their works, after Kuttner (1986)."""

from pathlib import Path

from rejoinder.hooks import hookimpl
from rejoinder.plugin import Domain

_HERE = Path(__file__).parent


@hookimpl
def rejoinder_domains() -> list[Domain]:
    description = "Composers and their works"
    return [Domain("music", description, "tables", _HERE / "vocabulary.toml", (_HERE / "music.sql",))]
