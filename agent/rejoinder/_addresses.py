"""The URL of a database server, which stands where a data file may, and never shows its password."""

from __future__ import annotations

import os
import re
from pathlib import Path
from urllib.parse import unquote

_SCHEME = re.compile(r"[a-z][a-z0-9]+(?:\+\w+)?://", re.IGNORECASE)
_SERVER = re.compile(r"\b(?!https?:)[\w+]{2,30}://", re.IGNORECASE)
# A password that was not percent-encoded may hold an @ or a slash, so it runs to the last @.
_BEFORE_THE_HOST = re.compile(r"(?<=://)([^:/?\s]*):(?!\d+/[^@]*\?\w+=)(.*)(?=@)")
_AS_AN_OPTION = re.compile(r"(?<=[?&])(\w*password)=([^&\s]*)&?", re.IGNORECASE)


class Address(str):
    """As text, it is the URL with no password. That is all that is ever shown or saved."""

    secrets: dict[str, str]
    """The password, under that name, and any other option whose name ends in it."""

    def __new__(cls, url: str) -> Address:
        secrets = {name.lower(): unquote(secret) for name, secret in _AS_AN_OPTION.findall(url)}
        url = _AS_AN_OPTION.sub("", url)
        if given := _BEFORE_THE_HOST.search(url):
            secrets["password"] = unquote(given[2])
        address = super().__new__(cls, _BEFORE_THE_HOST.sub(r"\1", url).rstrip("?&"))
        address.secrets = secrets
        return address

    @property
    def name(self) -> str:
        """As a file has one."""
        return self.partition("?")[0]

    def absolute(self) -> Address:
        return self


Place = Path | Address


def is_address(text: object) -> bool:
    return isinstance(text, str) and _SCHEME.match(text) is not None


def place(given: str | os.PathLike[str]) -> Place:
    if isinstance(given, Address):
        return given
    return Address(str(given)) if is_address(given) else Path(given)


def for_setup(given: str | os.PathLike[str]) -> str:
    return found if isinstance(found := place(given), Address) else os.path.abspath(found)


def without_passwords(text: str) -> str:
    """For any text that may quote a server's URL. A link to a web page is left as it is."""
    if not (server := _SERVER.search(text)):
        return text
    before, rest = text[: server.start()], text[server.start() :]
    return before + _BEFORE_THE_HOST.sub(r"\1", _AS_AN_OPTION.sub("", rest))
