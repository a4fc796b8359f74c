package gridrun

import (
	"math"
	"unsafe"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/diamond"
	"github.com/selfforce/selfforce/internal/solver/diamond/kernel"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

// Cost estimates what an evolution takes.
type Cost struct {
	Updates float64 // of one real field in one cell, not counting idle lanes
	Seconds float64 // on one core
	Bytes   float64 // at the peak
	Points  float64 // in the records
}

// Plus returns the cost of two evolutions whose records are both kept.
func (a Cost) Plus(b Cost) Cost {
	return Cost{a.Updates + b.Updates, a.Seconds + b.Seconds, a.Bytes + b.Bytes, a.Points + b.Points}
}

// The times, in seconds, on a Zen 4 core at 3.3 GHz. They are constants rather
// than measurements of the moment, so that a default step does not vary from
// run to run.
var pace = map[*kernel.Stencil]struct {
	empty   byLevel // a cell
	crossed float64 // a cell that the particle crosses
}{
	kernel.Pair:    {byLevel{simd.Plain: 20e-9, simd.AVX2: 1.5e-9, simd.AVX512: 1.1e-9}, 6e-6},
	kernel.Triple:  {byLevel{simd.Plain: 28e-9, simd.AVX2: 2.5e-9, simd.AVX512: 1.45e-9}, 3e-6},
	kernel.Coupled: {byLevel{simd.Plain: 47e-9, simd.AVX2: 6.5e-9, simd.AVX512: 4.4e-9}, 5e-6},
}

type byLevel map[simd.Level]float64

const perKnot = 4e-6 // a point of the orbit

func batches(modes int) float64 { return math.Ceil(float64(modes) / kernel.Lanes) }

func (r Run) sectorCost(s *diamond.Sector, size diamond.Size, modes int) float64 {
	p, level := pace[s.Stencil], s.Stencil.Kernel(simd.Active(), kernel.Lanes).Level
	if r.portable {
		level = simd.AVX512
	}
	return batches(modes)*(size.Cells*p.empty[level]+size.Levels*p.crossed) + size.Knots*perKnot
}

// Cost estimates Evolve for some modes of one multipole.
func (r Run) Cost(modes []multipole.Mode) (c Cost) {
	var records float64
	for _, part := range byParity(modes) {
		sector, plan := r.Method.Sector(part[0]), r.plan(part[0].L)
		size := plan.Size()
		c.Updates += size.Cells * float64(2*sector.Stencil.Fields*len(part))
		c.Seconds += r.sectorCost(sector, size, len(part))
		c.Bytes = max(c.Bytes, size.Bytes(sector))
		c.Points += float64(len(part) * plan.Points(sector))
		// While a batch is evolved, its probes take the room of some five records.
		records += float64((len(part)+5)*plan.Points(sector)) * float64(unsafe.Sizeof(diamond.Point{}))
	}
	c.Bytes += records
	return c
}

// secondsUpTo estimates the multipoles up to lmax, by the run and by its Check.
func (r Run) secondsUpTo(lmax int) (seconds float64) {
	for l := 1; l <= lmax; l++ {
		seconds += r.Cost(Modes(l)).Seconds + r.Check().Cost(Modes(l)).Seconds
	}
	return seconds
}
