package plan

import (
	"strings"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/schemas"
	reportstage "github.com/selfforce/selfforce/stages/report"
)

// Source describes the request to its report.
func (r Request) Source() report.Source {
	g := r.geodesic()
	flags := r.Flags()
	if r.Inclination != nil {
		flags = append(flags, "--inclination", naming.Number(*r.Inclination))
	}
	return report.Source{
		Command: "selfforce run " + strings.Join(flags, " "), Field: r.Field, Inclination: r.Inclination,
		P: g.P, Ecc: g.Ecc, Speed: g.Speed, Impact: g.Impact, Far: g.Far, Window: r.Window, Fall: g.Fall,
	}
}

// CheckInclination checks the observer of the report.
func (r Request) CheckInclination() error {
	f, err := catalog.Named(r.Field)
	switch {
	case r.Inclination == nil:
	case err != nil:
		return refusal.Errorf("%v", err)
	case !field.HasStrain(f):
		return refusal.Errorf("--inclination places an observer of gravitational waves, and the field is %s: drop it, or run with --field gravity", f.Traits().Name)
	case !(*r.Inclination >= 0 && *r.Inclination <= 180):
		return refusal.Errorf("inclination = %v is out of range: give degrees from the orbit's axis, from 0 to 180", *r.Inclination)
	}
	return nil
}

// AddReport adds the task that draws the results, and its page to them.
func (p *Plan) AddReport() {
	t := graph.NewTask(reportstage.Stage, p.Request.Subject(), reportstage.Params(p.Request.Source()), p.Results...)
	t.Cost = 0.1
	p.Tasks, p.Results = append(p.Tasks, t), append(p.Results, t.Output(schemas.Page.Name))
}
