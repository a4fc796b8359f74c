package table

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

type pair struct {
	Z complex128 `col:"z" unit:"M" doc:"a complex value"`
}

type row struct {
	N     int32   `col:"n" doc:"a count"`
	X     float64 `col:"x" unit:"1/M" doc:"a number"`
	Flag  bool    `col:"flag" doc:"a flag"`
	Text  string  `col:"text,null" doc:"a text"`
	Maybe pair    `col:"maybe_*,null" doc:"perhaps"`
}

var example = Define[row]("example", 1, "a test")

func encode[R any](t *testing.T, table *Table[R], rows []R) []byte {
	t.Helper()
	file, err := table.Encode(rows, map[string]int{"k": 1})
	if err != nil {
		t.Fatal(err)
	}
	return file.Data
}

func TestRowsSurviveTheRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, count := range []int{0, 1, 9, 1000, 300_000} { // the last spans several pages
		rows := make([]row, count)
		for i := range rows {
			rows[i] = row{random.Int32(), random.NormFloat64(), random.IntN(2) == 0, strings.Repeat(string(rune('α'+i%20)), i%7), pair{complex(random.Float64(), math.NaN())}}
			if random.IntN(3) == 0 {
				rows[i].Maybe.Z = complex(math.NaN(), math.NaN())
			}
		}
		data := encode(t, example, rows)
		if !bytes.Equal(data, encode(t, example, rows)) {
			t.Errorf("%d rows: two encodings differ", count)
		}
		back, err := example.Decode(data)
		if err != nil || fmt.Sprint(back) != fmt.Sprint(rows) {
			t.Errorf("%d rows came back changed (error %v)", count, err)
		}
	}
}

func TestNumbersMustBeFinite(t *testing.T) {
	for _, bad := range []row{{X: math.NaN()}, {X: math.Inf(1)}, {Maybe: pair{complex(math.Inf(-1), 0)}}} {
		if _, err := example.Encode([]row{bad}, nil); err == nil {
			t.Errorf("%v was encoded", bad)
		}
	}
}

func TestOlderFilesLackOnlyNullableColumns(t *testing.T) {
	type newer struct {
		X     float64 `col:"x" doc:"a number"`
		Added float64 `col:"added,null" doc:"new"`
	}
	data := encode(t, example, []row{{X: 2}})
	rows, err := Define[newer]("example", 1, "").Decode(data)
	if err != nil || rows[0].X != 2 || !math.IsNaN(rows[0].Added) {
		t.Errorf("got %v, %v", rows, err)
	}
	if _, err := Define[pair]("example", 1, "").Decode(data); err == nil {
		t.Error("a required column may be missing")
	}
	if _, err := Define[row]("example", 2, "").Decode(data); err == nil {
		t.Error("another version was read")
	}
	if _, err := example.Decode(data[:len(data)/2]); err == nil {
		t.Error("half a file was read")
	}
}

func TestCSVIsExactAndInert(t *testing.T) {
	r, err := Open(encode(t, example, []row{{-3, 1. / 3, true, "=1+1", pair{complex(1e-300, math.NaN())}}}))
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	const want = "n,x,flag,text,maybe_z_re,maybe_z_im\n-3,0.3333333333333333,true,'=1+1,1e-300,\n"
	if err := r.WriteCSV(&out); err != nil || out.String() != want {
		t.Errorf("got %q, %v", out.String(), err)
	}
	if r.Columns[1].Unit != "1/M" || string(r.Parameters) != `{"k":1}` {
		t.Errorf("metadata: %v, %s", r.Columns, r.Parameters)
	}
}

func TestRereadIsTheRoundTrip(t *testing.T) {
	type varied struct {
		Kept row `col:"kept_*" when:"a"`
		Lost row `col:"lost_*" when:"a b"`
	}
	table, full := Define[varied]("varied", 1, "").For(Variant{Traits: []string{"a"}}), row{1, 2, true, "x", pair{3 + 4i}}
	rows := []varied{{full, full}, {Lost: full}}
	want, err := table.Decode(encode(t, table, rows))
	if got := table.Reread(rows); err != nil || fmt.Sprint(got) != fmt.Sprint(want) || rows[0].Lost != full {
		t.Errorf("got %v, want %v (error %v)", got, want, err)
	}
}
