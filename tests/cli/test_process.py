import json
import os
import pty
import signal
import subprocess
import sys
import time
from unittest import mock

import pytest

import bidprofile
from bidprofile.cli import workers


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


COMMAND = [sys.executable, "-m", "bidprofile"]
LONG_TABLE = ["table", "x", "--over", "x=1:1000000:1"]


@pytest.mark.parametrize(
    ("arguments", "status"),
    [(["check", "1 < 2"], 0), (["check", "2 < 1"], 1), (LONG_TABLE, 141), (["eval", "pi", "--digits", "99999"], 141)],
)
def test_a_closed_pipe_is_no_refutation(arguments, status):
    reader, writer = os.pipe()
    os.close(reader)
    buffered = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    ran = subprocess.run(COMMAND + arguments, stdout=writer, stderr=subprocess.PIPE, env=buffered)
    os.close(writer)
    assert (ran.returncode, ran.stderr) == (status, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
@pytest.mark.parametrize("arguments", [["eval", "1"], LONG_TABLE, ["--help"], ["plot", "cost", "--output", "-"]])
def test_a_full_disk_is_one_line(arguments):
    with open("/dev/full", "wb") as full:
        ran = subprocess.run(COMMAND + arguments, stdout=full, stderr=subprocess.PIPE)
        assert (ran.returncode, ran.stderr) == (2, b"bidprofile: cannot write the output: No space left on device\n")
        assert subprocess.run([*COMMAND, "eval", "1/0"], stderr=full).returncode == 2


@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP])
def test_a_signal_leaves_no_part_file_and_no_worker(tmp_path, jobs, number):
    (tmp_path / "t.csv").write_text("precious", "utf-8")
    arguments = ["table", "K(s)", "--over", "s=0.6:1:1e-6", "--output", "t.csv", "--jobs", jobs]
    child = subprocess.Popen(
        COMMAND + arguments,
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    )
    while child.poll() is None and not any(path.stat().st_size > 99 for path in tmp_path.iterdir()):
        time.sleep(0.02)
    child.send_signal(number)
    assert child.communicate(timeout=120)[1] == b""  # a worker that lived on would hold the pipe open
    assert child.returncode == 128 + number
    assert {path.name: path.read_text("utf-8") for path in tmp_path.iterdir()} == {"t.csv": "precious"}


HALF_SENT = """
import gc, multiprocessing.queues, os, pathlib, time
from bidprofile.cli.workers import workers

def stall():
    gc.unfreeze()
    (results,) = (q for q in gc.get_objects() if isinstance(q, multiprocessing.queues.SimpleQueue))
    os.write(results._writer.fileno(), (1000).to_bytes(4, "big") + b"the first bytes of a result")
    pathlib.Path("sent").touch()
    time.sleep(600)

if __name__ == "__main__":
    with workers(2) as pool:
        futures = [pool.submit(stall), *(pool.submit(time.sleep, 600) for _ in range(20))]
        while not os.path.exists("sent"):
            time.sleep(0.01)
        futures[-1].cancel()
        raise SystemExit(7)
"""


def test_workers_stop_though_a_result_is_half_sent_and_a_task_cancelled(tmp_path):
    (tmp_path / "main.py").write_text(HALF_SENT, "utf-8")
    ran = subprocess.run([sys.executable, "main.py"], cwd=tmp_path, capture_output=True, timeout=120)
    assert (ran.returncode, ran.stderr) == (7, b"")


@pytest.mark.parametrize("encoding", ["cp1252", "ascii", "cp437"])
@pytest.mark.parametrize("format", ["text", "csv"])
def test_a_table_from_a_legacy_console_reads_back(tmp_path, encoding, format):
    arguments = ["table", "ρ(s)·s²⁴", "χ(s) − α", "--over", "s=½,1", "--over", "α=1", "--format", format]
    printed = subprocess.check_output(COMMAND + arguments, env=os.environ | {"PYTHONIOENCODING": encoding})
    assert b"\\u" not in printed
    (tmp_path / "t").write_bytes(printed)
    result = bidprofile.audit(tmp_path / "t", encoding)
    assert (result.checked, bool(result)) == (4, True)


def test_a_fault_of_our_own_is_no_refutation(cli, monkeypatch):
    monkeypatch.setattr("bidprofile.values.functions.evaluate", lambda *_: [][0])
    ran = cli("eval", "1")
    assert (ran.status, ran.err.count("\n"), "internal error, IndexError" in ran.err) == (3, 1, True)


def test_windows_gets_no_more_workers_than_it_allows(monkeypatch):
    with mock.patch.object(workers, "_Pool") as pool:
        monkeypatch.setattr(workers.sys, "platform", "win32")
        with workers.workers(200):
            monkeypatch.undo()
    assert pool.call_args.args == (61,)


def test_a_dash_is_standard_output(cli, tmp_path):
    assert cli("table", "x", "--over", "x=1", "--format", "csv", "--digits", 1, "--output", "-").out == "x,x\n1,1\n"
    assert json.loads(cli("lower-bound", "--robustness", 9, "--gap", "0.01", "--output", "-").out)["robustness"] == "9"
    assert cli("plot", "cost", "--format", "dat", "--output", "-").out.startswith("# Plot")
    assert cli("report", "Fact 21", "--output", "-").refused("directory")
    for ending in ("xls", "tsv", "DAT"):
        assert cli("table", "x", "--over", "x=1", "--output", f"t.{ending}").refused("--format")
    assert list(tmp_path.iterdir()) == []


def test_short_help(cli):
    assert all("Usage" in cli(*words, "-h").out for words in ([], ["eval"], ["table"], ["plan", "search"]))
    assert cli("table", "-h", "-chi(h)", "--over", "h=1", "--digits", 2).out.split()[-2:] == ["-1.0", "-2.7"]
    assert cli("table", "rho(s)").refused("--over")


def test_a_check_leaves_nothing_behind(tmp_path):
    code = "import bidprofile; assert bidprofile.check('x < x + 1').examples"
    subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=True)
    assert list(tmp_path.iterdir()) == []
