"""Requests to sort."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Act, Meaning, Ordering
from rejoinder_plugins.english.grammar.notation import rule, same, words

words("Way", "ascending | increasing | asc | ascendingly | chronological | chronologically", "ascending")
words("Way", "descending | decreasing | desc | descendingly | reverse | reversed", "descending")
words("Way", "alphabetical | alphabetically | alphabetic | lexicographic | lexicographical", "alphabetical")
words(
    "Way",
    "lexicographically | ascending alphabetical | ascending alphabetic | a to z | from a to z",
    "alphabetical",
)
words(
    "Way",
    "reverse alphabetical | reversed alphabetical | descending alphabetical | from z to a",
    "descending",
)
words("Way", "reverse alphabetically | reverse lexicographical | reversed lexicographical", "descending")
words("Sort", "sort | order | rank | arrange | reorder | resort | organize | organise")
words("Sorted", "sorted | ordered | ranked | arranged | listed | sorting | ordering")
words("By", "by | on | according to | based on | in terms of | with respect to | using")

rule("Direction -> 'in'|'by'|'in_an'|'in_a'|'in_the'? Way 'order'|'manner'|'fashion'?")(
    lambda way: Ordering(direction=way)
)
rule("Direction -> 'in_order'? 'from'|'from_the'? Adj|AdjMost 'to'|'to_the' Adj|AdjMost")(
    lambda start, _: Ordering(start=start)
)
rule("Direction -> 'from'|'from_the'? 'most_recent'|'recent' 'to'|'to_the' 'past'|'oldest'|'earliest'")(
    lambda: Ordering(direction="descending")
)
rule("Direction -> 'with_the'? AdjMost 'first'")(lambda start: Ordering(start=start))
rule("Direction -> 'starting_with_the'|'starting_from_the' AdjMost")(lambda start: Ordering(start=start))


@rule("SortKey -> By NP Direction?")
@rule("Sorting -> By NP Direction")
def _keyed(_: str, key: Meaning, direction: Ordering | None) -> Ordering:
    return replace(direction or Ordering(), key=key)


@rule(
    "Sorting -> 'in_order_of'|'in_the_order_of'|'by_order_of'|'by_the_order_of'|'in_order_by' NP Direction?"
)
def _in_order_of(key: Meaning, direction: Ordering | None) -> Ordering:
    return _keyed("", key, direction)


rule("Sorting -> Direction 'of'|'by'|'on'|'for'|'according_to'|'based_on' NP", score=0.1)(
    lambda direction, key: _keyed("", key, direction)
)
rule("Sorting -> 'in_order_of'|'in_the_order_of'|'in'|'by'|'by_the' Way NP 'order'?")(
    lambda way, key: Ordering(key, way)
)
rule("Sorting -> 'in_order'", score=-0.5)(Ordering)
same("Sorting -> Direction")
same("SortKey -> Sorting")
rule("Sorting -> 'and'? Sorted|Sort SortKey", score=0.1)(lambda _, ordering: ordering)
rule("Sorting -> 'and' Sort|Show 'them'|'it'|'the_results'|'the_result'|'these' SortKey")(
    lambda _, order: order
)


@rule("S -> Sort NP SortKey?", score=0.1)
def _sort_command(_: str, things: Meaning, ordering: Ordering | None) -> Act:
    return Act("ask", things, (ordering or Ordering(),))
