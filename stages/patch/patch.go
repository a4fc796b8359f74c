// Package patch bookmarks what the fit stage wrote.
//
// The key of a fit holds the hashes of all its geodesics, and to learn those
// takes a look at several thousand tasks. So the fit's table is recorded a
// second time, under a key that holds only what was asked for.
package patch

import (
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
)

// Stage has the table force_model or flux_model.
var Stage = stage.Bookmark[Params]("patch")

// Params are all that the patch depends on.
type Params struct {
	Field  string        `json:"field"`
	Fluxes bool          `json:"fluxes,omitempty"` // it models the fluxes, and not the force
	Cell   orbitfit.Cell `json:"cell"`
	Tol    float64       `json:"tol"`
	Code   string        `json:"code"` // a hash of the code of all stages behind it
}
