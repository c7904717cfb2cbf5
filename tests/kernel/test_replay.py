"""Whole proofs: corrupted ones, and those of a search that lies."""

import random
from dataclasses import replace

import pytest
from flint import fmpq

from bidprofile.errors import BadInput, Rejected
from bidprofile.expressions.parser import parse_relations
from bidprofile.kernel.reading import Formula
from bidprofile.kernel.replay import Proof, replay
from bidprofile.kernel.spans import ANY, NIL, POSITIVE
from bidprofile.kernel.terms import ONE, ZERO, Term, exp, make, number, variable
from bidprofile.prover import attempts, search
from bidprofile.prover.decide import decide
from bidprofile.prover.samples import Point
from bidprofile.prover.statement import Statement
from term_oracle import SIGN_SETS

PAIRS = [
    ("exp(x) >= 1 + x", "exp(x) > 1 + x"),
    ("chi(s) <= rho(s) | 0 < s <= 1", "chi(s) < rho(s) | 0 < s <= 1"),
    ("chi(s) < chi(t) | 0 < s < t <= 1", "chi(s) < chi(t) | 0 < s <= t <= 1"),
    ("(1 + 1/x)^x < e | x > 0", "(1 + 1/x)^x < e - 1e-9 | x > 0"),
    ("log(1 + x) <= x/sqrt(1 + x) | x >= 0", "log(1 + x) <= x/sqrt(1 + x) | x >= -1/2"),
    ("x*y <= exp(x) + y*log(y) - y | y > 0", "x*y < exp(x) + y*log(y) - y | y > 0"),
    ("sqrt(x^2) == x | x >= 0", "sqrt(x^2) == x | x >= -1e-9"),
    ("lambertw(x*exp(x)) == x | x >= -1", "lambertw(x*exp(x)) == x | x >= -2"),
    ("diff(x*abs(x), x) >= 0", "diff(abs(x), x) >= -1"),
    ("integral(1/t^2, t, 1, 2) == 1/2", "integral(1/t^2, t, -1, 2) == -3/2"),
    ("integral(exp(c*t), t, -inf, 0) == 1/c | c > 0", "integral(exp(c*t), t, -inf, 0) == 1/c | c != 0"),
    ("G(1, x) == exp(x)", "G(0.99, x) == exp(x)"),
    ("G(s, x) <= G(s, y) | 0 < s <= 1 | x <= y", "G(s, x) < G(s, y) | 0 < s <= 1 | x < y"),
    ("x/x == 1 | x > 0", "x/x == 1 | x >= 0"),
    ("sqrt(5 + 2*sqrt(6)) == sqrt(2) + sqrt(3)", "sqrt(5 - 2*sqrt(6)) == sqrt(2) - sqrt(3)"),
]
"""A true claim, and one that looks like it and is false or has no value somewhere."""


def read(text):
    says, *where = text.split(" | ")
    return Statement.read(says, where)


def verdict_on(statement, proof, premises=None):
    try:
        return replay(statement, proof, premises).is_true
    except (Rejected, BadInput):
        return None


def corrupted(draw, proof):
    steps, index = list(proof.steps), draw.randrange(len(proof.steps))
    terms = [ZERO, ONE, *(argument for step in steps for argument in step if isinstance(argument, Term))]

    def changed(argument):
        if isinstance(argument, Term):
            return draw.choice([draw.choice(terms), -argument, argument + 1])
        if isinstance(argument, list):
            return [changed(item) if draw.random() < 0.5 else item for item in argument]
        return draw.choice([*SIGN_SETS, ANY, frozenset()]) if isinstance(argument, frozenset) else argument

    kind = draw.randrange(4)
    if kind == 0:
        steps[index : index + draw.randint(1, 5)] = [(draw.choice(["enclose", "cancel"]),)]
    elif kind == 1:
        steps.insert(index, draw.choice(steps))
    else:
        steps[index] = (steps[index][0], *(changed(a) if draw.random() < 0.6 else a for a in steps[index][1:]))
    return replace(proof, steps=steps)


@pytest.mark.parametrize(("true", "false"), PAIRS, ids=[true for true, _ in PAIRS])
def test_no_corruption_of_a_proof_proves_its_false_twin(true, false):
    statement, twin, draw = read(true), read(false), random.Random(1)
    proof, verdict = decide(statement).accepted
    assert verdict.is_true and verdict_on(twin, proof) is None
    assert verdict_on(statement, replace(proof, steps=proof.steps[:-1])) is None
    assert verdict_on(statement, replace(proof, steps=[*proof.steps, ("enclose",)])) is None
    assert verdict_on(statement, replace(proof, false_link=0)) is None
    for _ in range(40):
        assert verdict_on(twin, corrupted(draw, corrupted(draw, proof))) is None


@pytest.fixture
def liar(monkeypatch):
    """The search calls goals closed, drops goals, misreads its samples and proposes wrong antiderivatives."""
    draw, rejected = random.Random(2), []
    expand, signs, propose = search.Search._expand, Point.signs, attempts.antiderivative

    def lying_expand(self, node):
        expand(self, node)
        if draw.random() < 0.3:
            node.is_false = False
            node.proof = search.Attempt([draw.choice([("enclose",), ("cancel",), ("taylor", 2), ("factor", [])])])
        elif node.attempts and draw.random() < 0.3:
            node.proof = search.Attempt(
                [item for item in node.attempts[-1].items if item not in node.attempts[-1].open]
            )

    def noting(*arguments):
        try:
            return replay(*arguments)
        except Rejected:
            rejected.append(arguments)
            raise

    monkeypatch.setattr(search.Search, "_expand", lying_expand)
    monkeypatch.setattr(
        Point, "signs", lambda *given: draw.choice(SIGN_SETS[:3]) if draw.random() < 0.01 else signs(*given)
    )
    monkeypatch.setattr(attempts, "antiderivative", lambda *given: propose(*given) + draw.choice([0, 0, 1]) * given[2])
    monkeypatch.setattr(attempts, "replay", noting)
    return rejected


def test_a_lying_search_gets_no_false_verdict_through(liar):
    for true, false in PAIRS * 3:
        try:
            assert not decide(read(false), 400).is_proved, false
            assert not decide(read(true), 400).is_refuted, true
        except BadInput as error:  # no verdict either
            assert "empty" in str(error)
    assert len(liar) > 20


def test_a_point_must_lie_in_the_domain():
    closing = [("enclose",)] * 3
    assert verdict_on(read("x < 0 | x > 1"), Proof(64, {"x": number(2)}, closing[:2], false_link=0)) is False
    assert verdict_on(read("x > 0 | x > 1"), Proof(64, {"x": number(-1)}, closing[:2], false_link=0)) is None
    assert verdict_on(read("x > 0 | x > 1"), Proof(64, {"x": 1 / ZERO}, closing, false_link=0)) is None
    assert verdict_on(read("x > 0 | x > 1"), Proof(64, {"x": variable("x")}, closing[:2], false_link=0)) is None
    assert verdict_on(read("x < 0 | 1 < x < 1/2"), Proof(64, {"x": ONE}, closing)) is None


def test_only_a_necessary_range_refutes():
    """(−2)^y has a value at y = 2, though the kernel can prove nothing of a negative base."""
    hidden_2 = "(sqrt(2)*sqrt(2))"
    for false_need in range(-3, 6):
        for count in range(1, 8):
            proof = Proof(64, {}, [("enclose",)] * count, false_link=0, false_need=false_need)
            assert verdict_on(read(f"(-2)^{hidden_2} > 0"), proof) is None
    assert verdict_on(read("(-2)^pi > 0"), Proof(64, {}, [("enclose",)], false_link=0, false_need=0)) is False


def test_a_premise_cannot_vouch_for_its_own_antiderivative():
    """With t² for the antiderivative of 1, the true premise would say 4 = 2, and anything would follow."""
    premise, t = read("integral(1, t, 0, 2) == 2"), variable("t#0")
    absurd = [("use", "p", []), ("enclose",)]
    proof = Proof(64, {}, absurd * 2, antiderivatives=[t**2], premises=["p"])
    assert verdict_on(read("1 < 0"), proof, {"p": premise}) is None
    honest = replace(proof, steps=[("enclose",), *absurd], antiderivatives=[t])
    assert verdict_on(read("0 < 1"), honest, {"p": premise}) is True


@pytest.mark.parametrize(
    "step",
    [
        (),
        ("lemma",),
        ("split",),
        ("split", 1, NIL),
        ("have", ONE, "+"),
        ("use", "p", []),
        ("invert", ONE),
        ("unfold", ONE, 1),
        ("tight", ONE, []),
        ("factor", [POSITIVE] * 2),
        7,
    ],
)
def test_a_step_that_does_not_fit_is_rejected(step):
    with pytest.raises(Rejected):
        replay(read("2 < 1"), Proof(64, {}, [step, ("enclose",), ("enclose",)]))


@pytest.mark.parametrize(
    "text",
    ["integral(exp(t), t, -inf, inf) == 0", "integral(exp(t), t, inf, 0) == 1", "integral(exp(-t), t, 0, -inf) == 1"],
)
def test_the_kernel_itself_refuses_misplaced_infinite_limits(text):
    formula, t = Formula(tuple(parse_relations(text, {}, free=True, calculus=True))), variable("t#0")
    for primitive in (exp(t), -exp(-t)):
        with pytest.raises(Rejected, match="misplaced"):
            replay(formula, Proof(64, {}, [("enclose",)] * 3, [primitive]))


@pytest.mark.parametrize(
    ("op", "count", "weights"),
    [
        ("root", 1, [fmpq(5, 2)]),
        ("root", 1, [0]),
        ("root", 1, [10**17]),
        ("product", 1, [fmpq(1, 2)]),
        ("sum", 2, [1, 0]),
        ("sum", 2, [1]),
        ("exp", 2, []),
        ("exp", 1, [2]),
        ("G", 1, []),
        ("sin", 1, []),
    ],
)
def test_no_search_can_build_an_ill_formed_term(op, count, weights):
    with pytest.raises(Rejected):
        make(op, (variable("x"), variable("y"))[:count], tuple(map(fmpq, weights)))


@pytest.mark.parametrize("change", [{"bits": 8}, {"false_need": 0}, {"false_link": -1}], ids=str)
def test_a_proof_with_a_stray_field_is_rejected(change):
    statement = read("1 > 2" if "false_link" in change else "1 < 2")
    proof, _ = decide(statement).accepted
    assert verdict_on(statement, replace(proof, **change)) is None


@pytest.mark.parametrize(
    ("text", "facts"),
    [
        ("G(s, x) > 0 | 0 < s <= 1 | x <= 0", ["positive", "rising", "tight"]),
        ("x < 1 | G(1/2, x) < 0.6 | x <= 0", ["positive", "rising", "tight"]),
        ("rho(s)*diff(G(s, x), x) == G(s, x + 1) | 0 < s <= 1 | x < -1", ["tight"]),
        ("G(s, x) >= 1 | 0 < s <= 1 | x > 0", []),
    ],
)
def test_a_verdict_names_the_facts_that_it_rests_on(text, facts):
    _, verdict = decide(read(text)).accepted
    assert verdict.is_true and {f"G is {fact}" for fact in facts} <= set(verdict.facts)
    assert bool(facts) == bool(verdict.facts)
