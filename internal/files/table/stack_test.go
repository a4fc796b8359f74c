package table

import (
	"bytes"
	"slices"
	"testing"
)

func TestAStackGivesBackEachFile(t *testing.T) {
	type row struct {
		N    int32   `col:"n" doc:"n"`
		X    float64 `col:"x" doc:"x"`
		Even bool    `col:"even" doc:"even"`
		Word string  `col:"word,null" doc:"word"`
	}
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	of, sizes := Define[row]("rows", 1, ""), []int{3, rowsPerGroup, 0, 5}
	var out bytes.Buffer
	var stack *Stack
	parts := make([][]row, len(sizes))
	for i, size := range sizes {
		for n := range size {
			parts[i] = append(parts[i], row{int32(n), float64(i), n%2 == 0, "ab"[:n%3]})
		}
		file, err := of.Encode(parts[i], nil)
		check(err)
		r, err := Open(file.Data)
		check(err)
		if stack == nil {
			stack, err = NewStack(&out, []Column{{Name: "key", Type: Float64}}, r, &of.Schema, nil)
			check(err)
		}
		check(stack.Add(r, map[string]any{"key": float64(i) / 2}))
	}
	check(stack.Close())
	whole, err := Open(out.Bytes())
	check(err)
	for i, want := range parts {
		data, err := whole.Excerpt(map[string]float64{"key": float64(i) / 2})
		check(err)
		if got, err := of.Decode(data); (data == nil) != (want == nil) || !slices.Equal(got, want) {
			t.Errorf("file %d came back with %d rows of %d (%v)", i, len(got), len(want), err)
		}
	}
}
