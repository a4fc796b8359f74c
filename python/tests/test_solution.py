import json
import pickle
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import selfforce

ROOT = Path(__file__).parents[2]
FIRST_RELEASE = ROOT / "testdata" / "first_run"

# Each case has its keywords, and the greatest |t| to try.
CASES = {
    "bound": ({"p": 7.2, "e": 0.5, "tol": 1e-4}, 1e5),
    "whirl": ({"p": 7.000001, "e": 0.5, "tol": 1e-2}, 1e4),
    "scalar": ({"p": 20, "e": 0.8, "field": "scalar", "tol": 1e-2}, 1e4),
    "circle": ({"p": 10, "field": "scalar", "tol": 1e-4}, 1e5),
    "unstable": ({"p": 5, "tol": 1e-4}, 1e5),
    "scattering": ({"speed": 0.5, "impact": 20, "field": "scalar", "tol": 1e-2}, 3e4),
    "window": (
        {"p": 9, "e": 0.3, "method": "faraday", "step": 0.25, "lmax": 4}
        | {"advanced": "evolve", "window": (-9, 20)},
        20,
    ),
}


@pytest.fixture(scope="session")
def evaluate(tmp_path_factory):
    """Return the rows that the Go library finds."""
    folder = tmp_path_factory.mktemp("evaluate")
    subprocess.run(["go", "build", "-o", folder, "./python/tests/testdata/evaluate"], cwd=ROOT, check=True)

    def rows(results, name, values):
        line = [next(folder.iterdir()), results, name, *map(repr, values.tolist())]
        return pd.DataFrame(json.loads(subprocess.check_output(line))).astype(float)

    return rows


def times_within(span, count=200):
    """Return times on every scale up to span, on both sides of periastron."""
    random = np.random.default_rng(12)
    return random.choice([-span, span], count) * (2 * span) ** -random.random(count)


def assert_twins(solution, results, span, evaluate):
    places = solution.force(times_within(span))
    for name in ("t", "chi", "phi"):
        x = places["phi" if name == "chi" and solution.summary["e"] == 0 else name].to_numpy()
        ours, theirs = solution.force(**{name: x}), evaluate(results, name, x)
        assert sorted(ours) == sorted(theirs)
        for column in ours:
            # The two round a place differently, and an error bar rests on small differences of values.
            size = theirs[column.removesuffix("_err")].abs().max()
            margin = (1e-13 if column.endswith("_err") else 1e-10) * np.nan_to_num(size)
            np.testing.assert_allclose(
                ours[column], theirs[column], 1e-9, margin, err_msg=f"{name}: {column}"
            )
        np.testing.assert_allclose(list(solution.at(**{name: x[0]}).values()), ours.iloc[0], 1e-12)


@pytest.mark.parametrize("case", CASES)
def test_python_agrees_with_go(case, evaluate):
    keywords, span = CASES[case]
    solution = selfforce.solve(**keywords, out="results")
    samples = solution.force()
    assert list(solution.force(0)) == list(samples)
    assert solution.force(0).attrs == samples.attrs
    selfforce.archive("results", "results.zip")
    assert_twins(solution, "results.zip", span, evaluate)


def test_a_folder_of_the_first_release_has_every_column(evaluate):
    solution = selfforce.open(FIRST_RELEASE)
    assert_twins(solution, FIRST_RELEASE, 1e4, evaluate)
    assert solution.force(0).attrs["units"] == selfforce.run(p=10, tol=1e-2).attrs["units"]
    assert repr(solution).startswith("An electric charge")


def test_the_archives_of_the_second_release_open(evaluate):
    kept = ROOT / "testdata" / "formats" / "2"
    assert_twins(selfforce.open(kept / "scattering.tar.gz"), kept / "scattering.tar.gz", 3e4, evaluate)
    gravity = selfforce.open(kept / "gravity.zip")
    assert gravity.summary["delta_U"] == pytest.approx(-0.1434, abs=1e-4)
    assert np.hypot(*gravity.plot_orbit().axes[0].lines[0].get_data()).max() == pytest.approx(9 / 0.8)
    assert selfforce.load(kept / "inspiral.zip", "inspiral")["phi"].iloc[-1] == 12.062590019251509


@pytest.mark.parametrize(
    ("keywords", "times"),
    [
        ({"p": 7.8001, "e": 0.9}, times_within(3000)),
        ({"p": 7.2, "e": 0.5}, 4e5 + times_within(1e4)),
        ({"speed": 0.5, "impact": 12, "tol": 1e-6}, times_within(1e4)),
    ],
    ids=["zoom-whirl", "many periods", "scattering"],
)
def test_the_function_agrees_with_a_direct_run(keywords, times):
    solution = selfforce.solve(**keywords)
    found, direct = solution.force(times), selfforce.run(**keywords, times=times)
    for name in ("F_t", "F_r", "F_phi"):
        allowed = solution.summary["tol"] * abs(solution.summary["peak_" + name])
        for column in (name, name + "_adv"):
            assert (abs(found[column] - direct[column]) <= found[column + "_err"]).all()
            assert (found[column + "_err"] <= allowed).all()
    for column in ("chi", "phi", "r", "tau", "u_r"):
        np.testing.assert_allclose(found[column], direct[column], 1e-10, 1e-10)


def test_a_solution_needs_no_folder_and_no_program(monkeypatch):
    want = selfforce.solve(p=9, e=0.3, tol=1e-3, out="results").force([1, 2e3])
    selfforce.archive("results", "results.tar.gz")
    shutil.rmtree("results")
    shutil.rmtree(".selfforce")
    monkeypatch.setattr(subprocess, "Popen", None)
    solution = selfforce.open("results.tar.gz")
    Path("results.tar.gz").unlink()
    pd.testing.assert_frame_equal(pickle.loads(pickle.dumps(solution)).force([1, 2e3]), want)
    assert solution.summary["p"] == 9
    assert solution.summary.attrs["units"]["T_r"] == "M"
    assert f"{solution.summary['flux_E_hor_err']:.10g}" in str(solution.summary[["field", "flux_E_hor_err"]])
    assert solution.fluxes is solution.tables["fluxes"]
    with pytest.raises(AttributeError, match="waveform"):
        _ = solution.wave


def test_any_shape_of_input_gives_its_rows_in_order():
    solution = selfforce.open(FIRST_RELEASE)
    times = np.linspace(-1e3, 1e3, 10000)
    rows = solution.force(times)
    assert rows["t"].tolist() == times.tolist()
    assert rows["F_r"].iloc[-1] == pytest.approx(solution.at(1000)["F_r"], rel=1e-13)
    for same in (times.reshape(100, 100), pd.Series(times), times.tolist()):
        pd.testing.assert_frame_equal(solution.force(t=same), rows)
    assert solution.force([]).shape == (0, rows.shape[1])
    assert solution.force(chi=np.pi)["r"].item() == pytest.approx(14.4)


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"t": 1, "chi": 1}, "exactly one"),
        ({"t": [0, np.nan]}, "finite"),
        ({"phi": np.inf}, "finite"),
        ({"t": "soon"}, "real number"),
        ({"t": [[1], [2, 3]]}, "real number"),
        ({"t": np.array([1j])}, "real number"),
        ({"chi": 1e11}, "rounding"),
        ({"t": -1e300}, "rounding"),
    ],
)
def test_bad_places_are_refused(keywords, words):
    with pytest.raises(selfforce.InputError, match=words):
        selfforce.open(FIRST_RELEASE).force(**keywords)


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_no_force_is_made_up():
    passage = selfforce.solve(**CASES["scattering"][0])
    for beyond in ({"t": 2.01 * passage.summary["r_max"]}, {"t": [0, -1e300]}, {"phi": 3}, {"chi": 6.3}):
        with pytest.raises(selfforce.InputError, match="r_max"):
            passage.force(**beyond)
    with pytest.raises(selfforce.InputError, match=r"\|t\| ≤ 20,"):
        selfforce.solve(**CASES["window"][0]).at(21)
    gravity = selfforce.solve(p=10, field="gravity", tol=1e-3)
    assert "delta_U" in repr(gravity)
    for ask in (gravity.force, gravity.plot_force, lambda: gravity.at(0)):
        with pytest.raises(selfforce.InputError, match="gauge"):
            ask()


def test_only_a_whole_run_of_one_orbit_is_a_solution():
    with pytest.raises(selfforce.InputError, match="selfforce.load"):
        selfforce.open(ROOT / "testdata" / "formats" / "1" / "all.zip")
    with pytest.raises(selfforce.InputError, match="until"):
        selfforce.solve(p=10, until="orbit")
    with pytest.raises(selfforce.InputError, match="separatrix"):
        selfforce.solve(p=6, e=0.5)


def test_the_summary_says_that_a_run_fell_short():
    with pytest.warns(UserWarning, match="not converged"):
        solution = selfforce.solve(p=10, lmax=3)
    assert "NOT CONVERGED" in repr(solution)
    assert "NOT CONVERGED" in solution._repr_html_()
