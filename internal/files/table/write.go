package table

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/apache/arrow/go/v15/arrow/memory"
	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/compress"
	"github.com/apache/arrow/go/v15/parquet/file"
	"github.com/apache/arrow/go/v15/parquet/metadata"
	"github.com/apache/thrift/lib/go/thrift"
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
	defer w.release()
	if err := cmp.Or(w.addGroup(rows), w.addFooter()); err != nil {
		return File{}, err
	}
	return File{t.Name, slices.Clone(w.pending.Bytes())}, nil
}

// A Writer writes a table that is too large to hold, a row group at a time.
type Writer[R any] struct {
	table  *layout
	out    io.Writer
	footer metadata.FileMetaData
	*pager
}

// A pager compresses pages into memory, since Arrow can drop a write error or panic on one.
type pager struct {
	pages   file.PageWriter
	pending bytes.Buffer
	sent    int64 // the bytes of the file that came before pending
	page    []byte
	packed  []byte
}

func (p *pager) Write(data []byte) (int, error) { return p.pending.Write(data) }

// Tell is the size of the file so far.
func (p *pager) Tell() int64 { return p.sent + int64(p.pending.Len()) }

var pagers = sync.Pool{New: func() any {
	p := &pager{}
	p.pages, _ = file.NewPageWriter(p, compress.Codecs.Snappy, 0, nil, 0, 0, nil, false, nil, nil) // Snappy is built in
	return p
}}

var snappy, _ = compress.GetCodec(compress.Codecs.Snappy)

var properties = parquet.NewWriterProperties(parquet.WithCompression(compress.Codecs.Snappy), parquet.WithCreatedBy(createdBy))

const (
	magic    = "PAR1" // begins and ends a file
	pageRows = 1 << 17
)

// NewWriter starts a file. Close ends it, and leaves out open.
func (t *Table[R]) NewWriter(out io.Writer, params any) (*Writer[R], error) {
	l, err := t.layout()
	if err != nil {
		return nil, err
	}
	meta, err := l.metadata(params)
	if err != nil {
		return nil, err
	}
	w, footer := &Writer[R]{table: l, out: out, pager: pagers.Get().(*pager)}, *l.footer.FileMetaData
	footer.KeyValueMetadata, w.footer.FileMetaData = meta, &footer
	w.pending.WriteString(magic)
	return w, nil
}

func (w *Writer[R]) release() {
	w.pending.Reset()
	w.sent = 0
	pagers.Put(w.pager)
	w.pager = nil
}

// Write adds one row group.
func (w *Writer[R]) Write(rows []R) error {
	if err := w.addGroup(rows); err != nil {
		return err
	}
	return w.flush()
}

// Close writes the footer.
func (w *Writer[R]) Close() error {
	if err := w.addFooter(); err != nil {
		return err
	}
	return w.flush()
}

func (w *Writer[R]) flush() error {
	w.sent = w.Tell()
	_, err := w.pending.WriteTo(w.out)
	return err
}

func (w *Writer[R]) addGroup(rows []R) error {
	return w.addColumns(len(rows), func(i int) cells { return cellsOf(rows, w.table.Columns[i].offset) })
}

func (w *Writer[R]) addColumns(rows int, column func(i int) cells) error {
	if rows == 0 {
		return nil
	}
	w.pending.Grow(8 * rows * len(w.table.Columns))
	group, size := metadata.NewRowGroupMetaDataBuilder(properties, w.table.parquet, appendNew(&w.footer.RowGroups)), int64(0)
	for i, c := range w.table.Columns {
		chunk, err := w.addChunk(c, column(i))
		if err = cmp.Or(err, group.NextColumnChunk().Finish(chunk, false, false, metadata.EncodingStats{}, nil)); err != nil {
			return fmt.Errorf("table %s, column %s: %w", w.table.Name, c.Name, err)
		}
		size += chunk.UncompressedSize
	}
	group.SetNumRows(rows)
	w.footer.NumRows += int64(rows)
	return group.Finish(size, int16(len(w.footer.RowGroups)-1))
}

// appendNew adds a zero value to a list, and returns it. Arrow does not export the type of a row group.
func appendNew[T any](list *[]*T) *T {
	*list = append(*list, new(T))
	return (*list)[len(*list)-1]
}

// addChunk writes the pages of one column of a row group.
func (p *pager) addChunk(column Column, c cells) (chunk metadata.ChunkMetaInfo, err error) {
	chunk = metadata.ChunkMetaInfo{NumValues: int64(c.count), DataPageOffset: p.Tell(), IndexPageOffset: -1}
	for first := 0; first < c.count; first += pageRows {
		count := min(pageRows, c.count-first)
		if p.page, err = appendPage(p.page[:0], column, c.part(first, count), first); err != nil {
			return chunk, err
		}
		p.packed = slices.Grow(p.packed[:0], int(snappy.CompressBound(int64(len(p.page)))))
		packed := snappy.Encode(p.packed[:cap(p.packed)], p.page)
		page := file.NewDataPageV1(memory.NewBufferBytes(packed), int32(count), parquet.Encodings.Plain, parquet.Encodings.RLE, parquet.Encodings.RLE, int32(len(p.page)))
		size, err := p.pages.WriteDataPage(page)
		if page.Release(); err != nil {
			return chunk, err
		}
		chunk.CompressedSize += size
		chunk.UncompressedSize += size + int64(len(p.page)-len(packed))
	}
	return chunk, nil
}

func (w *Writer[R]) addFooter() error {
	start := w.pending.Len()
	err := w.footer.Write(context.Background(), thrift.NewTCompactProtocolConf(&thrift.TMemoryBuffer{Buffer: &w.pending}, nil))
	w.pending.Write(append(little.AppendUint32(nil, uint32(w.pending.Len()-start)), magic...))
	return err
}
