package table

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/compress"
	"github.com/apache/arrow/go/v15/parquet/file"
	"github.com/apache/arrow/go/v15/parquet/metadata"
)

// A Reader reads a file that this package wrote, whatever its schema.
type Reader struct {
	Schema                     // without descriptions
	Parameters json.RawMessage // that made the file
	Field      string          // that it is of; empty in the files of the first release
	Rows       int

	data   []byte
	footer *metadata.FileMetaData
}

// ErrForeign begins the error for a sound file of another program.
var ErrForeign = errors.New("this Parquet file was not written by selfforce")

// Open reads a file's footer.
func Open(data []byte) (*Reader, error) {
	r, err := open(data)
	if err != nil {
		return nil, err
	}
	var units map[string]string
	if json.Unmarshal([]byte(r.value(keyUnits)), &units) != nil {
		return nil, errors.New("damaged Parquet file: its units are unreadable")
	}
	for i, c := range r.Columns {
		r.Columns[i].Unit = units[c.Name]
	}
	return r, nil
}

func (r *Reader) value(key string) string {
	if v := r.footer.KeyValueMetadata().FindValue(key); v != nil {
		return *v
	}
	return ""
}

// open is Open without the units.
func open(data []byte) (r *Reader, err error) {
	defer recoverDamage(&err)
	meta, err := readFooter(data)
	if err != nil {
		return nil, fmt.Errorf("not a readable Parquet file: %w", err)
	}
	r = &Reader{Rows: int(meta.NumRows), data: data, footer: meta}
	r.Name, r.Field, r.Parameters = r.value(keyName), r.value(keyField), []byte(r.value(keyParameters))
	if meta.GetCreatedBy() != createdBy {
		return nil, fmt.Errorf("%w but by %q", ErrForeign, meta.GetCreatedBy())
	}
	if r.Version, err = strconv.Atoi(r.value(keyVersion)); err != nil {
		return nil, errors.New("damaged Parquet file: its version is unreadable")
	}
	// Even a column of nulls costs some bytes, so a larger count is a damaged footer.
	if r.Rows < 0 || r.Rows > 1000*len(data) {
		return nil, fmt.Errorf("damaged Parquet file: it claims %d rows", r.Rows)
	}
	r.Columns = make([]Column, 0, meta.Schema.NumColumns())
	for i := range meta.Schema.NumColumns() {
		c := meta.Schema.Column(i)
		column := Column{Name: c.Name(), Nullable: c.MaxDefinitionLevel() > 0}
		for _, name := range []string{Float64, Int32, Bool, String} {
			if types[name].parquet == c.PhysicalType() {
				column.Type = name
				break
			}
		}
		r.Columns = append(r.Columns, column)
	}
	return r, nil
}

// readFooter parses the footer, which is followed by its size and by magic.
func readFooter(data []byte) (*metadata.FileMetaData, error) {
	const trailer = 4 + len(magic)
	end := len(data) - trailer
	if end < len(magic) || !bytes.HasSuffix(data, []byte(magic)) {
		return nil, errors.New("it does not end as one does")
	}
	size := int64(little.Uint32(data[end:]))
	if size > int64(end) {
		return nil, errors.New("its footer is larger than the file")
	}
	return metadata.NewFileMetaData(data[end-int(size):end], nil)
}

// recoverDamage turns the panics of reading bad bytes into an error.
func recoverDamage(err *error) {
	if p := recover(); p != nil {
		*err = fmt.Errorf("damaged Parquet file: %v", p)
	}
}

// Values returns column i as a []float64, []int32, []bool or []string. A null is NaN or "".
func (r *Reader) Values(i int) (any, error) {
	switch r.Columns[i].Type {
	case Float64:
		return values[float64](r, i)
	case Int32:
		return values[int32](r, i)
	case Bool:
		return values[bool](r, i)
	case String:
		return values[string](r, i)
	}
	return nil, fmt.Errorf("column %s has an unsupported type", r.Columns[i].Name)
}

func values[T any](r *Reader, i int) ([]T, error) {
	all := make([]T, r.Rows)
	return all, r.read(i, cellsOf(all, 0))
}

// read decodes column i into cells of its type, one for each row.
func (r *Reader) read(i int, into cells) (err error) {
	defer recoverDamage(&err)
	source, done := sources.Get().(*source), 0
	for _, group := range r.footer.RowGroups {
		chunk := group.Columns[i].MetaData
		source.rest = r.data[chunk.DataPageOffset:][:chunk.TotalCompressedSize]
		source.pages.Reset(source, chunk.NumValues, compress.Compression(chunk.Codec), nil)
		for err == nil && source.pages.Next() {
			page, isData := source.pages.Page().(*file.DataPageV1)
			if !isData || parquet.Encoding(page.Encoding()) != parquet.Encodings.Plain || page.NumValues() <= 0 || int(page.NumValues()) > into.count-done {
				return fmt.Errorf("damaged Parquet file: a page of column %s does not fit it", r.Columns[i].Name)
			}
			err = readPage(slices.Clip(page.Data()), r.Columns[i], into.part(done, int(page.NumValues())))
			done += int(page.NumValues())
		}
		err = cmp.Or(err, source.pages.Err())
	}
	if err != nil || done != into.count {
		return fmt.Errorf("damaged Parquet file: column %s has %d of %d rows (%v)", r.Columns[i].Name, done, into.count, err)
	}
	source.rest = nil
	sources.Put(source)
	return nil
}

// Decode reads a file of this table. A column that the file may lack, and does, is null or zero.
func (t *Table[R]) Decode(data []byte) ([]R, error) {
	r, err := open(data)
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
		into := cellsOf(rows, c.offset)
		switch i := index(r.Columns, c); {
		case i >= 0:
			if err := r.read(i, into); err != nil {
				return nil, err
			}
		case !c.Nullable && c.When == "":
			return nil, fmt.Errorf("the table %s lacks its %s column %s", t.Name, c.Type, c.Name)
		case !c.zero:
			into.blank(c)
		}
	}
	return rows, nil
}

// Reread returns what Decode would give for the file that Encode makes of rows, without making it.
func (t *Table[R]) Reread(rows []R) []R {
	rows = append(make([]R, 0, len(rows)), rows...)
	for _, c := range t.Columns {
		if !t.variant.has(c) {
			cellsOf(rows, c.offset).blank(c)
		}
	}
	return rows
}
