package survey

import (
	"testing"

	"github.com/selfforce/selfforce/internal/files/orbitlist"
	"github.com/selfforce/selfforce/internal/flow/plan"
	"github.com/selfforce/selfforce/request"
)

func TestAGridIsWrittenAsItWouldBeTyped(t *testing.T) {
	for _, axes := range [][2]string{
		{"10", "0"}, {"7:12:0.5", "0:0.6:0.1"}, {"2:8:1", "0,0.25"}, {"12:8:-1", "0.3,0"}, {"10.1:10.4:0.1,20,30", "0.1"}, {"7:1006:1", "0:0.99:0.01"},
	} {
		list, err := orbitlist.Grid(axes[0], axes[1])
		check(t, err)
		var a Asked
		for _, o := range list.Orbits {
			a.Orbits = append(a.Orbits, request.Orbit{P: o.P, Ecc: o.Ecc})
		}
		for _, o := range list.Skipped(axes[0], axes[1]) {
			a.Skipped = append(a.Skipped, request.Orbit{P: o.P, Ecc: o.Ecc})
		}
		if got := a.command(plan.Request{Tol: 0.01}); got != "selfforce survey -p "+axes[0]+" -e "+axes[1]+" --tol 0.01" || len(a.Skipped) != list.Unbound {
			t.Errorf("%v became %q, and %d of %d points were listed as skipped", axes, got, len(a.Skipped), list.Unbound)
		}
	}
}

func TestALongListIsNotWrittenOut(t *testing.T) {
	var a Asked
	for i := range mostInline + 1 {
		a.Orbits = append(a.Orbits, request.Orbit{P: float64(10 + i), Ecc: float64(i) / 1000})
	}
	if got := a.command(plan.Request{}); got != "selfforce export summary.parquet | selfforce survey -" {
		t.Errorf("got %q", got)
	}
}
