import os
import pty
import subprocess
import sys

import bidprofile


def test_eval_loads_no_heavy_library():
    code = "import sys; from bidprofile.cli.main import main; main(['eval', 'chi(0.8)']); print(*sys.modules)"
    value, modules = subprocess.check_output([sys.executable, "-c", code], text=True).splitlines()
    assert value == "1.56971444665280705851326062002"
    assert not {"sympy", "hypothesis", "numpy", "matplotlib", "typer"} & set(modules.split())


def test_both_routes_to_eval_agree(cli):
    assert cli("eval", "-1/3", "--digits", 4).out == cli("eval", "--digits=4", "-1/3").out == "-0.3333\n"


def test_usage_errors_are_one_line(cli):
    assert cli("evil").refused("evil")
    assert cli("eval").refused("Missing")
    assert cli("eval", "1", "--digits", "many").refused("--digits")
    assert cli("--version").out.strip() == bidprofile.__version__


def test_progress_shows_on_a_terminal_only():
    code = "import time; from bidprofile.cli.terminal import with_progress as p\n"
    code += "print(sum(time.sleep(0.2) or n for n in p(range(6), 6, 'rows')))"
    piped = subprocess.run([sys.executable, "-c", code], capture_output=True)
    assert (piped.stdout, piped.stderr) == (b"15\n", b"")
    screen, terminal = pty.openpty()
    shown = subprocess.run([sys.executable, "-c", code], stdout=subprocess.PIPE, stderr=terminal, env={"TERM": "xterm"})
    assert shown.stdout == b"15\n"
    assert b"rows" in os.read(screen, 65536)
