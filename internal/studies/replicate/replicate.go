// Package replicate recomputes the figures and claims of Haas, arXiv:1112.3707.
// Package paper says what they need, and draws them.
package replicate

import (
	"context"
	"fmt"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/internal/studies/paper"
	"github.com/selfforce/selfforce/request"
)

// Result is what a replication found.
type Result struct {
	Claims  []paper.Claim
	Figures int
}

// Run states its cost, computes what the store lacks, and saves the page with its figures in the given formats.
func Run(ctx context.Context, setup paper.Setup, formats []string, options request.Options) (*Result, error) {
	work, line, estimate, err := prepare(setup, options)
	if err != nil {
		return nil, err
	}
	defer line.Close()

	line.Notify(estimate)
	done, err := line.Compute(ctx, work.Wanted, work.Tasks)
	if err != nil {
		return nil, err
	}
	found, err := work.Load(line.Runner, done)
	if err != nil {
		return nil, err
	}
	drawn, claims := found.Page()
	if err := line.AddPage(func(stage.Inputs) (page.Page, error) { return drawn, nil }, formats...); err != nil {
		return nil, err
	}
	return &Result{Claims: claims, Figures: len(drawn.Figures())}, line.Save("paper", setup)
}

// DryRun says what Run would cost. It writes nothing.
func DryRun(setup paper.Setup, options request.Options) (estimate string, err error) {
	_, _, estimate, err = prepare(setup, options)
	return estimate, err
}

func prepare(setup paper.Setup, options request.Options) (work *paper.Work, line *pipeline.Pipeline, estimate string, err error) {
	if line, err = pipeline.Open(options, report.FileName); err != nil {
		return nil, nil, "", err
	}
	if work, err = setup.Plan(); err != nil {
		return nil, nil, "", err
	}
	_, pending, err := line.Runner.InspectFor(work.Wanted, work.Tasks...)
	if len(pending) == 0 {
		return work, line, fmt.Sprintf("all %d tasks are in the store", len(work.Tasks)), err
	}
	var total, longest float64
	for _, p := range pending {
		total, longest = total+p.Task.Cost, max(longest, p.Task.Cost)
	}
	return work, line, fmt.Sprintf("%d of %d tasks to run: %s. If it is stopped, the same command resumes.",
		len(pending), len(work.Tasks), plan.Estimate(total, longest, line.Runner.Workers())), err
}
