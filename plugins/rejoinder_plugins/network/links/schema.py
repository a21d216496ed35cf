"""What a definition file declares: links with their logical properties, events, and the kinds of words."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

from rejoinder.meanings import Kinds
from rejoinder.words import Frame
from rejoinder_plugins.network.definition import Definition
from rejoinder_plugins.network.frames import read_frames
from rejoinder_plugins.network.links.layout import LAYOUT, check

_WORD_FIELDS = ("words", "converse", "prepositions", "converse_prepositions")
_LINK_LISTS = ("implies", "implies_converse", "through", "chain")


class Link(NamedTuple):
    transitive: bool = False
    symmetric: bool = False
    asymmetric: bool = False
    unique: bool = False
    general: bool = False
    position: bool = False
    locates: bool = False
    counted: bool = False
    implies: tuple[str, ...] = ()
    implies_converse: tuple[str, ...] = ()
    through: tuple[str, ...] = ()
    chain: tuple[str, ...] = ()


class EventType(NamedTuple):
    roles: tuple[str, ...]
    effects: tuple[str, ...]
    creates: Mapping[str, str]
    moves: str
    frames: tuple[tuple[str, Frame], ...]
    """Each frame, with the first of its verbs."""


PLAIN = Link()


def phrases(text: str) -> tuple[str, ...]:
    return tuple(" ".join(phrase.split()) for phrase in text.split(",") if phrase.strip())


class Schema:
    def __init__(self, definition: Definition) -> None:
        self._definition = definition
        self.links: dict[str, Link] = {}
        self.aliases: dict[str, tuple[str, bool]] = {}
        """The link that a word stands for, and whether the word takes its two ends the other way round."""
        self.prepositions: list[str] = []
        self.events: dict[str, EventType] = {}
        self.frames: dict[str, list[Frame]] = {}
        self.ways: dict[str, list[Frame]] = {}
        settings = definition.settings
        try:
            check(settings, LAYOUT)
            for name, fields in settings.get("links", {}).items():
                self._add_link(name, fields)
            for name, fields in settings.get("events", {}).items():
                self._add_event(name, fields)
            for name, event in self.events.items():
                self._check_effects(name, event)
        except ValueError as cause:
            raise definition.fault(str(cause)) from None
        self.positions = tuple(name for name, link in self.links.items() if link.position)
        adverbs, times, adjectives = (settings.get(name, {}) for name in ("adverbs", "times", "adjectives"))
        self.idle, self.hedging = phrases(adverbs.get("idle", "")), phrases(adverbs.get("hedging", ""))
        self.destinations = phrases(adverbs.get("destinations", ""))
        self.words = {part: phrases(words) for part, words in settings.get("words", {}).items()}
        self.never_new = self.words.pop("none", ())
        self.placing = phrases(settings.get("placing", ""))
        self.weather = phrases(settings.get("weather", ""))
        past = phrases(times.get("past", ""))
        self.times = {time: n for n, time in enumerate(past + phrases(times.get("present", "")), -len(past))}
        self.vague = phrases(adjectives.get("vague", ""))
        self.synonyms = _inverted(adjectives.get("synonyms", {}))
        self.opposites = _inverted(adjectives.get("opposites", {}))

    def link(self, relation: str) -> Link:
        """A link's properties. "more wise" has those of the family "more" unless it is declared itself."""
        family = relation.partition(" ")[0]
        return self.links.get(relation) or (
            self.links.get(family, PLAIN) if family in ("more", "as") else PLAIN
        )

    def noun_kinds(self, noun: str) -> Kinds:
        return self._nouns.get(noun) or self._nouns.get(noun.rpartition(" ")[2], frozenset())

    def name_kinds(self, name: str) -> Kinds:
        first = name.partition(" ")[0]
        return self._names.get(name) or self._names.get(first) or self.noun_kinds(first) & _PERSONAL

    def hinted_gender(self, name: str) -> str:
        endings = self._section("endings")
        return next((gender for gender in endings if name.endswith(tuple(endings[gender].split()))), "")

    @cached_property
    def _nouns(self) -> dict[str, Kinds]:
        return self._kinds("nouns")

    @cached_property
    def _names(self) -> dict[str, Kinds]:
        return self._kinds("names")

    def _section(self, name: str) -> dict[str, str]:
        section = self._definition.section(name)
        try:
            check(section, LAYOUT[name], name)
        except ValueError as cause:
            raise self._definition.fault(str(cause)) from None
        return section

    def _check_effects(self, name: str, event: EventType) -> None:
        for text in (part for effect in event.effects for part in effect.split(" if ")):
            target, *roles = text.removeprefix("not ").split() or [""]
            if not set(roles) <= set(event.roles) or (target not in self.events and len(roles) != 2):
                raise ValueError(
                    f'the effect "{text}" of "{name}" must name a link or an event, and then its roles'
                )

    def _kinds(self, section: str) -> dict[str, Kinds]:
        kinds: dict[str, Kinds] = {}
        for concept, words in self._section(section).items():
            lineage = frozenset(self._definition.concepts.lineage(concept))
            for word in words.split():
                kinds[word] = kinds[word] | lineage if word in kinds else lineage
        return kinds

    def _add_link(self, name: str, fields: Mapping[str, Any]) -> None:
        properties: dict[str, Any] = {}
        for field, value in fields.items():
            if field not in _WORD_FIELDS:
                properties[field] = phrases(value) if field in _LINK_LISTS else value
                continue
            self.aliases.update(dict.fromkeys(phrases(value), (name, field.startswith("converse"))))
            self.prepositions += phrases(value) if field.endswith("prepositions") else ()
        self.links[name] = Link(**properties)

    def _add_event(self, name: str, fields: Mapping[str, Any]) -> None:
        frames = []
        for declared in fields.get("frames", ()):
            cases = {field: value for field, value in declared.items() if field not in ("verbs", "ways")}
            frame, verbs = read_frames(name, [cases])[0].frame, phrases(declared.get("verbs", name))
            frames.append((verbs[0] if verbs else name, frame))
            for table, words in ((self.frames, verbs), (self.ways, phrases(declared.get("ways", "")))):
                for word in words:
                    table.setdefault(word, []).append(frame)
        roles, effects = tuple(fields.get("roles", "").split()), tuple(fields.get("effects", ()))
        self.events[name] = EventType(
            roles, effects, fields.get("creates", {}), fields.get("moves", ""), tuple(frames)
        )


_PERSONAL = frozenset({"male", "female", "person", "animate"})


def _inverted(table: Mapping[str, str]) -> dict[str, str]:
    return {word: head for head, words in table.items() for word in phrases(words)}
