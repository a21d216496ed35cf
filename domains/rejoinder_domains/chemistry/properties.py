"""What can be worked out from a formula alone."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from rejoinder_domains.chemistry import ions
from rejoinder_domains.chemistry.formulas import Formula
from rejoinder_domains.chemistry.reactions import is_acid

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
