"""Results load with their settings, in whichever shape they reached the user."""

import shutil
import zipfile
from pathlib import Path

import pandas as pd
import pytest

import selfforce


def test_every_table_has_the_settings_of_its_run():
    selfforce.run(p=10, tol=1e-2, lmax=5, out="results")
    for table in selfforce.tables("results"):
        parameters = selfforce.load("results", table).attrs["parameters"]
        assert {"p": 10, "method": "lightcone", "tol": 1e-2, "lmax": 5}.items() <= parameters.items(), table
    parameters = selfforce.survey(p=[10, 11], tol=1e-2).attrs["parameters"]
    assert parameters["tol"] == 1e-2 and "orbits" not in parameters


def test_an_archive_that_was_packed_again_loads(cli):
    want = selfforce.run(p=10, tol=1e-2, out="results")
    cli("archive results -o a.zip")
    shutil.unpack_archive("a.zip", "unpacked/my results")
    Path("unpacked/__MACOSX/my results").mkdir(parents=True)
    for litter in ["__MACOSX/my results/._manifest.json", ".DS_Store", "my results/._force.parquet"]:
        Path("unpacked", litter).write_bytes(b"\0\5")
    with zipfile.ZipFile("a.zip") as old, zipfile.ZipFile("windows.zip", "w") as new:
        for name in old.namelist():
            new.writestr("results\\" + name.replace("/", "\\"), old.read(name))
    again = [shutil.make_archive("again", kind, "unpacked") for kind in ("zip", "gztar")]
    for path in [*again, "windows.zip", "unpacked"]:
        pd.testing.assert_frame_equal(selfforce.load(path), want, check_exact=True)
        cli(f"import {path} --cache store")

    shutil.copytree("results", "unpacked/other")
    with pytest.raises(selfforce.InputError, match="several runs"):
        selfforce.load(shutil.make_archive("two", "zip", "unpacked"))


def test_the_spin_in_a_dataframe_is_not_dropped():
    orbits = pd.DataFrame({"a": [0, 0.9], "p": [10, 11], "e": 0})
    with pytest.raises(selfforce.InputError, match="spin"):
        selfforce.survey(orbits, tol=1e-2)
    assert list(selfforce.survey(orbits[:1], tol=1e-2).p) == [10]


def test_a_folder_that_holds_two_runs_is_refused():
    selfforce.run(p=10, tol=1e-2, out="results")
    selfforce.run(p=11, tol=1e-2, out="other")
    shutil.copy("other/fluxes.parquet", "results")
    for read in selfforce.load, selfforce.open, lambda path: selfforce.load(path, "fluxes"):
        with pytest.raises(selfforce.InputError, match="does not match the manifest"):
            read("results")
    assert selfforce.load("results", "force").p[0] == 10
