package main

// A cell names the registers of each field at its corners. Its rule turns the
// bottom into the top, and may overwrite only that and three scratch registers.
type cell struct{ left, bottom, right, scratch []register }

type stencil struct {
	name            string
	fields, weights int
	lines           map[string]int // the height of a strip, by level
	cell            func(*assembler, cell)
}

// The formulas are documented with their plain twins, in package kernel. A
// strip is as high as the registers allow, but no higher than lets the
// processor overlap one column with the next.
var stencils = []stencil{
	{"Pair", 2, 2, map[string]int{"AVX2": 4, "AVX512": 4}, driven},
	{"Triple", 3, 2, map[string]int{"AVX2": 2, "AVX512": 4}, driven},
	{"Coupled", 3, 10, map[string]int{"AVX2": 2, "AVX512": 4}, coupled},
}

func driven(a *assembler, x cell) {
	const c, d = 0, 1
	sum := x.scratch
	for f := range x.bottom {
		a.add(sum[f], x.left[f], x.right[f])
	}
	a.leap(x.bottom[1], d, sum[0])
	a.leap(x.bottom[0], c, sum[0])
	a.accumulate(x.bottom[1], c, sum[1])
	if len(x.bottom) == 3 {
		a.leap(x.bottom[2], c, sum[2])
	}
}

func coupled(a *assembler, x cell) {
	const q, p, v = 0, 1, 2
	const behind, ahead, below, qDelta, qV, pDelta, pV, pQ, vV, vDelta = 0, 1, 2, 3, 4, 5, 6, 7, 8, 9
	delta, sumV, slope := x.scratch[0], x.scratch[1], x.scratch[2]
	top := x.bottom

	a.add(delta, x.left[p], x.right[p])
	a.add(sumV, x.left[q], x.right[q])
	a.sub(delta, delta, sumV)
	a.add(sumV, x.left[v], x.right[v])
	a.add(slope, x.left[q], x.bottom[q])
	a.sub(slope, x.right[q], slope)

	a.scale(top[q], below, x.bottom[q])
	a.scale(top[p], below, x.bottom[p])
	a.accumulate(top[q], behind, x.left[q])
	a.accumulate(top[p], ahead, x.left[p])
	a.accumulate(top[q], ahead, x.right[q])
	a.accumulate(top[p], behind, x.right[p])
	a.accumulate(top[q], qV, sumV)
	a.accumulate(top[p], pV, sumV)
	a.leap(top[v], vV, sumV)
	a.accumulate(top[q], qDelta, delta)
	a.accumulate(top[p], pDelta, delta)
	a.accumulate(top[v], vDelta, delta)
	a.add(slope, slope, top[q])
	a.accumulate(top[p], pQ, slope)
}
