"""The `network` reasoner: a concept network that a domain declares in TOML. docs/network.md is the manual.

`Expert`, in `rejoinder_plugins.network.expert`, is the only class that a domain may import. The other modules
are private.
"""

from __future__ import annotations

from importlib import import_module

from rejoinder.hooks import hookimpl
from rejoinder.plugin import Domain, Reasoner
from rejoinder.reply import RejoinderError

ENGINES = ("things", "links")


@hookimpl
def rejoinder_reasoner(domain: Domain) -> Reasoner | None:
    if domain.reasoner != "network":
        return None
    if domain.definition is None:
        raise RejoinderError(f'The domain "{domain.name}" needs a definition file.')
    from rejoinder_plugins.network.definition import Definition

    definition = Definition(domain.definition)
    engine = definition.settings.get("engine", ENGINES[0])
    if engine not in ENGINES:
        raise definition.fault(f'the engine must be {" or ".join(ENGINES)}, not "{engine}"')
    reasoner: Reasoner = import_module(f"{__name__}.{engine}").open_domain(definition)
    return reasoner
