// Package redraw draws the report of a results folder again, with no store.
package redraw

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/internal/run/resultdir"
	"github.com/selfforce/selfforce/internal/studies/converge"
	"github.com/selfforce/selfforce/internal/studies/inspiral"
	"github.com/selfforce/selfforce/internal/studies/survey"
)

// Folder draws the results in dir, and saves them in out with the page, and
// with its figures in the given formats. An inclination that is not nil replaces the run's own.
func Folder(dir, out string, formats []string, inclination *float64) error {
	manifest, err := resultdir.ReadManifest(dir)
	if err != nil {
		return refusal.Errorf("%v: give a folder that --out wrote", err)
	}
	if inclination != nil {
		if manifest.Request, err = seenFrom(manifest, inclination); err != nil {
			return err
		}
	}
	files := map[string][]byte{}
	for name := range manifest.Files {
		if !filepath.IsLocal(name) {
			continue
		}
		path := filepath.Join(dir, name)
		switch data, err := os.ReadFile(path); {
		case err == nil && manifest.Vouch(name, artifacts.HashOf(data)) == nil:
			files[name] = data
		case filepath.Ext(name) == ".parquet":
			return refusal.Errorf("%s is missing, or has changed since it was written: repeat the command that made the folder", path)
		}
	}
	drawn, err := pipeline.Draw(files, func(tables stage.Inputs) (page.Page, error) { return pageOf(manifest, tables) }, formats)
	if err != nil {
		return refusal.Errorf("cannot draw %s: %v", dir, err)
	}
	maps.Copy(files, drawn)
	return resultdir.Write(out, manifest, files)
}

// seenFrom returns the request of a run with another observer.
func seenFrom(m resultdir.Manifest, inclination *float64) ([]byte, error) {
	if m.Command != "run" {
		return nil, refusal.Errorf("--inclination is for the results of run, and these are of %s: drop it", m.Command)
	}
	var r plan.Request
	if err := json.Unmarshal(m.Request, &r); err != nil {
		return nil, refusal.Errorf("cannot read the request in the manifest: %v", err)
	}
	r.Inclination = inclination
	if err := r.CheckInclination(); err != nil {
		return nil, err
	}
	return json.Marshal(r)
}

// pageOf has a case for each command that writes a results folder.
func pageOf(m resultdir.Manifest, tables stage.Inputs) (page.Page, error) {
	switch m.Command {
	case "run":
		return draw(m, tables, runPage)
	case "converge":
		return draw(m, tables, converge.Study.Page)
	case "survey":
		return draw(m, tables, survey.Asked.Page)
	case "isco":
		return draw(m, tables, func(a plan.Approach, tables stage.Inputs) (page.Page, error) { return report.ISCO(a.Command(), tables) })
	case "inspiral":
		return draw(m, tables, inspiral.Request.Page)
	case "paper":
		return page.Page{}, errors.New("the paper's figures are drawn from the store: use 'selfforce paper --format'")
	}
	return page.Page{}, fmt.Errorf("the results of %q have no report", m.Command)
}

// draw decodes the manifest's request, and hands it to the function that draws its page.
func draw[R any](m resultdir.Manifest, tables stage.Inputs, pageOf func(R, stage.Inputs) (page.Page, error)) (page.Page, error) {
	var asked R
	if err := json.Unmarshal(m.Request, &asked); err != nil {
		return page.Page{}, err
	}
	return pageOf(asked, tables)
}

func runPage(r plan.Request, tables stage.Inputs) (page.Page, error) {
	run, err := report.Load(r.Source(), tables)
	if err != nil {
		return page.Page{}, err
	}
	return run.Page(), nil
}
