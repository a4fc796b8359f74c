package survey

import (
	"fmt"

	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/schemas"
)

// Result is what a survey did.
type Result struct {
	Finished    int
	Failures    []Failure
	Unconverged int
	// Summaries holds a row for each finished orbit, unless the survey stops before analyze.
	Summaries []schemas.SummaryRow
	// Warnings holds one for each orbit that missed its tolerance. Progress has heard them.
	Warnings []string
	// Computed and Cached count, for each stage, the tasks that ran and that were skipped.
	Computed, Cached map[string]int
	// Files names what the results folder would get, after a dry run.
	Files []string
	// Jobs counts those that went to the cluster.
	Jobs, FailedJobs int
}

// Failure is an orbit that has no result.
type Failure struct {
	Orbit request.Orbit
	Cause error
}

func (r *Result) fail(o request.Orbit, err error) {
	r.Failures = append(r.Failures, Failure{o, err})
}

func (r *Result) add(subject string, summary []schemas.SummaryRow) {
	r.Finished++
	r.Summaries = append(r.Summaries, summary...)
	if len(summary) > 0 && !summary[0].Converged {
		r.Unconverged++
		r.Warnings = append(r.Warnings, subject+": "+plan.Shortfall(summary[0]))
	}
}

// Err says how many orbits failed, if any did.
func (r *Result) Err() error {
	if len(r.Failures) == 0 {
		return nil
	}
	return fmt.Errorf("%d of %d orbits failed, and the same command tries only those again; the first is %v", len(r.Failures), len(r.Failures)+r.Finished, r.Failures[0].Cause)
}
