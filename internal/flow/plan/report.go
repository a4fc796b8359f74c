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
	return report.Source{Command: "selfforce run " + strings.Join(r.Flags(), " "), P: r.P, Ecc: r.Ecc, Window: r.Window}
}

// SurveyCommand is the command line of a survey with the request's settings.
func (r Request) SurveyCommand() string {
	const orbitWords = 4 // -p P -e E
	return strings.Join(append([]string{"selfforce survey ORBITS"}, r.Flags()[orbitWords:]...), " ")
}

// AddReport adds the task that draws the results, and its page to them.
func (p *Plan) AddReport() {
	t := graph.NewTask(reportstage.Stage, p.Request.Subject(), reportstage.Params(p.Request.Source()), p.Results...)
	t.Cost = 0.1
	p.Tasks, p.Results = append(p.Tasks, t), append(p.Results, t.Output(schemas.Page.Name))
}
