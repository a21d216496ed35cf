from dataclasses import dataclass

import pytest

from rejoinder_plugins.japanese.platon import Branch, Fail, Failure, Grammar, Next, Pattern, Pop


@dataclass(frozen=True)
class X:
    sum: int = 0
    governed: tuple[int, ...] = ()
    root: str = "X"


def sumup() -> Grammar:
    """Tsujii's example II-6. Each X governs numbers before it: at most ten, and no less than the last X."""
    grammar = Grammar()

    @grammar.rule("sumup", "_*:before _:number X:x _*:after")
    def govern(step, before, number, x, after):
        if all(isinstance(item, int) for item in (*before, number)) and x.sum + number <= 10:
            return Next("sumup", (*before, X(x.sum + number, (number, *x.governed)), *after))

    @grammar.rule("sumup", "_*:before X:x _*:after")
    def check_context(step, before, x, after):
        if all(earlier.sum <= x.sum for earlier in step.registers.get("result", ())):
            return Next("backtrack", (*before, x, *after))
        return Fail("falling sums")

    @grammar.rule("sumup", "")
    def finish(step):
        return Pop([x.governed for x in step.registers["result"]])

    @grammar.rule("backtrack", "_*:before X:x _*:after")
    def fix_boundary(step, before, x, after):
        if all(isinstance(item, int) for item in before):
            result = (*step.registers.get("result", ()), x)
            if len(result) > 1 and result[-2].sum > x.sum:
                return Fail("falling sums")
            step.context.append([x.sum for x in result])
            return Branch("sumup", (*before, *after), registers={"result": result})

    @grammar.rule("backtrack", "_*:before X[governed=(_:first _*:rest) sum=_:total] _*:after")
    def give_back(step, before, first, rest, total, after):
        if all(isinstance(item, int) for item in before):
            return Next("backtrack", (*before, first, X(total - first, rest), *after))

    return grammar


def test_sumup_backtracks_as_in_the_thesis():
    boundaries = []
    results = sumup().run("sumup", (5, 2, 1, 3, X(), 3, 1, X(), 2, 2, X()), boundaries)
    assert boundaries[:3] == [[6], [6, 9], [4]]
    assert results[0].value == [(1, 3), (2, 3, 1), (5, 2, 2)]


def test_sumup_fails_when_a_number_is_left_over():
    with pytest.raises(Failure):
        sumup().run("sumup", (9, 9, X()), [])


@pytest.mark.parametrize(
    ("pattern", "structure", "expected"),
    [
        ("A _*:rest", ("A", "B", "C"), [{"rest": ("B", "C")}]),
        ("_*:left B _*", ("B", "A", "B"), [{"left": ()}, {"left": ("B", "A")}]),
        ("A|B+:run C", ("A", "B", "C"), [{"run": ("A", "B")}]),
        ("A+ C", ("C",), []),
        ("A?:first B", ("B",), [{"first": None}]),
        ("_:same _* _:same", (1, 2, 1), [{"same": 1}]),
        ("_:same _* _:same", (1, 2, 3), []),
        ("(A _:inner) B", (("A", 7), "B"), [{"inner": 7}]),
        ("X[sum=4 governed=(_ _:last)]", (X(4, (1, 3)),), [{"last": 3}]),
        ("X[governed=(_ _:last) sum=4]", (X(4, (1, 3)),), [{"last": 3}]),
        ("X[sum=5]", (X(4),), []),
        ("X[colour=_]", (X(4),), []),
    ],
)
def test_patterns(pattern, structure, expected):
    assert list(Pattern(pattern).matches(structure)) == expected


@pytest.mark.parametrize("pattern", ["(A B", "A B)", "X[sum=4"])
def test_unbalanced_pattern_is_refused(pattern):
    with pytest.raises(ValueError, match="bracket"):
        Pattern(pattern)


def two_decisions(message: str) -> list[str]:
    grammar, tried = Grammar(), []
    grammar.rule("outer", "")(lambda _: [Branch("inner", "a"), Branch("inner", "b")])
    grammar.rule("inner", "_:x")(lambda _, x: [Branch("last", (x + y,), retry_on={"inner"}) for y in "12"])

    @grammar.rule("last", "_:path")
    def fail(_, path):
        tried.append(path)
        return Fail(message)

    with pytest.raises(Failure, match=message):
        grammar.run("outer", ())
    return tried


def test_a_message_goes_back_only_to_the_decisions_that_can_cure_it():
    assert two_decisions("inner") == ["a1", "a2", "b1", "b2"]
    assert two_decisions("outer") == ["a1", "b1"]


def test_the_rule_that_pushed_can_act_on_the_message():
    grammar = Grammar()
    grammar.rule("small", "_:n")(lambda step, n: Pop(n) if n < step.registers["limit"] else Fail("too big"))

    @grammar.rule("start", "_:n")
    def start(step, n):
        try:
            return step.push("small", (n,), limit=10)[0]
        except Failure as failure:
            return Pop(failure.message)

    assert [grammar.run("start", (n,))[0].value for n in (3, 30)] == [3, "too big"]


def test_a_blind_alley_below_leaves_the_next_rule_to_try():
    grammar = Grammar()
    grammar.rule("start", "_*:all")(lambda step, all: step.push("letters", all)[0])
    grammar.rule("start", "_*")(lambda _: Pop("second rule"))
    grammar.rule("letters", "A")(lambda _: Pop("first rule"))
    assert [grammar.run("start", (item,))[0].value for item in "AB"] == ["first rule", "second rule"]


def test_scores_add_up_and_rank_the_results():
    grammar = Grammar()
    grammar.rule("start", "")(lambda _: [Branch("end", "a", -2), Branch("end", "b", -1)])
    grammar.rule("end", "_:x")(lambda _, x: Pop(x, -0.5))
    assert grammar.run("start", ()) == [Pop("b", -1.5), Pop("a", -2.5)]


def test_work_is_bounded_by_steps():
    grammar = Grammar()
    grammar.rule("loop", "")(lambda _: Next("loop", ()))
    with pytest.raises(Failure, match="out of steps"):
        grammar.run("loop", (), steps=50)
