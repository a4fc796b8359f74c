"""pandas, pyarrow and DuckDB read every kind of table, with no help from the package."""

import csv
import io
import json
from pathlib import Path

import duckdb
import pandas as pd
import pyarrow.parquet as pq

# Between them, these write every table.
JOBS = [
    "survey -p 9,10 -e 0,0.2 --tol 1e-2 --samples 8 --out survey",
    "run -p 50 -e 0.5 --tol 1e-2 --samples 8 --out run",
    "converge -p 7 -e 0.1 -l 2 -m 2 --steps 1/4,1/8,1/16 --slice 10 --samples 8 --out converge",
    "isco --out isco",
]
# These add the tables of the waves. Their other tables have the columns of other kinds of run.
WAVE_JOBS = [
    "run -p 20 -e 0.1 --want waves --tol 1e-2 --out bound",
    "waves bound --times 0:10:5 --modes -o modes.parquet",
    "run -p 20 --field gravity --tol 1e-2 --out mass",
    "waves mass --times 0:10:5 -o strain.parquet",
    "run --plunge --energy 1 --angular-momentum 0 --tol 1e-2 --out plunge",
]
ARROW = {"float64": "double", "int32": "int32", "bool": "bool", "string": "string"}
DUCKDB = {"float64": "DOUBLE", "int32": "INTEGER", "bool": "BOOLEAN", "string": "VARCHAR"}


def largest_tables(cli, jobs):
    for job in jobs:
        cli(job)
    paths = sorted(Path().rglob("*.parquet"), key=lambda path: pq.read_metadata(path).num_rows)
    return {pq.read_metadata(path).metadata[b"selfforce.schema"].decode(): path for path in paths}


def test_every_table_has_its_types_units_and_values(cli):
    schemas = {s["name"]: s["columns"] for s in json.loads(cli("schema --json"))}
    largest = largest_tables(cli, JOBS)
    largest = {
        name: path for name, path in largest_tables(cli, WAVE_JOBS).items() if name in schemas
    } | largest
    assert set(largest) == set(schemas)

    for name, path in [*largest.items(), *((path.stem, path) for path in Path("survey").glob("*.parquet"))]:
        columns = schemas[name]
        units = {c["name"]: c["unit"] for c in columns}
        expected = exported(cli(f"export {path}"), columns)
        assert expected, f"{name} has no rows"

        frame = pd.read_parquet(path)
        assert (frame.attrs["schema"], frame.attrs["units"]) == (name, units)
        kinds = ["string" if pd.api.types.is_string_dtype(dtype) else str(dtype) for dtype in frame.dtypes]
        assert kinds == [c["type"] for c in columns]
        assert [tuple(None if pd.isna(x) else x for x in row) for row in frame.itertuples(False)] == expected

        fields = [
            (f.name, str(f.type), f.nullable, f.metadata[b"unit"].decode()) for f in pq.read_schema(path)
        ]
        assert fields == [(c["name"], ARROW[c["type"]], c["nullable"], c["unit"]) for c in columns]

        relation = duckdb.read_parquet(str(path))
        assert [str(t) for t in relation.types] == [DUCKDB[c["type"]] for c in columns]
        assert relation.fetchall() == expected
        metadata = dict(
            duckdb.execute("select key, value from parquet_kv_metadata(?)", [str(path)]).fetchall()
        )
        assert json.loads(metadata[b"selfforce.units"]) == units


def exported(text, columns):
    """The rows as the program itself reads them."""
    parse = {"float64": float, "int32": int, "bool": "true".__eq__, "string": str}
    csv.field_size_limit(2**30)
    header, *rows = csv.reader(io.StringIO(text))
    assert header == [c["name"] for c in columns]
    return [
        tuple(
            None if c["nullable"] and not cell else parse[c["type"]](cell)
            for c, cell in zip(columns, row, strict=True)
        )
        for row in rows
    ]


def test_duckdb_tells_eccentricity_from_energy(cli):
    """DuckDB ignores the case of names, so it renames the second of e and E."""
    cli("survey -p 10 --tol 1e-2 --out results")
    [(e, energy)] = duckdb.sql("select e, E_1 from 'results/summary.parquet'").fetchall()
    assert e == 0 and abs(energy - 0.8 / 0.7**0.5) < 1e-15
