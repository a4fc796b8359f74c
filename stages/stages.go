// Package stages lists the steps of the pipeline:
//
//	orbit → expand → evolve (ℓ) → extract (ℓ) → couple → regularize → split → action or precession → analyze
//
// Each is a package below this one that reads tables, calls the physics and
// writes tables. Stages do not import each other. Programs should run them
// through the selfforce package.
package stages

import (
	"embed"
	"slices"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/stages/action"
	"github.com/selfforce/selfforce/stages/analyze"
	"github.com/selfforce/selfforce/stages/couple"
	"github.com/selfforce/selfforce/stages/evolve"
	"github.com/selfforce/selfforce/stages/expand"
	"github.com/selfforce/selfforce/stages/extract"
	"github.com/selfforce/selfforce/stages/fit"
	"github.com/selfforce/selfforce/stages/inspiral"
	"github.com/selfforce/selfforce/stages/isco"
	"github.com/selfforce/selfforce/stages/orbit"
	"github.com/selfforce/selfforce/stages/papergrid"
	"github.com/selfforce/selfforce/stages/patch"
	"github.com/selfforce/selfforce/stages/precession"
	"github.com/selfforce/selfforce/stages/radiate"
	"github.com/selfforce/selfforce/stages/regularize"
	"github.com/selfforce/selfforce/stages/report"
	"github.com/selfforce/selfforce/stages/split"
	"github.com/selfforce/selfforce/stages/wavefit"
)

// Sources holds the stages' code, which is part of their recipe keys. The
// pattern passes over hidden files, as the compiler does.
//
//go:embed [^._]*/[^._]*.go
var Sources embed.FS

// All lists the stages of a run in their order.
func All() []*stage.Stage {
	return []*stage.Stage{
		orbit.Stage.Stage, expand.Stage.Stage, evolve.Stage.Stage, extract.Stage.Stage, couple.Stage.Stage,
		regularize.Stage.Stage, split.Stage.Stage, action.Stage.Stage, precession.Stage.Stage, analyze.Stage.Stage,
	}
}

// Later lists the other stages: radiate, which is a whole run by the frequency method, and those that work on the results of runs.
func Later() []*stage.Stage {
	return []*stage.Stage{radiate.Stage.Stage, isco.Stage.Stage, fit.Stage.Stage, patch.Stage.Stage, inspiral.Stage.Stage, wavefit.Stage.Stage, report.Stage.Stage}
}

// Every lists all stages. A method other than the default has its own, under the same names as those that they replace.
func Every() []*stage.Stage {
	return slices.Concat(All(), []*stage.Stage{papergrid.Evolve.Stage, papergrid.Extract.Stage}, Later())
}

// Named finds a stage of All or Later. It is nil if there is none of that name.
func Named(name string) *stage.Stage {
	for _, s := range Every() {
		if s.Name == name {
			return s
		}
	}
	return nil
}
