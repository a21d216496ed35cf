"""The network reasoner's `links` engine: it is told facts and rules, and deduces. See docs/facts.md.

`reading` turns meanings into formulas, `logic` stores and proves them, and `replies` acts on each mood.
"""

from __future__ import annotations

from rejoinder.plugin import Reasoner
from rejoinder_plugins.network.definition import Definition
from rejoinder_plugins.network.links.reasoner import LinksReasoner


def open_domain(definition: Definition) -> Reasoner:
    return LinksReasoner(definition)
