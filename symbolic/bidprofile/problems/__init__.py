"""The problems. No module outside a problem's own folder asks which one it has."""

from bidprofile.errors import BadInput, quoted
from bidprofile.problems.bidding import BIDDING
from bidprofile.problems.interface import Problem
from bidprofile.problems.search import SEARCH

PROBLEMS = {problem.name: problem for problem in (BIDDING, SEARCH)}


def problem_named(name: str) -> Problem:
    if not isinstance(name, str) or name not in PROBLEMS:
        raise BadInput(f"unknown problem {quoted(name)}; choose {' or '.join(PROBLEMS)}")
    return PROBLEMS[name]
