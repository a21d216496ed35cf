"""A bicycle hire shop. Model-written."""

from datetime import date, time, timedelta
from decimal import Decimal

from rejoinder import RejoinderError, hookimpl
from rejoinder_plugins.actions import (
    DATE,
    DURATION,
    MONEY,
    NAME,
    PAST_DATE,
    TEXT,
    TIME,
    Actions,
    Count,
    Filler,
    Flag,
    Role,
    Things,
)

BIKES = {
    "Swift": (Decimal(12), 21, False, "red"),
    "Mule": (Decimal(18), 7, True, "green"),
    "Comet": (Decimal(25), 11, True, "blue"),
    "Penny": (Decimal(8), 3, False, None),
}
SEED = (("Okafor", ("Mule", date(2024, 5, 17), time(10), timedelta(hours=3))),)
shop = Actions("bikes", "A bicycle hire shop", examples=["Hire the Swift to Ann tomorrow at 10am"])


def hires(state):
    return dict(state.get("hires", SEED))


BIKE = Things(
    "bike",
    "bicycle",
    names=list(BIKES),
    synonyms={"Mule": ["cargo bike"], "Swift": ["racer"]},
    attributes={
        "price": lambda state, bike: BIKES[bike][0],
        "gears": lambda state, bike: BIKES[bike][1],
        "electric": lambda state, bike: BIKES[bike][2],
        "colour": lambda state, bike: BIKES[bike][3],
    },
)
HIRE = Things(
    "hire",
    "rental",
    names=hires,
    attributes={
        "bike": lambda state, name: hires(state)[name][0],
        "date": lambda state, name: hires(state)[name][1],
        "time": lambda state, name: hires(state)[name][2],
        "length": lambda state, name: hires(state)[name][3],
    },
)
VOUCHER = Filler("voucher", "code")


@shop.rule("gift {digits}", VOUCHER, critic=lambda digits: len(digits) == 4)
def voucher(digits):
    return f"GIFT-{digits}"


@shop.verb(
    "hire",
    "rent",
    "reserve",
    nouns=["bike", "bicycle"],
    bike=Role(BIKE, ask="Which bike?"),
    customer=Role(NAME, "to", "for", ask="Who is it for?"),
    day=Role(DATE, ask="Which day?"),
    start=Role(TIME, ask="What time?"),
    length=Role(DURATION),
    helmets=Role(Count("helmet")),
    insured=Role(Flag("insured", "insurance")),
)
def hire(state, bike, customer, day, start, length=timedelta(hours=2), helmets=0, insured=False):
    if not 8 <= start.hour < 18:
        raise RejoinderError("We are shut then.")
    state["hires"] = tuple((hires(state) | {customer: (bike, day, start, length)}).items())
    return f"HIRED {bike} {customer} {day} {start:%H:%M} {length} helmets={helmets} insured={insured}"


@shop.verb("extend", hire=Role(HIRE), length=Role(DURATION, "by", ask="By how long?"))
def extend(state, hire, length):
    bike, day, start, old = hires(state)[hire]
    state["hires"] = tuple((hires(state) | {hire: (bike, day, start, old + length)}).items())
    return f"EXTENDED {hire} {old + length}"


@shop.verb("cancel", destructive=True, hire=Role(HIRE))
def cancel(state, hire):
    state["hires"] = tuple(pair for pair in hires(state).items() if pair[0] != hire)
    return f"CANCELLED {hire}"


@shop.verb(
    "record", "log", nouns=["payment"], amount=Role(MONEY), payer=Role(NAME, "from"), day=Role(PAST_DATE)
)
def record(state, amount, payer, day=None):
    state["takings"] = state.get("takings", 0) + amount
    return f"PAID {amount:.2f} {payer} {day}"


@shop.verb("report", bike=Role(BIKE, "on", "for"), fault=Role(TEXT, ask="What is wrong?"))
def report(state, bike, fault):
    return f"REPORTED {bike}: {fault}"


@shop.verb("redeem", voucher=Role(VOUCHER))
def redeem(state, voucher):
    return f"REDEEMED {voucher}"


@shop.verb("total", nouns=["takings"], question=True)
def takings(state):
    return f"TAKINGS {state.get('takings', 0):.2f}"


@hookimpl
def rejoinder_domains():
    return [shop.domain()]
