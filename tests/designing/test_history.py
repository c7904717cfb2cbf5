import json
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import bidprofile as bp
from bidprofile.designed.reading import Request, Values
from bidprofile.designing.history import History

FRAME = pd.DataFrame(
    {
        "job": ["a (first", "b, c", "d", "e", "f", "g"],
        "run time": [3.0, 1.5, None, 0, -1, 1200.5],
        "guess": [2, 2, 2, 2, 2, 1000],
    }
)
USED = [Fraction(3, 2), Fraction(3, 4), Fraction(2401, 2000)]


def errors(source, actual="run time", predicted="guess", problem="bidding", only=None, largest=None):
    request = Request(problem, Fraction(9), Values([]), None, largest)
    return History(source, actual, predicted, only or {}, None, None).errors(request)


WRITERS = {
    "plain.csv": lambda path: FRAME.to_csv(path),
    "european.csv": lambda path: FRAME.to_csv(path, sep=";", decimal=",", encoding="utf-16", na_rep="NA"),
    "tabs.tsv": lambda path: FRAME.to_csv(path, sep="\t", index=False),
    "titled.csv": lambda path: path.write_text("Jobs of May\n\n" + FRAME.to_csv().upper(), "utf-8-sig"),
    "book.xlsx": FRAME.to_excel,
    "columns.json": FRAME.to_json,
    "records.json": lambda path: FRAME.to_json(path, orient="records"),
}


@pytest.mark.parametrize("name", [*WRITERS, "frame"])
def test_every_row_is_used_or_counted(tmp_path, name):
    if name != "frame":
        WRITERS[name](tmp_path / name)
    used, (account,) = errors(FRAME if name == "frame" else tmp_path / name)
    assert used == USED
    assert all(words in account for words in ("3 of 6 rows", "1 empty", "1 zero", "1 negative"))


def test_a_single_column_counts_its_blank_lines(tmp_path):
    (tmp_path / "h.csv").write_text('time\n5\n\n""\n7\n', "utf-8")
    assert errors(tmp_path / "h.csv", "time", None) == (
        [5, 7],
        ["2 of 4 rows are used. Left out: 2 empty (lines 3, 4)."],
    )


def test_numpys_header_in_a_comment(tmp_path):
    np.savetxt(tmp_path / "h.txt", [[1, 2], [3, 2]], header="actual guess")
    assert errors(tmp_path / "h.txt", "actual")[0] == [Fraction(1, 2), Fraction(3, 2)]


def test_rows_that_are_not_selected_or_not_possible():
    assert "1 not selected" in errors(FRAME, only={"guess": "2.0"})[1][0]
    assert "2 outside the limits" in errors(FRAME, largest=Fraction(1))[1][0]
    used, notes = errors(FRAME, problem="search")
    assert Fraction(-1, 2) in used and "negative value" in notes[1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a,b\n1,2\n", "it has 'a', 'b'"),
        ("t,t\n1,2\n", "two columns"),
        ("t\n1\n01:02:03\n", "line 3: '01:02:03'"),
        ("t\n1\ninf\n", "not a plain number"),
        ("t\n0\nNA\n", "nothing to design for"),
        ("t,u\n1,5,2\n", "semicolons"),
        ("u,t\n1,2\n3\n", "line 3 has 1 cells"),
        ('t,u\n"1,200",2\n', "thousands"),
        ("job,t\na,1\nb,2\nTotal,3\n", "summary"),
        ("t\n1e40\n", "past the limit"),
    ],
)
def test_what_is_in_doubt_is_refused(cli, tmp_path, text, cause):
    (tmp_path / "h.csv").write_text(text, "utf-8")
    assert cli("design", "bidding", "--robustness", 4, "--history", "h.csv", "--actual", "t").refused(cause)


def test_overfitting_shows(cli, tmp_path):
    times = np.exp(np.random.default_rng(3).normal(6, 0.3, 9))
    pd.DataFrame({"t": times}).to_csv(tmp_path / "h.csv")
    arguments = ["design", "bidding", "--robustness", 4, "--history", "h.csv", "--actual", "t", "--gap", 0.01]
    summary = json.loads(cli(*arguments, "--json", "--output", "s.json").out)
    earlier = bp.design("bidding", 4, values=times[:6], gap=0.01)
    later = np.mean([float(bp.expected_ratio("bidding", t, strategy=earlier)) for t in times[6:]])
    own = summary["scores"][0]
    assert (own["on_earlier"], own["on_later"]) == pytest.approx((float(earlier.achieved), later), rel=1e-4)
    assert any("pinned exactly on past values" in note for note in summary["notes"])
    assert cli(*arguments, "--output", "h.csv").refused("take the place of the history")
    assert cli("plan", "bidding", "--strategy", "s.json", "--prediction", 400).refused("prediction must be 1")
    assert json.loads(cli("plan", "bidding", "--strategy", "s.json", "--json").out)["bids"][-1] > times.max()


def test_spaces_in_thousands_and_a_stray_null(tmp_path):
    (tmp_path / "h.csv").write_text("job;t\na\0;1 500,25\n", "utf-8")
    assert errors(tmp_path / "h.csv", "t", None)[0] == [Fraction("1500.25")]
