"""A made-up axle factory, after Frederking (1985)."""

from pathlib import Path

from rejoinder.hooks import hookimpl
from rejoinder.plugin import Domain

_HERE = Path(__file__).parent


@hookimpl
def rejoinder_domains() -> list[Domain]:
    description = "Axles, orders, machines and operators"
    return [Domain("factory", description, "tables", _HERE / "vocabulary.toml", (_HERE / "factory.sql",))]
