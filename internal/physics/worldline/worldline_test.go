package worldline

import (
	"math"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/reference"
)

func zoomWhirl(t *testing.T) *geodesic.Orbit {
	t.Helper()
	o, err := geodesic.New(7.7001, 0.85)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func TestEveryPointHasItsMirror(t *testing.T) {
	o := zoomWhirl(t)
	for _, window := range []*[2]float64{nil, {-200, 200}, {-50, 300}, {5000, 9000}} {
		for _, grid := range []string{GridPhi, GridChi, GridTime} {
			for _, count := range []int{1, 2, 7} {
				points := Points(o, Sampling{Digits: 9, Count: count, Grid: grid, Window: window, Local: true})
				for i, p := range points {
					reference.Near(t, "χ + mirror's χ", math.Remainder(p.Chi+points[p.Mirror].Chi, 2*math.Pi), 0, 1e-12)
					if p.Sample != (i < count) {
						t.Errorf("point %d of %d samples has Sample = %v", i, count, p.Sample)
					}
				}
				if window != nil && count > 1 {
					reference.Near(t, "first time", points[0].T, window[0], 0)
					reference.Near(t, "last time", points[count-1].T, window[1], 0)
				}
			}
		}
	}
}

func TestMeshAveragesAndInterpolates(t *testing.T) {
	o := zoomWhirl(t)
	for _, local := range []bool{false, true} {
		points := Points(o, Sampling{Digits: 9, Count: 4, Grid: GridPhi, Window: &[2]float64{-100, 250}, Local: local})
		omega := make([]float64, len(points))
		for i, p := range points {
			omega[i] = p.Omega()
		}
		mesh := NewMesh(o, points)
		for _, p := range points[:4] {
			reference.Near(t, "Ω", mesh.At(omega, p.Chi), p.Omega(), 1e-10)
		}
		if !local {
			reference.Near(t, "⟨Ω⟩", mesh.Mean(omega), o.Angle/o.Period, 1e-14)
		} else if !math.IsNaN(mesh.Mean(omega)) || !math.IsNaN(mesh.At(omega, 3)) {
			t.Error("a local mesh answers for the whole period")
		}
	}
}
