package survey

import (
	"testing"

	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/input/orbitlist"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/request"
)

func TestAGridIsWrittenAsItWouldBeTyped(t *testing.T) {
	for by, grids := range map[*naming.Scheme][][2]string{
		naming.ByElements: {{"10", "0"}, {"7:12:0.5", "0:0.6:0.1"}, {"2:8:1", "0,0.25"}, {"12:8:-1", "0.3,0"}, {"10.1:10.4:0.1,20,30", "0.1"}, {"7:1006:1", "0:0.99:0.01"}},
		naming.BySpeed:    {{"0.2", "21"}, {"0.2:0.6:0.2", "10:40:10"}},
	} {
		for _, axes := range grids {
			list, err := orbitlist.Grid(by, axes[0], axes[1])
			check(t, err)
			x, y := by.Dashed()
			if got := (Asked{Orbits: list.Orbits, Skipped: list.Skipped}).command(plan.Request{Tol: 0.01}, false); got != "selfforce survey "+x+" "+axes[0]+" "+y+" "+axes[1]+" --tol 0.01" {
				t.Errorf("%v became %q", axes, got)
			}
		}
	}
}

func TestALongListIsNotWrittenOut(t *testing.T) {
	var a Asked
	for i := range mostInline + 1 {
		a.Orbits = append(a.Orbits, request.Orbit{P: float64(10 + i), Ecc: float64(i) / 1000})
	}
	if got := a.command(plan.Request{}, false); got != "selfforce export summary.parquet | selfforce survey -" {
		t.Errorf("got %q", got)
	}
}
