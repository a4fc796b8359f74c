package selfforce

import (
	"cmp"
	"encoding/json"
	"slices"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/results/continuum"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/internal/store/archive"
	"github.com/selfforce/selfforce/schemas"
)

// AtTime returns the force, its parts and their errors at any time from
// periastron, whatever the samples were. The errors include those of the
// interpolation and of the rounding of t. It is safe for concurrent use.
//
// The error is an [*InputError] where no force is known: beyond r_max on a
// scattering orbit, outside the window of one of the paper's methods, and for gravity.
func (r *Result) AtTime(t float64) (schemas.ForceRow, error) {
	return r.at((*continuum.Function).AtTime, t)
}

// AtChi is like [Result.AtTime], at the anomaly χ in r = p/(1 + e cos χ).
//
// On a circle χ is the limit of that on nearly circular orbits. For p ≤ 6 there
// are none, so the row has the force, and NaN for the times and the azimuth.
func (r *Result) AtChi(chi float64) (schemas.ForceRow, error) {
	return r.at((*continuum.Function).AtChi, chi)
}

// AtPhi is like [Result.AtTime], at the azimuth φ from periastron, which counts whole turns too.
func (r *Result) AtPhi(phi float64) (schemas.ForceRow, error) {
	return r.at((*continuum.Function).AtPhi, phi)
}

func (r *Result) at(coordinate func(*continuum.Function, float64) (schemas.ForceRow, error), x float64) (schemas.ForceRow, error) {
	if r.Request.Plunge {
		return schemas.ForceRow{}, refusal.Errorf("a plunge has no force: use the summary or the waves")
	}
	if r.function == nil {
		if f, err := catalog.Named(r.Request.Field); err == nil && !f.Traits().Force {
			return schemas.ForceRow{}, refusal.Errorf("the field %s has no local force, since that depends on the gauge: use the summary, the fluxes or the waveform", r.Request.Field)
		}
		return schemas.ForceRow{}, refusal.Errorf("this result has no continuous force: it must come from Run or Open, of a run that Until did not stop short, and whose Want is empty or has force")
	}
	row, err := coordinate(r.function, x)
	if err != nil {
		return row, refusal.Errorf("%v", err)
	}
	return row, nil
}

// Open reads the result of one orbit from a results folder or an archive, of
// this release or an earlier one. It needs no store, so the result's Files,
// Computed and Cached are nil. Every error is an [*InputError].
func Open(path string) (*Result, error) {
	result, err := open(path)
	if err != nil {
		return nil, refusal.Errorf("cannot open %s as the results of one orbit: %v", path, err)
	}
	return result, nil
}

func open(path string) (*Result, error) {
	saved, err := archive.OpenResults(path)
	if err != nil {
		return nil, err
	}
	if saved.Manifest.Command != "run" {
		return nil, refusal.Errorf("it was made by selfforce %s", saved.Manifest.Command)
	}
	var request plan.Request
	if err := json.Unmarshal(saved.Manifest.Request, &request); err != nil {
		return nil, err
	}
	request.Field = cmp.Or(request.Field, catalog.Names()[0]) // the first release had only this one

	var names []string
	for _, name := range resultTables {
		names = append(names, pipeline.FileName(name))
	}
	files, err := saved.Read(slices.Compact(slices.Sorted(slices.Values(append(names, waveFiles(saved)...))))...)
	if err != nil {
		return nil, err
	}
	result := &Result{Request: Request(request)}
	return result, result.decode(pipeline.TablesOf(files))
}

// resultTables names the tables that decode reads.
var resultTables = []string{schemas.Summary.Name, schemas.Force.Name, schemas.Worldline.Name, schemas.PointForce.Name}

// decode fills in what comes from the tables of a results folder.
func (r *Result) decode(tables stage.Inputs) error {
	var errForce error
	r.Force, errForce = stage.ReadAll(tables, schemas.Force)
	summary, errSummary := stage.ReadAll(tables, schemas.Summary)
	line, errLine := stage.ReadAll(tables, schemas.Worldline)
	forces, err := stage.ReadAll(tables, schemas.PointForce)
	if err := cmp.Or(errForce, errSummary, errLine, err); err != nil || len(summary) == 0 {
		return err
	}
	r.Summary, r.waves = &summary[0], lazyWaves(tables)
	if warning := plan.Shortfall(summary[0]); warning != "" {
		r.Warnings = append(r.Warnings, warning)
	}
	if forces != nil {
		r.function, err = continuum.NewFunction(r.Summary.OrbitRow, line, forces)
	}
	return err
}
