//go:build validate

package library_test

import (
	"fmt"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/reference"
)

// The reference for (7.2, 0.5) differs from our default by a little more than its own error.
// Many more multipoles, with a tail that is fitted and so owes nothing to WKB, side with the default.
func TestValidateTheScalarTail(t *testing.T) {
	request := selfforce.Request{Field: "scalar", P: 7.2, Ecc: 0.5, Grid: "chi", Samples: 16}
	usual := mustRun(t, request, selfforce.Options{}).Force
	request.Tol, request.LMax, request.FitTerms = 1e-10, 42, 6
	want := reference.Load(t, "scalar_force.csv")
	for i, row := range mustRun(t, request, selfforce.Options{}).Force {
		for c, name := range components {
			reference.Near(t, fmt.Sprint(name, " at sample ", i), array(usual[i].Force)[c], array(row.Force)[c], want[i][name+"_err"]/10)
		}
	}
}
