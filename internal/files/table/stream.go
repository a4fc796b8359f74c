package table

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// WithUnits returns the table with other units, given by the units that they replace.
func (t *Table[R]) WithUnits(units map[string]string) *Table[R] {
	other := *t
	other.Columns, other.layouts = slices.Clone(t.Columns), new(sync.Map)
	for i, c := range other.Columns {
		if unit, ok := units[c.Unit]; ok {
			other.Columns[i].Unit = unit
		}
	}
	return &other
}

// A CSVWriter is like a Writer, but writes the text of WriteCSV. It takes only tables of numbers.
type CSVWriter[R any] struct {
	columns []Column
	out     io.Writer
	pending []byte
}

// NewCSVWriter starts a file. Nothing is written before the first rows. Close leaves out open.
func (t *Table[R]) NewCSVWriter(out io.Writer) (*CSVWriter[R], error) {
	var names []string
	columns := t.Of(t.variant).Columns
	for _, c := range columns {
		if c.Type != Float64 && c.Type != Int32 {
			return nil, fmt.Errorf("table %s: the column %s is not of numbers", t.Name, c.Name)
		}
		names = append(names, c.Name)
	}
	return &CSVWriter[R]{columns, out, []byte(strings.Join(names, ",") + "\n")}, nil
}

// Write adds rows.
func (w *CSVWriter[R]) Write(rows []R) error {
	for i := range rows {
		for _, c := range w.columns {
			if c.Type == Int32 {
				w.pending = strconv.AppendInt(w.pending, int64(*at[int32](cellsOf(rows, c.offset), i)), 10)
			} else {
				w.pending = append(w.pending, formatFloat(*at[float64](cellsOf(rows, c.offset), i))...)
			}
			w.pending = append(w.pending, ',')
		}
		w.pending[len(w.pending)-1] = '\n'
	}
	return w.Close()
}

// Close writes what is left.
func (w *CSVWriter[R]) Close() error {
	_, err := w.out.Write(w.pending)
	w.pending = w.pending[:0]
	return err
}
