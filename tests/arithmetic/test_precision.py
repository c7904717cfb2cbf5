import pickle
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import flint
import mpmath
import pytest

import bidprofile
import oracle
from support import matches


def test_calls_leave_every_setting_as_it_was():
    with mpmath.workprec(77), flint.ctx.workprec(91):
        before = sys.get_int_max_str_digits(), sys.getswitchinterval()
        bidprofile.G_plus("0.9", -3, digits=5000)
        bidprofile.BiddingOperator("0.8").limit()(-1, 40, certified=False)
        with pytest.raises(bidprofile.BadInput):
            bidprofile.chi(2)
        assert (mpmath.mp.prec, flint.ctx.prec) == (77, 91)
        assert (sys.get_int_max_str_digits(), sys.getswitchinterval()) == before


def test_digits_stay_right_while_another_thread_lowers_the_precision():
    with mpmath.workdps(420):
        expected = oracle.G(mpmath.mpf("0.8"), mpmath.mpf(-90))
    stop = threading.Event()

    def vandal():
        while not stop.is_set():
            flint.ctx.prec = mpmath.mp.prec = 10

    with mpmath.workprec(53), flint.ctx.workprec(53):
        thread = threading.Thread(target=vandal)
        thread.start()
        try:
            long, short = bidprofile.G("0.8", -90, digits=6000), bidprofile.G("0.8", -90, digits=300)
        finally:
            stop.set()
            thread.join()
    assert matches(short, expected)
    assert str(long)[:290] == str(short)[:290]


def test_threads_may_ask_for_different_digits_at_once(mp):
    with ThreadPoolExecutor(4) as pool:
        values = list(pool.map(lambda digits: bidprofile.K("0.9", digits), range(5, 90, 3)))
    expected = oracle.search_constants(mp.mpf("0.9"))[2]
    assert all(matches(value, expected) for value in values)


def test_a_certified_number_converts_encloses_pickles_and_renders(mp):
    value = pickle.loads(pickle.dumps(bidprofile.evaluate("-rho(1/3)", 60)))
    expected = -3 * mp.exp(mp.mpf(1) / 3)
    low, high = value.enclosure
    assert low < expected < high < low + mp.mpf("1e-60")
    assert abs(mpmath.mpf(value) - expected) < 1e-60
    assert float(value) == float(expected)
    assert f"{value:.3f}" == "-4.187"
    assert bidprofile.evaluate("1e-20/3", 3)._repr_latex_() == r"$3.33 \times 10^{-21}$"
