"""`rejoinder plugins`."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Sequence

from rejoinder._domains import Domains
from rejoinder._plugins import Plugins
from rejoinder._terminal import show


def run(options: Namespace) -> int:
    plugins = Plugins(options.plugins_dir)
    domains = Domains(plugins, (), (), None)
    for name in domains:
        domains.reasoner(name)
    loaded = [
        (
            name,
            plugins.origins[name],
            ", ".join(h.name for h in plugins.manager.get_hookcallers(plugin) or ()),
        )
        for name, plugin in sorted(plugins.manager.list_name_plugin(), key=lambda pair: pair[0])
    ]
    _show_table(("Plugin", "From", "Hooks"), loaded)
    show("")
    _show_table(("Domain", "About"), sorted((d.name, d.description) for d in domains.installed.values()))
    if plugins.failures:
        show("")
        _show_table(("Failed", "Why"), [(who, why) for who, whys in plugins.failures.items() for why in whys])
    return 0


def _show_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    for row in (header, *rows):
        show("  ".join(map(str.ljust, row, widths)).rstrip())
