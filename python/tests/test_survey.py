from pathlib import Path

import pandas as pd
import pytest

import selfforce

ORBITS = pd.DataFrame({"name": ["007", "#2, =b", None], "p": [9, 9, 12], "e": [0, 0.2, 0.1], "note": "x"})


def test_one_orbit_of_a_survey_is_that_of_a_run():
    fluxes = selfforce.survey(ORBITS, want="force,waves", tol=1e-2, table="fluxes", out="all")
    assert fluxes["label"].fillna("").unique().tolist() == ["007", "#2, =b", ""]
    selfforce.archive("all", "all.zip")
    alone = selfforce.solve(9, 0.2, want="force,waves", tol=1e-2)
    for picked in selfforce.open("all", 9, 0.2), selfforce.open("all.zip", label="#2, =b"):
        pd.testing.assert_frame_equal(picked.force([1, 500]), alone.force([1, 500]))
        pd.testing.assert_frame_equal(picked.fluxes[list(alone.fluxes)], alone.fluxes)
        pd.testing.assert_frame_equal(picked.modes([3]), alone.modes([3]))
        assert picked.summary["Omega_phi"] == alone.summary["Phi_r"] / alone.summary["T_r"]
        assert picked.fluxes.attrs["units"]["p"] == "M"
    for name, words in (
        ({"p": 9}, "2 orbits"),
        ({"label": 7}, "0 orbits"),
        ({"speed": 0.5}, "p and e"),
        ({}, "survey"),
    ):
        with pytest.raises(selfforce.InputError, match=words):
            selfforce.open("all", **name)


def test_an_orbit_says_what_its_survey_did_not_keep():
    selfforce.survey(p=[9, 10], e=0.1, tol=1e-2, samples=4, out="plain")
    picked = selfforce.open("plain", p=10)
    assert picked.force()["p"].tolist() == [10] * 4
    assert "p = 10" in repr(picked)
    with pytest.raises(selfforce.InputError, match="want='force'"):
        picked.force(0)
    selfforce.survey(p=[9, 10], e=0.1, tol=1e-2, want="fluxes", out="fluxes")
    picked = selfforce.open("fluxes", p=10)
    assert picked.plot_fluxes().axes[0].lines
    with pytest.raises(selfforce.InputError, match="worldline"):
        picked.plot_orbit()


def test_an_orbit_of_the_first_release_s_survey_opens():
    picked = selfforce.open(Path(__file__).parents[2] / "testdata/formats/1/all.zip", p=10)
    assert picked.force()["r"].tolist() == [10]


@pytest.mark.parametrize(
    "ask",
    [
        lambda: selfforce.survey(p=[9, 10], table="fluxes"),
        lambda: selfforce.survey(ORBITS, want="fluxes", table="force"),
        lambda: selfforce.run(9, 0.2, table="spectrum"),
        lambda: selfforce.run(9, 0.2, method="faraday", table="fluxes"),
        lambda: selfforce.run(9, table="sumary"),
        lambda: selfforce.inspiral(12, coupling=1e-2, table="force"),
        lambda: selfforce.inspiral(12, coupling=1e-2, field="gravity", table="force_model"),
    ],
)
def test_a_table_that_will_not_exist_is_refused_before_the_work(ask):
    with pytest.raises(selfforce.InputError, match="no table"):
        ask()
    assert not list(Path().rglob("*.parquet"))
