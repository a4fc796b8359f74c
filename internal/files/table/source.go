package table

import (
	"io"
	"slices"
	"sync"

	"github.com/apache/arrow/go/v15/parquet/compress"
	"github.com/apache/arrow/go/v15/parquet/file"
)

// A source feeds a column's bytes to Arrow's reader of pages, and lends it the same memory for each page.
type source struct {
	pages file.PageReader
	rest  []byte
	page  []byte
}

var sources = sync.Pool{New: func() any {
	s := &source{}
	s.pages, _ = file.NewPageReader(s, 0, compress.Codecs.Snappy, s, nil) // Snappy is built in
	return s
}}

// Peek, Discard and Read make a parquet.BufferedReader.
func (s *source) Peek(n int) ([]byte, error) { return s.rest[:min(n, len(s.rest))], nil }

func (s *source) Discard(n int) (int, error) {
	s.rest = s.rest[n:]
	return n, nil
}

func (s *source) Read(into []byte) (int, error) {
	if len(s.rest) == 0 {
		return 0, io.EOF
	}
	return s.Discard(copy(into, s.rest))
}

// Allocate, Reallocate and Free make a memory.Allocator.
func (s *source) Allocate(size int) []byte {
	s.page = slices.Grow(s.page[:0], size)[:size]
	return s.page
}

func (s *source) Reallocate(size int, _ []byte) []byte { return s.Allocate(size) }

func (s *source) Free([]byte) {}
