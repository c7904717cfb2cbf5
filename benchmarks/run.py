"""`make bench`: prints the tables of docs/performance.md.

Things that are compared take turns in one run. Each call gets a fresh s, so that no cache answers.
Name sections on the command line to run only those.
"""

import itertools
import math
import os
import platform
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import mpmath
import numpy as np
import rivals
from flint import arb, ctx, fmpq

import bidprofile

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
import oracle

Rows = Iterator[list[str]]

COMMAND = [str(Path(sys.executable).with_name("bidprofile"))]
_serial = itertools.count(1)


def fresh(near: str = "0.8") -> str:
    return f"{near:0<6}{next(_serial):07}"


def race(rounds: int, *entrants: Callable[[], Callable[[], object]]) -> list[float]:
    """Each entrant's median time. An entrant prepares a call, and only the call is timed."""
    times: list[list[float]] = [[] for _ in entrants]
    for _ in range(rounds):
        for entrant, found in zip(entrants, times, strict=True):
            call = entrant()
            start = time.perf_counter()
            call()
            found.append(time.perf_counter() - start)
    return [statistics.median(found) for found in times]


def floor(digits: int, repeats: int = 10) -> Callable[[], Callable[[], object]]:
    """Direct Arb evaluations of χ. Divide the time by `repeats`."""

    def prepare() -> Callable[[], object]:
        values = [fmpq(int(fresh()[2:]), 10**11) for _ in range(repeats)]

        def call() -> None:
            with ctx.workdps(digits):
                for s in map(arb, values):
                    (2 + (-(s - 2).exp()).lambertw(-1)).exp() / s

        return call

    return prepare


def ours(name: str, x: object, digits: int, near: str = "0.8") -> Callable[[], Callable[[], object]]:
    def prepare() -> Callable[[], object]:
        text = f"{name}({fresh(near)}, {x})"
        return lambda: str(bidprofile.evaluate(text, digits))

    return prepare


def taylor() -> Callable[[], object]:
    s = fresh()

    def call() -> None:
        with mpmath.workdps(1020):
            mpmath.nstr(oracle.G(mpmath.mpf(s), mpmath.mpf("-10.5")), 1000)

    return call


def process(*arguments: str) -> tuple[float, float]:
    """Seconds, and peak MiB, of a whole process. A small launcher keeps this one's memory out of the count."""
    launcher = (
        "import resource, subprocess, sys, time; start = time.perf_counter();"
        "subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True);"
        "print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)"
    )
    seconds, memory = map(float, subprocess.check_output([sys.executable, "-c", launcher, *arguments]).split())
    return seconds, memory


def duration(seconds: float) -> str:
    return f"{float(f'{seconds:.2g}'):g} s" if seconds >= 0.995 else f"{float(f'{seconds * 1e3:.2g}'):g} ms"


def row_table(rows: int) -> tuple[float, float]:
    grid = f"x=-20:0:20/{rows}"
    return process(*COMMAND, "table", f"G({fresh()}, x)", "--over", grid, "--digits", "50", "--format", "csv")


def s_table(jobs: int) -> float:
    grid = f"s={fresh('0.0')}:1:0.0001"
    options = ["--digits", "50", "--format", "csv", "--jobs", str(jobs)]
    return process(*COMMAND, "table", "G(s, -10.5)", "--over", grid, *options)[0]


def array_of_points() -> Callable[[], object]:
    s, points = fresh(), np.linspace(-20, 0, 20_000)
    return lambda: bidprofile.G(s, points)


def table_of_points() -> Callable[[], object]:
    s, points = fresh(), np.linspace(-20, 0, 20_000)
    return lambda: list(bidprofile.table(f"G({s}, x)", {"x": points}, 17))


def floors() -> Rows:
    yield ["Work", "Time"]
    for digits, rounds in ((1000, 200), (10000, 15)):
        base, g = race(rounds, floor(digits), ours("G", -10.5, digits))
        yield [f"G(0.8, −10.5), text to {digits:,} digits", f"{10 * g / base:.1f} × the floor ({duration(g)})"]
    slow, *fast = race(15, taylor, *[ours("G", -10.5, 1000)] * 9)
    yield ["the same by Taylor stepping in mpmath, 1,000 digits", f"{slow / statistics.median(fast):.0f} × ours"]
    for digits, rounds in ((1000, 100), (10000, 9)):
        g, plus, minus = race(rounds, *(ours(name, -10.5, digits) for name in ("G", "G_plus", "G_minus")))
        yield [f"G₊, G₋ there, {digits:,} digits", f"{plus / g:.1f} × G, {minus / g:.1f} × G"]
    for name, near, x, digits in (("G", "0.8", -(10**6), 1000), ("G_plus", "0.01", -1000, 50)):
        base, far = race(30, floor(digits), ours(name, x, digits, near))
        yield [f"`{name}({near}, {x})`, {digits:,} digits", f"{10 * far / base:.0f} × the floor ({duration(far)})"]
    runs = [(race(20, floor(50, 1000))[0] / 1000, *row_table(100_000)) for _ in range(3)]
    ratio = statistics.median(seconds / 100_000 / base for base, seconds, _ in runs)
    yield [
        "100,000 rows of G as CSV, 50 digits, whole process",
        f"{ratio:.1f} × the floor a row ({duration(runs[1][1])})",
    ]
    yield [
        "its peak memory at ten times the rows",
        f"{row_table(999_999)[1] / runs[0][2]:.2f} × ({runs[0][2]:.0f} MiB)",
    ]
    points, rows = race(7, array_of_points, table_of_points)
    yield ["G on an array of 20,000 floats", f"{points / rows:.2f} × their table at 17 digits ({duration(points)})"]
    speedup = statistics.median(s_table(1) / s_table(2) for _ in range(3))
    yield ["G(s, −10.5) at 10,000 values of s, `--jobs 2`", f"{speedup:.2f} × as fast as one job"]
    pairs = [
        (process(*COMMAND, "eval", f"chi({fresh()})")[0], process(sys.executable, "-c", "import flint, mpmath")[0])
        for _ in range(15)
    ]
    ratio = statistics.median(a / b for a, b in pairs)
    yield ['whole process of `eval "chi(0.8)"`', f"{ratio:.2f} × importing flint and mpmath"]


def growth() -> Rows:
    depths = (-0.5, -10.5, -100.5, -(10**6))
    yield ["Digits", *(f"x = {x:,}" for x in depths)]
    for name in ("G", "G_plus"):
        for digits in (50, 1000, 10000, 100000):
            wanted = [x for x in depths if digits < 100000 or x != -100.5]
            times = dict(zip(wanted, race(3, *(ours(name, x, digits) for x in wanted)), strict=True))
            yield [f"`{name}`, {digits:,}", *(duration(times[x]) if x in times else "·" for x in depths)]


def others() -> Rows:
    depths = (-2.5, -10.5, -40.25)
    yield ["Method", *(f"x = {x}" for x in depths)]
    methods: dict[str, Callable[[float, float], object]] = {
        "𝓕 on a NumPy grid": rivals.on_a_grid,
        "jitcdde": rivals.delay_solver(),
        "bidprofile, 15 digits": lambda s, x: bidprofile.G(s, x, 15),
        "bidprofile, 50 digits": lambda s, x: bidprofile.G(s, x, 50),
    }
    for name, method in methods.items():
        method(float(fresh()), -1)  # imports are not timed
        cells = []
        for x in depths:
            s, start = float(fresh()), time.perf_counter()
            value = method(s, x)
            seconds = time.perf_counter() - start
            with mpmath.workdps(100):
                error = abs(mpmath.mpf(str(value)) / oracle.G(mpmath.mpf(repr(s)), mpmath.mpf(x)) - 1)
            cells.append(f"{max(0, round(-math.log10(error)))} digits in {duration(seconds)}")
        yield [name, *cells]


def bounds() -> Rows:
    yield ["s", "Gap", "Nodes", "Whole process", "Peak memory"]
    for s, gap in (
        ("0.05", "1e-6"),
        ("0.2", "1e-6"),
        ("0.5", "1e-6"),
        ("0.7", "1e-5"),
        ("0.9", "1e-5"),
        ("1.2", "1e-3"),
    ):
        seconds, memory = process(*COMMAND, "lower-bound", "--robustness", f"rho_ls({s})", "--gap", gap)
        nodes = bidprofile.lower_bound(f"rho_ls({s})", gap).nodes
        yield [s, gap, f"{nodes:,}", duration(seconds), f"{memory:.0f} MiB"]


def history(rows: int, folder: str) -> list[str]:
    """Run times in seconds. Most predictions are near, and some are wildly off."""
    rng, path = np.random.default_rng(0), f"{folder}/{rows}.csv"
    predicted = np.ceil(rng.lognormal(6, 2, rows))
    actual = np.ceil(predicted * np.exp(rng.normal(0, rng.choice([0.1, 1, 3], rows))))
    np.savetxt(path, np.transpose([actual, predicted]), fmt="%d", delimiter=",", header="actual,predicted")
    return ["--history", path, "--actual", "actual", "--predicted", "predicted"]


def designs() -> Rows:
    """A gap that is not met ends the run. HISTORY may hold the options for a file of your own."""
    yield ["Errors", "Gap", "Bidding, robustness 4", "Search, robustness 7"]
    with tempfile.TemporaryDirectory() as folder:
        cases = {f"`--within 1:{h}`": (["--within", f"1:{h}"], ("1e-3", "1e-4")) for h in (2, 10)}
        cases |= {f"`--lognormal {sigma}`": (["--lognormal", sigma], ("1e-2", "1e-3")) for sigma in ("0.25", "1")}
        cases |= {f"{rows:,} generated rows": (history(rows, folder), ("1e-2", "1e-3")) for rows in (20_000, 200_000)}
        cases |= {"HISTORY": (shlex.split(own), ("1e-2", "1e-3"))} if (own := os.environ.get("HISTORY")) else {}
        for name, (options, gaps) in cases.items():
            for gap in gaps:
                runs = (
                    process(*COMMAND, "design", problem, "--robustness", robustness, *options, "--gap", gap)
                    for problem, robustness in (("bidding", "4"), ("search", "7"))
                )
                yield [name, gap, *(f"{duration(seconds)}, {memory:.0f} MiB" for seconds, memory in runs)]


def schedules() -> Rows:
    yield ["Drawing the bids up to the prediction", "Time"]
    with tempfile.TemporaryDirectory() as folder:
        found = bidprofile.design("bidding", 4, lognormal=0.5)
        found.save(path := f"{folder}/strategy.json")
        choices = {"the paper's": {"robustness": 4}, "a design": {"strategy": found}, "its file": {"strategy": path}}

        def draw(choice: dict[str, object]) -> Callable[[], Callable[[], object]]:
            return lambda: lambda: next(bid for bid in bidprofile.bids(600, seed=next(_serial), **choice) if bid >= 600)

        times = race(300, *map(draw, choices.values()))
        yield from ([name, duration(seconds)] for name, seconds in zip(choices, times, strict=True))


def rest() -> Rows:
    from bidprofile.lower_bounds.checker import check

    yield ["Work", "Time"]
    large = bidprofile.lower_bound("6.3", "1e-12")
    yield [
        f"checking a certificate of {large.nodes:,} nodes",
        duration(race(1, lambda: lambda: check(large.certificate))[0]),
    ]
    simulation = race(3, lambda: lambda: bidprofile.simulate("bidding", 3, s=fresh()))[0]
    yield ["simulating a million trials", duration(simulation)]
    yield ["`bidprofile verify`", duration(process(*COMMAND, "verify")[0])]


def reach() -> Rows:
    """Each claim is checked once, with the default budget and one random example."""
    yield ["Kind", "Proved", "Median time", "Longest"]
    kinds: dict[str, list[tuple[bool, float]]] = {}
    for line in Path(__file__).with_name("true_claims.txt").read_text("utf-8").splitlines():
        if line.startswith("["):
            results = kinds.setdefault(line.strip("[]"), [])
        elif line and not line.startswith("#"):
            (claim, *where), start = line.split(" | "), time.perf_counter()
            results.append((bool(bidprofile.check(claim, where, examples=1)), time.perf_counter() - start))
    for kind, results in {**kinds, "all": list(itertools.chain(*kinds.values()))}.items():
        proved, times = zip(*results, strict=True)
        yield [kind, f"{sum(proved)} of {len(proved)}", duration(statistics.median(times)), duration(max(times))]


if __name__ == "__main__":
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for section in (floors, growth, others, bounds, designs, schedules, reach, rest):
        if section.__name__ in sys.argv[1:] or not sys.argv[1:]:
            print(f"\n{section.__name__}\n")
            for index, row in enumerate(section()):
                print("| " + " | ".join(row) + " |" + ("\n" + "|---" * len(row) + "|") * (not index), flush=True)
