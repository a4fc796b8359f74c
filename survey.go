package selfforce

import (
	"context"

	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/studies/survey"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/schemas"
)

// SurveyRequest asks for many Orbits with the same Settings. [request.Survey] documents the fields.
type SurveyRequest = request.Survey

// Orbit is one orbit of a survey, named by one pair of numbers as in a [Request].
type Orbit = request.Orbit

// SurveyResult is what [Survey] found.
type SurveyResult struct {
	// Summaries holds a row for each finished orbit, in the order asked, unless
	// Settings.Until stops short of them. A row says whether it has converged.
	Summaries []schemas.SummaryRow
	// Failed holds the cause for each orbit that has no result, as it was given.
	Failed map[Orbit]error
	// Computed and Cached count, for each stage, the tasks that ran and that were skipped.
	Computed, Cached map[string]int
	// Warnings should be shown to the user. Each orbit that misses its tolerance has one.
	Warnings []string
}

// Survey computes many orbits side by side. It uses the store, the options and
// ctx as [Run] does. The forces are not held in memory: Options.Out gets them as
// one table, and likewise the tables of Settings.Want. Run finds those of any one orbit in the store.
//
// An orbit that fails does not stop the others, which are saved. Survey then
// returns both the result and an error.
func Survey(ctx context.Context, r SurveyRequest, options Options) (*SurveyResult, error) {
	list, err := survey.Distinct(r)
	if err != nil {
		return nil, err
	}
	asked := survey.Request{Survey: r, Repeated: list.Repeated, Labelled: list.Labels}
	asked.Orbits = list.Orbits
	found, err := survey.Run(ctx, asked, options)
	if err != nil {
		return nil, err
	}
	result := &SurveyResult{Summaries: found.Summaries, Failed: map[Orbit]error{}, Computed: found.Computed, Cached: found.Cached, Warnings: append(list.Notes, found.Warnings...)}
	causes := map[Orbit]error{}
	for _, failure := range found.Failures {
		causes[failure.Orbit] = failure.Cause
	}
	for _, given := range r.Orbits {
		if o, _ := naming.Resolve(given); causes[o] != nil { // Distinct has reported any error
			result.Failed[given] = causes[o]
		}
	}
	return result, found.Err()
}
