"""Columns of times of day and of durations. Their cells stay as written, and a reader gives sizes."""

from __future__ import annotations

from rejoinder_plugins.tables.cells import READERS
from rejoinder_plugins.tables.cells.quantities import UNITS
from rejoinder_plugins.tables.sources.columns.census import Census
from rejoinder_plugins.tables.sources.columns.headers import Header
from rejoinder_plugins.tables.sources.columns.strays import remark_on
from rejoinder_plugins.tables.sources.columns.typed import NO_VALUE, Typed
from rejoinder_plugins.tables.sources.grid import excerpt


def as_durations(census: Census, header: Header) -> Typed | None:
    is_timed = all(suffix.lower() in UNITS["time"] for suffix in census.suffixes)
    kinds = ("clock", "half day", "plain", *("number", "terms") * is_timed)
    if 2 * census.count("clock", "half day") < census.count("plain") or not census.count("clock", "half day"):
        return None
    if not census.is_mostly(*kinds):
        return None
    reader, measure = _reading(census, header)
    remark = remark_on(census.strays, header.quoted, "time", READERS[reader])
    is_assumed = not (header.has("hours") or header.has("minutes") or "seconds" in census.examples)
    if reader == "in_hour" and is_assumed:
        remark += f" I read {excerpt(census.examples['clock'])} in {header.quoted} as hours and minutes."
    return Typed("text", missing=NO_VALUE, reader=reader, measure=measure, remark=remark.strip())


def _reading(census: Census, header: Header) -> tuple[str, str]:
    """The reader, and the unit of what it gives."""
    traits = census.examples.keys()
    if census.kinds["half day"]:
        return "as_time_of_day", ""
    if header.has("minutes"):
        return "in_minute", "minute"
    if "days" in traits or header.has("hours") or census.suffixes:
        return "in_hour", "hour"
    if "fraction" in traits or {"seconds", "no_seconds"} <= traits or census.plain:
        return "as_number", "second"
    is_time_alone = header.words[-1] == "time" and not {"lap", "run", "race", "total", "wait"} & {
        *header.words
    }
    if "long" not in traits and (header.has("clock") or is_time_alone):
        return "as_time_of_day", ""
    # People round hours to five minutes, but a song or a lap is timed to the second.
    return ("as_number", "second") if "uneven" in traits else ("in_hour", "hour")
