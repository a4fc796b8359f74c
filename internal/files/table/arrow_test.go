package table

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/compress"
	"github.com/apache/arrow/go/v15/parquet/file"
)

type gappy struct {
	X float64 `col:"x,null" doc:"a number"`
}

var gaps = Define[gappy]("gaps", 1, "a test")

// withGaps has short and long runs of nulls, and says which rows are present, and their values.
func withGaps(count int) (rows []gappy, present []int16, values []float64) {
	random := rand.New(rand.NewPCG(1, uint64(count)))
	for i := range count {
		if x := random.Float64(); i%300 < 50 || i%300 > 120 && x < 0.5 {
			rows, present, values = append(rows, gappy{x}), append(present, 1), append(values, x)
		} else {
			rows, present = append(rows, gappy{math.NaN()}), append(present, 0)
		}
	}
	return rows, present, values
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestArrowReadsOurPages(t *testing.T) {
	rows, present, values := withGaps(1001)
	r, err := file.NewParquetReader(bytes.NewReader(encode(t, gaps, rows)))
	check(t, err)
	column, err := r.RowGroup(0).Column(0)
	check(t, err)
	gotPresent, got := make([]int16, len(rows)), make([]float64, len(rows))
	_, count, err := column.(*file.Float64ColumnChunkReader).ReadBatch(int64(len(rows)), got, gotPresent, nil)
	if err != nil || !slices.Equal(gotPresent, present) || !slices.Equal(got[:count], values) {
		t.Errorf("Arrow read other values (error %v)", err)
	}
}

// Earlier releases wrote their files so.
func TestWeReadArrowsPages(t *testing.T) {
	for _, count := range []int{1, 130, 5003} {
		rows, present, values := withGaps(count)
		l, err := gaps.layout()
		check(t, err)
		meta, err := l.metadata(nil)
		check(t, err)
		var data bytes.Buffer
		w := file.NewParquetWriter(&data, l.parquet.Root(), file.WithWriteMetadata(meta), file.WithWriterProps(parquet.NewWriterProperties(
			parquet.WithDictionaryDefault(false), parquet.WithStats(false), parquet.WithCompression(compress.Codecs.Snappy),
			parquet.WithCreatedBy(createdBy), parquet.WithDataPageSize(4096))))
		for range 2 {
			column, err := w.AppendRowGroup().NextColumn()
			check(t, err)
			_, err = column.(*file.Float64ColumnChunkWriter).WriteBatch(values, present, nil)
			check(t, err)
		}
		check(t, w.Close())
		if got, err := gaps.Decode(data.Bytes()); err != nil || fmt.Sprint(got) != fmt.Sprint(slices.Repeat(rows, 2)) {
			t.Errorf("%d rows came back changed (error %v)", count, err)
		}
	}
}

func TestFilledBlanksAreArrowsOwnSchema(t *testing.T) {
	l, err := example.layout()
	check(t, err)
	for _, params := range []string{`1`, `{}`, `null`, `{"l":1}`, `{"l":2}`, `{"l":10}`} {
		got, err := l.describe([]byte(params))
		check(t, err)
		if want, _ := l.arrowSchema([]byte(params)); !bytes.Equal(got, want) {
			t.Errorf("the schemas differ for %s", params)
		}
	}
}

func TestDamagedPagesNeverCrashTheReader(t *testing.T) {
	rows, _, _ := withGaps(140)
	data, refused := encode(t, gaps, rows), 0
	for i := range 8 * len(data) {
		damaged := slices.Clone(data)
		damaged[i/8] ^= 1 << (i % 8)
		if got, err := gaps.Decode(damaged); err != nil {
			refused++
		} else if len(got) != len(rows) {
			t.Errorf("with bit %d flipped, there are %d rows", i, len(got))
		}
	}
	if refused == 0 {
		t.Error("no damage was noticed")
	}
}
