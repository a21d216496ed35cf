"""Takes out of a row of pieces what is not a thing to show: bins, an order, a filter."""

from __future__ import annotations

from itertools import dropwhile, pairwise, product

from rejoinder_plugins.tables.charts.depictions import Undrawable
from rejoinder_plugins.tables.charts.pieces import FILTERING, LOOSE, Piece
from rejoinder_plugins.tables.charts.request import NOUNS, Request
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures.items import Item, Scene
from rejoinder_plugins.tables.figures.scales import scale_of

_BEFORE_A_FILTER = ("that", "with", "for", "in", "from", "between", "cue", "comma")
_FEW = range(2, 25)
_BIN_COUNTS = range(2, 101)
_TO_A_WIDTH = {
    1: ("of", "to", "is", "op", "comma", "bins", "by"),
    -1: ("unit", "period", "dash", "per", "each", "in", "things", "column"),
}
"""What may stand between the word for bins and their width, after it and before it."""


def without_clauses(row: list[Piece], request: Request, scene: Scene) -> list[Piece]:
    """What is left is columns, functions and the words that join them."""
    row = _without_rises(_with_columns_for_qualities(row, scene), request)
    row = _without_tallies(_without_order(_without_bins(row, request), request), scene)
    return _without_filter(row, request)


def _with_columns_for_qualities(row: list[Piece], scene: Scene) -> list[Piece]:
    """ "By how long they are" is by their length."""
    for place, (how, quality) in enumerate(pairwise(row)):
        if (how.kind, quality.kind) == ("how", "scale") and (column := scale_of(scene, quality.item.value)):
            rest = dropwhile(lambda piece: piece.kind in ("them", "is", "things"), row[place + 2 :])
            return [*row[:place], quality._replace(item=Item("column", column, quality.item.said)), *rest]
    return row


def _without_rises(row: list[Piece], request: Request) -> list[Piece]:
    """ "Do higher prices mean fewer sales" and "how sales change as prices rise" relate the two."""
    kinds = [piece.kind for piece in row]
    graded = [n for n, pair in enumerate(pairwise(kinds)) if pair == ("more", "column")]
    rising = [n + 1 for n, pair in enumerate(pairwise(kinds)) if pair == ("column", "change")]
    if len(graded + rising) + ("relation" in kinds and "as" in kinds) < 2 or "than" in kinds:
        return row
    request.cues.update(("relation", "cause") if graded else ("relation",))
    first = min(graded + rising)
    idle = {*graded, *rising, *(n for n in range(first, len(row)) if kinds[n] in ("verb", "to", "as"))}
    idle |= {n - 1 for n in graded[1:] if row[n - 1].item.said.lower() == "mean"}
    return [piece for place, piece in enumerate(row) if place not in idle]


def _without_bins(row: list[Piece], request: Request) -> list[Piece]:
    """As in "in 20 minute bins", "with a bin width of 500" and "2 units per bin"."""
    used = {place for place, piece in enumerate(row) if piece.kind == "bins"}
    if not used:
        return row
    request.bin_width = max(row[place].item.amount for place in used)
    for start, (step, between) in product(sorted(used), _TO_A_WIDTH.items()):
        place = start + step
        while 0 <= place < len(row) and row[place].kind in between:
            place += step
        if request.bin_width or request.bin_count or not 0 <= place < len(row) or row[place].kind != "number":
            continue
        if place == start - 1 and _counts_bins(row[place], row[start]):
            request.bin_count = int(row[place].item.value.number)
            used.add(place)
        else:
            request.bin_width = row[place].item.value.number
            has_a_unit = step > 0 and [p.kind for p in row[place + 1 : place + 2]] in (["unit"], ["period"])
            used.update(range(min(start, place), max(start, place + has_a_unit) + 1))
            if request.bin_width <= 0:
                raise Undrawable(reason="A bin must be wider than nothing.")
    request.cues.add("bins")
    is_sized = request.bin_width or request.bin_count
    request.score -= 0.5 * (not is_sized and any(piece.kind == "number" for piece in row))
    return [piece for place, piece in enumerate(row) if place not in used]


def _counts_bins(number: Piece, bins: Piece) -> bool:
    """ "20 bins" says how many, where "$20 bins" and "20 minute bins" say how wide."""
    is_plain = number.item.how != "money" and number.phrase.text.isalnum() and bins.item.said.endswith("s")
    return is_plain and number.item.value.number in _BIN_COUNTS


def _without_tallies(row: list[Piece], scene: Scene) -> list[Piece]:
    """ "The 3 regions" and "3 scatter plots" only count what is shown, and "x = size" names an axis."""
    sizes = {len(c.sample) for piece in row if (c := scene.column(piece.item.value)) and not c.is_measure}
    idle = set()
    for place, (first, second) in enumerate(pairwise(row)):
        if first.kind == "number" and first.item.value.number in (sizes if second.kind == "column" else _FEW):
            is_a_tally = second.item.said.endswith("s") and second.kind in ("mark", "channel", "column")
            idle |= {place} if is_a_tally and not (place and row[place - 1].kind in FILTERING) else set()
        elif first.kind == "channel" and second.item[:2] == ("op", "="):
            idle.add(place + 1)
    return [piece for place, piece in enumerate(row) if place not in idle]


def _without_order(row: list[Piece], request: Request) -> list[Piece]:
    """Only "descending" or "sorted alphabetically": a sort by some column is for the ordinary reader."""
    ways = [piece.item.value for piece in row if piece.kind == "way"]
    start = next((place for place, piece in enumerate(row) if piece.kind == "sort"), len(row))
    if len(ways) > 1 or (start < len(row) and not ways) or any(p.kind == "column" for p in row[start:]):
        raise Misfit
    request.order = "".join(ways)
    return [piece for piece in row[:start] if piece.kind != "way"] + [
        piece for piece in row[start:] if piece.kind not in ("sort", "way", "function", "things", "by")
    ]


def _without_filter(row: list[Piece], request: Request) -> list[Piece]:
    kinds = [piece.kind for piece in row]
    first = next((place for place in range(len(row)) if _restricts(kinds, place)), None)
    if first is None:
        return row
    start = first - (first > 0 and kinds[first - 1] == "is")
    has_a_subject = kinds[first] != "date" and kinds[first : first + 2] != ["not", "test"] or start < first
    start -= has_a_subject and start > 0 and kinds[start - 1] in NOUNS
    has_marker = "is" in kinds[start:first] or (start > 0 and kinds[start - 1] in _BEFORE_A_FILTER)
    is_shown_too = start < first and not has_marker and kinds[start] != "things"
    end = _end_of_filter(kinds, first)
    begins = start - (start > 0 and kinds[start - 1] in ("between", "from", "in", "with"))
    request.filter = tuple(piece.phrase for piece in row[begins:end])
    return row[: first if is_shown_too else start] + row[end:]


def _restricts(kinds: list[str], place: int) -> bool:
    here = kinds[place : place + 2]
    return bool(here) and (here[0] in FILTERING or here[0] == "number" or here == ["over", "number"])


def _end_of_filter(kinds: list[str], first: int) -> int:
    """A noun is the filter's if it is tested, or is what a number counts."""
    end = first + 1
    for place in range(end, len(kinds)):
        is_tested = _restricts(kinds, place + 1 + (kinds[place + 1 : place + 2] == ["is"]))
        is_own = kinds[place] in NOUNS and (
            is_tested or kinds[place - 1] in (FILTERING | {"number"}) - {"date"}
        )
        if is_own or _restricts(kinds, place) or kinds[place] in ("test", "unit", "things"):
            end = place + 1
        elif kinds[place] not in LOOSE:
            break
    return end
