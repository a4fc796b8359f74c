package stage

import (
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/selfforce/selfforce/internal/files/table"
)

// A Memo holds the rows of one small file, so that it is decoded at most once. It is safe for concurrent use.
type Memo struct {
	rows  atomic.Value
	bytes atomic.Int64
	// Filled, if not nil, is called when a reader has put the rows in.
	Filled func()
}

// largestMemo is in bytes.
const largestMemo = 1 << 20

// Bytes is the memory that the memo takes. It is 0 if it is empty or nil.
func (m *Memo) Bytes() int {
	if m == nil {
		return 0
	}
	return int(m.bytes.Load())
}

func size[R any](rows []R) int { return 256 + len(rows)*int(unsafe.Sizeof(rows[0])) }

func keep[R any](m *Memo, rows []R) {
	if m.bytes.CompareAndSwap(0, int64(size(rows))) {
		if m.rows.Store(rows); m.Filled != nil {
			m.Filled()
		}
	}
}

// shared returns an input's rows, which other readers may have too.
func shared[R any](input Input, t *table.Table[R]) ([]R, error) {
	if input.Memo != nil {
		if rows, held := input.Memo.rows.Load().([]R); held {
			return rows, nil
		}
	}
	data, err := input.Load()
	if err != nil {
		return nil, err
	}
	rows, err := t.Decode(data)
	if err == nil && input.Memo != nil && size(rows) <= largestMemo {
		keep(input.Memo, rows)
	}
	return rows, err
}

// own returns an input's rows, which the caller may change.
func own[R any](input Input, t *table.Table[R]) ([]R, error) {
	rows, err := shared(input, t)
	if input.Memo.Bytes() > 0 {
		rows = slices.Clone(rows)
	}
	return rows, err
}
