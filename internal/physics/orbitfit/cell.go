package orbitfit

import (
	"fmt"
	"math"
	"slices"
)

// Gap is the distance p − 6 − 2e from the separatrix.
func Gap(p, e float64) float64 { return p - 6 - 2*e }

// Cell is a rectangle in ln(gap) and e. Its own coordinates x and y run from −1 to 1 across these.
type Cell struct {
	GapMin float64 `json:"gap_min"`
	GapMax float64 `json:"gap_max"`
	EccMin float64 `json:"e_min"`
	EccMax float64 `json:"e_max"`
}

// The cells are fixed, so that every inspiral that enters one can use the same geodesics.
var (
	gapEdges = []float64{0.00015625, 0.0025, 0.04, 0.64, 10.24, 163.84, 2621.44, 41943.04, 671088.64}
	eccEdges = []float64{0, 0.0025, 0.01, 0.04, 0.2, 0.45, 0.65, 0.82, 0.92}
)

// Neighbours overlap by this factor in the gap, and this share of their width
// in e. So a track that only grazes the next cell does not need it.
const (
	gapOverlap = 1.05
	eccOverlap = 0.03
)

// CellAt returns the cell for the geodesic (p, e), if there is one.
func CellAt(p, e float64) (Cell, bool) {
	row, inRows := interval(gapEdges, Gap(p, e))
	// Near the innermost stable circle the orbit changes its shape where e is
	// about the gap, so only the rows that are near it are cut at small e.
	edges := slices.DeleteFunc(slices.Clone(eccEdges), func(edge float64) bool { return edge > 0 && edge < min(0.2, gapEdges[row]) })
	column, inColumns := interval(edges, e)
	if !inRows || !inColumns {
		return Cell{}, false
	}
	low, high := edges[column], edges[column+1]
	margin := eccOverlap * (high - low)
	return Cell{round(gapEdges[row] / gapOverlap), round(gapEdges[row+1] * gapOverlap), round(max(0, low-margin)), round(high + margin)}, true
}

// interval finds the i with edges[i] < x ≤ edges[i+1]. The first edge belongs to the first interval.
func interval(edges []float64, x float64) (i int, ok bool) {
	i, _ = slices.BinarySearch(edges, x)
	return max(0, i-1), x >= edges[0] && x <= edges[len(edges)-1]
}

// round keeps ten digits, so that every processor names the same cells and geodesics.
func round(x float64) float64 {
	if x == 0 {
		return 0
	}
	unit := math.Pow10(9 - int(math.Floor(math.Log10(x))))
	return math.Round(x*unit) / unit
}

func (c Cell) String() string {
	return fmt.Sprintf("%.3g ≤ p − 6 − 2e ≤ %.3g, %.3g ≤ e ≤ %.3g", c.GapMin, c.GapMax, c.EccMin, c.EccMax)
}

// coordinates returns x and y of the geodesic (p, e).
func (c Cell) coordinates(p, e float64) (x, y float64) {
	return 2*math.Log(Gap(p, e)/c.GapMin)/math.Log(c.GapMax/c.GapMin) - 1, 2*(e-c.EccMin)/(c.EccMax-c.EccMin) - 1
}

// At returns p and e at x and y.
func (c Cell) At(x, y float64) [2]float64 {
	e := round(c.EccMin + (c.EccMax-c.EccMin)*(y+1)/2)
	return [2]float64{6 + 2*e + round(c.GapMin*math.Pow(c.GapMax/c.GapMin, (x+1)/2)), e}
}
