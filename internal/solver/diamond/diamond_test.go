package diamond

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/internal/solver/diamond/kernel"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

func orbit(t *testing.T) *geodesic.Orbit {
	o, err := geodesic.New(7.2, 0.5)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

// toy is a wave in the potential V, with a kink of exp(−imφ) at the particle.
var toy = &Sector{
	Order: 2, Reach: 2, Stencil: kernel.Pair,
	Weights:  func(at Site, w []float64) { w[0], w[1] = 1-at.H*at.H*at.V()/2, at.H*at.H*at.V() },
	Physical: func(_ Site, x Fields) Fields { return x },
	Jumps:    func(Site, *Motion, multipole.Mode) Jumps { return Jumps{{0, 1}} },
}

var toyModes = []multipole.Mode{{L: 2, M: 2}}

func TestSiteInvertsTheTortoiseCoordinate(t *testing.T) {
	for _, rStar := range []float64{Horizon, -10, 0, 2, 4, 4.1, 50, 1e7} {
		s := siteAt(rStar, 2, 1)
		reference.Near(t, "r*", s.R+2*math.Log(s.F*s.R/2), rStar, 1e-14*(1+math.Abs(rStar)))
		reference.Near(t, "f", s.F, 1-2/s.R, 3e-16)
	}
}

func TestMotionMatchesTheOrbit(t *testing.T) {
	o := orbit(t)
	const now, dt = 130, 0.02
	at, later := o.AtTime(now), o.AtTime(now+dt)
	m := newMotion(at.State)
	sum := func(a Jet) complex128 { return a[0] + dt*(a[1]+dt*(a[2]+dt*a[3])) }
	reference.NearComplex(t, "w", sum(m.W), complex(later.W(), 0), 1e-14)
	reference.NearComplex(t, "Ω", sum(m.Omega), complex(later.Omega(), 0), 1e-14)
	reference.NearComplex(t, "phase", sum(m.Phase(multipole.Mode{L: 3, M: 3})), cmplx.Rect(1, -3*(later.Phi-at.Phi)), 1e-11)
}

// The passages must join up, and their areas and centroids must be those found by counting
// points on each side of the world line.
func TestPassages(t *testing.T) {
	g := newGrid(Plan{Orbit: orbit(t), Step: 0.125, Times: []float64{200}, Lead: 60})
	kinds := map[[2]bool]bool{}
	for level := 2; level < 60; level++ {
		c := g.cut(level)
		kinds[[2]bool{c.BottomOutside, c.TopOutside}] = true
		p := g.Passage(c)
		reference.Near(t, "entry", p.Entry.T, g.Passage(g.cut(level-1)).Exit.T, 1e-12)

		const n = 100
		var area, offT, offRStar float64
		for i := range n * n {
			u, v := (float64(i/n)+0.5)/n*2*g.H, (float64(i%n)+0.5)/n*2*g.H
			if time, rStar := g.Time(level-1)+(u+v)/2, g.RStar(c.Position)+(v-u)/2; rStar > g.At(time).RStar {
				area, offT, offRStar = area+1.0/(n*n), offT+(time-p.T)/(n*n), offRStar+(rStar-p.RStar)/(n*n)
			}
		}
		reference.Near(t, "share outside", p.Area/(4*g.H*g.H), area, 2e-3)
		reference.Near(t, "moment about the centroid", math.Hypot(offT, offRStar), 0, 2e-3*g.H)
	}
	if len(kinds) < 3 {
		t.Errorf("only %d kinds of passage were met", len(kinds))
	}
}

// naive evolves the whole triangle level by level, with no tiles, kernels or
// boundary, and returns the fields by level and column.
func naive(g *Grid, levels int) [][][]kernel.Vec {
	source, weights := immersed(toy, g, toyModes), make([]float64, 2)
	grid := make([][][]kernel.Vec, levels+1)
	for level := range grid {
		grid[level] = make([][]kernel.Vec, level+1)
		for j := range grid[level] {
			grid[level][j] = make([]kernel.Vec, 2)
			if j == 0 || j == level {
				continue
			}
			x := kernel.Corners{Left: grid[level-1][j-1], Right: grid[level-1][j], Bottom: grid[level-2][j-1], Top: grid[level][j]}
			toy.Weights(g.Site(g.RStar(2*j-level), toyModes[0]), weights)
			if g.particle(level-1) == 2*j-level {
				source(g.cut(level-1), weights, &x)
			} else {
				toy.Stencil.Cell(weights, &x)
			}
		}
	}
	return grid
}

func TestMarchEqualsTheNaiveEvolution(t *testing.T) {
	slice := 20.0
	p := Plan{Orbit: orbit(t), Step: 0.25, Times: []float64{60, -33.3, -33.2}, Slice: &slice, Lead: 170}
	g := newGrid(p)
	want := naive(g, g.level(61))
	for _, level := range simd.Supported() {
		t.Setenv(simd.Env, level.String())
		cells := 0
		records, err := Evolve(t.Context(), toy, p, toyModes, func(n int) { cells += n })
		if err != nil {
			t.Fatal(err)
		}
		if len(records[0].Slice) < 1000 {
			t.Errorf("the slice has only %d points", len(records[0].Slice))
		}
		for _, got := range append(records[0].Near, records[0].Slice...) {
			n := node{g.level(got.T), int(math.Round((got.RStar - g.x0) / g.H))}
			for f, x := range want[n.level][n.column()] {
				reference.NearComplex(t, fmt.Sprint(level, n), got.Fields[f], x.At(0), 1e-10)
			}
		}
		reference.Near(t, "cells, as a share of the estimate", float64(cells)/p.Size().Cells, 1, 0.03)
	}
}

func TestEvolveStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	bands := 0
	p := Plan{Orbit: orbit(t), Step: 1.0 / 64, Times: []float64{0}, Lead: 100}
	_, err := Evolve(ctx, toy, p, toyModes, func(int) { bands++; cancel() })
	if !errors.Is(err, context.Canceled) || bands != 1 {
		t.Errorf("error %v after %d bands, want cancellation after the first", err, bands)
	}
}

func TestExtractRefusesOtherTimes(t *testing.T) {
	p := Plan{Orbit: orbit(t), Step: 0.25, Times: []float64{0}, Lead: 10}
	records, err := Evolve(t.Context(), toy, p, toyModes, func(int) {})
	if err != nil {
		t.Fatal(err)
	}
	for _, times := range [][]float64{{0, 0}, {1}, {math.NaN()}} {
		if _, err := NewExtractor(p.Orbit).Extract(toy, records[0], times); err == nil {
			t.Errorf("a record of t = 0 gave samples at %v", times)
		}
	}
}
