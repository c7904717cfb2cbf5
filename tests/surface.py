"""The public surface as lines of text. Run it to record a release: python tests/surface.py > tests/data/surface.txt"""

import dataclasses
import inspect
from importlib import import_module

import typer

import bidprofile as bp
from bidprofile.claims.ledger import load
from bidprofile.cli.app import app

MODULES = ["bidprofile", "bidprofile.claims", "bidprofile.plots", "bidprofile.strategies", "bidprofile.symbols"]
SPECIAL = {"__call__", "__iter__", "__getitem__", "__len__", "__bool__", "__float__", "__format__"}


def returned(certificate, table):
    """One of each kind of object that the public functions give back, by the call that gives it."""
    rental = bp.SkiRental([(1, 1)], 3, s=1, seed=0)
    return {
        "design()": bp.design("bidding", 9, within=(1, 2), gap="0.1"),
        "check_design()": bp.check_design(certificate.with_name("strategy-format-1-bidding.json")),
        "tradeoff()": bp.tradeoff("bidding", s=1),
        "assess()": bp.assess(bp.Bids([1], 2)),
        "to_profile()": bp.to_profile(bp.Bids([1], 2)),
        "tighten()": bp.tighten(bp.Profile(1, ratio=2)),
        "limit()": bp.BiddingOperator(1).limit(),
        "simulate()": bp.simulate("bidding", 1, s=1, trials=99),
        "purchases()": rental.purchases(3)[0],
        "optimum()": rental.optimum(3),
        "derive()": bp.derive("bidding"),
        "check()": bp.check("1 < 2"),
        "verify()": bp.verify("Fact 21", examples=1),
        "table()": bp.table("1"),
        "audit()": bp.audit(table),
        "audit().wrong": bp.audit(table).wrong[0],
        "lower_bound()": bp.lower_bound(9, "0.01"),
        "check_certificate()": bp.check_certificate(certificate),
        "Bids()": bp.Bids([1], 2),
        "Mixture()": bp.Mixture([(1, bp.Bids([1], 2))]),
        "ExcursionProfile()": bp.ExcursionProfile(bp.Profile(1, ratio=2), bp.Profile(1, ratio=2)),
    }


def parameters(name, function):
    """A parameter keeps its name, its default, and its position if it may be given by position."""
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        if not parameter.name.startswith("_"):
            place = position if parameter.kind == parameter.POSITIONAL_OR_KEYWORD else parameter.kind.name.lower()
            is_plain = isinstance(parameter.default, str | int | float | tuple | None)
            default = "" if parameter.default is parameter.empty else f"={parameter.default!r}" if is_plain else "=…"
            yield f"{name}({place}: {parameter.name}{default})"


def members(name, thing):
    kind = thing if inspect.isclass(thing) else type(thing)
    fields = [field.name for field in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    for member in {*dir(thing), *fields} - set(dir(Exception)) | SPECIAL & set(dir(kind)):
        if not member.startswith("_") or (member in SPECIAL and getattr(kind, member) not in (None, object.__format__)):
            yield f"{name}.{member}"
            if inspect.isfunction(getattr(kind, member, None)) and member not in SPECIAL - {"__call__"}:
                yield from parameters(f"{name}.{member}", getattr(kind, member))


def flags(name, command):
    yield name
    for parameter in command.params:
        yield from (f"{name} {flag}" for flag in parameter.opts if flag.startswith("-"))
    for word, inner in getattr(command, "commands", {}).items():
        yield from flags(f"{name} {word}", inner)


def surface(root):
    for module in map(import_module, MODULES):
        for name in module.__all__:
            thing, path = getattr(module, name), f"{module.__name__}.{name}"
            yield path
            if inspect.isfunction(thing) or (inspect.isclass(thing) and not issubclass(thing, Exception)):
                yield from parameters(path, thing) if name != "Certified" else ()
                yield from members(path, thing) if inspect.isclass(thing) else ()
    examples = returned(root / "tests/data/bound-format-1.json", root / "proofs/bidprofile_proofs/figure2.csv")
    for call, result in examples.items():
        yield from members(call, result)
    yield from flags("$ bidprofile", typer.main.get_command(app))
    yield from (f"claim {key}" for key in load(())[0].entries)


if __name__ == "__main__":
    from pathlib import Path

    print(*sorted(set(surface(Path(__file__).parents[1]))), sep="\n")
