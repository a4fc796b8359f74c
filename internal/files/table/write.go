package table

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"unsafe"

	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/compress"
	"github.com/apache/arrow/go/v15/parquet/file"
)

// File is an encoded table.
type File struct {
	Table string
	Data  []byte
}

// Encode returns rows as a Parquet file that records params, as JSON. The same
// arguments give the same bytes.
func (t *Table[R]) Encode(rows []R, params any) (File, error) {
	w, err := t.NewWriter(nil, params)
	if err != nil {
		return File{}, err
	}
	if err := w.addGroup(rows); err != nil {
		return File{}, err
	}
	err = w.parquet.Close()
	return File{t.Name, w.pending.Bytes()}, err
}

// A Writer writes a table that is too large to hold, a row group at a time.
type Writer[R any] struct {
	table *Schema
	out   io.Writer
	// Arrow's writer can drop a write error or panic on one, so it writes to memory.
	pending bytes.Buffer
	parquet *file.Writer
}

// NewWriter starts a file. Close ends it, and leaves out open.
func (t *Table[R]) NewWriter(out io.Writer, params any) (*Writer[R], error) {
	s := t.written()
	root, err := s.parquetRoot()
	if err != nil {
		return nil, err
	}
	meta, err := s.metadata(params, t.variant.Field)
	if err != nil {
		return nil, err
	}
	w := &Writer[R]{table: s, out: out}
	w.parquet = file.NewParquetWriter(&w.pending, root, file.WithWriteMetadata(meta), file.WithWriterProps(parquet.NewWriterProperties(
		parquet.WithDictionaryDefault(false), // its bytes can differ between runs
		parquet.WithStats(false),
		parquet.WithCompression(compress.Codecs.Snappy),
		parquet.WithCreatedBy(createdBy),
		parquet.WithBatchSize(1<<16),
	)))
	return w, nil
}

// Write adds one row group.
func (w *Writer[R]) Write(rows []R) error {
	if err := w.addGroup(rows); err != nil {
		return err
	}
	_, err := w.pending.WriteTo(w.out)
	return err
}

func (w *Writer[R]) addGroup(rows []R) error {
	if len(rows) == 0 {
		return nil
	}
	w.pending.Grow(len(rows) * int(unsafe.Sizeof(rows[0])) * 3 / 4)
	group := w.parquet.AppendRowGroup()
	scratch := columnScratch{make([]float64, 0, len(rows)), make([]int16, len(rows))}
	for _, c := range w.table.Columns {
		chunk, err := group.NextColumn()
		if err == nil {
			err = writeColumn(chunk, rows, c, scratch)
		}
		if err != nil {
			return fmt.Errorf("table %s, column %s: %w", w.table.Name, c.Name, err)
		}
	}
	return group.Close()
}

// Close writes the footer.
func (w *Writer[R]) Close() error {
	if err := w.parquet.Close(); err != nil {
		return err
	}
	_, err := w.pending.WriteTo(w.out)
	return err
}

// cell points to a row's value in a column, whose type must be T.
func cell[T, R any](row *R, c Column) *T { return (*T)(unsafe.Add(unsafe.Pointer(row), c.offset)) }

func gather[T, R any](rows []R, c Column) []T {
	values := make([]T, len(rows))
	for i := range rows {
		values[i] = *cell[T](&rows[i], c)
	}
	return values
}

type columnScratch struct {
	floats  []float64
	present []int16
}

func writeColumn[R any](chunk file.ColumnChunkWriter, rows []R, c Column, scratch columnScratch) (err error) {
	present := scratch.present
	clear(present)
	switch chunk := chunk.(type) {
	case *file.Int32ColumnChunkWriter:
		_, err = chunk.WriteBatch(gather[int32](rows, c), nil, nil)
	case *file.BooleanColumnChunkWriter:
		_, err = chunk.WriteBatch(gather[bool](rows, c), nil, nil)
	case *file.ByteArrayColumnChunkWriter:
		values := []parquet.ByteArray{}
		for i, s := range gather[string](rows, c) {
			if s != "" || !c.Nullable {
				values, present[i] = append(values, parquet.ByteArray(s)), 1
			}
		}
		_, err = chunk.WriteBatch(values, present, nil)
	case *file.Float64ColumnChunkWriter:
		values := scratch.floats
		for i := range rows {
			if x := *cell[float64](&rows[i], c); math.Abs(x) <= math.MaxFloat64 {
				values, present[i] = append(values, x), 1
			} else if !c.Nullable || !math.IsNaN(x) {
				return fmt.Errorf("row %d is %v", i, x)
			}
		}
		_, err = chunk.WriteBatch(values, present, nil)
	}
	return err
}
