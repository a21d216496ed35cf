"""The one pint registry. It is slow to build, so that waits for the first conversion."""

from functools import cache
from typing import Any


@cache
def registry() -> Any:
    import pint

    return pint.UnitRegistry()
