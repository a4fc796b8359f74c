from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import selfforce

ROUGH = {"tol": 0.1, "lmax": 2}
pytestmark = pytest.mark.filterwarnings("ignore:.*not converged", "ignore:note")


def test_an_orbit_may_be_named_by_its_radii_and_sampled_at_any_times():
    Path("times.txt").write_text("-5\n0.1\n")
    want = selfforce.run(10, 0.2, times=np.array([-5, 0.1]), **ROUGH)
    assert list(want.t) == [-5, 0.1]
    for times in [Path("times.txt"), "@times.txt", (-5, 0.1), pd.Series([-5, 0.1])]:
        got = selfforce.run(periastron="25/3", apastron=12.5, times=times, **ROUGH)
        pd.testing.assert_frame_equal(got, want, rtol=1e-6)


def test_more_times_than_a_command_line_holds():
    times = np.linspace(-np.pi, np.pi, 12000)
    worldline = selfforce.run(10, 0.2, times=times, until="orbit", table="worldline", **ROUGH)
    assert list(worldline.t[worldline["sample"]]) == list(times)


def test_a_scattering_survey_reads_its_own_results():
    with pytest.warns(UserWarning, match="skipped 1 points that are captured"):
        want = selfforce.survey(speed=0.6, impact=[5, 20], field="gravity", keep="results", **ROUGH)
    assert list(want.b) == [20] and "E_inf" in want and "p" not in want.attrs["parameters"]
    for orbits in [want, want[["v", "b"]], pd.DataFrame({"E": [1.25], "J": [15]})]:
        pd.testing.assert_frame_equal(selfforce.survey(orbits, field="gravity", **ROUGH), want)
    got = selfforce.run(energy=1.25, angular_momentum=15, field="gravity", **ROUGH)
    pd.testing.assert_frame_equal(got, want)


def test_gravity_says_why_it_has_no_force():
    with pytest.raises(selfforce.InputError, match="depends on the gauge"):
        selfforce.run(10, field="gravity", table="force")
    assert "delta_U" in selfforce.run(10, field="gravity", out="results", **ROUGH)
    with pytest.raises(selfforce.InputError, match="depends on the gauge"):
        selfforce.load("results", "force")


@pytest.mark.parametrize(
    "orbit", [{"p": [10, 11]}, {"p": 10, "e": np.zeros(2)}, {"speed": 0.2, "impact": (21,)}]
)
def test_arrays_are_sent_to_survey(orbit):
    with pytest.raises(selfforce.InputError, match="selfforce.survey"):
        selfforce.run(**orbit)
