package selfforce

import (
	"context"
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/inspiral/forcemodel"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
	"github.com/selfforce/selfforce/internal/results/modelrows"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/store/archive"
	"github.com/selfforce/selfforce/internal/studies/inspiral"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/schemas"
)

// InspiralRequest is what [Inspiral] is asked.
type InspiralRequest = request.Inspiral

// InspiralResult is what [Inspiral] found.
type InspiralResult struct {
	// Request is the request with every default and choice filled in.
	Request InspiralRequest
	Summary schemas.InspiralSummaryRow
	// Rows are evenly spaced in time from the start to the end, or are those of the request's Times.
	Rows []schemas.InspiralRow
	// Model is the force along the way. It is nil if the mode is adiabatic, which uses none.
	Model *ForceModel
	// Computed and Cached count, for each stage, the tasks that ran and that were skipped.
	Computed, Cached map[string]int
	// Warnings should be shown to the user. A model that misses its tolerance has one.
	Warnings []string

	waves func() (*Waves, error)
}

// Waves returns the waveform of an inspiral whose request wanted it. Otherwise the error is an [*InputError].
func (r *InspiralResult) Waves() (*Waves, error) {
	if r.waves == nil {
		return nil, refusal.Errorf("this result has no waves: it must come from Inspiral, with Want set to \"waves\"")
	}
	return r.waves()
}

// Inspiral follows a particle under its own self-force, to first order in the
// coupling. It uses the store, the options and ctx as [Run] does. The first
// inspiral through a part of the (p, e) plane takes a minute or more, for the
// orbits of its force model; later ones find that model in the store.
func Inspiral(ctx context.Context, r InspiralRequest, options Options) (*InspiralResult, error) {
	found, err := inspiral.Run(ctx, inspiral.Request(r), options)
	if err != nil {
		return nil, err
	}
	result := &InspiralResult{
		Request: InspiralRequest(found.Request), Summary: found.Summary, Rows: found.Rows,
		Computed: found.Computed, Cached: found.Cached, Warnings: found.Warnings,
	}
	if found.Request.Want == inspiral.Waves {
		result.waves = lazyWaves(found.Tables)
	}
	if found.Force != nil {
		result.Model = &ForceModel{found.Force}
	}
	return result, nil
}

// ForceModel is the self-force as a smooth function of the geodesic and of the
// place on it, within the patches that an inspiral entered. It is safe for concurrent use.
type ForceModel struct{ patches orbitfit.Model }

// OpenForceModel reads the model from the results folder or the archive of an inspiral, or from its file force_model.parquet.
func OpenForceModel(path string) (*ForceModel, error) {
	data, _, err := archive.OpenTable(path, pipeline.FileName(schemas.ForceModel.Name))
	if err != nil {
		return nil, refusal.Errorf("cannot open %s as the results of a direct or averaged inspiral: %v", path, err)
	}
	rows, err := schemas.ForceModel.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	patches, err := modelrows.Model(rows)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &ForceModel{patches}, nil
}

// At returns the covariant components of the force that accelerates the particle
// on the geodesic (p, e), at the anomaly chi. For a scalar charge that is the part
// of F_α which is orthogonal to the velocity. Outside the model the error is an [*InputError].
func (m *ForceModel) At(p, e, chi float64) (schemas.Vector, error) {
	if !m.patches.Covers(p, e) || math.IsNaN(chi) || math.IsInf(chi, 0) {
		return schemas.Vector{}, refusal.Errorf("p = %v, e = %v, chi = %v is outside the force model, which covers %v", p, e, chi, m.patches)
	}
	a, err := forcemodel.Covariant(m.patches, p, e, chi)
	return schemas.Vector{T: a[0], R: a[1], Phi: a[2]}, err
}
