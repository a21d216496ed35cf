"""The English parser: one grammar for every domain."""

from rejoinder.hooks import hookimpl
from rejoinder.plugin import Parser


@hookimpl(trylast=True)
def rejoinder_parser() -> Parser:
    from rejoinder_plugins.english.parser import EnglishParser

    return EnglishParser()
