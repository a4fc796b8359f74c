// Package band solves the linear system of one implicit Runge-Kutta step of
//
//	M(t) (z' + i ω(t) z) + K(t) z = s(t),
//
// where M and K are real and banded. Each unknown holds its values at the
// step's eight stages, so the system is banded in 8×8 complex blocks, and a
// block's column fills the lanes of a vector register. It knows no physics.
package band

import "github.com/selfforce/selfforce/internal/solver/simd"

// Stages is the number of stages in a step.
const Stages = 8

// Lanes holds a real number for each stage.
type Lanes [Stages]float64

// Vec holds a complex number for each stage.
type Vec struct{ Re, Im Lanes }

// At returns the value at stage i.
func (v *Vec) At(i int) complex128 { return complex(v.Re[i], v.Im[i]) }

// Set stores the value at stage i.
func (v *Vec) Set(i int, z complex128) { v.Re[i], v.Im[i] = real(z), imag(z) }

// Dot is the sum of the values at the stages, with the given weights.
func (v *Vec) Dot(weights *Lanes) complex128 {
	var re, im float64
	for i, w := range weights {
		re, im = re+w*v.Re[i], im+w*v.Im[i]
	}
	return complex(re, im)
}

// block is a matrix over the stages, stored by columns.
type block [Stages]Vec

// Entry is one element of M and of K, each as a sum of constant terms that
// are weighted by functions of time.
type Entry struct {
	Mass  [3]float64
	Stiff [5]float64
}

// Weights holds those functions of time at the stages.
type Weights struct {
	Mass  [3]Lanes
	Stiff [5]Lanes
}

// Derivative is d/dt + iω at the stages: D·(z − z₀) + iω·z, where z₀ is the
// value at the start of the step and D is stored by columns.
type Derivative struct {
	D     [Stages]Lanes
	Omega Lanes
}

// Row is one equation: its entries for consecutive unknowns from First on,
// and the index of the Weights that they take. It must include the diagonal,
// and must end no earlier than any row above it whose diagonal it includes: see Pad.
type Row struct {
	First   int
	Entries []Entry
	Group   int
}

func (r *Row) end() int { return r.First + len(r.Entries) }

// reach is the end to which elimination fills row i in.
func reach(rows []Row, i int) (end int) {
	for p := rows[i].First; p < i; p++ {
		end = max(end, rows[p].end())
	}
	return end
}

// Pad adds to the rows the zeros that elimination will fill in.
func Pad(rows []Row) {
	for i := range rows {
		rows[i].Entries = append(rows[i].Entries, make([]Entry, max(0, reach(rows, i)-rows[i].end()))...)
	}
}

// System is the pair M, K.
type System struct {
	rows    []Row
	first   []int // of each row's blocks: see NewSystem
	offset  []int // of each row's blocks in a Step, then their total
	below   []int // for each column, the end of the rows that reach it
	kernels *kernels
}

// NewSystem prepares the rows for the kernels of the given level.
//
// Elimination never changes a row's first entry. If that has no mass, it does not
// mix the stages, and eight numbers stand for its block.
func NewSystem(rows []Row, level simd.Level) *System {
	s := &System{rows: rows, first: make([]int, len(rows)), offset: make([]int, len(rows)+1), below: make([]int, len(rows)), kernels: kernelsFor(level)}
	for i, row := range rows {
		if row.First > i || row.end() <= i || row.end() < reach(rows, i) {
			panic("band: elimination would fill in outside the rows")
		}
		if s.first[i] = row.First; row.First < i && row.Entries[0].Mass == [3]float64{} {
			s.first[i]++
		}
		s.offset[i+1] = s.offset[i] + row.end() - s.first[i]
		for j := row.First; j <= i; j++ {
			s.below[j] = i + 1
		}
	}
	return s
}

// Size is the number of unknowns.
func (s *System) Size() int { return len(s.rows) }

// Footprint is the number of Vecs of storage that a Step needs.
func (s *System) Footprint() int { return Stages*s.offset[len(s.rows)] + (len(s.rows)+1)/2 }
