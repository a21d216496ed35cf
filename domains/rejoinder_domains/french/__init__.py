"""English to French translation. docs/french.md describes it; the modules inside are private."""

from rejoinder.hooks import hookimpl
from rejoinder.plugin import Domain, Reasoner


def _open() -> Reasoner:
    from rejoinder_domains.french.translator import Translator

    return Translator()


@hookimpl
def rejoinder_domains() -> list[Domain]:
    return [Domain("french", "Translates everyday English into French", build=_open)]
