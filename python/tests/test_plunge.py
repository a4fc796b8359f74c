"""A plunge from Python."""

import matplotlib
import pytest

import selfforce

matplotlib.use("Agg")


def test_a_head_on_fall():
    fall = selfforce.solve(plunge=True, energy=1, angular_momentum=0, field="gravity", tol=1e-4)
    assert fall.summary["E_inf"] == pytest.approx(0.01041, abs=1e-5)
    assert "E_hor" not in fall.summary and "plunging with E = 1, J = 0 M" in repr(fall)
    loudest = fall.ringdown.set_index(["l", "m"]).loc[2, 2]
    assert loudest["omega_re"] == pytest.approx(0.37367168442, abs=1e-5)
    at_peak = fall.modes([loudest["t_peak"]]).set_index(["l", "m"]).loc[2, 2]
    assert abs(at_peak["re"]) == pytest.approx(loudest["peak"], rel=1e-9)
    for draw in fall.plot, fall.plot_orbit, fall.plot_waveform, fall.plot_strain, fall.plot_spectrum:
        assert all(ax.lines for ax in draw().axes)
    with pytest.raises(selfforce.InputError, match="plunge has no force"):
        fall.force(t=0)


def test_plunges_give_their_summary():
    one = selfforce.run(plunge=True, speed=0.1, impact=1, tol=1e-2)
    many = selfforce.survey([(1, 0), (1, 0.1)], plunge=True, tol=1e-2)
    assert one["plunge"].all() and list(many["J"]) == [0, 0.1]
    with pytest.raises(selfforce.InputError, match="plunge has no table 'force'"):
        selfforce.run(plunge=True, energy=1, angular_momentum=0, table="force")


def test_one_plunge_of_a_survey(tmp_path):
    selfforce.survey([(1, 0), (1, 0.1)], plunge=True, want="waves", tol=1e-2, out=tmp_path / "all")
    radial, turning = (selfforce.open(tmp_path / "all", energy=1, angular_momentum=j) for j in (0, 0.1))
    assert not radial.modes([0])["im"].any() and turning.modes([0])["im"].any()
    assert set(turning.ringdown["J"]) == {0.1}
