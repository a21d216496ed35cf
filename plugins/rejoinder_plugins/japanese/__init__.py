"""The Japanese parser. Its inner modules are private; docs/japanese.md describes the word file."""

import re

from rejoinder.hooks import hookimpl
from rejoinder.plugin import Parser

_LETTERS = "ぁ-ゖァ-ヺー々一-鿿ｦ-ﾟ"
_JAPANESE = f"[{_LETTERS}]"
# In an English sentence, a Japanese name is set off by a space or a quotation mark, and is no particle.
_PART_OF_THE_GRAMMAR = f"(?<![\\s\"'“‘(（「{_LETTERS}]){_JAPANESE}|\\s[のはをがにとで]"


def is_japanese(text: str) -> bool:
    if text.isascii() or not re.search(_JAPANESE, text):
        return False
    return not re.match("[A-Za-z]", text) or re.search(_PART_OF_THE_GRAMMAR, text) is not None


@hookimpl
def rejoinder_parser(text: str) -> Parser | None:
    if not is_japanese(text):
        return None
    from rejoinder_plugins.japanese.parser import JapaneseParser

    return JapaneseParser()
