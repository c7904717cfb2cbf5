import ast
import inspect
import tomllib
from importlib import import_module, metadata
from importlib.util import resolve_name

import pytest
from packaging.requirements import Requirement

import bidprofile
from bidprofile import strategies
from bidprofile.problems import PROBLEMS
from support import FIGURE_2, ROOT
from surface import MODULES, returned

LAYERS = [
    *("errors", "limits", "progress", "files", "arithmetic", "profiles", "problems", "expressions", "symbols"),
    *("derivations", "kernel", "prover", "values", "operators", "curves", "lower_bounds", "designed", "algorithms"),
    *("measuring", "strategies", "formal", "claims", "tables", "designing", "plots", "report", "cli", "__main__"),
]
SOURCE = sorted((ROOT / "symbolic").rglob("*.py"))
PROOFS = sorted((ROOT / "proofs").rglob("*.py"))


def imported(tree, package):
    """The dotted name behind every form of import: plain, `from`, relative, and `import_module("…")`."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Call) and ast.unparse(node.func).endswith(("import_module", "__import__")):
            name = node.args[0]
            if isinstance(name, ast.Constant):
                yield resolve_name(name.value, package)


def upward_imports(text, package):
    """A public name, taken from the package's root, counts as an import of the module that defines it."""
    own, tree = LAYERS.index(package.split(".")[1]), ast.parse(text)
    names = list(imported(tree, package))
    if "bidprofile" in names:
        names += [
            ast.unparse(n)
            for n in ast.walk(tree)
            if isinstance(n, ast.Attribute) and ast.unparse(n.value) == "bidprofile"
        ]
    for name in names:
        top, layer, *_ = *name.split("."), "__version__"
        if layer in bidprofile.__all__ and top == "bidprofile":
            layer = getattr(bidprofile, layer).__module__.split(".")[1]
        if top == "bidprofile_proofs" or (top == "bidprofile" and layer != "__version__" and LAYERS.index(layer) > own):
            yield name


def test_imports_point_one_way():
    source = ROOT / "symbolic" / "bidprofile"
    for path in set(source.rglob("*.py")) - {source / "__init__.py"}:
        package = "bidprofile." + path.relative_to(source).parts[0].removesuffix(".py")
        assert list(upward_imports(path.read_text(encoding="utf-8"), package)) == [], path


@pytest.mark.parametrize(
    "line",
    [
        "import bidprofile.cli.main",
        "import os, bidprofile.cli.main as m",
        "from bidprofile.cli import main",
        "from bidprofile import cli",
        "from bidprofile import verify",
        "from ..cli import main",
        "from .. import cli",
        "def f():\n    import bidprofile_proofs",
        "importlib.import_module('bidprofile.cli.main')",
        "__import__('bidprofile.cli')",
        "import bidprofile\nbidprofile.verify()",
    ],
)
def test_the_layer_test_sees_every_form_of_import(line):
    assert list(upward_imports(line, "bidprofile.arithmetic"))


def test_every_public_name_exists_and_is_in_the_manual():
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert [name for name in bidprofile.__all__ if not hasattr(bidprofile, name)] == []
    assert [name for name in bidprofile.__all__ if f"`{name}" not in manual] == []


def test_text_files_are_opened_with_an_encoding():
    files = [path for folder in ("symbolic", "proofs", "tests", "benchmarks") for path in (ROOT / folder).rglob("*.py")]
    for path in files:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "attr", "") in ("read_text", "write_text"):
                assert "utf-" in ast.unparse(node), f"{path}:{node.lineno}"


def test_our_floors_allow_what_our_dependencies_need():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    ours = {r.name: r for r in map(Requirement, project["dependencies"])}
    theirs = next(r for r in map(Requirement, metadata.requires("typer")) if r.name == "rich")
    assert theirs.specifier.contains(next(s.version for s in ours["rich"].specifier if s.operator == ">="))


def private_names_from_elsewhere(tree):
    """Those that a module reads or imports, and does not define. `self._x` may be inherited."""
    nodes = list(ast.walk(tree))
    own = {node.name for node in nodes if isinstance(node, ast.FunctionDef | ast.ClassDef)}
    stored = [node for node in nodes if isinstance(getattr(node, "ctx", None), ast.Store)]
    own |= {getattr(node, "attr", None) or getattr(node, "id", None) for node in stored}
    read = [node.attr for node in nodes if isinstance(node, ast.Attribute) and ast.unparse(node.value) != "self"]
    read += [alias.name for node in nodes if isinstance(node, ast.ImportFrom) for alias in node.names]
    # The standard library's and SymPy's.
    hooks = {"_asdict", "_replace", "_fields", "_getframe", "_print", "_module_format", "_writer"}
    return {name for name in read if name.startswith("_") and not name.endswith("_")} - own - hooks


def test_no_module_reaches_into_another():
    assert private_names_from_elsewhere(ast.parse("from a import _b\nrun._ledger")) == {"_b", "_ledger"}
    for path in SOURCE + PROOFS:
        assert private_names_from_elsewhere(ast.parse(path.read_text("utf-8"))) == set(), path


def test_the_proofs_import_only_public_names():
    public = {f"{name}.{member}" for name in MODULES for member in import_module(name).__all__}
    for path in PROOFS:
        names = imported(ast.parse(path.read_text("utf-8")), "bidprofile_proofs")
        assert {name for name in names if name.split(".")[0] == "bidprofile"} <= public, path


def test_no_module_asks_which_problem_it_has():
    names = {*PROBLEMS, *(name.upper() for name in PROBLEMS)}
    for path in SOURCE:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Compare):
                sides = {ast.unparse(side).strip("'") for side in (node.left, *node.comparators)}
                assert not sides & names and not any(side.endswith(".order") for side in sides), f"{path}:{node.lineno}"


def public_things():
    """Each public function and class, each kind of result, and their methods and properties."""
    things = [getattr(import_module(name), member) for name in MODULES for member in import_module(name).__all__]
    results = returned(ROOT / "tests/data/bound-format-1.json", FIGURE_2)
    things = [thing for thing in things if not getattr(thing, "is_Symbol", False)]
    for thing in {*things, *map(type, results.values())} - {bidprofile.Exact, strategies.GRID}:
        yield thing.__name__, thing
        for name, member in inspect.getmembers(thing) if inspect.isclass(thing) else ():
            is_ours = isinstance(member, property) or inspect.isfunction(member)
            if is_ours and (not name.startswith("_") or name == "__call__"):
                yield f"{thing.__name__}.{name}", member


def test_each_public_thing_has_an_example():
    """The examples themselves run as doctests. The checker keeps to the standard library, so its two go without."""
    assert {name for name, thing in public_things() if ">>>" not in (thing.__doc__ or "")} == {
        "CheckedFile.bound",
        "CheckedFile.proved",
    }
