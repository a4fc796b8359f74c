package table

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"sync"
)

// rowsPerGroup is how many rows a Stack holds before it writes them.
const rowsPerGroup = 8192

// A Stack writes files of one table one below the other, whatever its rows are. Each row also gets
// the columns of a key that the files lack, which say what file it came from.
type Stack struct {
	writer  *Writer[struct{}]
	columns []pile
	rows    int
}

// A pile holds the values of a column until they are written. Only the slice of its type is used.
type pile struct {
	floats  []float64
	ints    []int32
	bools   []bool
	strings []string
}

// grow adds blank cells, and returns all of them.
func (p *pile) grow(kind string, by int) cells {
	switch kind {
	case Float64:
		return grow(&p.floats, by)
	case Int32:
		return grow(&p.ints, by)
	case Bool:
		return grow(&p.bools, by)
	}
	return grow(&p.strings, by)
}

func grow[T any](values *[]T, by int) cells {
	*values = append(*values, make([]T, by)...)
	return cellsOf(*values, 0)
}

// NewStack starts a file with the columns of the key, and then those of the first file to come.
// declared has the descriptions of the latter. Close ends the file, and leaves out open.
func NewStack(out io.Writer, key []Column, first *Reader, declared *Schema, params any) (*Stack, error) {
	s := Schema{Name: first.Name, Version: first.Version, Columns: slices.Clone(key)}
	for _, c := range first.Columns {
		if i := index(declared.Columns, c); i >= 0 {
			c.Doc = declared.Columns[i].Doc
		}
		if index(key, c) < 0 {
			s.Columns = append(s.Columns, c)
		}
	}
	for i := range s.Columns {
		s.Columns[i].When = ""
	}
	writer, err := (&Table[struct{}]{s, Variant{Field: first.Field}, &sync.Map{}}).NewWriter(out, params)
	return &Stack{writer: writer, columns: make([]pile, len(s.Columns))}, err
}

func index(columns []Column, like Column) int {
	return slices.IndexFunc(columns, func(c Column) bool { return c.Name == like.Name && c.Type == like.Type })
}

// Add adds the rows of a file. key holds the values of the key's columns, as Record gives them: floats, booleans or text.
func (s *Stack) Add(file *Reader, key map[string]any) error {
	if file.Rows == 0 {
		return nil
	}
	for i, c := range s.writer.table.Columns {
		into := s.columns[i].grow(c.Type, file.Rows).part(s.rows, file.Rows)
		if j := index(file.Columns, c); j >= 0 {
			if err := file.read(j, into); err != nil {
				return err
			}
			continue
		}
		switch value := key[c.Name].(type) {
		case float64:
			fill(into, value)
		case bool:
			fill(into, value)
		case string:
			fill(into, value)
		default:
			if into.blank(c); !c.Nullable {
				return fmt.Errorf("a file of the table %s lacks the column %s, which the first has", file.Name, c.Name)
			}
		}
	}
	if s.rows += file.Rows; s.rows < rowsPerGroup {
		return nil
	}
	return s.write()
}

func fill[T any](into cells, value T) {
	for i := range into.count {
		*at[T](into, i) = value
	}
}

func (s *Stack) write() error {
	err := s.writer.addColumns(s.rows, func(i int) cells { return s.columns[i].grow(s.writer.table.Columns[i].Type, 0) })
	for i, p := range s.columns {
		s.columns[i] = pile{p.floats[:0], p.ints[:0], p.bools[:0], p.strings[:0]}
	}
	s.rows = 0
	return cmp.Or(err, s.writer.flush())
}

// Close writes what is left, and the footer.
func (s *Stack) Close() error { return cmp.Or(s.write(), s.writer.Close()) }

// Excerpt returns, as a file of their own, the rows of a Stack's file that have the floats of a key.
// It is nil if there are none.
func (r *Reader) Excerpt(key map[string]float64) ([]byte, error) {
	first, end, all := 0, 0, make([]pile, len(r.Columns))
	for i, c := range r.Columns {
		if err := r.read(i, all[i].grow(c.Type, r.Rows)); err != nil {
			return nil, err
		}
	}
	matches := func(row int) bool {
		for i, c := range r.Columns {
			if value, inKey := key[c.Name]; inKey && (c.Type != Float64 || all[i].floats[row] != value) {
				return false
			}
		}
		return true
	}
	for first < r.Rows && !matches(first) {
		first++
	}
	for end = first; end < r.Rows && matches(end); {
		end++
	}
	if first == end {
		return nil, nil
	}
	var out bytes.Buffer
	s, err := NewStack(&out, nil, r, &r.Schema, r.Parameters)
	if err != nil {
		return nil, err
	}
	err = s.writer.addColumns(end-first, func(i int) cells { return all[i].grow(r.Columns[i].Type, 0).part(first, end-first) })
	err = cmp.Or(err, s.writer.Close())
	return out.Bytes(), err
}
