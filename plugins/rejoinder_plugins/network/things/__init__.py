"""The engine for things with attributes: it follows what is done to them, and solves for what is asked."""

from rejoinder.plugin import Reasoner
from rejoinder_plugins.network.definition import Definition
from rejoinder_plugins.network.things.reasoner import ThingsReasoner


def open_domain(definition: Definition) -> Reasoner:
    return ThingsReasoner(definition)
