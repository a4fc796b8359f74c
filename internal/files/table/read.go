package table

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/file"
)

// A Reader reads a file that this package wrote, whatever its schema.
type Reader struct {
	Schema                     // without descriptions
	Parameters json.RawMessage // that made the file
	Field      string          // that it is of; empty in the files of the first release
	Rows       int

	parquet *file.Reader
}

// ErrForeign begins the error for a sound file of another program.
var ErrForeign = errors.New("this Parquet file was not written by selfforce")

// Open reads a file's footer.
func Open(data []byte) (r *Reader, err error) {
	defer recoverDamage(&err)
	props := parquet.NewReaderProperties(nil)
	props.BufferedStreamEnabled, props.BufferSize = true, 1024 // or else each column is copied twice more
	p, err := file.NewParquetReader(bytes.NewReader(data), file.WithReadProps(props))
	if err != nil {
		return nil, fmt.Errorf("not a readable Parquet file: %w", err)
	}
	meta := p.MetaData()
	value := func(key string) string {
		if v := meta.KeyValueMetadata().FindValue(key); v != nil {
			return *v
		}
		return ""
	}
	r = &Reader{Parameters: []byte(value(keyParameters)), Rows: int(p.NumRows()), parquet: p}
	r.Name, r.Field = value(keyName), value(keyField)
	r.Version, err = strconv.Atoi(value(keyVersion))
	var units map[string]string
	if meta.GetCreatedBy() != createdBy {
		return nil, fmt.Errorf("%w but by %q", ErrForeign, meta.GetCreatedBy())
	}
	if err != nil || json.Unmarshal([]byte(value(keyUnits)), &units) != nil {
		return nil, errors.New("damaged Parquet file: its version or its units are unreadable")
	}
	// Even a column of nulls costs some bytes, so a larger count is a damaged footer.
	if r.Rows < 0 || r.Rows > 1000*len(data) {
		return nil, fmt.Errorf("damaged Parquet file: it claims %d rows", r.Rows)
	}
	for i := range meta.Schema.NumColumns() {
		c := meta.Schema.Column(i)
		column := Column{Name: c.Name(), Unit: units[c.Name()], Nullable: c.MaxDefinitionLevel() > 0}
		for name, t := range types {
			if t.parquet == c.PhysicalType() {
				column.Type = name
			}
		}
		r.Columns = append(r.Columns, column)
	}
	return r, nil
}

// recoverDamage turns the panics of Arrow's reader on bad bytes into an error.
func recoverDamage(err *error) {
	if p := recover(); p != nil {
		*err = fmt.Errorf("damaged Parquet file: %v", p)
	}
}

// Values returns column i as a []float64, []int32, []bool or []string. A null is NaN or "".
func (r *Reader) Values(i int) (values any, err error) {
	defer recoverDamage(&err)
	switch r.Columns[i].Type {
	case Float64:
		return readColumn(r, i, math.NaN())
	case Int32:
		return readColumn(r, i, int32(0))
	case Bool:
		return readColumn(r, i, false)
	case String:
		raw, err := readColumn[parquet.ByteArray](r, i, nil)
		texts := make([]string, len(raw))
		for j, b := range raw {
			texts[j] = string(b)
		}
		return texts, err
	}
	return nil, fmt.Errorf("column %s has an unsupported type", r.Columns[i].Name)
}

type batchReader[T any] interface {
	ReadBatch(size int64, values []T, present, repeated []int16) (int64, int, error)
}

func readColumn[T any](r *Reader, i int, null T) ([]T, error) {
	all, done := make([]T, r.Rows), 0
	for g := range r.parquet.NumRowGroups() {
		group := r.parquet.RowGroup(g)
		chunk, err := group.Column(i)
		if err != nil {
			return nil, err
		}
		values := all[done : done+int(group.NumRows())]
		var present []int16
		if r.Columns[i].Nullable {
			present = make([]int16, len(values))
		}
		rows, count, err := chunk.(batchReader[T]).ReadBatch(int64(len(values)), values, present, nil)
		if err != nil || int(rows) != len(values) {
			return nil, fmt.Errorf("damaged Parquet file: column %s has %d of %d rows (%v)", r.Columns[i].Name, rows, len(values), err)
		}
		// The values come packed; spread them around the nulls.
		for j, isPresent := range slices.Backward(present) {
			if isPresent == 0 {
				values[j] = null
			} else {
				count--
				values[j] = values[count]
			}
		}
		done += len(values)
	}
	return all, nil
}

// Decode reads a file of this table. A column that the file may lack, and does, is null or zero.
func (t *Table[R]) Decode(data []byte) ([]R, error) {
	r, err := Open(data)
	switch {
	case err != nil:
		return nil, err
	case r.Name != t.Name:
		return nil, fmt.Errorf("the file holds the table %q, not %q", r.Name, t.Name)
	case r.Version != t.Version:
		return nil, fmt.Errorf("the table %s is of version %d, and this program reads version %d: upgrade selfforce", t.Name, r.Version, t.Version)
	}
	rows := make([]R, r.Rows)
	for _, c := range t.Columns {
		var values any
		switch i := slices.IndexFunc(r.Columns, func(d Column) bool { return d.Name == c.Name && d.Type == c.Type }); {
		case i >= 0:
			if values, err = r.Values(i); err != nil {
				return nil, err
			}
		case !c.Nullable && c.When == "":
			return nil, fmt.Errorf("the table %s lacks its %s column %s", t.Name, c.Type, c.Name)
		case c.Nullable && c.Type == Float64:
			values = slices.Repeat([]float64{math.NaN()}, len(rows))
		}
		switch values := values.(type) {
		case []float64:
			scatter(rows, c, values)
		case []int32:
			scatter(rows, c, values)
		case []bool:
			scatter(rows, c, values)
		case []string:
			scatter(rows, c, values)
		}
	}
	return rows, nil
}

func scatter[T, R any](rows []R, c Column, values []T) {
	for i, v := range values {
		*cell[T](&rows[i], c) = v
	}
}
