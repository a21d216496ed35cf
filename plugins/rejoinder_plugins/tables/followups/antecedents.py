"""The earlier sets that a pronoun or a demonstrative may stand for."""

from __future__ import annotations

from rejoinder.meanings import Thing
from rejoinder.selections import Field, Selection
from rejoinder_plugins.tables.evidence import Evidence
from rejoinder_plugins.tables.followups import pairs
from rejoinder_plugins.tables.interpret import pronouns
from rejoinder_plugins.tables.interpret.scope import Options, Scope


def antecedent_options(scope: Scope, thing: Thing, near: Field | None) -> Options:
    options: Options = []
    for place, mention in enumerate(scope.context.antecedents):
        earlier: Selection = mention.referent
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
