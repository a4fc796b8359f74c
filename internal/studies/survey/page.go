package survey

import (
	"encoding/json"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/schemas"
)

// Asked is a survey's request in its manifest.
type Asked struct {
	Settings map[string]any  `json:"settings"`
	Orbits   []request.Orbit `json:"orbits"`
	Failed   []request.Orbit `json:"failed,omitempty"`
	Skipped  []request.Orbit `json:"skipped,omitempty"`
	Repeated int             `json:"repeated,omitempty"`
}

// Page draws the tables of a survey.
func (a Asked) Page(tables stage.Inputs) (page.Page, error) {
	var settings plan.Request
	text, err := json.Marshal(a.Settings)
	if err == nil {
		err = json.Unmarshal(text, &settings)
	}
	if err != nil {
		return page.Page{}, err
	}
	rows, err := stage.ReadAll(tables, schemas.Summary)
	if err != nil {
		return page.Page{}, err
	}
	return report.SurveyPage(a.command(settings, report.Labelled(rows)), settings.Field, rows, report.LeftOut{Failed: elements(a.Failed), Skipped: elements(a.Skipped), Repeated: a.Repeated})
}

func elements(orbits []request.Orbit) (all []schemas.OrbitRow) {
	for _, o := range orbits {
		all = append(all, schemas.OrbitRow{Elements: schemas.Elements{P: o.P, Ecc: o.Ecc, Speed: o.Speed, Impact: o.Impact, Plunge: o.Plunge}, E: o.Energy, J: o.AngularMomentum})
	}
	return all
}
