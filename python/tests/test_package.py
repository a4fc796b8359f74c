import json
import os
import signal
import threading
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import selfforce

QUICK = {"tol": 1e-2, "samples": 4}


def test_run_gives_what_the_program_saves(cli):
    cli("run -p 9.1 -e 0.1 --tol 1e-2 --samples 4 --window -5:5 --grid t --fit-terms 1 --out want")
    force = selfforce.run(np.float64(9.1), 0.1, window=(-5, 5), grid="t", fit_terms=1, refine=False, **QUICK)
    pd.testing.assert_frame_equal(force, pd.read_parquet("want/force.parquet"), check_exact=True)
    assert force.attrs["units"]["F_phi"] == "q^2/M"
    assert sorted(os.listdir()) == [".selfforce", "want"]


def test_text_stays_text():
    name = "-x; touch 'oops' $(pwd)"
    summary = selfforce.run(p=10, table="summary", out=Path(name), **QUICK)
    assert list(summary.p) == [10] and sorted(os.listdir()) == [name, ".selfforce"]


def test_survey_takes_orbits_in_every_form():
    Path("-orbits.csv").write_text("p;e\n10;0\n10,5;0\n")
    Path("s.toml").write_text("orbits = '-orbits.csv'\nout = 'named'")
    want = selfforce.survey(p="10:10.5:0.5", **QUICK)
    assert list(want.p) == [10, 10.5]
    for orbits in ["-orbits.csv", Path("s.toml"), [(10, 0), (10.5, 0)], want, want[["p", "e"]].to_numpy()]:
        pd.testing.assert_frame_equal(selfforce.survey(orbits, **QUICK), want, check_exact=True)
    pd.testing.assert_frame_equal(selfforce.survey(p=np.linspace(10, 10.5, 2), e=0, **QUICK), want)
    pd.testing.assert_frame_equal(selfforce.load("named"), want)


def test_messages_are_the_programs_own():
    with pytest.raises(selfforce.InputError, match="^p = 6.5, e = 0.5 plunges"):
        selfforce.run(p=6.5, e=0.5)
    with pytest.raises(ValueError, match="tolerance"):
        selfforce.run(p=10, tolerance=1)
    with pytest.raises(selfforce.InputError, match="no table 'forces': it has .*force"):
        selfforce.run(p=10, table="forces", **QUICK)
    with pytest.warns(UserWarning, match="not converged") as caught:
        selfforce.run(p=6, lmax=3)
    assert caught[0].filename == __file__


def test_a_failed_survey_keeps_the_other_orbits():
    with pytest.raises(selfforce.Error, match="1 of 2 orbits failed") as caught:
        selfforce.survey([(7, 0.1), (10, 0)], tol=1e-2, lmax=44, samples=20000)
    assert list(caught.value.partial.p) == [10]


def test_an_interrupt_stops_the_program(request):
    # A background job inherits an ignored SIGINT.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, inherited))
    threading.Timer(1, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        selfforce.survey(p="8:100:0.1", e=0.5, out="results", jobs=1)
    assert not list(Path().rglob(".selfforce-tmp-*"))
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


def test_a_missing_program_is_named(monkeypatch):
    monkeypatch.setenv("SELFFORCE_BIN", "absent")
    with pytest.raises(selfforce.Error, match="SELFFORCE_BIN"):
        selfforce.run(p=10)


@pytest.mark.parametrize("name", ["a.zip", "a.tar", "a.tar.gz"])
def test_load_opens_archives_and_finds_damage(cli, name):
    want = selfforce.survey(p=[10, 11], out="results", table="summary", **QUICK)
    cli(f"archive results -o {name}")
    got = selfforce.load(name, "summary")
    pd.testing.assert_frame_equal(got, want, check_exact=True)
    assert got.attrs == want.attrs and selfforce.tables(name) == ["force", "summary"]

    Path(name).write_bytes(Path(name).read_bytes()[:3000])
    with pytest.raises(selfforce.InputError, match="whole results folder or archive"):
        selfforce.load(name)
    Path("results/force.parquet").write_bytes(Path("results/summary.parquet").read_bytes())
    with pytest.raises(selfforce.InputError, match="does not match the manifest"):
        selfforce.load("results")
    Path("results/manifest.json").write_text(json.dumps({"program": "selfforce", "format": 2, "files": {}}))
    with pytest.raises(selfforce.InputError, match="upgrade"):
        selfforce.load("results")


def test_the_kept_archives_open():
    for name in ["all.zip", "results.tar.gz"]:
        assert list(selfforce.load(Path(__file__).parents[2] / "testdata/formats/1" / name).r) == [10]
