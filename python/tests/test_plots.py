import sys

import matplotlib.pyplot as plt
import numpy as np
import pytest

import selfforce

plt.switch_backend("agg")


def curves(figure, panel=0):
    return {line.get_label(): line.get_xydata().T for line in figure.axes[panel].lines}


@pytest.mark.parametrize(
    ("keywords", "lacking"),
    [
        ({"p": 10}, "angle"),
        ({"p": 9, "e": 0.3, "field": "scalar", "window": (-50, 50)}, "angle"),
        ({"p": 9, "e": 0.3, "field": "gravity"}, "angle force errors"),
        ({"p": 9, "e": 0.3, "want": "fluxes"}, "orbit angle force errors waveform"),
        ({"speed": 0.5, "impact": 20}, ""),
        ({"speed": 0.5, "impact": 20, "field": "gravity"}, "angle force errors"),
        (
            {"p": 9, "e": 0.3, "method": "faraday", "step": 0.25, "lmax": 4, "window": (-9, 20), "tol": None},
            "angle waveform fluxes",
        ),
    ],
)
def test_each_plot_is_drawn_or_says_why_not(keywords, lacking):
    solution = selfforce.solve(**{"tol": 1e-2} | keywords)
    for name in ("", "orbit", "force", "errors", "waveform", "fluxes", "angle"):
        plot = getattr(solution, f"plot_{name}".rstrip("_"))
        if name in lacking.split():
            with pytest.raises(selfforce.InputError, match="has no|wanted only"):
                plot()
            assert not plt.get_fignums()
            continue
        figure = plot()
        figure.canvas.draw()
        for ax in figure.axes:
            assert ax.get_ylabel()
            assert any(len(line.get_xdata()) > 2 for line in ax.lines)
            assert all(np.isfinite(line.get_xydata()).all() for line in ax.lines)
        plt.close(figure)


def test_the_curves_are_the_solution():
    solution = selfforce.solve(p=9, e=0.3, tol=1e-4)
    figure = solution.plot_force("chi")
    chi, drawn = curves(figure, 1)["conservative"]
    assert "10^{-3}" in figure.axes[1].get_ylabel()
    np.testing.assert_allclose(1e-3 * drawn, solution.force(chi=chi)["F_r_cons"], 1e-9)


@pytest.mark.parametrize("e", [0, 0.3])
def test_the_waveform_is_continued_by_a_rotation(e):
    orbit = {"p": 9, "e": e, "tol": 1e-4, "field": "gravity"}
    drawn = curves(selfforce.solve(**orbit).plot_waveform((3, 2)))
    direct = selfforce.run(**orbit, times=[-100, -40, 70], table="waveform").query("l == 3 and m == 2")
    for label, column in ("real part", "h_re"), ("imaginary part", "h_im"):
        t, h = drawn[label]
        np.testing.assert_allclose(np.interp(direct["t_ret"], t, h), direct[column], atol=0.01 * h.max())


def test_a_plot_goes_on_the_given_axes():
    figure, ax = plt.subplots()
    assert selfforce.solve(p=10, tol=1e-2).plot_orbit(ax=ax) is figure
    assert np.hypot(*ax.lines[0].get_xydata().T) == pytest.approx(10)


def test_without_matplotlib_the_error_names_it(monkeypatch):
    solution = selfforce.solve(p=10, tol=1e-2)
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    with pytest.raises(selfforce.Error, match="pip install matplotlib"):
        solution.plot()
