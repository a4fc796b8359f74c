package plan

import (
	"strings"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/schemas"
	reportstage "github.com/selfforce/selfforce/stages/report"
)

// Source describes the request to its report.
func (r Request) Source() report.Source {
	return report.Source{Command: "selfforce run " + strings.Join(r.Flags(), " "), P: r.P, Ecc: r.Ecc, Window: r.Window}
}

// Settings returns the command-line flags that ask for the same, less those of the orbit.
func (r Request) Settings() []string {
	flags := r.On(request.Orbit{}).Flags()
	for len(flags) > 0 && !strings.HasPrefix(flags[0], "--") { // -p 0 -e 0
		flags = flags[1:]
	}
	return flags
}

// AddReport adds the task that draws the results, and its page to them.
func (p *Plan) AddReport() {
	t := graph.NewTask(reportstage.Stage, p.Request.Subject(), reportstage.Params(p.Request.Source()), p.Results...)
	t.Cost = 0.1
	p.Tasks, p.Results = append(p.Tasks, t), append(p.Results, t.Output(schemas.Page.Name))
}
