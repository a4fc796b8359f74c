import doctest
import os
import re
import runpy
from pathlib import Path

import nbclient
import nbformat
from tutorial_notebook import NOTEBOOK, ROOT, notebook


def test_the_page_the_notebook_and_the_first_plot_are_in_step():
    made, kept = (
        [(cell["cell_type"], "".join(cell["source"])) for cell in book["cells"]]
        for book in (notebook(), nbformat.read(NOTEBOOK, 4))
    )
    assert kept == made, "run python/tests/tutorial_notebook.py"
    first = next(source for kind, source in made if kind == "code")
    script = (ROOT / "examples" / "first_plot.py").read_text(encoding="utf-8")
    assert script.split('"""')[-1].strip() == first


def test_the_notebook_runs(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "python"), prepend=os.pathsep)
    monkeypatch.delenv("MPLBACKEND", raising=False)
    book = nbformat.read(NOTEBOOK, 4)
    nbformat.validate(book)
    nbclient.execute(book)

    outputs = [output for cell in book.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 7
    printed = "".join(output.get("text", "") for output in outputs)
    assert "Warning" not in printed
    assert float(re.search(r"at most (\S+) of the stated one", printed)[1]) < 1
    assert Path("force.png").exists()


def test_the_worked_examples_of_units():
    failed, tried = doctest.testfile(str(ROOT / "docs" / "units.md"), module_relative=False, encoding="utf-8")
    assert tried > 20
    assert not failed


def test_the_manual_s_examples_of_a_solution():
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    blocks = re.findall(r"(?ms)^```python\n(.*?)^```", page.split("## Tables without")[0])
    Path("manual.py").write_text("\n".join(blocks), encoding="utf-8")
    names = runpy.run_path("manual.py")
    summary = names["solution"].summary
    radiated = (summary["flux_E_inf"] + summary["flux_E_hor"]) * summary["T_r"]
    assert abs(names["lost"] / radiated - 1) < 1e-7


def test_the_example_of_the_page_on_waves():
    page = (ROOT / "docs" / "waves.md").read_text(encoding="utf-8")
    Path("manual.py").write_text(re.findall(r"(?ms)^```python\n(.*?)^```", page)[0], encoding="utf-8")
    assert len(runpy.run_path("manual.py")["strain"]) == 2000
