// Package reference gives tests the values of an independent solver (see
// testdata/README.md) and comparisons that fail on NaN. Only tests import it.
package reference

import (
	"embed"
	"encoding/csv"
	"math"
	"math/cmplx"
	"strconv"
	"testing"
)

//go:embed testdata/*.csv
var files embed.FS

// Row is one line of a reference file, by column name. An empty cell is NaN.
type Row map[string]float64

// Complex joins the columns name_re and name_im.
func (r Row) Complex(name string) complex128 { return complex(r[name+"_re"], r[name+"_im"]) }

// Load returns the rows of a reference file such as "force.csv".
func Load(t testing.TB, name string) []Row {
	t.Helper()
	return LoadField(t, name, "")
}

// LoadField returns one field's rows of a file whose first column names the
// field, such as "scatter.csv". Other files hold only numbers, and their field is "".
func LoadField(t testing.TB, name, field string) []Row {
	t.Helper()
	lines := read(t, name)
	var rows []Row
	for _, line := range lines[1:] {
		named := lines[0][0] == "field"
		if named && line[0] != field || !named && field != "" {
			continue
		}
		row := Row{}
		for i, cell := range line {
			value := math.NaN()
			if cell != "" && (i > 0 || !named) {
				value = number(t, cell)
			}
			row[lines[0][i]] = value
		}
		rows = append(rows, row)
	}
	if rows == nil {
		t.Fatalf("%s has no rows of the field %q", name, field)
	}
	return rows
}

func read(t testing.TB, name string) [][]string {
	t.Helper()
	file, err := files.Open("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	lines, err := csv.NewReader(file).ReadAll()
	if err != nil || len(lines) < 2 {
		t.Fatalf("%s: %d lines, error %v", name, len(lines), err)
	}
	return lines
}

func number(t testing.TB, cell string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

// Group splits rows into the runs that agree in the given columns.
func Group(rows []Row, columns ...string) [][]Row {
	var groups [][]Row
	for i, row := range rows {
		fresh := i == 0
		for _, c := range columns {
			fresh = fresh || row[c] != rows[i-1][c]
		}
		if fresh {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], row)
	}
	return groups
}

// Near fails the test unless |got − want| ≤ tol.
func Near(t testing.TB, what string, got, want, tol float64) {
	t.Helper()
	if d := math.Abs(got - want); !(d <= tol) {
		t.Errorf("%s = %.16g, want %.16g: off by %.2g, allowed %.2g", what, got, want, d, tol)
	}
}

// NearComplex fails the test unless |got − want| ≤ tol.
func NearComplex(t testing.TB, what string, got, want complex128, tol float64) {
	t.Helper()
	if d := cmplx.Abs(got - want); !(d <= tol) {
		t.Errorf("%s = %.16g, want %.16g: off by %.2g, allowed %.2g", what, got, want, d, tol)
	}
}
