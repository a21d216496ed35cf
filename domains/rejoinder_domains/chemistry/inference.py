"""Works out the equation that a problem means but does not write."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations

from rejoinder_domains.chemistry.formulas import Formula, Side, balance, formula
from rejoinder_domains.chemistry.reactions import predict

MOST_SUBSTANCES = 6
UNMENTIONED = (("", ""), ("", "H2O"), ("O2", ""), ("", "O2"), ("H2O", ""))


def plausible(
    inputs: Sequence[Formula], outputs: Sequence[Formula], others: Sequence[Formula]
) -> Iterator[tuple[Side, Side]]:
    """Known reactions of the substances first, and then whatever balances."""
    others = [term for term in others if not term.charge][: max(MOST_SUBSTANCES - len(inputs), 0)]
    inputs = [term for term in inputs if term not in outputs]
    splits = [
        ([*inputs, *chosen], [*outputs, *(term for term in others if term not in chosen)])
        for size in range(len(others), -1, -1)
        for chosen in combinations(others, size)
    ]
    if len(inputs) + len(outputs) + len(others) > 2:
        yield from filter(None, (balance(left, right) for left, right in splits if left and right))
    for condition in ("force", "decompose", "burn"):
        yield from filter(None, (predict(left, condition) for left, _ in splits))
    for left, right in splits if outputs else ():
        elements = [formula(_usual_form(symbol)) for symbol in sorted(outputs[0].elements)]
        if set(left) <= set(elements) and (sides := balance(elements, right)):
            yield sides
        for before, after in UNMENTIONED if left else ():
            extra = [[formula(text)] if text else [] for text in (before, after)]
            if sides := balance([*left, *extra[0]], [*right, *extra[1]]):
                yield sides
    yield from _conserving(splits)


def _usual_form(symbol: str) -> str:
    return f"{symbol}2" if symbol in ("H", "N", "O", "F", "Cl", "Br", "I") else symbol


def _conserving(splits: Sequence[tuple[list[Formula], list[Formula]]]) -> Iterator[tuple[Side, Side]]:
    """When all of one element passes from one substance to another, that alone fixes their proportion."""
    for left, right in splits:
        for source in left if len(right) == 1 else ():
            shared = (source.elements & right[0].elements) - {"O", "H"}
            if len(shared) == 1 and not any(shared & other.elements for other in left if other != source):
                (symbol,) = shared
                yield ((dict(right[0].atoms)[symbol], source),), ((dict(source.atoms)[symbol], right[0]),)


def overall(steps: Sequence[tuple[Side, Side]]) -> tuple[Side, Side] | None:
    """Add up equations, each scaled to use up what the earlier ones made. None if they are not a series."""
    net: dict[str, float] = {}
    terms: dict[str, Formula] = {}
    for left, right in steps:
        carried = [(net[term.key] / count, term) for count, term in left if net.get(term.key, 0) > 1e-9]
        if net and not carried:
            return None
        scale = min(carried, key=lambda pair: pair[1].text == "H2O")[0] if carried else 1.0
        for direction, side in ((-1, left), (1, right)):
            for count, term in side:
                terms[term.key] = term
                net[term.key] = net.get(term.key, 0.0) + direction * scale * count
    used = tuple((-count, terms[key]) for key, count in net.items() if count < -1e-9)
    return used, tuple((count, terms[key]) for key, count in net.items() if count > 1e-9)
