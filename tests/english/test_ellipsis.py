import pytest

from rejoinder.meanings import Act
from rejoinder.memory import Exchange, Memory, Trap
from rejoinder.selections import Field, Selection
from rejoinder_plugins.ellipsis import rejoinder_ellipsis


@pytest.fixture
def complete(read, farm):
    def completed(fragment, memory):
        found = [r for said in read(fragment).readings for r in rejoinder_ellipsis(said, memory, farm) or ()]
        return max(found, key=lambda reading: reading.score).act if found else None

    return completed


def after(act):
    return Memory(last=Exchange("farm", act))


@pytest.mark.parametrize(
    ("previous", "fragment", "whole"),
    [
        ("Does Ada own Nan?", "And Bruno?", "Does Bruno own Nan?"),
        ("Does Ada own the goat?", "What about the goose?", "Does Ada own the goose?"),
        ("How many goats sleep?", "And geese?", "How many geese sleep?"),
        ("Where did Nan sleep?", "When?", "When did Nan sleep?"),
        ("Does Nan sleep in the barn?", "In the field?", "Does Nan sleep in the field?"),
        ("List the goats over 20 kg", "And 30?", "List the goats over 30 kg"),
        ("Ada feeds Nan.", "Oh, I meant Bruno", "Bruno feeds Nan."),
        ("Ada feeds Nan.", "So does Bruno.", "Bruno feeds Nan."),
        ("Ada doesn't sleep.", "Neither does Bruno.", "Bruno doesn't sleep."),
        ("Ada is a farmer.", "Is Bruno one?", "Is Bruno a farmer?"),
    ],
)
def test_a_fragment_means_what_the_whole_sentence_would(read, short, complete, previous, fragment, whole):
    act = complete(fragment, after(read(previous).readings[0].act))
    assert short(act) == short(read(whole).readings[0].act)
    assert "completed" in act.cues


def test_a_new_case_is_added(read, short, complete):
    act = complete("in the barn", after(read("Which goats sleep?").readings[0].act))
    assert short(act) == "ask which goat+s[sleep(subject: _)] | in: the barn"


def test_a_selection_is_left_to_its_reasoner_to_amend(complete):
    act = complete("only those in the barn", after(Act("ask", Selection(Field("goat")))))
    assert (act.mood, "only" in act.cues) == ("amend", True)


def test_an_answer_fills_the_hole_of_the_pending_question(read, short, complete):
    pending = read("Feed her.").readings[0].act
    asked = Trap("Who?", "question", pending=pending, hole=pending.content.filler("object"))
    assert short(complete("Nan", Memory(traps=(asked,)))) == "command feed(object: Nan)"


def test_there_is_nothing_to_complete_at_the_start(complete):
    assert complete("And Bruno?", Memory()) is None


def test_a_whole_sentence_is_left_alone(read, farm):
    first, second = (read(sentence).readings[0] for sentence in ("Who owns Nan?", "Where does Ada sleep?"))
    assert rejoinder_ellipsis(second, after(first.act), farm) is None
