//go:build validate

package gridrun_test

import (
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/reference"
)

// The paper's production run must lie within 5e-4 of the peak. It takes a quarter
// of an hour on two cores.
func TestProductionRun(t *testing.T) {
	cache := t.TempDir()
	result := run(t, cache, selfforce.Request{P: 7.2, Ecc: 0.5, Method: "faraday", Step: 1.0 / 512, Window: &[2]float64{-200, 200}})
	reference.Near(t, "error as a share of the peak", againstLightcone(t, cache, result), 0, 5e-4)
}
