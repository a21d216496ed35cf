"""Judges how well some words fit one header."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.catalog.measures import own_tally
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.evidence import Evidence
from rejoinder_plugins.tables.general_words import LINKING_WORDS, SLIGHT
from rejoinder_plugins.tables.words.computed import is_of_earners
from rejoinder_plugins.tables.words.headers import Header

ROW_WORDS = frozenset({"member", "entry"})
OWNERS = frozenset({"customer", "client", "product", "item", "store", "model", "order", "invoice"})
"""Where a flat table names one of these, its other labels may be that one's: "the customer segment"."""


class HeaderFit:
    def __init__(self, schema: Schema, matches: Callable[[str], dict[str, Evidence]]) -> None:
        self._schema, self.matches = schema, matches
        only = list(schema.tables.values()) if len(schema.tables) == 1 else []
        self._table_words = {table.words[-1] for table in schema.tables.values()}
        self.owners = OWNERS & {column.words[0] for table in only for column in table.columns.values()}
        self._whole_names = {column.words for table in only for column in table.columns.values()}

    def evidence(self, entry: Header, words: Sequence[str], content: Sequence[str]) -> Evidence | None:
        """The evidence that the words name the entry, or None if one of them has no place in it."""
        if tuple(words) == entry.words:
            if entry.field.column:
                return [("name: whole", 0.1 * (len(words) - 1))]
            is_tallied = own_tally(self._schema.tables[entry.field.table]) is not None
            return [("name: table", 0.2), *[("name: a table with its own tally", -1.5)] * is_tallied]
        linked = len(content) < len(words)
        if words[0] in LINKING_WORDS or words[-1] in LINKING_WORDS:
            return None
        in_a_unit = "in" if words[-2:-1] == ["in"] and words[-1] in general.UNITS else ""
        if linked and any(
            word in LINKING_WORDS and word not in (*entry.words, "of", "the", in_a_unit) for word in words
        ):
            return None
        if (
            linked
            and "of" not in entry.words
            and (words[0] in general.FUNCTIONS or words[-1] in self._table_words)
        ):
            return None
        evidence: Evidence = []
        left, said = list(entry.words), set()
        for position, word in enumerate(content):
            matches = self.matches(word)
            if own := [w for w in left if w in matches]:
                best = max(own, key=lambda w: sum(prior for _, prior in matches[w]))
                if self._is_a_firms_income(word, best, entry):
                    return None
                left.remove(best)
                said.add(best)
                evidence += matches[best]
            elif word in entry.table_words and position < len(content) - 1 and not linked:
                evidence.append(("name: with its table", 0.1))
            elif position == 0 and self._owns(word, entry) and tuple(words[1:]) == entry.words:
                evidence.append(("name: with its owner", -0.2))
            elif (
                word in ROW_WORDS
                and position == len(content) - 1 > 0
                and not entry.field.column
                and not linked
            ):
                evidence.append(("name: a word for a row added", -0.3))
            elif (
                word in general.CLASSIFIERS
                and position == len(content) - 1 > 0
                and entry.field.column
                and not linked
                and not (content[0] in self.owners and (word,) in self._whole_names)
            ):
                if not set(content[:-1]) - set(entry.table_words) or (
                    word not in SLIGHT and content[-2] in self._table_words
                ):
                    return None
                evidence.append((f"name: {word} added", -0.7))
            else:
                return None
        has_head = not entry.heads.isdisjoint(said)
        vague_head = all(word in SLIGHT or word in entry.optional for word in entry.heads)
        if entry.field.column and not (has_head or vague_head) and said.isdisjoint(content):
            # A synonym of a word that is not the head is two guesses: "pay" is no "salary hike".
            return None
        is_the_subject = has_head and len(self._schema.tables) == 1 and len(entry.table_words) > 1
        is_the_subject &= entry.table_words[-1:] != entry.words[-1:]
        # In a table of salaries, "the salary" is the current salary.
        is_a_measure = bool(entry.field.column) and self._schema.column(entry.field).is_measure
        is_the_subject |= has_head and is_a_measure and len(self._schema.tables) == 1
        if entry.field.column and left and said <= set(entry.table_words) and not is_the_subject:
            if (
                self._schema.tables[entry.field.table].naming != (entry.field.column,)
                and left != ["id"]
                and not self._schema.column(entry.field).is_code
            ):
                evidence.append(("name: only its table's words", -1.5))
            else:
                return None
        evidence += _left_out(entry, left, has_head)
        in_order = entry.words[-1] in (*left, *self.matches(content[-1]))
        if len(content) > 1 and not linked and not in_order and content[-1] not in general.CLASSIFIERS:
            evidence += [("name: other order", -0.6)] if left else [("name: whole", -0.1)]
        return evidence

    def _owns(self, word: str, entry: Header) -> bool:
        if word not in self.owners or not entry.field.column or entry.words[0] in self.owners:
            return False
        return (
            word in ("order", "invoice")
            or self._schema.column(entry.field).kind == "text"
            or entry.words == ("year",)
        )

    def _is_a_firms_income(self, said: str, own: str, entry: Header) -> bool:
        """A shop's gross income is nobody's salary."""
        if said not in general.BUSINESS["wage"] or own not in general.BUSINESS["income"]:
            return False
        return not is_of_earners(self._schema.tables[entry.field.table])


def _left_out(entry: Header, left: Sequence[str], has_head: bool) -> Iterator[tuple[str, float]]:
    """Once a header's head is said, only the first word that goes unsaid is much cause for doubt."""
    kind = "column" if entry.field.column else "table"
    lacks_head, is_abridged = not has_head, entry.is_question or (has_head and entry.has_topic)
    for word in left:
        if word in LINKING_WORDS or word in entry.optional or word in entry.table_words:
            yield from [("name: gloss left out", -0.05)] * (not entry.is_question)
        elif word in general.FUNCTIONS and word not in SLIGHT:
            yield "name: a function left out", -1.2
        elif word in SLIGHT:
            yield f"name: {word} left out", -0.8 if word in ("id", "date") else -0.4
        elif lacks_head and word in entry.heads:
            lacks_head = False
            yield f"name: {kind}'s head left out", -1.3
        elif is_abridged:
            yield "name: a further word left out", -0.2
        else:
            is_abridged = has_head
            yield f"name: {kind}'s word left out", -0.7
