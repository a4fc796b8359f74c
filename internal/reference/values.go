package reference

import (
	"slices"
	"testing"
)

// A Value is one column of the summary of a bound orbit.
type Value struct {
	Field, Quantity    string
	P, Ecc, Value, Err float64
}

// Values returns the rows of a file that has a column quantity, such as "dynamics.csv". If it names no field, that is gravity.
func Values(t testing.TB, name string) (values []Value) {
	t.Helper()
	lines := read(t, name)
	for _, line := range lines[1:] {
		cell := func(column string) string { return line[slices.Index(lines[0], column)] }
		v := Value{"gravity", cell("quantity"), number(t, cell("p")), number(t, cell("e")), number(t, cell("value")), number(t, cell("error"))}
		if lines[0][0] == "field" {
			v.Field = line[0]
		}
		values = append(values, v)
	}
	return values
}
