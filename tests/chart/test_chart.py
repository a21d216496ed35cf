import math
import random
from functools import cache
from itertools import islice

import pytest

from rejoinder.chart import ChartLimitError, Edge, Grammar, Rule, parse


def grammar(*rules):
    made = [Rule(rule[0], tuple(rule[1:])) for rule in map(str.split, rules)]
    return Grammar(made, made[0].category)


def parse_letters(rules, letters, **options):
    edges = [Edge(i, i + 1, letter, letter, text=letter) for i, letter in enumerate(letters)]
    return parse(rules, edges, len(letters), **options)


def test_left_recursion_groups_to_the_left():
    (tree,) = parse_letters(grammar("S S a", "S a"), "aaa")
    assert tree.meaning() == (("a", "a"), "a")


def test_indirect_left_recursion_behind_an_empty_phrase():
    rules = grammar("S E T a", "T S", "S b", "E")
    assert [parse_letters(rules, text).count() for text in ("b", "baa", "ab")] == [1, 1, 0]


def test_empty_rules_at_the_start_middle_and_end():
    rules = grammar("S A b A c A", "A", "A a")
    assert [parse_letters(rules, text).count() for text in ("bc", "abaca", "bac", "aabc")] == [1, 1, 1, 0]


def test_the_empty_sentence():
    assert parse_letters(grammar("S A A", "A", "A a"), "").count() == 1
    assert parse_letters(grammar("S a"), "").count() == 0


def test_a_long_rule():
    assert parse_letters(grammar("S" + " a" * 150), "a" * 150).count() == 1


def test_an_ambiguous_sentence_is_counted_without_building_its_trees():
    assert parse_letters(grammar("S S S", "S a"), "a" * 31).count() == math.comb(60, 30) // 31


def test_a_cycle_has_infinitely_many_parses_and_still_gives_trees():
    forest = parse_letters(grammar("S T", "T S", "T a"), "a")
    assert forest.count() == math.inf
    assert str(next(iter(forest))) == "(S (T (a a)))"


def test_a_lattice_gives_each_path_best_first():
    edges = [
        Edge(0, 1, "N", "new", score=-1),
        Edge(1, 2, "N", "york", score=-1),
        Edge(0, 2, "N", "New York", score=-0.5),
        Edge(2, 3, "V", "sleeps"),
    ]
    forest = parse(grammar("S N V", "S N N V"), edges, 3)
    assert [(tree.score, tree.meaning()) for tree in forest] == [
        (-0.5, ("New York", "sleeps")),
        (-2, ("new", "york", "sleeps")),
    ]


def test_a_critic_scores_and_vetoes_by_traits():
    def agree(penalty, noun, verb):
        return None if noun != verb else (penalty, noun)

    edges = [
        Edge(0, 1, "N", "sheep", "one"),
        Edge(0, 1, "N", "sheep pl", "many"),
        Edge(1, 2, "V", "go", "many"),
    ]
    (tree,) = parse(Grammar([Rule("S", ("N", "V"), critic=agree, score=-1)], "S"), edges, 2, context=-2)
    assert (tree.score, tree.meaning()) == (-3, ("sheep pl", "go"))


def test_builders_run_only_for_the_trees_that_are_read():
    built = []
    rules = Grammar([Rule("S", ("S", "S"), lambda *parts: built.append(parts)), Rule("S", ("a",))], "S")
    best = next(iter(parse_letters(rules, "a" * 8)))
    assert built == []
    best.meaning()
    assert len(built) == 7


def test_the_beam_keeps_the_best_phrases_of_a_span():
    edges = [Edge(0, 1, "a", n, traits=n, score=-n) for n in (2, 0, 1)]
    assert [tree.meaning() for tree in parse(grammar("S a"), edges, 1, beam=2)] == [0, 1]


def test_the_goal_filter_builds_less_and_finds_the_same():
    rules = grammar("S a X", "X b", "Y b", "Z Y", "S Z Z")
    filtered, unfiltered = (parse_letters(rules, "ab", goal_filter=choice) for choice in (True, False))
    assert filtered.count() == unfiltered.count() == 1
    assert filtered.edges_built < unfiltered.edges_built


def test_the_edge_limit_is_named():
    with pytest.raises(ChartLimitError, match="1,000 chart edges"):
        parse_letters(grammar("S S S", "S a"), "a" * 60, max_edges=1000)


def naive_scores(rules, edges, length):
    """Every derivation's score, by trying every split. The grammar must have no cycle."""
    nullable = nullable_categories(rules)

    @cache
    def phrase(category, start, end):
        scores = [edge.score for edge in edges if edge[:3] == (start, end, category)]
        for rule in rules:
            if rule.category == category:
                scores += [rule.score + score for score in sequence(rule.pattern, start, end)]
        return scores

    @cache
    def sequence(pattern, start, end):
        if not pattern:
            return [0] if start == end else []
        first, rest = pattern[0], pattern[1:]
        return [
            left + right
            for split in range(start + (first not in nullable), end + nullable.issuperset(rest))
            for left in phrase(first, start, split)
            for right in sequence(rest, split, end)
        ]

    return sorted(phrase("S", 0, length), reverse=True)


def nullable_categories(rules):
    nullable = set()
    for _ in rules:
        nullable |= {rule.category for rule in rules if nullable.issuperset(rule.pattern)}
    return nullable


def has_cycle(rules):
    nullable = nullable_categories(rules)
    steps = {
        (rule.category, symbol)
        for rule in rules
        for place, symbol in enumerate(rule.pattern)
        if nullable.issuperset(rule.pattern[:place] + rule.pattern[place + 1 :])
    }
    for _ in range(3):
        steps |= {(a, d) for a, b in steps for c, d in steps if b == c}
    return any(a == b for a, b in steps)


@pytest.mark.parametrize("goal_filter", [True, False])
def test_the_chart_agrees_with_a_naive_parser_on_random_grammars_and_lattices(goal_filter):
    dice, ambiguous = random.Random(1), 0
    for _ in range(1200):
        rules = [
            Rule(category, tuple(dice.choices("SABaab", k=dice.randrange(4))), score=-dice.randrange(3))
            for category in "SSAB" + "".join(dice.choices("SAB", k=dice.randrange(5)))
        ]
        if has_cycle(rules):
            continue
        length = dice.randrange(5)
        spans = [(start, start + 1) for start in range(length)] * 2 + [(0, 2), (1, 3), (1, 4)]
        edges = [Edge(a, b, dice.choice("ab"), score=-dice.randrange(3)) for a, b in spans if b <= length]
        expected = naive_scores(rules, edges, length)
        forest = parse(Grammar(rules, "S"), edges, length, goal_filter=goal_filter)
        assert forest.count() == len(expected), rules
        assert [tree.score for tree in islice(forest, 30)] == expected[:30], rules
        ambiguous += len(expected) > 1
    assert ambiguous > 100
