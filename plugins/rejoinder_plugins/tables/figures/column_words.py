"""The items for a noun that names a column or a table, and how likely each is."""

from __future__ import annotations

from collections.abc import Iterator

from rejoinder.meanings import Thing
from rejoinder.plugin import Phrase
from rejoinder.selections import Field, Summary, Test
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.measures import (
    adds_up,
    answers,
    entity_of,
    is_yes_or_no,
    main_measure,
    names_each_row,
    names_weekdays,
    nature,
)
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.figures.function_words import Option
from rejoinder_plugins.tables.figures.items import IN_SEQUENCE, MONEY_NOUNS, Item
from rejoinder_plugins.tables.general_words import CLASSES, FUNCTIONS, singular
from rejoinder_plugins.tables.query.parts import is_aggregate
from rejoinder_plugins.tables.words.operations import ANY_ROWS
from rejoinder_plugins.tables.words.senses import Senses
from rejoinder_plugins.tables.words.terms import Term

MOST_SENSES = 4
NEAR_BEST = 1.0
OWN_SHARE = 0.4
"""The share of a match's doubt that the lattice has not charged already."""
OF_A_VIEW = -0.5
WHOLE_NAME = -0.5
CODE_FOR_NAME = -0.4
SECONDARY = ("secondary", "second", "alternate", "other", "previous", "prior", "original", "historical")


def column_options(phrase: Phrase, thing: Thing, senses: Senses) -> Iterator[Option]:
    schema = senses.schema
    terms = [term for term in senses.terms(thing) if term.part in ("", "label")]
    if thing.concept in FUNCTIONS or thing.concept.isdigit():
        terms = [term for term in terms if term.score > WHOLE_NAME]
    terms = [term for term in terms if not _only_shares_its_tables_noun(thing, term, schema)]
    if not terms:
        return
    first = max(senses.terms(thing), key=lambda term: term.score)
    shared = phrase.score + (OWN_SHARE - 1) * first.score - _forgiven(first, schema)
    scored = [(shared + t.score + _support(phrase, t, schema) + _outdone(t, terms, schema), t) for t in terms]
    scored.sort(key=lambda pair: -pair[0])
    for score, term in scored[:MOST_SENSES]:
        if score >= scored[0][0] - NEAR_BEST:
            yield from ((score + own, (item,)) for own, item in _items(phrase, thing, term, schema))


def _items(phrase: Phrase, thing: Thing, term: Term, schema: Schema) -> Iterator[tuple[float, Item]]:
    value, rows = term.value or term.field, Field(term.field.table)
    kind = "measure" if is_aggregate(value) else "things" if value == rows else "column"
    item = Item(kind, value, phrase.text, thing.plural, how=term.part)
    table = schema.tables[rows.table]
    if term.value or not term.field.column:
        is_money = kind == "things" and thing.concept.split()[-1] in (*MONEY_NOUNS, "revenue", "turnover")
        name = table.columns[table.naming[0]]
        # In a table of pizza sales, a pizza is a kind, which has a name.
        is_a_kind = thing.concept in table.words[:-1] and name.words[-1] == "name" and not name.unique
        item = item._replace(hints=frozenset({name.field})) if is_a_kind else item
        if kind == "things" and not is_money and (entity := entity_of(table)) is not None:
            # In a table of each stock on each day, a stock is not a row.
            yield 0.0, item._replace(kind="column", value=entity.field)
            yield -0.6, item
            return
        worth = main_measure(table) if is_money else None
        yield -0.7 * (worth is not None), item
        if worth is not None and thing.concept.endswith(worth.words[-1]):
            yield 0.0, item._replace(kind="column", value=worth.field)
        return
    column = schema.column(term.field)
    is_its_last_word = thing.concept == column.words[-1] and len(set(column.words) - {"is", "has"}) > 1
    is_a_time = column.kind == "date" or (
        column.words[-1] == "time" and column.words[:-1] == (thing.concept,)
    )
    if _numbers_its_rows(column) and thing.concept in table.words:
        # In a table of episodes, episode 3 of one series is not episode 3 of the next.
        yield -0.3 * (not thing.plural), item._replace(kind="things", value=rows)
        yield -0.9 * thing.plural, item
    elif is_a_time and thing.plural and thing.concept.split()[-1] not in CLASSES["time"]:
        # "Arrivals" are rows, and the arrival date is their clock.
        yield (
            0.0,
            item._replace(
                kind="things", value=rows, hints=frozenset({column.field} if column.is_time else ())
            ),
        )
    elif is_yes_or_no(column) and is_its_last_word and thing.concept in CLASSES["person"]:
        # Not every guest is a repeated guest.
        yield 0.0, item._replace(kind="things", value=rows)
    elif column.is_measure and adds_up(thing.concept.split()[-1]) and nature(column, table) == "level":
        yield 0.3, item._replace(kind="measure", value=Summary("sum", column.field))
        yield -0.3, item
    else:
        yield 0.0, item
        if is_yes_or_no(column):
            test = Test(column.field, "in", answers(column, True))
            yield -0.05 - 0.3 * (term.score < -1), item._replace(kind="test", value=test, how="flag")
        if thing.plural and names_each_row(column, table) and _stands_for_rows(column):
            yield -0.1, item._replace(kind="things", value=rows)


def _numbers_its_rows(column: Column) -> bool:
    is_counted_off = column.kind == "number" and column.sample == set(range(1, len(column.sample) + 1))
    return is_counted_off and len(column.words) == 1 and column.words[0] in IN_SEQUENCE and not column.unique


def _only_shares_its_tables_noun(thing: Thing, term: Term, schema: Schema) -> bool:
    """Among bookings, "bookings" are not the booking changes."""
    if not term.field.column or thing.concept != schema.tables[term.field.table].words[-1]:
        return False
    column = schema.column(term.field)
    return column.is_measure and column.words[:-1] == (thing.concept,) and thing.concept not in MONEY_NOUNS


def _forgiven(term: Term, schema: Schema) -> float:
    """Nobody types the whole of a long header, so words left out say little against its being meant."""
    names = [name for name, _ in term.evidence]
    if any(name.endswith(("synonym", "broader", "added", "with its table")) for name in names):
        return 0.0
    is_a_measure = bool(term.field.column) and schema.column(term.field).is_measure
    left_out = ((name, prior) for name, prior in term.evidence if name.endswith("left out"))
    return sum(prior * (0.4 * (not is_a_measure) if "head" in name else 0.6) for name, prior in left_out)


def _outdone(term: Term, terms: list[Term], schema: Schema) -> float:
    """Where the words are the whole name of one column or of the table, they are seldom part of another's."""
    if term.value or not term.field.column or term.score >= -0.3:
        return 0.0
    is_an_id = schema.column(term.field).is_code
    return -0.7 * any(t.score >= 0 if t.field.column else t.score > -0.8 and not is_an_id for t in terms)


def _support(phrase: Phrase, term: Term, schema: Schema) -> float:
    """The column that its table is measured by is likelier, and a name is likelier than its code."""
    table, said = schema.tables[term.field.table], phrase.text.lower()
    if not term.field.column:
        return OF_A_VIEW * table.is_view
    column = schema.column(term.field)
    score = OF_A_VIEW * table.is_view + 0.15 * (column is main_measure(table))
    if column.is_code and column.words[-1] not in said:
        has_a_name = any(other.words == (*column.words[:-1], "name") for other in table.columns.values())
        score += CODE_FOR_NAME if has_a_name else 0.2 * (column.words[-1] == "id" and said.endswith("s"))
    lacks_its_head = any(name == "name: column's head left out" for name, _ in term.evidence)
    score -= 1.0 * (lacks_its_head and column.is_measure and not said.startswith(column.words[0][:3]))
    score -= 0.4 * any(word in column.words and word not in said for word in SECONDARY)
    # "The order count" is of orders, not of their dates.
    has_an_id = any(other.words == (*column.words[:-1], "id") for other in table.columns.values())
    score -= 0.8 * (column.kind == "date" and has_an_id and said.removesuffix("s") == column.words[0])
    score -= 0.8 * (singular(said) in ANY_ROWS and said.endswith("s") and len(column.words) > 1)
    score -= 1.5 * (said == "days" and names_weekdays(column, table))
    # In a table of bills, "bills" are its rows, and not one of their amounts.
    score -= 1.0 * (
        said == table.nouns.rpartition(" ")[2] != column.label
        and singular(said) not in MONEY_NOUNS
        and len(column.words) > 1
    )
    # "Debt to income" is no income.
    score -= 0.5 * any(word in column.words[1:-1] and word not in said.split() for word in ("to", "per"))
    return score + 0.14 * (column.label.lower() == " ".join(said.split()[: len(column.words)]))


def _stands_for_rows(column: Column) -> bool:
    """As "invoices" does, of a column of invoice numbers. "The names" asks to see them."""
    return not column.is_ordered and column.words[-1] not in ("name", "title")
