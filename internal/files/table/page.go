package table

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"unsafe"
)

// A page holds a stretch of one column in Parquet's plain encoding: if the column may be null,
// runs that say which values are present, and then those values.
//
// Arrow writes and reads everything around the pages, but not what is in them. Its own codecs
// take longer to set up than a small table takes to compute, and on arm64 they call assembly
// that overwrites the frame pointer.

// cells is one column of a slice of rows, or a plain slice.
type cells struct {
	first  unsafe.Pointer
	stride uintptr
	count  int
}

func cellsOf[R any](rows []R, offset uintptr) cells {
	if len(rows) == 0 {
		return cells{}
	}
	return cells{unsafe.Add(unsafe.Pointer(&rows[0]), offset), unsafe.Sizeof(rows[0]), len(rows)}
}

// part is count cells from i on. It must not be empty.
func (c cells) part(i, count int) cells {
	return cells{unsafe.Pointer(at[byte](c, i)), c.stride, count}
}

// at points to cell i, whose type must be T.
func at[T any](c cells, i int) *T { return (*T)(unsafe.Add(c.first, uintptr(i)*c.stride)) }

// blank gives the cells of a column the value that they have if a file lacks it.
func (c cells) blank(column Column) {
	for i := range c.count {
		switch {
		case column.Type == Float64 && column.Nullable:
			*at[float64](c, i) = math.NaN()
		case column.Type == Float64:
			*at[float64](c, i) = 0
		case column.Type == Int32:
			*at[int32](c, i) = 0
		case column.Type == Bool:
			*at[bool](c, i) = false
		default:
			*at[string](c, i) = ""
		}
	}
}

var little = binary.LittleEndian

// A run is a stretch of values that are all present, or all null.
type run struct {
	count   int
	present bool
}

func (c cells) present(kind string, i int) bool {
	if kind == String {
		return *at[string](c, i) != ""
	}
	return !math.IsNaN(*at[float64](c, i))
}

// appendPage encodes the cells of a column. The first of them is in the given row.
func appendPage(page []byte, column Column, c cells, row int) ([]byte, error) {
	if column.Nullable {
		page = appendRuns(page, column.Type, c)
	}
	switch column.Type {
	case Float64:
		page = slices.Grow(page, 8*c.count)
		for i := range c.count {
			if x := *at[float64](c, i); math.Abs(x) <= math.MaxFloat64 {
				page = little.AppendUint64(page, math.Float64bits(x))
			} else if !column.Nullable || !math.IsNaN(x) {
				return nil, fmt.Errorf("row %d is %v", row+i, x)
			}
		}
	case Int32:
		for i := range c.count {
			page = little.AppendUint32(page, *at[uint32](c, i))
		}
	case Bool:
		for i := range c.count {
			if i%8 == 0 {
				page = append(page, 0)
			}
			if *at[bool](c, i) {
				page[len(page)-1] |= 1 << (i % 8)
			}
		}
	case String:
		for i := range c.count {
			if s := *at[string](c, i); s != "" || !column.Nullable {
				page = append(little.AppendUint32(page, uint32(len(s))), s...)
			}
		}
	}
	return page, nil
}

// appendRuns writes the runs after their size in bytes. Each is twice its length, and then 1 or 0.
func appendRuns(page []byte, kind string, c cells) []byte {
	start := len(page)
	page = little.AppendUint32(page, 0)
	for first, end := 0, 0; first < c.count; first = end {
		present := c.present(kind, first)
		for end < c.count && c.present(kind, end) == present {
			end++
		}
		if page = append(binary.AppendUvarint(page, uint64(2*(end-first))), 0); present {
			page[len(page)-1] = 1
		}
	}
	little.PutUint32(page[start:], uint32(len(page)-start-4))
	return page
}

// readRuns takes the runs of count values off a page. An odd length stands for
// half as many bytes, in which each bit is a run of one.
func readRuns(runs []run, page []byte, count int) (_ []run, rest []byte) {
	size := 4 + int(little.Uint32(page))
	page, rest = page[4:size:size], page[size:]
	for count > 0 {
		header, used := binary.Uvarint(page)
		length := int(min(header/2, math.MaxInt32))
		if used <= 0 {
			panic("the list of nulls is cut short")
		}
		if page = page[used:]; header%2 == 0 {
			runs, count, page = append(runs, run{min(length, count), page[0] != 0}), count-length, page[1:]
			continue
		}
		for i := range min(8*length, count) {
			runs = append(runs, run{1, page[i/8]>>(i%8)&1 != 0})
		}
		count, page = count-8*length, page[length:]
	}
	return runs, rest
}

// readPage decodes a page into cells that hold zeros. Like Arrow, it panics on one that is cut short.
func readPage(page []byte, column Column, c cells) error {
	var few [8]run
	runs := append(few[:0], run{c.count, true})
	if column.Nullable {
		runs, page = readRuns(few[:0], page, c.count)
	}
	end, bits := 0, 0
	for _, r := range runs {
		first := end
		switch end += r.count; {
		case !r.present && column.Type == Float64:
			for i := first; i < end; i++ {
				*at[float64](c, i) = math.NaN()
			}
		case !r.present:
		case column.Type == Float64:
			for i := first; i < end; i++ {
				*at[uint64](c, i), page = little.Uint64(page), page[8:]
			}
		case column.Type == Int32:
			for i := first; i < end; i++ {
				*at[uint32](c, i), page = little.Uint32(page), page[4:]
			}
		case column.Type == Bool:
			for i := first; i < end; i++ {
				*at[bool](c, i), bits = page[bits/8]>>(bits%8)&1 != 0, bits+1
			}
		case column.Type == String:
			for i := first; i < end; i++ {
				size := 4 + int(little.Uint32(page))
				*at[string](c, i), page = string(page[4:size]), page[size:]
			}
		}
	}
	if len(page) != (bits+7)/8 {
		return errors.New("a page is longer than its values")
	}
	return nil
}
