package band

import "unsafe"

// Step is the factorized system of one time step.
type Step struct {
	system  *System
	blocks  []block
	lone    []Lanes // each row's first entry, if that has no block
	weights []Weights
	omega   Lanes
}

// Factor assembles one step's system in storage, which must hold Footprint
// Vecs, and factorizes it there by block Gaussian elimination.
//
// It does not pivot. That is sound for a dissipative system under a Radau
// rule, whose symmetric part is definite; the tests compare with pivoting.
func (s *System) Factor(storage []Vec, weights []Weights, d *Derivative) *Step {
	storage = storage[:s.Footprint()]
	count := s.offset[len(s.rows)]
	f := &Step{
		s, unsafe.Slice((*block)(unsafe.Pointer(&storage[0])), count),
		unsafe.Slice(&storage[Stages*count].Re, len(s.rows)), weights, d.Omega,
	}
	k := s.kernels
	assembled := 0
	for p := range s.rows {
		// Rows are assembled as late as can be, so that they are still in cache.
		for ; assembled < s.below[p]; assembled++ {
			f.assemble(assembled, d)
		}
		pivot := f.at(p, p)
		k.invert(pivot)
		width := Stages * (s.rows[p].end() - p - 1)
		if width == 0 {
			continue
		}
		right := &f.at(p, p+1)[0]
		k.mul(right, pivot, width)
		for i := p + 1; i < s.below[p]; i++ {
			if s.first[i] <= p {
				k.mulSub(&f.at(i, p+1)[0], f.at(i, p), right, width)
			} else if s.rows[i].First == p {
				k.scaleSub(&f.at(i, p+1)[0], &f.lone[i], right, width)
			}
		}
	}
	return f
}

func (f *Step) assemble(i int, d *Derivative) {
	row, first := &f.system.rows[i], f.system.first[i]
	w := &f.weights[row.Group]
	if first > row.First {
		for stage := range Stages {
			f.lone[i][stage] = row.Entries[0].stiff(w, stage)
		}
	}
	f.system.kernels.assemble(f.at(i, first), &row.Entries[first-row.First], row.end()-first, w, d)
}

func (f *Step) at(i, j int) *block {
	return &f.blocks[f.system.offset[i]+j-f.system.first[i]]
}

// Advance takes the step from the state z0. On entry z holds the source s at
// the stages, and on return the solution. It solves for z − z₀, so that a
// short step does not magnify rounding.
func (f *Step) Advance(z0 []complex128, z []Vec) {
	rows, k := f.system.rows, f.system.kernels
	z, z0 = z[:len(rows)], z0[:len(rows)]
	for i := range rows {
		row := &rows[i]
		k.residual(&z[i], &row.Entries[0], &z0[row.First], len(row.Entries), &f.weights[row.Group], &f.omega)
		first := f.system.first[i]
		if first > row.First {
			k.scaleSub(&z[i], &f.lone[i], &z[row.First], 1)
		}
		if i > first {
			k.dotSub(&z[i], f.at(i, first), &z[first], i-first)
		}
		k.mul(&z[i], f.at(i, i), 1)
	}
	for i := len(rows) - 2; i >= 0; i-- {
		if n := rows[i].end() - i - 1; n > 0 {
			k.dotSub(&z[i], f.at(i, i+1), &z[i+1], n)
		}
	}
	k.shift(&z[0], &z0[0], len(z))
}
