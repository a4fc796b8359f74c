package stage

import (
	"testing"

	"github.com/selfforce/selfforce/internal/files/table"
)

func TestAFileIsDecodedOnceAndNoReaderSeesAnothersChanges(t *testing.T) {
	type row struct {
		X float64 `col:"x" doc:"a number"`
	}
	numbers, written, out := table.Define[row]("numbers", 1, ""), []row{{1}}, Outputs{}
	Write(&out, numbers, written)
	written[0].X = 2
	for memo, want := range map[*Memo]int{out.files[0].Memo: 0, {}: 1, nil: 4} {
		loads := 0
		in := Inputs{{Table: numbers.Name, Memo: memo, Load: func() ([]byte, error) { loads++; return out.files[0].Data, nil }}}
		for _, read := range []func(Inputs, *table.Table[row]) ([]row, error){Read[row], ReadAll[row], Read[row], ReadAll[row]} {
			rows, err := read(in, numbers)
			if err != nil || len(rows) != 1 || rows[0].X != 1 {
				t.Fatalf("got %v, %v", rows, err)
			}
			rows[0].X = 3
		}
		if loads != want {
			t.Errorf("it was loaded %d times, want %d", loads, want)
		}
	}
}
