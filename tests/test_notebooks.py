import runpy

import nbformat
import pytest

from support import ROOT

REFRESH = runpy.run_path(str(ROOT / "notebooks" / "refresh.py"))


def texts(notebook):
    outputs = (output for cell in notebook.cells for output in cell.get("outputs", []))
    return [
        output.get("text") or output["data"].get("text/latex") for output in outputs if output.get("name") != "stderr"
    ]


@pytest.mark.parametrize("path", REFRESH["NOTEBOOKS"], ids=lambda path: path.stem)
def test_a_notebook_runs_and_its_stored_numbers_are_current(path):
    stored = texts(nbformat.read(path, as_version=4))
    assert any(stored)
    assert texts(REFRESH["execute"](path)) == stored, "run make notebooks"
    assert path.stat().st_size < 200_000
