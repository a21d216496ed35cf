"""The earlier sets that a pronoun or a demonstrative may stand for."""

from __future__ import annotations

from rejoinder.meanings import Thing
from rejoinder.selections import Field, Selection
from rejoinder_plugins.tables.check.footing import is_lifeless
from rejoinder_plugins.tables.evidence import Evidence
from rejoinder_plugins.tables.followups import pairs
from rejoinder_plugins.tables.interpret import pronouns
from rejoinder_plugins.tables.interpret.scope import Options, Scope
from rejoinder_plugins.tables.query.parts import all_fields


def _is_no_one(scope: Scope, earlier: Selection) -> bool:
    """ "He" may be the one composer of a work that was named, but not of each of a list of them."""
    is_one = any(m.referent == earlier and not m.plural for m in scope.context.antecedents)
    table = earlier.subject.table
    owners = (target.table for source, target in scope.joins.targets.items() if source.table == table)
    has_people = any(column.is_a("person") for column in scope.schema.tables[table].columns.values())
    has_people |= any(scope.schema.tables[owner].is_a("person") for owner in owners)
    fields = all_fields(earlier)
    tables = scope.schema.tables
    if any(
        tables[f.table].is_a("person") or (f.column and scope.schema.column(f).is_a("person")) for f in fields
    ):
        return False
    return not (is_one and has_people) and is_lifeless(earlier, scope.schema)


def antecedent_options(scope: Scope, thing: Thing, near: Field | None) -> Options:
    options: Options = []
    for place, mention in enumerate(scope.context.antecedents):
        earlier: Selection = mention.referent
        if thing.concept in ("male", "female") and _is_no_one(scope, earlier):
            continue
        evidence: Evidence = [(f"antecedent: {place} back", -0.7 * place)]
        if thing.concept in ("male", "female", "person") and not pronouns.is_person(scope, earlier.subject):
            evidence.append(("antecedent: not a person", -1.5))
        is_singular_they = thing.plural and scope.schema.tables[earlier.subject.table].is_a("person")
        if thing.form == "pronoun" and thing.plural != mention.plural and not is_singular_they:
            evidence.append((f"antecedent: {'not ' * thing.plural}plural", -0.1 if thing.plural else -0.4))
        if near is not None:
            steps = min(scope.joins.distance(near.table, earlier.subject.table), 4)
            evidence += [("antecedent: far from its head", -0.15)] * steps
        options.append((earlier, evidence))
    return pairs.options(scope, thing) + options
