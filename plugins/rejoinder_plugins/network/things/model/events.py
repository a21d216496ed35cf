"""Applies the effects that a verb's frame declares."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder_plugins.network.frames import Effect
from rejoinder_plugins.network.things.model import containment, processes, structure, trials
from rejoinder_plugins.network.things.model.classify import is_a
from rejoinder_plugins.network.things.model.filling import Filling
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.world import Happening


class Effects:
    """Applies one event. Afterwards `made` has what it created, and `changed` the item with a new state.

    A word problem tells of events in any order, and may name their outcome itself. So under the `restraint`
    "processes" no process is started, and under "all" things are only marked. `catch_up` does the rest.
    """

    def __init__(self, scene: Scene, filling: Filling, has_target: bool = False, restraint: str = "") -> None:
        self.scene, self.filling, self.has_target, self.restraint = scene, filling, has_target, restraint
        self.verb, self._deferred = filling.frame.frame.concept, False
        self.made: list[int] = []
        self.changed: int | None = None
        self.direction = ""
        self.adjusts = self._settled = self._drawn = False

    def apply(self) -> None:
        for effect in (*self.filling.frame.effects, *self.filling.frame.likely):
            if self._drawn:
                break
            marks = effect.operation in ("expect", "keep") or effect.arguments[1:2] in (("is",), ("of",))
            if marks or not (self.restraint == "all" or (self.restraint and effect.operation == "react")):
                self._apply(effect)
            else:
                self._deferred = True
        cases = self.filling.cases
        frame = self.scene.network.verbs[self.verb].index(self.filling.frame)
        self.scene.record(Happening(self.verb, cases, tuple(self.made), frame=frame, deferred=self._deferred))

    def _items(self, *roles: str) -> Sequence[int]:
        return self.scene.distinct(n for role in roles for n in self.filling.items.get(role, ()))

    def _materials(self, *roles: str) -> Sequence[int]:
        held = (structure.content_of(self.scene, number) for number in self._items(*roles))
        return [number for number in held if self.scene.told(number, "material")]

    def _apply(self, effect: Effect) -> None:
        scene = self.scene
        match (effect.operation, *effect.arguments):
            case ("add", role, "in", place):
                for target in self._items(place)[:1]:
                    self._put(self._items(role), target)
            case ("add", role, "of", whole):
                for number in self._items(role):
                    for target in self._items(whole)[:1]:
                        containment.contain(scene, number, target)
            case ("add", role, "is", concept):
                for number in self._materials(role):
                    main = scene.main_part(number) if concept in ("consumed", "produced") else None
                    scene.tell(number if main is None else main, concept)
            case ("create", kind, *roles):
                numbers = [processes.present_form(scene, number) for number in self._materials(*roles)]
                if numbers and not (self._settled or self._would_start_process(numbers)):
                    self.made += processes.combine(
                        scene, numbers, kind if len(numbers) == 1 or kind != "mixture" else ""
                    )
            case ("change", role, *manner):
                self.direction = manner[0] if manner else ""
                for number in self._materials(role):
                    self._change(number, "nothing" if manner == ["open"] else "all")
            case ("dilute", role, medium):
                self._dilute(self._materials(role), self._materials(medium))
            case ("adjust", *manner):
                self.adjusts, self.direction = True, manner[0] if manner else ""
            case ("react", condition, *roles):
                self._react(condition, self._materials(*roles))
            case ("delete", role):
                for number in self._items(role):
                    scene.unlink(number, "place", "whole", "under")
            case ("delete", role, _, rest):
                for number in self._materials(role):
                    self._drive_off(scene.top(number), rest)
            case ("draw", role, source):
                for number in self._materials(role):
                    self._draw(number, self._materials(source))
            case ("separate", role, solid, liquid):
                for number in self._materials(role):
                    self._separate(number, solid, liquid)
            case ("keep", role):
                for number in self._materials(role):
                    scene.tell(number, "remaining")
            case ("show", probe, *value):
                trials.report(scene, probe, " ".join(value))
            case ("expect", _) | ("notice", _):
                pass
            case _:
                raise scene.network.definition.fault(
                    f'"{self.verb}" has the unknown effect "{effect.operation}"'
                )

    def _change(self, number: int, keeps: str) -> None:
        self.changed = self.scene.top(number)
        if self.scene[self.changed].givens or self.scene.parts(self.changed) or self.has_target:
            structure.change(self.scene, self.changed, keeps)

    def _put(self, numbers: Sequence[int], target: int) -> None:
        scene = self.scene
        for number in numbers:
            host: int | None = scene.top(processes.present_form(scene, target))
            if not scene.told(number, "material"):
                host = scene.content(target) if scene.told(target, "container") else host
                scene.link(number, "place", target if host is None else host)
                if host is not None:
                    trials.try_probe(scene, number, host)
                continue
            if scene.told(target, "container"):
                host = containment.place(scene, scene.top(number), target)
            if host is None or scene.top(host) == scene.top(processes.present_form(scene, number)):
                continue
            if self._only_joins(number, host) or self._would_start_process([number, host]):
                continue
            if trials.try_on_unknown(scene, number, host):
                self._settled = True
            else:
                made = processes.combine(scene, [processes.present_form(scene, host), number])
                self.made = [*made, *(n for n in self.made if scene.linked(n, "became") is None)]

    def _only_joins(self, added: int, host: int) -> bool:
        """Nothing new is made when a blend gets its main part, its medium, or just some more medium."""
        scene, roles = self.scene, self.scene.roles
        whole = scene.top(added)
        if (
            whole != added
            and scene.told(whole, roles.blend)
            and scene.medium(whole) is None
            and scene[host].identity
            and self.verb == "dissolve"
        ):
            containment.contain(scene, whole, host)
            self._settled = True
            return True
        one, other = scene[added].identity, scene[host].identity
        if (
            one
            and other
            and one.key == other.key
            and is_a(scene, host, roles.filling)
            and scene.is_measured_itself(added)
            and all(relation == "place" for relation, _ in scene[added].links)
        ):
            # More of the same gas makes a new state of it.
            structure.change(scene, host, "main")
            scene.link(host, "sources", added)
            scene.unlink(added, "place")
            scene.link(added, "became", host)
            self.changed = host
            return True
        if not scene.told(host, roles.blend):
            return False
        before, medium = scene.linked(host, "before"), structure.is_usual_medium(scene, added)
        told = [h.verb for h in scene.world.happenings[-1:] if h.line == scene.line]
        asked = scene.is_measured(added, or_asked=True) and not scene.is_measured(added)
        if medium and asked and before is not None and told == ["dilute"]:
            # It is the medium of that dilution which is asked about.
            scene.link(host, "poured", before)
            scene.link(host, "poured", added)
        elif medium and not scene.is_measured(added, or_asked=True):
            if before is None or scene[before].line != scene.line:
                structure.change(scene, host, "main")
            self.changed = host
        elif self.verb == "dissolve" and not scene.parts(host) and scene[added].identity:
            containment.contain(scene, added, host)
        else:
            return False
        self._settled = True
        return True

    def _would_start_process(self, numbers: Sequence[int]) -> bool:
        scene = self.scene
        stuffs = [identity for n in numbers for leaf in scene.leaves(n) if (identity := scene[leaf].identity)]
        if not (self.restraint and len(numbers) > 1 and scene.network.expert.predict(stuffs, "contact")):
            return False
        for number in numbers:
            scene.tell(scene.main_part(number) or number, "consumed")
        self._deferred = self._settled = True
        return True

    def _dilute(self, numbers: Sequence[int], media: Sequence[int]) -> None:
        scene = self.scene
        for number in map(scene.top, numbers):
            if not scene.parts(number) and (
                is_a(scene, number, scene.roles.fluid) or scene.given(number, "volume")
            ):
                structure.main_of(scene, number)
            if not scene.told(number, "mixture"):
                self.made += processes.combine(scene, [number, *media], scene.roles.blend)
                continue
            scene.tell(number, scene.roles.blend)
            structure.main_of(scene, number)
            if any(scene.is_measured(medium, or_asked=True) for medium in media):
                self.made += processes.combine(scene, [number, *media])
            else:
                self.changed = number
                structure.change(scene, number, "main")
                for medium in media:
                    scene.link(medium, "became", number)

    def _react(self, condition: str, numbers: Sequence[int]) -> None:
        scene = self.scene
        if not numbers or trials.try_condition(scene, condition, numbers):
            return
        stuffs = [identity for n in numbers for leaf in scene.leaves(n) if (identity := scene[leaf].identity)]
        if len(numbers) > 1 and condition != "heat" and scene.network.expert.predict(stuffs, "contact"):
            self.made += processes.combine(scene, numbers, complete=condition == "contact")
        elif not (condition == "heat" and self.has_target):
            self.made += processes.transform(scene, condition, numbers)

    def _drive_off(self, blend: int, rest: str) -> None:
        """With a target, such as a final volume, only some of the medium goes."""
        scene = self.scene
        main = structure.main_of(scene, blend)
        if self.has_target:
            self.changed = blend
            structure.change(scene, blend, "main")
            return
        residue = scene.new(rest, "left_behind", identity=scene[main].identity)
        scene.link(residue, "sources", main)
        self._succeed(blend, residue)
        self.made.append(residue)

    def _draw(self, taken: int, sources: Sequence[int]) -> None:
        """So much of the medium leaves a blend: the one named, or else the latest."""
        scene = self.scene
        latest = (
            n for n in reversed(scene.items) if scene.told(n, scene.roles.blend) and not scene.told(n, "past")
        )
        blend = next(iter((*sources, *latest)), None)
        fresh = (
            not scene[taken].links
            and scene[taken].line == scene.line
            and scene.is_measured(taken, or_asked=True)
        )
        if blend is None or not (fresh and structure.is_usual_medium(scene, taken)):
            return
        processes.ensure_medium(scene, blend)
        structure.change(scene, blend, "main")
        before = scene.linked(blend, "before")
        assert before is not None
        scene.link(blend, "lost", taken)
        scene.link(medium := structure.medium_of(scene, blend), "lost", taken)
        scene.link(medium, "before", structure.medium_of(scene, before))
        self.made.append(blend)
        self._drawn = True

    def _separate(self, number: int, solid: str, liquid: str) -> None:
        scene = self.scene
        mixture = scene.top(scene.linked(number, "under") or number)
        parts = [mixture] if scene.told(mixture, scene.roles.blend) else scene.parts(mixture)
        caught = [*scene.inverse(mixture, "under"), *(n for n in parts if is_a(scene, n, "insoluble"))]
        passed = [n for n in parts if n not in caught]
        for each in (*caught, *passed):
            scene.unlink(each, "whole", "under")
        for each in caught:
            scene.tell(each, solid)
            scene.tell(each, "left_behind")
        if len(passed) > 1:
            passed = processes.combine(scene, passed)[:1]
        for each in passed:
            scene.tell(each, liquid)
            if each != mixture:
                self._succeed(mixture, each)
        self.made += [*passed, *caught]

    def _succeed(self, old: int, new: int) -> None:
        scene = self.scene
        if (container := scene.linked(old, "place")) is not None:
            scene.unlink(old, "place")
            scene.link(new, "place", container)
        scene.tell(old, "past")
        scene.link(old, "became", new)


def apply_deferred(scene: Scene) -> list[int]:
    """Apply the effects that this line has put off, and return what they made."""
    happenings = scene.world.happenings
    late = [happening for happening in happenings if happening.deferred and happening.line == scene.line]
    scene.note(happenings=tuple(happening for happening in happenings if happening not in late))
    made: list[int] = []
    for happening in late:
        filling = Filling(scene.network.verbs[happening.verb][happening.frame])
        for role, number in happening.cases:
            filling.items.setdefault(role, []).append(number)
        effects = Effects(scene, filling)
        effects.apply()
        made = [*effects.made, *made]
    return made
