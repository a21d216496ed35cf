"""The column that an adjective or a verb measures, and which way."""

from __future__ import annotations

from rejoinder.meanings import Quality
from rejoinder.selections import Value
from rejoinder_plugins.tables.catalog.measures import is_an_ill, main_measure
from rejoinder_plugins.tables.figures.items import Scene
from rejoinder_plugins.tables.general_words import SCALES
from rejoinder_plugins.tables.query.parts import fields_in

VAGUE = frozenset({"many", "top", "high", "low", "big", "large", "great", "small", "little", "good", "bad"})
OF_MONEY = ("spend", "pay", "earn", "make", "take", "bring in", "generate")
PRICED = ("cheap", "expensive", "costly", "pricey", "dear")
CLEAR_LEAD = 0.1


def rises(scene: Scene, quality: Quality, value: Value) -> bool:
    """Whether the end of a value that a comparative or a superlative means is its greatest."""
    scale, fields = SCALES.get(quality.concept, {}), fields_in(value)[:1]
    fields *= getattr(value, "function", "") not in ("years", "days")
    if quality.concept in ("good", "bad", "poor") and _is_an_ill(scene, value):
        return (quality.concept != "good") != (quality.degree in ("less", "least"))
    ranks = scene.catalog.lexicon.scales(quality.concept) if quality.concept not in ("high", "low") else ()
    known = (rank.descending for rank, _ in ranks if [rank.value] == fields)
    return next(known, scale.get("*", scale.get("#", True))) != (quality.degree in ("less", "least"))


def _is_an_ill(scene: Scene, value: Value) -> bool:
    named = (scene.column(field) or scene.schema.tables[field.table] for field in fields_in(value))
    return any(map(is_an_ill, named))


def is_of_time(quality: Quality) -> bool:
    return quality.concept in ("early", "late", "new", "recent", "current")


def is_of_frequency(quality: Quality) -> bool:
    return "#" in SCALES.get(quality.concept, {})


def scale_of(scene: Scene, quality: Quality) -> Value | None:
    """What "heavy" measures here, if one column is clearly that."""
    distance, found = scene.catalog.joins.distance, []
    for rank, evidence in scene.catalog.lexicon.scales(quality.concept):
        field = fields_in(rank.value)[0]
        if scene.schema.column(field).reader == "as_time_of_day":
            continue
        words = set(scene.schema.column(field).words)
        # Of a day's two temperatures, the hottest day has the highest maximum.
        end = "maximum" if rank.descending != (quality.degree in ("less", "least")) else "minimum"
        score = sum(prior for _, prior in evidence) - distance(scene.home.name, field.table)
        score += 0.4 * (scene.schema.column(field) is main_measure(scene.schema.tables[field.table]))
        found.append((score + 0.3 * (end in words) + 0.5 * (field in scene.hints), rank.value))
    return _leader(found)


def takings(scene: Scene, table: str) -> Value | None:
    """The revenue, if it is in this table or in rows that belong to it."""
    joins = scene.catalog.joins
    terms = [t for t in scene.catalog.lexicon.terms("revenue") if t.value or scene.is_number(t.field)]
    near = [
        (term.score - 0.2 * joins.distance(table, own), term.value or term.field)
        for term, own in ((term, term.field.table) for term in terms if term.score > -0.9)
        if not scene.schema.tables[own].is_view
        if own == table or (joins.distance(table, own) <= 3 and not joins.is_to_many(own, table))
    ]
    main = main_measure(scene.schema.tables[table])
    return _leader(near) or (main.field if main and main.words[-1] in ("sale", "revenue") else None)


def is_vague(scene: Scene, quality: Quality) -> bool:
    """Whether it can be said of any figure: a slow day is one with few sales, where nothing has a speed."""
    is_borrowed = quality.concept in ("slow", "strong", "weak", "quiet") and scale_of(scene, quality) is None
    return quality.concept in VAGUE or is_of_frequency(quality) or is_borrowed


def fits_any_figure(scene: Scene, quality: Quality) -> bool:
    """After prices by year, "the cheapest" needs no column called price."""
    is_unclaimed = quality.concept in PRICED and not scene.catalog.lexicon.scales(quality.concept)
    return is_vague(scene, quality) or is_unclaimed


def verb_measure(scene: Scene) -> Value | None:
    """What "spent" or "earn" measures here."""
    columns = [c for c in map(scene.column, sorted(scene.hints, key=str)) if c and scene.is_number(c.field)]
    if not columns and any(item.kind == "verb" and item.value in OF_MONEY for item in scene.atoms):
        return takings(scene, scene.home.name)
    mains = [main_measure(table) for table in scene.schema.tables.values()] if len(columns) > 1 else []
    distance = scene.catalog.joins.distance
    scores = (0.5 * (c in mains) - 0.5 * ("to" in c.words) - 0.15 * (len(c.words) > 2) for c in columns)
    steps = (distance(scene.home.name, column.field.table) for column in columns)
    return _leader([(s - 0.2 * n, c.field) for s, n, c in zip(scores, steps, columns, strict=True)])


def _leader(scored: list[tuple[float, Value]]) -> Value | None:
    scored = sorted(scored, key=lambda pair: -pair[0])
    is_clear = len(scored) == 1 or (len(scored) > 1 and scored[0][0] >= scored[1][0] + CLEAR_LEAD)
    return scored[0][1] if is_clear else None
