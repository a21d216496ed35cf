"""The part of chemistry that is not declared: formulas, names, the tables and the reactions."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache

from rejoinder.words import fold
from rejoinder_domains.chemistry import formulas, tables
from rejoinder_domains.chemistry.formulas import Formula, Side, formula
from rejoinder_plugins.network.expert import Entry, Expert, Identity, Recipe, Terms

HANDBOOK, ATOMIC_WEIGHTS = "CRC Handbook", "IUPAC atomic weights"
NAME_ENDINGS = (
    "ide",
    "ate",
    "ite",
    "ane",
    "ene",
    "ine",
    "yne",
    "ol",
    "yl",
    "ammonium",
    "ferric",
    "cupric",
    "rous",
)
SYMBOLS_THAT_ARE_WORDS = {"In", "As", "At", "Be", "He", "No", "Am", "I", "OK", "US", "SI", "UK", "IV"}
STATES = {"s": "solid", "l": "liquid", "g": "gas", "aq": "aqueous"}
ALLOTROPES = {"P4": "P1", "S8": "S1"}
TESTS = (
    "silver nitrate", "barium chloride", "sodium carbonate", "hydrochloric acid", "sodium hydroxide",
    "calcium hydroxide", "zinc", "copper",
)  # fmt: skip
NEUTRAL = {"sucrose", "glucose", "urea"}
SMELLS = dict.fromkeys(("NH3", "Cl2", "SO2", "HCl", "CH3COOH", "NO2"), "pungent") | dict.fromkeys(
    ("H2O", "H2", "O2", "N2", "CO2", "CO", "CH4", "H2SO4", "NaOH", "NaCl", "Ca(OH)2"), "odourless"
)


def identity(text: str, label: str = "") -> Identity:
    key = formula(text).key
    return Identity(label or text, ALLOTROPES.get(key, key), text)


@cache
def _names() -> dict[str, tables.Row]:
    return {fold(name): row for row in tables.rows() for name in row.names.split("|")}


@cache
def _by_formula() -> dict[str, tables.Row]:
    """By key, by formula, and by the formula in lower case, as a hurried typist writes it."""
    found = {}
    for row in reversed(tables.rows()):
        found[row.formula] = found[identity(row.formula).key] = row
    return found


@cache
def _lower_case_formulas() -> dict[str, str]:
    plain = (row.formula for row in tables.rows() if len(row.formula) > 2 or row.formula[-1].isdigit())
    return {fold(text): text for text in plain}


def _row(stuff: Identity) -> tables.Row | None:
    return tables.by_name().get(stuff.label) or _by_formula().get(stuff.code) or _by_formula().get(stuff.key)


def _is_element(stuff: Identity) -> bool:
    """Whether it names an element, and not one particular molecule of it."""
    atoms = formula(stuff.code).atoms
    return len(atoms) == 1 and (atoms[0][1] == 1 or stuff.label not in (stuff.code, "ozone"))


def _terms(side: Side, dry: bool = False) -> Terms:
    """Each term by its name. One formula may name both a gas and its solution."""

    def named(term: Formula) -> Identity:
        stuff = identity(term.text)
        gases = (
            row for row in tables.rows() if dry and row.formula == term.text and "gas" in row.kinds.split()
        )
        row = next(gases, None) or _row(stuff)
        return replace(stuff, label=row.name) if row else stuff

    return tuple((count, named(term)) for count, term in side)


def _recipe(left: Side, right: Side) -> Recipe:
    sides = (" + ".join(f"{n:g}{t.text}" if n != 1 else t.text for n, t in side) for side in (left, right))
    dry = len(left) == 1 or all(len(term.atoms) == 1 for _, term in left)
    return Recipe(_terms(left), _terms(right, dry), " -> ".join(sides))


def _formulas(stuffs: Iterable[Identity]) -> list[Formula]:
    return list({stuff.key: formula(stuff.code) for stuff in stuffs}.values())


class Chemistry(Expert):
    def named(self, key: str) -> Identity | None:
        key = key.replace("sulph", "sulf").replace("aluminum", "aluminium")
        if row := _names().get(key):
            return identity(row.formula, row.name)
        if text := _lower_case_formulas().get(key):
            return identity(text)
        if key.endswith(" ion"):
            from rejoinder_domains.chemistry.ions import ion_of_name

            return (text := ion_of_name(key.removesuffix(" ion"))) and identity(text, key) or None
        if key.endswith(NAME_ENDINGS):
            from rejoinder_domains.chemistry.ions import formula_of_name

            if text := formula_of_name(key):
                label = re.sub(r" ([iv]+) ", lambda numeral: f"({numeral[1].upper()}) ", key)
                return identity(text, label)
        return None

    def words(self) -> Iterable[str]:
        return (word for name in _names() for word in name.split())

    def is_name_like(self, word: str) -> bool:
        return len(word) > 4 and word.endswith(NAME_ENDINGS)

    def notations(self, sentence: str) -> Iterator[tuple[int, int, Identity | Recipe]]:
        taken: set[int] = set()
        for start, end, left, right in formulas.equations(sentence):
            taken.update(range(start, end))
            yield start, end, self._stated(left, right)
        for match in formulas.FORMULA.finditer(sentence):
            if match.start() not in taken and (found := self._formula_at(match)):
                yield found

    def _formula_at(self, match: re.Match[str]) -> tuple[int, int, Identity] | None:
        (start, end), body, before = match.span(), match["body"], match.string[: match.start()]
        if match.string[end : end + 1].islower() or re.fullmatch(r"\(?[IV]{2,}\)?|\([IV]\)", body):
            return None
        if body in SYMBOLS_THAT_ARE_WORDS and not (match["charge"] or match["state"]):
            after_amount = re.search(r"(?:\bof|\b(?:g|mol|moles?)) $", before)
            if not after_amount and (body in ("I", "OK") or not re.search(r"[a-z,:] $", before)):
                return None
        # Brackets round the whole formula, or left open by it, belong to the sentence.
        charge, state = match["charge"], match["state"]
        while body[-1] in ")] ·∙•⋅" and (body[-1] not in ")]" or _depth(body) < 0):
            body, charge, state = body[:-1], None, None
            end = start + len(body)
        if body[0] in "([" and _depth(body) > 0:
            body, start = body[1:], start + 1
        elif body[0] in "([" and body[-1] in ")]" and not charge and formulas.parse(body[1:-1]):
            body, start, end = body[1:-1], start + 1, start + len(body) - 1
        if (parsed := formulas.written(body, charge)) is None:
            return None
        kinds = (STATES[state.strip(" ()")],) if state else ()
        return start, end, replace(identity(parsed.text), kinds=kinds)

    def _stated(self, left: Side, right: Side) -> Recipe:
        if formulas.is_balanced(left, right):
            return _recipe(left, right)
        if balanced := formulas.balance([term for _, term in left], [term for _, term in right]):
            return replace(_recipe(*balanced), mended=True)
        return replace(_recipe(left, right), sound=False)

    def catalogue(self) -> Sequence[Identity]:
        return [identity(row.formula, row.name) for row in tables.rows()]

    def tests(self) -> Sequence[Identity]:
        return [identity(tables.by_name()[name].formula, name) for name in TESTS]

    def kinds(self, stuff: Identity) -> Sequence[str]:
        return _kinds(stuff)

    def look_up(self, stuff: Identity, attribute: str) -> Entry | None:
        return _look_up(stuff, attribute)

    def smallest(self, stuff: Identity) -> Identity:
        symbol, count = formula(stuff.code).atoms[0]
        return identity(symbol, symbol) if _is_element(stuff) and count > 1 else stuff

    def is_form_of(self, stuff: Identity, other: Identity) -> bool:
        one, two = formula(stuff.code), formula(other.code)
        return one.atoms == two.atoms or (_is_element(stuff) and one.elements == two.elements)

    def constituents(self, whole: Identity) -> Sequence[Identity]:
        written = dict.fromkeys(symbol for run, _ in formula(whole.code).groups for symbol, _ in run)
        return [identity(symbol, tables.symbols()[symbol].name) for symbol in written]

    def compose(self, shares: Sequence[tuple[Identity, float]], size: float | None) -> str | None:
        from rejoinder_domains.chemistry.properties import formula_of_composition

        if not all(_is_element(stuff) for stuff, _ in shares):
            return None
        return formula_of_composition(
            {formula(stuff.code).atoms[0][0]: share for stuff, share in shares}, size
        )

    def within(self, part: Identity, whole: Identity) -> tuple[Identity, float] | None:
        inner, outer = formula(part.code), formula(whole.code)
        if _is_element(part):
            symbol = inner.atoms[0][0]
            count = dict(outer.atoms).get(symbol, 0)
            return (part if inner.charge else identity(symbol, part.label), count) if count else None
        if len(inner.groups) > 1 or len(inner.atoms) == 1:
            return None
        wanted = inner.groups[0][0]
        count = sum(
            times
            for run, times in outer.groups
            if run == wanted or (inner.charge and wanted in (run[: len(wanted)], run[-len(wanted) :]))
        )
        return (part, count) if count else None

    def predict(self, present: Sequence[Identity], condition: str) -> Recipe | None:
        from rejoinder_domains.chemistry.reactions import predict

        sides = predict(_formulas(present), condition)
        return sides and _recipe(*sides)

    def infer(
        self, inputs: Sequence[Identity], outputs: Sequence[Identity], others: Sequence[Identity]
    ) -> Iterator[Recipe]:
        from rejoinder_domains.chemistry.inference import plausible

        for sides in plausible(_formulas(inputs), _formulas(outputs), _formulas(others)):
            yield _recipe(*sides)

    def chain(self, steps: Sequence[Recipe]) -> Recipe | None:
        from rejoinder_domains.chemistry.inference import overall

        def side(terms: Terms) -> Side:
            return tuple((count, formula(stuff.code)) for count, stuff in terms)

        sides = overall([(side(step.inputs), side(step.outputs)) for step in steps])
        return sides and _recipe(*sides)


def _depth(text: str) -> int:
    return sum(map(text.count, "([")) - sum(map(text.count, ")]"))


@lru_cache(maxsize=1024)
def _kinds(stuff: Identity) -> tuple[str, ...]:
    from rejoinder_domains.chemistry.properties import kinds_of_formula

    row = _row(stuff)
    listed = row.kinds.split() if row else []
    if row and row.name in ("water", "hydrogen", "oxygen"):
        listed.append(row.name)
    if row and row.name in NEUTRAL:
        listed.append("neutral")
    return (*listed, *kinds_of_formula(formula(stuff.code), listed))


@lru_cache(maxsize=4096)
def _look_up(stuff: Identity, attribute: str) -> Entry | None:
    from rejoinder_domains.chemistry import properties

    if (computed := properties.of_formula(formula(stuff.code), attribute)) is not None:
        return Entry(computed, ATOMIC_WEIGHTS if attribute.endswith("mass") else stuff.code)
    row = _row(stuff)
    if row is None:
        return None
    if attribute in ("melting_point", "boiling_point", "density") and (text := getattr(row, attribute)):
        return Entry(float(text) * (1000 if attribute == "density" else 1), HANDBOOK)
    word = {"colour": row.colour, "name": row.name, "smell": SMELLS.get(row.formula)}.get(attribute)
    return Entry(word, "") if word else None
