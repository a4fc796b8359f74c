package gravity

import (
	"math"
	"testing"

	"github.com/selfforce/selfforce/internal/reference"
)

func TestWideJoinsTheQuadrupoleFormula(t *testing.T) {
	for _, v := range []float64{1e-5, 0.019, 0.021, 0.05} {
		quadrupole := 37 * math.Pi * v / (15 * 1e9)
		reference.Near(t, "the correction over v²", (gravity{}.Wide(v, 1000).Radiated/quadrupole-1)/(v*v), 2393.0/840/(37.0/15), 0.01)
	}
}

func TestTheSeriesOfTheAngle(t *testing.T) {
	for _, row := range reference.Load(t, "post_minkowskian.csv") {
		c2, c3, d3 := angleSeries(row["v"])
		for name, got := range map[string]float64{"c2": c2, "c3": c3, "d3": d3} {
			reference.Near(t, name, got, row[name], 1e-10*math.Abs(row[name]))
		}
	}
}
