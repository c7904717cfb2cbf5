import ast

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
    "algorithms",
    "lower_bounds",
    "strategies",
    "claims",
    "tables",
    "plots",
    "report",
    "cli",
    "__main__",
]


def test_imports_point_one_way():
    source = ROOT / "symbolic" / "bidprofile"
    for path in set(source.rglob("*.py")) - {source / "__init__.py"}:
        own = LAYERS.index(path.relative_to(source).parts[0].removesuffix(".py"))
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("bidprofile"):
                assert not node.module.startswith("bidprofile_proofs"), path
                assert LAYERS.index([*node.module.split("."), node.names[0].name][1]) <= own, path


def test_every_public_name_exists_and_is_in_the_manual():
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert [name for name in bidprofile.__all__ if not getattr(bidprofile, name).__doc__] == []
    assert [name for name in bidprofile.__all__ if f"`{name}" not in manual] == []
