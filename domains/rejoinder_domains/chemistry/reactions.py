"""Predicts the products of the usual school reactions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import permutations

from rejoinder_domains.chemistry.formulas import Formula, Side, balance, formula
from rejoinder_domains.chemistry.ions import ANIONS, CHARGES, Ion, cation, compound, is_soluble, split

_SERIES = "Cs Rb K Na Li Ba Sr Ca Mg Al Mn Zn Cr Fe Co Ni Sn Pb H Cu Hg Ag Au"
ACTIVITY = _SERIES.split()
REACT_WITH_WATER = ACTIVITY[: ACTIVITY.index("Mg")]
HALOGENS = {"F2": "fluoride", "Cl2": "chloride", "Br2": "bromide", "I2": "iodide"}
NONMETALS = {**HALOGENS, "O2": "oxide", "S": "sulfide", "N2": "nitride"}
OXIDES = {"C": "CO2", "H": "H2O", "S": "SO2", "P": "P4O10", "N": "N2", "Si": "SiO2", "B": "B2O3"}
GAS_FORMERS = {"CO3": "CO2 H2O", "HCO3": "CO2 H2O", "SO3": "SO2 H2O", "S": "H2S", "OH": "H2O", "O": "H2O"}

# Reactions that follow no rule above, by what starts them. "Force" stands for any suitable conditions.
SPECIAL = {
    "contact": """Ca(OH)2 CO2 > CaCO3 H2O; NaOH CO2 > Na2CO3 H2O; KOH CO2 > K2CO3 H2O; LiOH CO2 > Li2CO3 H2O;
        Ba(OH)2 CO2 > BaCO3 H2O; CaO H2O > Ca(OH)2; Na2O H2O > NaOH; SO3 H2O > H2SO4; P4O10 H2O > H3PO4;
        CaC2 H2O > C2H2 Ca(OH)2; Cu HNO3 > Cu(NO3)2 NO2 H2O; Ag HNO3 > AgNO3 NO2 H2O; NO O2 > NO2;
        H2O2 MnO2 > H2O O2; Al NaOH H2O > NaAlO2 H2""",
    "heat": """NaHCO3 > Na2CO3 CO2 H2O; KClO3 > KCl O2; HgO > Hg O2; Ag2O > Ag O2; NH4Cl > NH3 HCl;
        H2O2 > H2O O2; KMnO4 > K2MnO4 MnO2 O2; NaN3 > Na N2; NH4NO3 > N2O H2O; KNO3 > KNO2 O2;
        Pb(NO3)2 > PbO NO2 O2; CuO H2 > Cu H2O; CuO C > Cu CO2; Fe2O3 C > Fe CO2; Fe2O3 CO > Fe CO2;
        Fe2O3 Al > Fe Al2O3; Fe2O3 H2 > Fe H2O; MnO2 HCl > MnCl2 Cl2 H2O; H2 Cl2 > HCl""",
    "burn": "H2 Cl2 > HCl; Fe2O3 Al > Fe Al2O3",
    "electrolyse": "H2O > H2 O2; NaCl H2O > NaOH H2 Cl2",
    "decompose": "H2O > H2 O2; NH3 > N2 H2; H2CO3 > H2O CO2",
    "force": "N2 H2 > NH3; SO2 O2 > SO3; N2 O2 > NO; H2 Br2 > HBr; H2 I2 > HI; H2 F2 > HF; CO2 H2O > H2CO3",
}
IMPLIED = {
    "contact": ("contact",),
    "heat": ("contact", "heat"),
    "burn": ("burn",),
    "electrolyse": ("electrolyse",),
    "decompose": ("heat", "decompose"),
    "force": ("contact", "heat", "force"),
}
CATALYSTS = {"MnO2"}


def predict(present: Sequence[Formula], condition: str) -> tuple[Side, Side] | None:
    """The first reaction that some of these substances undergo."""
    for reactants, products in _candidates(present, condition):
        made = list(dict.fromkeys(map(formula, products)))
        needed = [term for term in reactants if term.text not in CATALYSTS or condition != "contact"]
        if balanced := balance(reactants, made) or balance(needed, made):
            return balanced
    return None


def _candidates(present: Sequence[Formula], condition: str) -> Iterator[tuple[list[Formula], list[str]]]:
    keys = {term.key for term in present}
    for trigger in IMPLIED[condition]:
        for entry in SPECIAL[trigger].split(";"):
            left, right = (side.split() for side in entry.split(">"))
            if all(formula(text).key in keys for text in left):
                yield [formula(text) for text in left if text != "MnO2" or "H2O2" not in left], right
    pairs = list(permutations(present, 2))
    if "contact" in IMPLIED[condition]:
        for first, second in pairs:
            if (
                products := _neutralised(first, second)
                or _displaced(first, second)
                or _swapped(first, second)
            ):
                yield [first, second], products
    if condition in ("heat", "force", "burn"):
        for first, second in pairs:
            if products := _combined(first, second):
                yield [first, second], products
    oxygen = formula("O2")
    for term in present:
        in_air = condition == "heat" and term.text in ("Mg", "Ca")
        if condition == "burn" or in_air or (oxygen.key in keys and condition in ("heat", "force")):
            yield [term, oxygen], _burnt(term)
        if condition in ("heat", "decompose"):
            yield [term], _decomposed(term)


def is_acid(term: Formula) -> bool:
    ions = split(term)
    return bool(ions and ions[0].body == "H" and ions[1].body not in ("O", "OH"))


def _metal(term: Formula) -> str:
    return term.text if term.text in CHARGES and term.text not in ("H", "NH4") else ""


def _salt(body: str, negative: Ion, charge: int | None = None) -> str:
    positive = cation(body, charge)
    assert positive is not None
    return compound(positive, negative)


def _neutralised(acid: Formula, other: Formula) -> list[str]:
    if not is_acid(acid) or (ours := split(acid)) is None:
        return []
    if other.text == "NH3":
        return [_salt("NH4", ours[1])]
    theirs = split(other)
    if theirs and theirs[0].body != "H" and theirs[1].body in GAS_FORMERS:
        return [compound(theirs[0], ours[1]), *GAS_FORMERS[theirs[1].body].split()]
    return []


def _displaced(element: Formula, other: Formula) -> list[str]:
    ions, metal = split(other), _metal(element)
    if ions is None:
        return []
    positive, negative = ions
    if (
        element.text in HALOGENS
        and f"{negative.body}2" in list(HALOGENS)[list(HALOGENS).index(element.text) + 1 :]
    ):
        return [compound(positive, ANIONS[HALOGENS[element.text]]), f"{negative.body}2"]
    if other.text == "H2O":
        return [_salt(metal, ANIONS["hydroxide"]), "H2"] if metal in REACT_WITH_WATER else []
    if metal not in ACTIVITY or positive.body not in ACTIVITY[ACTIVITY.index(metal) + 1 :]:
        return []
    if positive.body == "H":
        # Nitric acid oxidises a metal, and gives no hydrogen.
        return [_salt(metal, negative), "H2"] if is_acid(other) and negative.body != "NO3" else []
    return [_salt(metal, negative), positive.body] if is_soluble(*ions) else []


def _swapped(first: Formula, second: Formula) -> list[str]:
    ours, theirs = split(first), split(second)
    if not (ours and theirs and is_soluble(*ours) and is_soluble(*theirs)) or "H2O" in (
        first.text,
        second.text,
    ):
        return []
    if ours[0].body == "NH4" and theirs[1].body == "OH":
        return [compound(theirs[0], ours[1]), "NH3", "H2O"]
    if is_soluble(ours[0], theirs[1]) or (
        theirs[0].body == "H" and theirs[1].body not in ("Cl", "Br", "I", "SO4")
    ):
        return []
    return [compound(ours[0], theirs[1]), compound(theirs[0], ours[1])]


def _combined(element: Formula, other: Formula) -> list[str]:
    metal = _metal(element)
    if not metal or other.text not in NONMETALS or metal == "Au":
        return []
    charge = 3 if metal == "Fe" and other.text in ("O2", "F2", "Cl2", "Br2") else None
    return [_salt(metal, ANIONS[NONMETALS[other.text]], charge)]


def _burnt(term: Formula) -> list[str]:
    if _metal(term):
        return _combined(term, formula("O2"))
    elements = sorted(term.elements - {"O"})
    if not set(elements) <= set(OXIDES) or elements == ["N"]:
        return []
    return [OXIDES[symbol] for symbol in elements]


def _decomposed(term: Formula) -> list[str]:
    if "·" in term.text and term.text.endswith("H2O"):
        return [term.text.split("·")[0], "H2O"]
    ions = split(term)
    if ions and ions[1].body in ("CO3", "OH") and ions[0].body not in ("H", "NH4", "Na", "K", "Rb", "Cs"):
        return [compound(ions[0], ANIONS["oxide"]), "CO2" if ions[1].body == "CO3" else "H2O"]
    return []
