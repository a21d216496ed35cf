"""Each case is a sentence and its best reading, in the notation of conftest.py."""

import pytest

from rejoinder_plugins.english.parser import EnglishParser

READINGS = {
    "statements and commands": """
        Ada feeds the goat. => tell feed(subject: Ada, object: the goat)
        Nan is a goat. => tell be(subject: Nan, complement: a goat)
        There is a goat. => tell exist(subject: a goat)
        Feed the goat. => command feed(object: the goat)
        Please list the goats. => ask the goat+s
    """,
    "inflection": """
        The children fed the geese. => tell feed.past(subject: the child+s, object: the goose+s)
        Ada has driven the goats. => tell drive.perfect(subject: Ada, object: the goat+s)
        Nan was sleeping. => tell sleep.progressive.past(subject: Nan)
        Nan will sleep. => tell sleep.future(subject: Nan)
        Nan can sleep. => tell sleep.can(subject: Nan)
    """,
    "questions": """
        Does Ada own Nan? => check own(subject: Ada, object: Nan)
        Is Nan old? => check be(subject: Nan, complement: old)
        Who owns Nan? => ask who[own(subject: _, object: Nan)]
        What did Ada feed? => ask what[feed.past(subject: Ada, object: _)]
        Where does Nan sleep? => ask where[sleep(subject: Nan, place: _)]
        How many goats does Ada own? => ask how many goat+s[own(subject: Ada, object: _)]
        In which barn does Nan sleep? => ask which barn[sleep(subject: Nan, in: _)]
        Which barn does Nan sleep in? => ask which barn[sleep(subject: Nan, in: _)]
    """,
    "fragments": """
        And Bruno? => fragment Bruno
        in the barn => fragment in: the barn
        When? => fragment when
    """,
    "passives": """
        Nan was fed by Ada. => tell feed.passive.past(object: Nan, subject: Ada)
        Ada was given a goat. => tell give.passive.past(recipient: Ada, object: a goat)
        List the goats owned by Ada. => ask the goat+s[own.passive.past(object: _, subject: Ada)]
    """,
    "possessives and compounds": """
        List Ada's goats. => ask goat+s[owner: Ada]
        List her goats. => ask goat+s[owner: her]
        Show the goat milk price. => ask the price[compound: goat, compound: milk]
    """,
    "relative clauses": """
        List the goats that sleep. => ask the goat+s[sleep(subject: _)]
        List the goats that Ada feeds. => ask the goat+s[feed(subject: Ada, object: _)]
        List the goats Ada owns. => ask the goat+s[own(subject: Ada, object: _)]
        List the barns that Nan sleeps in. => ask the barn+s[sleep(subject: Nan, in: _)]
        List the barns in which Nan sleeps. => ask the barn+s[sleep(subject: Nan, in: _)]
        List the farmers whose goats sleep. => ask the farmer+s[sleep(subject: goat+s[owner: _])]
    """,
    "conjunction": """
        Ada and Bruno sleep. => tell sleep(subject: {Ada and Bruno})
        List goats, geese or children. => ask {goat+s or goose+s or child+s}
        Ada sleeps and feeds Nan. => tell {sleep(subject: Ada) and feed(subject: Ada, object: Nan)}
        Ada owns a goat, and Bruno a goose. => tell {own(subject: Ada, object: a goat) and \
own(subject: Bruno, object: a goose)}
    """,
    "negation and quantifiers": """
        Nan doesn't sleep. => tell sleep.negated(subject: Nan)
        Nan never sleeps. => tell sleep.negated(subject: Nan)
        List the goats not in the barn. => ask the goat+s[not in: the barn]
        Every farmer owns some goats. => tell own(subject: each farmer, object: some goat+s)
        No goat sleeps. => tell sleep(subject: no goat)
        Not all goats sleep. => tell sleep.negated(subject: some goat+s)
    """,
    "comparatives and superlatives": """
        Ada is older than Bruno. => tell be(subject: Ada, complement: more old > Bruno)
        Nan is less expensive than a goose. => tell be(subject: Nan, complement: less expensive > a goose)
        Ada is as old as Bruno. => tell be(subject: Ada, complement: old = Bruno)
        List the heaviest goat. => ask the goat[most heavy]
        List the best goat. => ask the goat[most good]
    """,
    "numbers and quantities": """
        Ada owns twenty-one goats. => tell own(subject: Ada, object: 21 goat+s)
        Ada owns 1,200 goats. => tell own(subject: Ada, object: 1200 goat+s)
        Ada owns at least 3 goats. => tell own(subject: Ada, object: >= 3 goat+s)
        List the goats over 2.5 kg. => ask the goat+s[> 2.5 kg]
        List the prices between 10 and 60k. => ask the price+s[between 10 60000]
        Nan slept on 3 May 2020. => tell sleep.past(subject: Nan, on: 2020-5-3)
    """,
    "set phrases": """
        Ada looked after Nan. => tell look after.past(subject: Ada, object: Nan)
        Nan sleeps in Long Acre. => tell sleep(subject: Nan, in: Long Acre)
    """,
    "cases in any order": """
        Ada gave Bruno a goat. => tell give.past(subject: Ada, recipient: Bruno, object: a goat)
        Ada gave a goat to Bruno. => tell give.past(subject: Ada, object: a goat, to: Bruno)
        Drive Nan from the barn to the field. => command drive(object: Nan, from: the barn, to: the field)
        Drive Nan to the field from the barn. => command drive(object: Nan, to: the field, from: the barn)
    """,
    "attachment by type": """
        Call the goat with the whistle. => command call(object: the goat, with: the whistle)
        Call the goat with the bell. => command call(object: the goat[with: the bell])
    """,
    "subordinate clauses": """
        If Ada feeds Nan, Nan sleeps. => tell sleep(subject: Nan) | if: feed(subject: Ada, object: Nan)
        Nan, a goat, sleeps. => tell sleep(subject: Nan[be(subject: _, complement: a goat)])
    """,
}
CASES = [
    pytest.param(*line.strip().split(" => "), id=f"{topic}: {line.strip().partition(' => ')[0]}")
    for topic, lines in READINGS.items()
    for line in lines.strip().splitlines()
]


@pytest.mark.parametrize(("sentence", "meaning"), CASES)
def test_best_reading(read, short, sentence, meaning):
    assert short(read(sentence).readings[0].act) == meaning


def test_an_adjective_narrows_the_candidates_so_that_an_attachment_dies(read, short):
    def attaches(adjective):
        readings = read(f"Call the {adjective} animal with the bell").readings
        return any(f"animal[{adjective}, with: the bell]" in short(reading.act) for reading in readings)

    assert attaches("old")
    assert not attaches("feathered")


def test_a_case_is_filled_only_once(read):
    once, twice = (read(f"Drive Nan {first} Long Acre to Ada").readings for first in ("from", "to"))
    assert [case.role for case in once[0].act.content.cases] == ["object", "from", "to"]
    assert twice[0].score < once[0].score


@pytest.mark.parametrize(
    ("sentence", "cue"),
    [
        ("Also list the geese", "also"),
        ("only those in the barn", "only"),
        ("Oh, I meant Bruno", "correction"),
        ("Isn't Nan old?", "leading"),
    ],
)
def test_cues(read, sentence, cue):
    assert cue in read(sentence).readings[0].act.cues


@pytest.mark.parametrize(
    ("line", "sentences"),
    [
        ("Nan sleeps. Who owns her?", ["Nan sleeps.", "Who owns her?"]),
        ("Thanks! List the goats over 2.5 kg.", ["List the goats over 2.5 kg."]),
        ("Dr. Ada owns Nan.", ["Dr. Ada owns Nan."]),
    ],
)
def test_a_line_is_split_into_sentences(farm, line, sentences):
    assert EnglishParser().sentences(line, [farm]) == sentences


def test_a_word_that_nothing_has_is_named(read):
    assert read("List the wombats").unknown == ["wombats"]


def test_recovery_joins_what_has_no_whole_reading(read):
    broken = "Does does Ada own Nan the?"
    assert not read(broken).readings
    assert read(broken, recover=True).readings


@pytest.mark.parametrize("word", ["not", "Bruno", "7"])
def test_recovery_never_skips_a_word_that_could_change_the_answer(read, short, word):
    for reading in read(f"List the {word} the goats of of Ada", recover=True).readings:
        assert word in short(reading.act).replace("negated", "not")
