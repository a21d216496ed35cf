import pyrealb
import pytest

from rejoinder_domains.french.dictionary import dictionary
from rejoinder_domains.french.generation.markers import Agreement
from rejoinder_domains.french.generation.morphology import conjugated, participle
from rejoinder_domains.french.patterns import slot_in

WORDS = dictionary()
PATTERNS = [pattern for patterns in WORDS.verbs.values() for pattern in patterns]


def test_there_are_over_a_thousand_everyday_words():
    nouns = {word for word, senses in WORDS.nouns.items() if "proper" not in senses[0].kinds}
    assert len({*nouns, *WORDS.verbs, *WORDS.adjectives, *WORDS.adverbs}) > 1000


def test_genders_agree_with_an_independent_lexicon():
    lexicon = pyrealb.getLexicon("fr")
    differing = {
        noun.french
        for senses in WORDS.nouns.values()
        for noun in senses
        if "proper" not in noun.kinds
        and lexicon.get(noun.french, {}).get("N", {}).get("g") == ("m" if noun.feminine else "f")
    }
    # The lexicon's "champagne" is the region, not the wine.
    assert differing == {"champagne"}


def test_every_verb_conjugates():
    verbs = {next(word for word in p.french if word not in ("il", "se", "le", "y", "en")) for p in PATTERNS}
    assert all(conjugated(verb, "f", Agreement()).endswith("ra") for verb in verbs)
    assert all(participle(verb, Agreement()) for verb in verbs)


def test_a_french_side_uses_only_the_slots_of_its_english_side():
    for pattern in PATTERNS:
        used = {slot[0] for slot in map(slot_in, pattern.french) if slot}
        assert used - {"S"} <= {slot.name for slot in pattern.slots}, pattern.source


@pytest.mark.parametrize(
    ("verb", "agreement", "form"),
    [
        ("partir", Agreement(plural=True), "partis"),
        ("peser", Agreement(), "pesé"),
        ("prendre", Agreement(feminine=True, plural=True), "prises"),
        ("devoir", Agreement(feminine=True), "due"),
    ],
)
def test_participles(verb, agreement, form):
    assert participle(verb, agreement) == form
