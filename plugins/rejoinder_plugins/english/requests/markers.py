"""Judges, from the words before a value, whether it can fill a role."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from rejoinder_plugins.english.inflection import verb_forms
from rejoinder_plugins.english.requests.frames import Earlier, Form, Part
from rejoinder_plugins.english.requests.heads import Head
from rejoinder_plugins.english.requests.line import Line
from rejoinder_plugins.english.requests.wording import is_of_class, keys_of

PREPOSITIONS = frozenset({
    "about", "above", "across", "after", "against", "around", "at", "before", "behind", "below", "between",
    "by", "during", "except", "for", "from", "in", "into", "like", "near", "of", "off", "on", "onto", "out",
    "over", "past", "per", "since", "through", "thru", "till", "til", "to", "under", "until", "via", "with",
    "within", "without",
})  # fmt: skip
DETERMINERS = frozenset({"the", "my", "our", "a", "an", "this", "that", "some", "your"})
VAGUE = frozenset({"a", "an", "some", "any", "my", "our", "something", "anything", "one", "another", "it"})
_ROUGHLY = frozenset({"about", "around", "approximately", "roughly", "exactly", "just", "only", "either"})
_USUAL = {
    "date": "on for from of to in",
    "time": "at for from to",
    "duration": "for by of to",
    "money": "of for at to with",
    "count": "for of with to",
    "number": "",
    "things": "for in into on at with via through by of",
    "own": "for in on at with of",
}
_ALIKE = [{"until", "till", "til", "through", "thru"}, {"to", "into", "onto"}, {"in", "near", "around"}]
_PLACING = frozenset({"in", "at", "to", "from", "on", "for", "of"})
_BEFORE_AN_END = frozenset({"", "on", "at", "for", "by", "of"})
_NAMING = (
    "called", "named", "titled", "entitled", "labelled", "labeled", "name it", "call it", "name is",
    "name should be", "with the name", "under the name", "by the name of", "with the title", "with the label",
)  # fmt: skip
_STARRING = ("starring", "featuring")
_CUE_REACH = 9
OWN, UNMARKED, USUAL, MARKER_LEFT_OUT, OTHER_MARKER = -0.1, 0.1, 0.15, 0.5, 1.0
ASKED, WAS_GIVEN = -0.6, 0.3


@dataclass
class Marking:
    """For one verb. `head` is its place in the line, or `earlier` is the command that the line adds to."""

    line: Line
    form: Form
    head: Head | None = None
    earlier: Earlier | None = None
    is_correction: bool = False

    @cached_property
    def claimed(self) -> set[int]:
        return {index for span in (self.head.spans if self.head else ()) for index in span.indexes}

    @property
    def object_start(self) -> int:
        if self.head is None:
            return -1
        return self.head.end + (self.line.key(self.head.end) in ("me", "us"))

    def is_object(self, part: Part) -> bool:
        """Whether it is the first role of its type that has no marker."""
        return next((p for p in self.form.parts if not p.markers and p.type == part.type), None) is part

    def is_asked(self, part: Part) -> bool:
        return self.earlier is not None and part.role == self.earlier.asked

    def is_wanted(self, part: Part) -> bool:
        """Whether the talk so far leads one to expect it, so that it needs no marker."""
        if self.earlier is None:
            return False
        is_open = self.is_correction or self.earlier.stage != "asking"
        return part.role == self.earlier.asked or (is_open and part.role in self.earlier.filled)

    def words_for(self, part: Part) -> set[int]:
        """The tokens that speak of a role: the words of its name, and the nouns for its values."""
        sort = self.line.sorts.get(part.kind)
        words = [word for word in keys_of(part.role) if word not in PREPOSITIONS]
        return self.line.covered([*words, *(sort.nouns if sort else part.words * (part.type == "own"))])

    def marker_before(self, part: Part, start: int) -> tuple[str, int]:
        """The role's own marker, or else any preposition, and where it starts."""
        line, at = self.line, start
        spans = {span.end: (m, span.start) for m in part.markers for span in line.find(_forms_of(m))}
        named = self.words_for(part)
        while at - 1 not in self.claimed and at not in line.sentences:
            if at in spans:
                return spans[at]
            if not (line.key(at - 1) in DETERMINERS | _ROUGHLY or at - 1 in named):
                break
            at -= 1
        word = line.key(at - 1) if at - 1 not in self.claimed and at not in line.sentences else ""
        if word == "like" and line.key(at - 2) in ("would", "i", "we", "id", "also", "really", "feel"):
            return "", start
        if at - 1 in line.valued or (line.key(at - 2) == "out" and word == "of"):
            return ("from", at - 2) if word == "of" else ("", start)
        if word in ("-", "–", "and") and self._follows_its_like(part, at - 1):
            return ("to", at - 1) if word != "and" or "between" in line.keys[:at] else ("", start)
        if word == "between" and part.type in ("date", "time", "name") and "and" in line.keys[at:]:
            return "from", at - 1
        return (word, at - 1) if word in PREPOSITIONS else ("", start)

    def fit(self, part: Part, start: int, end: int) -> tuple[float, int] | None:
        """The cost of giving the role the value at this place, and where the phrase starts."""
        marker, first = self.marker_before(part, start)
        is_a_particle = marker in ("in", "into", "out", "off") and self.line.is_in(
            first, "starting", "ending"
        )
        if is_a_particle and part.type in ("date", "time"):  # "checking in today"
            marker, first = "", start
        if (cost := self._cost(part, marker, start, end)) is None:
            return None
        if self.is_asked(part):
            cost += ASKED
        elif self.earlier is not None and part.role in self.earlier.filled:
            cost += -WAS_GIVEN if self.is_wanted(part) else WAS_GIVEN
        # Roles that nothing else tells apart are filled in order.
        unmarked = [other for other in self._of_its_kind(part) if not other.markers]
        order = unmarked.index(part) if part in unmarked and self.earlier is None else 0
        return cost + 0.1 * order * (1 - start / self.line.size), first

    def _of_its_kind(self, part: Part) -> list[Part]:
        return [other for other in self.form.parts if other.kind == part.kind]

    def _follows_its_like(self, part: Part, index: int) -> bool:
        kinds = (part.kind, "number") if part.type in ("date", "time") else ()
        is_a_name = part.type == "name" and self.line.key(index) == "and"
        return is_a_name or any(value.end == index and value.kind in kinds for value in self.line.values)

    def _cost(self, part: Part, marker: str, start: int, end: int) -> float | None:
        line, rivals = self.line, [other for other in self._of_its_kind(part) if other is not part]
        if part.type in ("date", "time") and marker not in part.markers and self._is_an_ending(part, start):
            return OWN if is_ending(part, self.form) and marker in _BEFORE_AN_END else None
        if _has_marker(part, marker) or self._is_labelled(part, rivals, start, end, marker):
            return OWN
        is_changed_to = marker == "to" and self.is_correction
        if any(_has_marker(rival, marker) for rival in rivals) and not is_changed_to:
            return None
        if marker in ("until", "till", "til", "through", "to") and is_ending(part, self.form):
            return OWN
        follows_the_verb = self.object_start in (start, start - (line.key(start - 1) in DETERMINERS))
        if "recipient" in part.markers and follows_the_verb and end < line.clause_at(start).end:
            return UNMARKED
        if self.is_wanted(part) and marker in ("", "with", "by", *_PLACING):
            return MARKER_LEFT_OUT * bool(part.markers and rivals)
        if part.type == "name":
            return self._name_cost(part, marker, start)
        return self._cost_by_type(part, marker, rivals)

    def _cost_by_type(self, part: Part, marker: str, rivals: list[Part]) -> float | None:
        """With no marker, or with a preposition that goes with any value of its type."""
        is_a_goal = (
            marker == "to" and not part.markers and (bool(self.form.nouns) or not self.is_object(part))
        )
        if marker and not (is_a_goal or marker in _USUAL.get(part.type, "").split()):
            return None
        if not part.markers:
            return USUAL if marker else UNMARKED
        may_be_text = self.form.has_text and part.type in ("things", "number", "own")
        return None if may_be_text or any(not rival.markers for rival in rivals) else MARKER_LEFT_OUT

    def _name_cost(self, part: Part, marker: str, start: int) -> float | None:
        """An open name is taken on its marker, or on one that can only mean the same here."""
        line = self.line
        if any(_has_marker(other, marker) and other.type == "name" for other in self.form.parts):
            return None
        is_goal, is_source, is_place = (word in part.markers for word in ("to", "from", "in"))
        arrives = any(line.is_in(i, "arriving") and i not in self.claimed for i in range(start - 3, start))
        if arrives and marker in ("", "to", "in", "for") and (is_goal or is_place):  # "visiting Rome"
            return MARKER_LEFT_OUT + 0.1 * is_place if is_goal or line.key(start - 1) != "the" else None
        if is_source and not marker and line.is_in(start - 1, "starting"):  # "leaving Rome"
            return MARKER_LEFT_OUT
        if not line.is_capitalised(start):
            return None
        if is_goal and marker == "for" and any(line.is_in(i, "starting") for i in range(start - 5, start)):
            return MARKER_LEFT_OUT  # "leaving Rome for Milan"
        if is_source and not marker and "to" in line.keys[start : start + 5]:  # "Rome to Milan"
            return OTHER_MARKER
        is_placed = (is_place and marker in _PLACING) or ("at" in part.markers and marker in ("in", "for"))
        return OTHER_MARKER if is_placed else None

    def _is_labelled(self, part: Part, rivals: list[Part], start: int, end: int, marker: str) -> bool:
        """As in "the album Blue", "the Blue album" and "the destination is Rome"."""
        line = self.line
        own = self.words_for(part).difference(self.claimed, *map(self.words_for, rivals))
        if part.type != "name":
            own = own if rivals else set()
        before = start - 1 - (line.key(start - 1) in ("is", "of", ":", "be", "as"))
        before -= line.key(before) in ("will", "should", "date", "time", "city", "name") and before not in own
        is_bare = not marker or (part.type == "name" and marker == "in" and line.key(start - 1) == "the")
        return (before in own and marker in ("", "of")) or (end in own and is_bare and end not in line.nouns)

    def _is_an_ending(self, part: Part, start: int) -> bool:
        """Whether the nearest word that tells is one such as "returning", with no like value since."""
        line = self.line
        others = {i for v in line.values if v.kind == part.kind and v.end <= start for i in v.indexes}
        for index in range(start - 1, max(start - _CUE_REACH, line.clause_at(start).start - 1), -1):
            if index in others or index in self.claimed or line.is_in(index, "starting"):
                return False
            if line.is_in(index, "ending") and index not in line.nouns and not line.is_capitalised(index):
                is_elsewhere = part.type == "time" and line.key(index) in PREPOSITIONS
                return not self.form.has_text and not (is_elsewhere and not _any_ending(self.form, "time"))
        return False


def is_ending(part: Part, form: Form) -> bool:
    """Whether it is the end of a stretch of time that another role may start."""
    if part.type not in ("date", "time"):
        return False
    has_start = any(other.kind == part.kind and other is not part for other in form.parts)
    words = (*part.markers, *keys_of(part.role))
    is_cued = any(is_of_class(form, "ending") for word in words for form in _forms_of(word))
    return is_cued or (has_start and "to" in part.markers)


def _any_ending(form: Form, kind: str) -> bool:
    return any(part.kind == kind and is_ending(part, form) for part in form.parts)


def _has_marker(part: Part, marker: str) -> bool:
    alike = next((group for group in _ALIKE if marker in group), {marker})
    return not alike.isdisjoint(part.markers)


def _forms_of(marker: str) -> Iterator[str]:
    """ "Returning" also stands for "return" and "returns", and "called" for "named"."""
    yield marker
    first, _, rest = marker.partition(" ")
    if first.endswith("ing") and first not in PREPOSITIONS:
        yield from (f"{lemma} {rest}".strip() for lemma, _ in verb_forms(first))
    if marker in _NAMING:
        yield from _NAMING
    if marker in _STARRING:
        yield from _STARRING
