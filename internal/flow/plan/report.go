package plan

import (
	"strings"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/schemas"
	reportstage "github.com/selfforce/selfforce/stages/report"
)

// Source describes the request to its report.
func (r Request) Source() report.Source {
	g := r.geodesic()
	return report.Source{
		Command: "selfforce run " + strings.Join(r.Flags(), " "), Field: r.Field,
		P: g.P, Ecc: g.Ecc, Speed: g.Speed, Impact: g.Impact, Far: g.Far, Window: r.Window,
	}
}

// AddReport adds the task that draws the results, and its page to them.
func (p *Plan) AddReport() {
	t := graph.NewTask(reportstage.Stage, p.Request.Subject(), reportstage.Params(p.Request.Source()), p.Results...)
	t.Cost = 0.1
	p.Tasks, p.Results = append(p.Tasks, t), append(p.Results, t.Output(schemas.Page.Name))
}
