import pickle
import shutil

import numpy as np
import pandas as pd
import pytest

import selfforce


def test_the_strain_is_the_command_s_and_needs_no_folder(cli):
    selfforce.solve(p=9, e=0.3, field="gravity", tol=1e-4, out="results")
    cli("waves results --times=-100:100:0.5 --inclination 35 --azimuth 10 -o strain.parquet")
    selfforce.archive("results", "results.zip")
    solution = pickle.loads(pickle.dumps(selfforce.open("results.zip")))
    shutil.rmtree("results")
    shutil.rmtree(".selfforce")
    strain = solution.strain(np.arange(-100, 100.1, 0.5), inclination=35, azimuth=10)
    pd.testing.assert_frame_equal(strain, pd.read_parquet("strain.parquet"), check_exact=True)
    assert strain.attrs["units"] == {"t_ret": "M", "h_plus": "mu", "h_cross": "mu", "err": "mu"}

    physical = solution.strain(0, 35, 10, mass=1e6, small_mass=10, distance=1000)
    assert physical["h_plus"][0] == pytest.approx(
        strain["h_plus"][200] * 14766.25038 / 3.08567758149e25, rel=1e-9, abs=0
    )
    assert list(solution.modes(3).query("l == 2")["m"]) == [-2, -1, 0, 1, 2]
    assert solution.strain([]).empty
    for bad, words in ([1j], "real number"), ([0, np.nan], "finite"), (1e13, "out of range"):
        with pytest.raises(selfforce.InputError, match=words):
            solution.strain(bad)


def test_a_charge_s_modes_are_both_a_table_and_a_function():
    solution = selfforce.solve(p=9, field="scalar", tol=1e-3)
    assert isinstance(solution.modes, pd.DataFrame)
    for table in solution.modes.copy(), pickle.loads(pickle.dumps(solution.modes)):
        pd.testing.assert_frame_equal(table, solution.tables["modes"])
        assert table.attrs == solution.tables["modes"].attrs
    monopole = solution.modes([0, 7]).query("l == 0")
    # Far away a scalar charge on a circle seems smaller, by dτ/dt.
    assert list(monopole["re"]) == pytest.approx([np.sqrt(4 * np.pi * (1 - 3 / 9))] * 2, rel=1e-5)
    with pytest.raises(selfforce.InputError, match="only gravity"):
        solution.strain(0)


def test_plots_of_the_waves():
    plt = pytest.importorskip("matplotlib.pyplot")
    passage = selfforce.solve(speed=0.3, impact=30, field="gravity", tol=1e-2)
    (ax,) = passage.plot_strain(inclination=20, mass=10, small_mass=1, distance=1).axes
    t, h = ax.lines[0].get_data()
    assert np.array_equal(h, passage.strain(t, 20, mass=10, small_mass=1, distance=1)["h_plus"])
    assert ax.get_xlabel().endswith("in s") and 1e-3 < t[-1] < 1
    omega, density = passage.plot_spectrum().axes[0].lines[0].get_data()
    assert np.mean(np.interp(np.linspace(0, omega[-1], 9999), omega, density)) * omega[-1] == pytest.approx(
        passage.summary["E_inf"], rel=0.02
    )
    bound = selfforce.solve(p=20, e=0.2, field="gravity", want="waves", method="frequency", tol=1e-3)
    assert np.ptp(bound.plot_strain().axes[0].lines[0].get_xdata()) == pytest.approx(2 * bound.summary["T_r"])
    assert len(bound.plot_spectrum().axes[0].lines) == 4
    plt.close("all")
