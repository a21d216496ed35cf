"""School chemistry: experiments and word problems, on the `network` reasoner. See docs/chemistry.md."""

from pathlib import Path

from rejoinder import Domain, hookimpl


@hookimpl
def rejoinder_domains() -> list[Domain]:
    description = "Laboratory experiments and textbook problems"
    return [Domain("chemistry", description, "network", Path(__file__).with_name("chemistry.toml"))]
