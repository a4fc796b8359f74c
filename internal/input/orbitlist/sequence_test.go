package orbitlist

import (
	"encoding/binary"
	"math/big"
	"slices"
	"strings"
	"testing"
)

func TestARangeHasTheNearestFloatToEachExactValue(t *testing.T) {
	for _, parts := range [][3]string{{"-0.7", "30", "0.1"}, {"1/3", "-9", "-1/7"}, {"0.12345678901234566", "1e3", "3.3333333333333335"}} {
		s, err := TimeSequence(strings.Join(parts[:], ":"), 1000)
		if err != nil || s.Len() < 60 {
			t.Fatal(parts, s.Len(), err)
		}
		x, _ := exact(parts[0])
		step, _ := exact(parts[2])
		for batch := range s.Batches(7) {
			for _, got := range batch {
				if want, _ := x.Float64(); got != want {
					t.Errorf("%v: got %v, want %v", parts, got, want)
				}
				x = new(big.Rat).Add(x, step)
			}
		}
	}
}

func TestTimesFromNumPy(t *testing.T) {
	file := func(header string) string {
		data, _ := binary.Append([]byte(numpyMagic+"\x01\x00"+string(rune(len(header)))+"\x00"+header), binary.LittleEndian, []float64{2.5, -1})
		return string(data)
	}
	const header = "{'descr': '<f8', 'fortran_order': False, 'shape': (2,), }\n"
	s, err := SequenceFile("t.npy", strings.NewReader(file(header)))
	if got := slices.Collect(s.Batches(9)); err != nil || !slices.Equal(got[0], []float64{2.5, -1}) {
		t.Errorf("got %v and %v", got, err)
	}
	for _, bad := range []string{
		file(strings.Replace(header, "f8", "i8", 1)), file(strings.Replace(header, "2,", "2, 1", 1)), file(header)[:20], file(header)[:len(file(header))-8],
	} {
		if _, err := SequenceFile("t.npy", strings.NewReader(bad)); err == nil || !strings.Contains(err.Error(), "NumPy") {
			t.Errorf("%q: the error is %v", bad, err)
		}
	}
}
