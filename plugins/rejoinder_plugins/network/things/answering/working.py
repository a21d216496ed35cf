"""Writes out a derivation, step by step."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder_plugins.network.things.model.equations import Node, Variable, spelled
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.units import shortest
from rejoinder_plugins.network.things.solving.steps import Known, Law, Step
from rejoinder_plugins.network.things.wording import Wording

BOOKKEEPING = ("uses", "gives", "multiplicity", "atoms_per_formula")


class Working:
    def __init__(self, scene: Scene, words: Wording, known: Known) -> None:
        self._scene, self._words, self._known = scene, words, known

    def goal(self, variable: Variable) -> str:
        return self._words.say("of", **self._names(variable))

    def lines(self, steps: Sequence[Step], derived_only: bool = False) -> list[str]:
        scene, words = self._scene, self._words
        items = dict.fromkeys(step.variable.item for step in steps)
        lines = [words.say("equation", recipe=recipe.text) for n in items if (recipe := scene[n].recipe)]
        lines += [
            words.say("limits", thing=words.thing(scene, n)) for n in items if scene.told(n, "scarcest")
        ]
        for step in steps:
            telling = step.basis in ("derived", "chosen", "fitted") and not (
                step.law and len(step.law.terms) == 1
            )
            if telling or not (derived_only or step.variable.attribute in BOOKKEEPING):
                lines.append(self._line(step))
        return lines

    def equation(self, law: Law, subject: int | None = None) -> str:
        return " = ".join(spelled(side, lambda node: self._term(node, subject)) for side in law.sides)

    def _names(self, variable: Variable) -> dict[str, str]:
        thing = self._words.owner(self._scene, *variable)
        return {"attribute": self._words.attribute(variable.attribute), "thing": thing}

    def _term(self, node: Node, subject: int | None) -> str:
        if node.kind != "variable":
            return node.path[0] if node.path else shortest(node.value)
        names = self._names(node.variable)
        return names["attribute"] if node.item == subject else self._words.say("term", **names)

    def _number(self, node: Node) -> str:
        value = self._known[node.variable].value if node.kind == "variable" else node.value
        text = shortest(value)
        return f"({text})" if " " in text or value < 0 else text

    def _line(self, step: Step) -> str:
        words, variable = self._words, step.variable
        names = self._names(variable)
        value = words.in_base_units(step.value, variable.attribute)
        if step.basis == "given" and (given := self._scene.given(*variable)):
            typed = words.value(given)
            return words.say(
                "given", value=value if typed == value or not given.unit else f"{typed} = {value}", **names
            )
        if step.basis == "listed":
            return words.say("looked_up", value=value, source=words.name(step.source), **names)
        if step.basis == "fitted" and step.law:
            return words.say("fitted", value=value, equation=self.equation(step.law), **names)
        if step.expression is None:
            return words.say("chosen", value=value, **names)
        formula = spelled(step.expression, lambda node: self._term(node, variable.item))
        if not step.expression.parts:
            return words.say("carried", formula=formula, value=value, **names)
        return words.say(
            "derived", formula=formula, numbers=spelled(step.expression, self._number), value=value, **names
        )
