// Package report draws the page of a run from its tables.
package report

import (
	"context"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/schemas"
)

// Stage writes the table page. It reads whichever results the run has.
var Stage = stage.Define("report", run)

// Params are the stage's parameters.
type Params report.Source

func run(_ context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	results, err := report.Load(report.Source(p), in)
	if err != nil {
		return err
	}
	html, err := results.Page().HTML()
	stage.Write(out, schemas.Page, []schemas.PageRow{{HTML: string(html)}})
	return err
}
