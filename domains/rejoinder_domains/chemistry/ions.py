"""Ions, the names of the compounds that they make, and which of those dissolve."""

from __future__ import annotations

import re
from functools import cache
from math import gcd
from typing import NamedTuple

from rejoinder_domains.chemistry.formulas import Formula, formula, parse
from rejoinder_domains.chemistry.tables import symbols


class Ion(NamedTuple):
    name: str
    body: str
    charge: int

    @property
    def text(self) -> str:
        return f"{self.body}^{abs(self.charge) if abs(self.charge) > 1 else ''}{'+-'[self.charge < 0]}"


_ANIONS = """fluoride F 1, chloride Cl 1, bromide Br 1, iodide I 1, oxide O 2, sulfide S 2, nitride N 3,
phosphide P 3, hydride H 1, hydroxide OH 1, nitrate NO3 1, nitrite NO2 1, sulfate SO4 2, sulfite SO3 2,
carbonate CO3 2, hydrogen carbonate HCO3 1, bicarbonate HCO3 1, hydrogen sulfate HSO4 1, bisulfate HSO4 1,
phosphate PO4 3, hydrogen phosphate HPO4 2, dihydrogen phosphate H2PO4 1, acetate C2H3O2 1,
ethanoate C2H3O2 1, cyanide CN 1, thiocyanate SCN 1, chlorate ClO3 1, perchlorate ClO4 1, chlorite ClO2 1,
hypochlorite ClO 1, bromate BrO3 1, iodate IO3 1, permanganate MnO4 1, chromate CrO4 2, dichromate Cr2O7 2,
oxalate C2O4 2, thiosulfate S2O3 2, silicate SiO3 2, peroxide O2 2, benzoate C7H5O2 1, azide N3 1"""
# The usual charge comes first.
_CHARGES = """H 1, Li 1, Na 1, K 1, Rb 1, Cs 1, Ag 1, NH4 1, Be 2, Mg 2, Ca 2, Sr 2, Ba 2, Ra 2, Zn 2, Cd 2,
Ni 2, Al 3, Ga 3, Sc 3, Bi 3, Cu 21, Fe 23, Pb 24, Sn 24, Hg 21, Co 23, Mn 234, Cr 32, Au 31, Ti 43"""
_OLD_NAMES = {
    "ferrous": ("Fe", 2), "ferric": ("Fe", 3), "cuprous": ("Cu", 1), "cupric": ("Cu", 2),
    "stannous": ("Sn", 2), "stannic": ("Sn", 4), "mercuric": ("Hg", 2), "ammonium": ("NH4", 1),
}  # fmt: skip
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii")
_PREFIXES = ("mono", "di", "tri", "tetra", "penta", "hexa", "hepta", "octa", "nona", "deca")
_CHAINS = ("meth", "eth", "prop", "but", "pent", "hex", "hept", "oct", "non", "dec")
_SERIES = {"ane": (2, ""), "ene": (0, ""), "yne": (-2, ""), "anol": (1, "OH")}
ANIONS = {
    name: Ion(name, body, -int(charge))
    for name, body, charge in (entry.strip().rsplit(" ", 2) for entry in _ANIONS.split(","))
}
CHARGES = {body: tuple(map(int, charges)) for body, charges in map(str.split, _CHARGES.split(","))}
_ALWAYS_SOLUBLE = {"H", "Li", "Na", "K", "Rb", "Cs", "NH4"}
_SOLUBLE_EXCEPT = {
    **dict.fromkeys(("NO3", "NO2", "C2H3O2", "ClO3", "ClO4", "HCO3", "HSO4", "MnO4"), ""),
    **dict.fromkeys(("Cl", "Br", "I"), "Ag Pb"),
    "SO4": "Ba Sr Pb Ca Ag",
}


@cache
def _element_names() -> dict[str, str]:
    return {name: symbol for symbol, row in symbols().items() for name in row.names.split("|")}


def cation(body: str, charge: int | None = None) -> Ion | None:
    charges = CHARGES.get(body, ())
    if charge is None and not charges:
        return None
    charge = charge or charges[0]
    name = "ammonium" if body == "NH4" else symbols()[body].name
    return Ion(name if charges == (charge,) else f"{name}({_ROMAN[charge - 1].upper()})", body, charge)


def compound(positive: Ion, negative: Ion) -> str:
    def times(ion: Ion, count: int) -> str:
        simple = re.fullmatch("[A-Z][a-z]?", ion.body)
        return ion.body if count == 1 else f"{ion.body}{count}" if simple else f"({ion.body}){count}"

    if (positive.body, negative.body) == ("H", "OH"):
        return "H2O"
    common = gcd(positive.charge, negative.charge)
    return times(positive, -negative.charge // common) + times(negative, positive.charge // common)


@cache
def split(whole: Formula) -> tuple[Ion, Ion] | None:
    """The two ions of an acid, base or salt."""
    whole = formula(whole.text.split("·")[0]) if "·" in whole.text else whole
    bodies = [body for body in CHARGES if formula(body).elements <= whole.elements]
    for body in sorted(bodies, key=lambda body: body == "H"):
        for charge in CHARGES[body]:
            positive = cation(body, charge)
            for negative in ANIONS.values():
                if body == "H" and (
                    negative.body in ("N", "P") or negative.name.startswith(("hydri", "pero"))
                ):
                    continue
                if positive and formula(compound(positive, negative)).key == whole.key:
                    return positive, negative
    return None


def is_soluble(positive: Ion, negative: Ion) -> bool:
    if positive.body in _ALWAYS_SOLUBLE:
        return True
    if negative.body in _SOLUBLE_EXCEPT:
        return positive.body not in _SOLUBLE_EXCEPT[negative.body].split()
    return negative.body == "OH" and positive.body in ("Ba", "Sr", "Ca")


def formula_of_name(name: str) -> str | None:
    """The formula that a systematic name spells out, such as "iron iii nitrate" or "sulfur trioxide"."""
    words = name.split()
    if len(words) > 2 and (waters := _prefixed(words[-1], "hydrate")):
        dry = formula_of_name(" ".join(words[:-1]))
        return dry and f"{dry}·{waters if waters > 1 else ''}H2O"
    if name in ANIONS and name != "oxide":
        return ANIONS[name].text
    if len(words) == 1:
        return _chain(name) or (Ion(name, *_OLD_NAMES[name]).text if name in _OLD_NAMES else None)
    return _salt(words) or (_binary(*words) if len(words) == 2 else None)


def ion_of_name(name: str) -> str | None:
    first, _, numeral = name.partition(" ")
    if name in ANIONS or name == "hydronium":
        return ANIONS[name].text if name in ANIONS else "H^+"
    body, charge = _OLD_NAMES.get(first, (_element_names().get(first, ""), 0))
    if not body or (numeral and numeral not in _ROMAN):
        return None
    positive = cation(body, _ROMAN.index(numeral) + 1 if numeral else charge or None)
    return positive and positive.text


def _salt(words: list[str]) -> str | None:
    stated = _ROMAN.index(words[1]) + 1 if words[1] in _ROMAN else None
    negative = ANIONS.get(" ".join(words[1 + bool(stated) :]))
    body, charge = _OLD_NAMES.get(words[0], (_element_names().get(words[0], ""), stated))
    if not (negative and body) or (charge is None and len(CHARGES.get(body, ())) != 1):
        return None
    positive = cation(body, charge)
    return positive and compound(positive, negative)


def _binary(first: str, second: str) -> str | None:
    endings = ((ion.body, _prefixed(second, ion.name)) for ion in ANIONS.values() if ion.body in symbols())
    last = next(((body, count) for body, count in endings if count), None)
    if last is None:
        return None
    names = _element_names().items()
    starts = ((symbol, 1 if first == name else _prefixed(first, name)) for name, symbol in names)
    head = next(((symbol, count) for symbol, count in starts if count), None)
    return head and "".join(f"{symbol}{count if count > 1 else ''}" for symbol, count in (head, last))


def _prefixed(word: str, stem: str) -> int:
    """The number that a Greek prefix gives to a stem, or zero. "Pentoxide" drops the prefix's vowel."""
    if not word.endswith(stem):
        return 0
    prefix = word.removesuffix(stem)
    return next((n for n, known in enumerate(_PREFIXES, 1) if prefix in (known, known.rstrip("ao"))), 0)


def _chain(name: str) -> str | None:
    for ending, (extra, tail) in _SERIES.items():
        if name.endswith(ending) and (stem := name.removesuffix(ending)) in _CHAINS[1:]:
            carbons = _CHAINS.index(stem) + 1
            text = f"C{carbons}H{2 * carbons + extra}{tail}"
            return text if parse(text) else None
    return None
