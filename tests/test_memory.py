from dataclasses import replace

from rejoinder.meanings import Thing
from rejoinder.memory import HEAD, IMPLICIT, OTHER, Knowledge, Memory, Mention, Trap
from rejoinder.turn import Turn


def noun(label, *kinds, **fields):
    return Mention(label, label, label, frozenset({label, *kinds}), **fields)


def new_turn(settle=lambda *_: False):
    return Turn("lab", Memory(), Knowledge(), settle)


def stack(turn):
    return [[mention.label for mention in clause] for clause in turn.memory.nouns]


def test_noun_stack_follows_tsujiis_figure_iv_2():
    turn = new_turn()
    zinc = noun("zinc", "material", role="object")
    turn.mention(noun("mass", prominence=OTHER), noun("100 g", prominence=OTHER), zinc, noun("pot"))
    assert stack(turn) == [["zinc", "pot", "mass", "100 g"]]

    omitted = next(turn.memory.gap_fillers("lab", "object"))
    turn.mention(noun("burner", prominence=HEAD), replace(omitted, prominence=IMPLICIT))
    assert stack(turn) == [["zinc", "burner"], ["zinc", "pot", "mass", "100 g"]]

    turn.mention(next(turn.memory.gap_fillers("lab", "object")))
    assert stack(turn) == [["zinc"], ["zinc", "burner"], ["zinc", "pot", "mass", "100 g"]]


def test_a_hypothetical_thing_is_searched_first_and_moves_when_referred_to():
    turn = new_turn()
    turn.mention(noun("water", "liquid"))
    turn.suppose(noun("solution", "liquid"))
    found = turn.memory.definite("lab", "liquid", frozenset())
    assert found.label == "solution"
    turn.mention(found)
    assert (turn.memory.hypothetical, stack(turn)[0]) == ((), ["solution"])


def test_only_a_hypothetical_thing_answers_to_a_narrower_word():
    turn = new_turn()
    turn.mention(noun("mixture"))
    assert turn.memory.definite("lab", "gas mixture", frozenset({"mixture"})) is None
    turn.suppose(replace(noun("mixture"), referent="created"))
    assert turn.memory.definite("lab", "gas mixture", frozenset({"mixture"})).referent == "created"


def test_a_gap_reaches_back_three_sentences_and_a_pronoun_further():
    turn = new_turn()
    turn.mention(noun("zinc"))
    turn.memory = replace(turn.memory, sentence=4)
    assert list(turn.memory.gap_fillers("lab", "object")) == []
    assert [mention.label for mention in turn.memory.referents("lab")] == ["zinc"]


def test_a_trap_catches_the_first_noun_of_its_kind():
    caught = []
    turn = new_turn(lambda trap, mention, _: caught.append(mention.label) or True)
    turn.set_trap(Trap("whose volume?", "owner", frozenset({"gas"})))
    turn.mention(noun("cylinder"), noun("oxygen", "gas"), noun("helium", "gas"))
    assert (caught, turn.memory.traps) == (["oxygen"], ())


def test_a_trap_takes_its_default_once_it_has_missed_more_than_five_times():
    caught = []
    turn = new_turn(lambda trap, mention, _: caught.append(mention.label) or True)
    turn.set_trap(Trap("in what?", "case", frozenset({"liquid"}), default=noun("water")))
    turn.mention(*(noun(f"tool {number}") for number in range(5)))
    assert turn.memory.traps[0].misses == 5
    turn.mention(noun("spoon"))
    assert (caught, turn.memory.traps) == (["water"], ())


def test_candidates_come_with_reach_number_and_gender():
    turn = Turn("lab", Memory(), Knowledge(), lambda *_: False)
    turn.mention(Mention("Ada", "ada", gender="female"))
    turn.mention(Mention("the chemists", "chemists", plural=True), Mention("zinc", "zinc", gender="neuter"))
    she = Thing("female", "she", "pronoun")
    found = [(each.mention.label, each.agrees_in_number) for each in turn.candidates(she)]
    assert found == [("the chemists", False), ("Ada", True)]
    for number in range(12):
        turn.mention(Mention("a flask", number, gender="neuter"))
    assert turn.candidates(she) == []
    assert turn.candidates(Thing("chemist", determiner="the"))[-1].mention.label == "Ada"
