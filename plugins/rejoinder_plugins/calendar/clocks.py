"""Times of day, which may leave it open whether they are before or after noon."""

from __future__ import annotations

from datetime import time

from rejoinder.records import record

EARLIEST_LIKELY = time(8)
NEAR_IN_MINUTES = 180
PARTS_OF_THE_DAY = {
    "morning": (time(0), time(11, 59)),
    "afternoon": (time(12), time(16, 59)),
    "evening": (time(17), time(23, 59)),
    "night": (time(17), time(23, 59)),
    "tonight": (time(17), time(23, 59)),
}
_DAY = 24 * 60


@record
class Clock:
    hour: int
    minute: int = 0
    is_sure: bool = True
    """If not, it may as well be twelve hours later."""

    @property
    def options(self) -> tuple[time, ...]:
        hours = (self.hour,) if self.is_sure else (self.hour % 12, self.hour % 12 + 12)
        return tuple(time(hour, self.minute) for hour in hours)


def resolve(
    clock: Clock, after: time | None = None, before: time | None = None, near: time | None = None
) -> time:
    """The first option after a time, the last before one, one near one, or else the one in the daytime."""
    if after is not None:
        return min(clock.options, key=lambda option: _minutes(after, option) or _DAY)
    if before is not None:
        return min(clock.options, key=lambda option: _minutes(option, before) or _DAY)
    for option in clock.options:
        if near is not None and min(_minutes(near, option), _minutes(option, near)) <= NEAR_IN_MINUTES:
            return option
    return min(clock.options, key=lambda option: _minutes(EARLIEST_LIKELY, option))


def _minutes(start: time, end: time) -> int:
    return ((end.hour - start.hour) * 60 + end.minute - start.minute) % _DAY
