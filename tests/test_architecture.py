import ast
import tomllib
from importlib import metadata
from importlib.util import resolve_name

import pytest
from packaging.requirements import Requirement

import bidprofile
from support import ROOT

LAYERS = [
    "errors",
    "limits",
    "files",
    "arithmetic",
    "closed_forms",
    "profiles",
    "expressions",
    "derivations",
    "prover",
    "values",
    "algorithms",
    "lower_bounds",
    "strategies",
    "formal",
    "claims",
    "tables",
    "plots",
    "report",
    "cli",
    "__main__",
]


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
    assert [name for name in bidprofile.__all__ if not getattr(bidprofile, name).__doc__] == []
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
