"""A small vocabulary, so that these tests depend on no domain, and a short notation for meanings."""

import pytest

from rejoinder.meanings import Act, Case, Comparison, Date, Event, Group, Quality, Quantity, Thing
from rejoinder.words import Frame, Sense, Slot, Vocabulary
from rejoinder_plugins.english.parser import EnglishParser
from rejoinder_plugins.spelling import FuzzySpeller

BELOW = {
    "person": "farmer child",
    "animal": "goat goose",
    "place": "barn field",
    "tool": "rope whistle",
    "ornament": "bell",
}
NOUNS = "person farmer child animal goat goose place barn field tool rope whistle bell milk price"
NAMES = {"Ada": "farmer", "Bruno": "farmer", "Nan": "goat", "Long Acre": "field"}


def kinds_of(noun):
    return frozenset({noun, *BELOW.get(noun, "").split()})


SUBJECT, OBJECT = Slot("agent", ("subject",)), Slot("theme", ("object",))
VERBS = {
    "feed": (SUBJECT, OBJECT),
    "own": (SUBJECT, OBJECT),
    "sleep": (SUBJECT, Slot("place", ("in",))),
    "call": (SUBJECT, OBJECT, Slot("means", ("with",), kinds_of("tool"))),
    "give": (SUBJECT, OBJECT, Slot("receiver", ("recipient", "to"))),
    "drive": (SUBJECT, OBJECT, Slot("origin", ("from",)), Slot("goal", ("to",))),
    "look after": (SUBJECT, OBJECT),
}


class Farm(Vocabulary):
    def __init__(self):
        super().__init__()
        for noun in NOUNS.split():
            self.add(noun, Sense("noun", noun, kinds_of(noun)))
        for name, kind in NAMES.items():
            self.add(name, Sense("name", name, frozenset({kind})))
        for verb, slots in VERBS.items():
            self.add(verb, Sense("verb", verb, frames=(Frame(verb, slots),)))
        for adjective in ("old", "heavy", "good", "expensive"):
            self.add(adjective, Sense("adjective", adjective))
        self.add("feathered", Sense("adjective", "feathered", frozenset({"goose"})))
        self.add("kg", Sense("unit", "kg"))

    def attach(self, head, relation, dependent):
        if relation == "with":
            wears = "goat" in head and dependent <= kinds_of("ornament")
            return (0.0, frozenset({"goat"})) if wears else None
        return super().attach(head, relation, dependent)


def short(meaning):
    """`the goat+s[old]` is a plural with a modifier, `feed(subject: _)` a verb with a gap in one case."""
    match meaning:
        case Act(mood, content, setting):
            return " | ".join([f"{mood} {short(content)}", *map(short, setting)])
        case Thing(form="gap"):
            return "_"
        case Thing():
            head = meaning.word.lower() if meaning.form in ("pronoun", "question") else meaning.concept
            words = [
                meaning.determiner,
                short(meaning.count),
                head + "+s" * (meaning.form == "noun" and meaning.plural),
            ]
            modifiers = ", ".join(map(short, meaning.modifiers))
            return " ".join(filter(None, words)) + (f"[{modifiers}]" if modifiers else "")
        case Event():
            marks = [
                mark for mark in ("negated", "passive", "perfect", "progressive") if getattr(meaning, mark)
            ]
            marks += [mark for mark in (meaning.tense, meaning.modal) if mark not in ("", "present")]
            return f"{'.'.join([meaning.concept, *marks])}({', '.join(map(short, meaning.cases))})"
        case Case(role, filler, negated):
            return f"{'not ' * negated}{role}: {short(filler)}"
        case Quality():
            return f"{'not ' * meaning.negated}{meaning.degree} {meaning.concept}".strip()
        case Comparison(operator, standard, quality, upper):
            return " ".join(filter(None, [short(quality), operator, short(standard), short(upper)]))
        case Group(connective, members):
            return "{" + f" {connective} ".join(map(short, members)) + "}"
        case Quantity(number, unit):
            return f"{number:g} {unit}".strip()
        case Date(year, month, day):
            return f"{year}-{month}-{day}"
        case None:
            return ""
    raise TypeError(meaning)


@pytest.fixture(scope="session")
def farm():
    return Farm()


@pytest.fixture(scope="session")
def read(farm):
    return lambda sentence, recover=False: EnglishParser().read(sentence, farm, FuzzySpeller(), recover)


@pytest.fixture(scope="session", name="short")
def _short():
    return short
