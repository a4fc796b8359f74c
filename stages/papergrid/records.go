package papergrid

import (
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/internal/solver/diamond"
	"github.com/selfforce/selfforce/internal/solver/diamond/faraday"
	"github.com/selfforce/selfforce/internal/solver/diamond/gridrun"
	"github.com/selfforce/selfforce/internal/solver/diamond/lorenz"
	"github.com/selfforce/selfforce/schemas"
)

// cells points to the columns of a row's fields, in the order of its sector.
func cells(method gridrun.Method, row *schemas.GridRow) (c [len(diamond.Fields{})]*complex128) {
	switch method.Sector(rows.Mode(row.Mode)) {
	case faraday.Even:
		c[faraday.Psi], c[faraday.Xi], c[faraday.Chi] = &row.Psi, &row.Xi, &row.ChiHat
	case lorenz.Even:
		c[lorenz.At], c[lorenz.ARStar], c[lorenz.V] = &row.At, &row.ARStar, &row.VEven
	case faraday.Odd:
		c[0] = &row.V
	}
	return c
}

// gridTable lists the points of a solution and of its check.
func gridTable(method gridrun.Method, main, check []diamond.Record) []schemas.GridRow {
	size := 0
	for _, record := range append(main[:len(main):len(main)], check...) {
		size += len(record.Near) + len(record.Slice)
	}
	table, null := make([]schemas.GridRow, 0, size), cmplx.NaN()
	for solution, records := range [][]diamond.Record{main, check} {
		for _, record := range records {
			for part, points := range [][]diamond.Point{record.Near, record.Slice} {
				for _, p := range points {
					table = append(table, schemas.GridRow{
						Mode: rows.Label(record.Mode), Check: solution == 1, Slice: part == 1, T: p.T, RStar: p.RStar,
						Psi: null, Xi: null, ChiHat: null, At: null, ARStar: null, VEven: null, V: null,
					})
					for f, cell := range cells(method, &table[len(table)-1]) {
						if cell != nil {
							*cell = p.Fields[f]
						}
					}
				}
			}
		}
	}
	return table
}

// gridRecords is the inverse of gridTable.
func gridRecords(method gridrun.Method, table []schemas.GridRow) (main, check []diamond.Record) {
	for i := range table {
		row, records := &table[i], &main
		if row.Check {
			records = &check
		}
		if mode := rows.Mode(row.Mode); len(*records) == 0 || (*records)[len(*records)-1].Mode != mode {
			*records = append(*records, diamond.Record{Mode: mode})
		}
		p := diamond.Point{T: row.T, RStar: row.RStar}
		for f, cell := range cells(method, row) {
			if cell != nil {
				p.Fields[f] = *cell
			}
		}
		if record := &(*records)[len(*records)-1]; row.Slice {
			record.Slice = append(record.Slice, p)
		} else {
			record.Near = append(record.Near, p)
		}
	}
	return main, check
}
