"""A notebook that reasons: tell it things in plain English, and ask what follows."""

from pathlib import Path

from rejoinder import Domain, hookimpl


@hookimpl
def rejoinder_domains() -> list[Domain]:
    definition = Path(__file__).with_name("facts.toml")
    return [Domain("facts", "Things that you tell it, and what follows from them", "network", definition)]
