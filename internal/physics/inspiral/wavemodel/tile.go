package wavemodel

import "math"

// A tile holds the terms of a patch that matter near one geodesic.
type tile struct {
	runs        []run
	bands       []sizes
	whole       sizes
	reach, most int // the largest k and |m|
}

// sizes holds the sum of the sizes of some terms, and that of those times |m| and times |k|.
type sizes struct{ all, byM, byK float64 }

func (s *sizes) add(size float64, m, k int) {
	s.all, s.byM, s.byK = s.all+size, s.byM+size*math.Abs(float64(m)), s.byK+size*float64(k)
}

// A run is the series in χ that multiplies one of the powers in one band. It is
// written with cos kχ and sin kχ from k = 0, which halves the work of its sum.
type run struct {
	band, power int
	terms       []pair
}

type pair struct{ cos, sin complex128 }

// powers lists those of x and y in a tile's polynomial.
var powers = [...][2]int{{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}}

// sum takes each exp(ikχ).
func (r run) sum(turns []complex128) complex128 {
	var a, b, c, d float64
	for k, turn := range turns[:len(r.terms)] {
		term, cos, sin := &r.terms[k], real(turn), imag(turn)
		a, b, c, d = a+real(term.cos)*cos, b+imag(term.cos)*cos, c+real(term.sin)*sin, d+imag(term.sin)*sin
	}
	return complex(a+c, b+d)
}

// newTile expands a patch about x and y, and drops the last terms of its runs, up to a total size that is allowed.
func newTile(patch *Patch, x, y, width, allowed float64) *tile {
	var runs []run
	var largest [][]float64 // of each term of each run, anywhere on the tile
	for power, of := range powers {
		values, reach := patch.Taylor(x, y, of[0], of[1]), math.Pow(width/2, float64(of[0]+of[1]))
		for b, band := range patch.Layout {
			count := max(1-band.First, band.First+band.Count)
			r, sizes := run{b, power, make([]pair, count)}, make([]float64, count)
			for n := range band.Count {
				z, k, sign := complex(values[band.At+2*n], values[band.At+2*n+1]), band.First+n, 1i
				if k < 0 {
					k, sign = -k, -1i
				}
				r.terms[k], sizes[k] = pair{r.terms[k].cos + z, r.terms[k].sin + sign*z}, sizes[k]+reach*size(z)
			}
			runs, largest = append(runs, r), append(largest, sizes)
		}
	}
	kept := lengths(largest, allowed)
	t := &tile{bands: make([]sizes, len(patch.Layout))}
	for i, r := range runs {
		if m := patch.Layout[r.band].M; kept[i] > 0 {
			t.runs = append(t.runs, run{r.band, r.power, append([]pair(nil), r.terms[:kept[i]]...)})
			t.reach, t.most = max(t.reach, kept[i]-1), max(t.most, m, -m)
			for k, size := range largest[i][:kept[i]] {
				t.bands[r.band].add(size, m, k)
				t.whole.add(size, m, k)
			}
		}
	}
	return t
}

// lengths cuts lists of sizes after their last one above a threshold, which it lowers until all that is cut is allowed.
func lengths(lists [][]float64, allowed float64) []int {
	kept := make([]int, len(lists))
	for threshold := allowed / 32; ; threshold /= 2 {
		lost := 0.0
		for i, sizes := range lists {
			for kept[i] = len(sizes); kept[i] > 0 && sizes[kept[i]-1] <= threshold; kept[i]-- {
				lost += sizes[kept[i]-1]
			}
		}
		if !(lost > allowed) || threshold == 0 {
			return kept
		}
	}
}
