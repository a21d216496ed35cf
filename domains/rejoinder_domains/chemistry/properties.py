"""What can be worked out from a formula alone."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping

from rejoinder_domains.chemistry import ions
from rejoinder_domains.chemistry.formulas import Formula
from rejoinder_domains.chemistry.reactions import is_acid

MOST_TIMES = 6
NEUTRAL_CATIONS = {"Li", "Na", "K", "Rb", "Cs", "Ca", "Sr", "Ba"}
NEUTRAL_ANIONS = {"Cl", "Br", "I", "NO3", "SO4", "ClO4"}
CHARGED_KINDS = {"H^+": "hydrogen_ion", "H3O^+": "hydrogen_ion", "OH^-": "hydroxide_ion"}


def of_formula(formula: Formula, attribute: str) -> float | str | None:
    if attribute == "formula":
        return formula.text
    if attribute == "atoms_per_formula":
        return sum(count for _, count in formula.atoms)
    if attribute in ("protons", "hydroxides"):
        pair = ions.split(formula)
        return pair and (-pair[1].charge if attribute == "protons" else pair[0].charge)
    if attribute not in ("molar_mass", "atomic_mass", "atomic_number"):
        return None
    import periodictable

    elements = [(periodictable.elements.symbol(symbol), count) for symbol, count in formula.atoms]
    if attribute == "molar_mass":
        return float(sum(element.mass * count for element, count in elements))
    if len(elements) > 1:
        return None
    return float(elements[0][0].mass if attribute == "atomic_mass" else elements[0][0].number)


def formula_of_composition(shares: Mapping[str, float], molar_mass: float | None) -> str | None:
    """The empirical formula for these mass fractions, or the molecular one if the molar mass is known."""
    import periodictable

    if not math.isclose(sum(shares.values()), 1, abs_tol=0.02):
        return None
    moles = {symbol: share / periodictable.elements.symbol(symbol).mass for symbol, share in shares.items()}
    scales = (
        [molar_mass] if molar_mass else [times / min(moles.values()) for times in range(1, MOST_TIMES + 1)]
    )
    for scale in scales:
        counts = {symbol: amount * scale for symbol, amount in moles.items()}
        if all(round(n) and abs(n - round(n)) < max(0.1, 0.01 * n) for n in counts.values()):
            return "".join(f"{symbol}{round(n) if round(n) > 1 else ''}" for symbol, n in counts.items())
    return None


def kinds_of_formula(formula: Formula, listed: Collection[str]) -> Iterator[str]:
    """The concepts that a formula shows, apart from any that would contradict those `listed` for it."""
    if formula.charge:
        yield CHARGED_KINDS.get(formula.text, "ion")
        return
    yield "element" if len(formula.atoms) == 1 else "compound"
    judged = any(kind.endswith(("acid", "base", "soluble")) for kind in listed)
    if len(formula.atoms) == 1 and not judged and "gas" not in listed:
        yield "insoluble"
    if formula.elements == {"C", "H"}:
        yield "hydrocarbon"
    if "weak_acid" in listed:
        yield "soluble"
    if (pair := ions.split(formula)) is None or formula.text == "H2O":
        return
    positive, negative = pair
    if "soluble" not in listed and "insoluble" not in listed:
        yield "soluble" if ions.is_soluble(*pair) else "insoluble"
    if positive.body in NEUTRAL_CATIONS and negative.body in NEUTRAL_ANIONS:
        yield "neutral"
    if listed:
        return
    if is_acid(formula):
        yield "weak_acid"
    elif negative.body == "OH":
        yield "strong_base" if ions.is_soluble(*pair) else "weak_base"
    else:
        yield from ("oxide" if negative.body == "O" else "salt", "solid")
