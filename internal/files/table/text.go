package table

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"
	"strings"
)

// WriteCSV writes the table with a header, and each number in the shortest
// form that reads back exactly. A null is an empty cell.
func (r *Reader) WriteCSV(out io.Writer) error {
	columns, line := make([]any, len(r.Columns)), make([]string, len(r.Columns))
	for i, c := range r.Columns {
		var err error
		if columns[i], err = r.Values(i); err != nil {
			return err
		}
		line[i] = inert(c.Name)
	}
	w := csv.NewWriter(out)
	if err := w.Write(line); err != nil {
		return err
	}
	for row := range r.Rows {
		for i, column := range columns {
			line[i] = format(column, row)
		}
		if err := w.Write(line); err != nil {
			return err
		}
	}
	w.Flush()
	return w.Error()
}

func format(column any, row int) string {
	switch values := column.(type) {
	case []float64:
		return formatFloat(values[row])
	case []int32:
		return strconv.Itoa(int(values[row]))
	case []bool:
		return strconv.FormatBool(values[row])
	case []string:
		return inert(values[row])
	}
	return ""
}

// formatFloat writes 10 as 10.0, because readers guess a column's type from its
// first rows. Infinity has the one spelling that pandas, polars and R all know.
func formatFloat(x float64) string {
	switch text := strconv.FormatFloat(x, 'g', -1, 64); {
	case math.IsNaN(x):
		return ""
	case math.IsInf(x, 0):
		return strings.ToLower(strings.TrimPrefix(text, "+"))
	case !strings.ContainsAny(text, ".e"):
		return text + ".0"
	default:
		return text
	}
}

// inert keeps a spreadsheet from taking text for a formula.
func inert(text string) string {
	if text != "" && strings.ContainsRune("=+-@\t\r", rune(text[0])) {
		return "'" + text
	}
	return text
}

// Record returns a row by column name, with nil for null, ready for JSON.
func (t *Table[R]) Record(row R) map[string]any {
	record := map[string]any{}
	rows := []R{row}
	for _, c := range t.Of(t.variant).Columns {
		var value any
		switch c.Type {
		case Float64:
			if x := *at[float64](cellsOf(rows, c.offset), 0); !math.IsNaN(x) {
				value = x
			}
		case Int32:
			value = *at[int32](cellsOf(rows, c.offset), 0)
		case Bool:
			value = *at[bool](cellsOf(rows, c.offset), 0)
		case String:
			if s := *at[string](cellsOf(rows, c.offset), 0); s != "" || !c.Nullable {
				value = s
			}
		}
		record[c.Name] = value
	}
	return record
}
