package survey

import (
	"cmp"
	"encoding/json"
	"slices"

	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/schemas"
)

var summaryFile = pipeline.FileName(schemas.Summary.Name)

// A key says which orbit a row of a survey's table is of.
type key struct {
	schemas.Elements
	E     float64 `col:"E" unit:"1" when:"plunge" doc:"energy per unit mass"`
	J     float64 `col:"J" unit:"M" when:"plunge" doc:"angular momentum per unit mass"`
	Label string  `col:"label,null" when:"labels" doc:"the user's own name for the orbit"`
}

var keys = table.Define[key]("key", 1, "")

// A folder gathers the orbits' tables into those of the survey.
type folder struct {
	line     *pipeline.Pipeline
	variant  table.Variant
	settings map[string]any
	stacks   map[string]*table.Stack // by table. The method that an orbit chooses may add one.
}

func (s *survey) newFolder() (f *folder, err error) {
	f = &folder{line: s.line, variant: s.variant, stacks: map[string]*table.Stack{}}
	f.settings, err = sharedSettings(plan.Request(s.Settings))
	return f, err
}

// sharedSettings returns the settings that were given, without an orbit. What
// the defaults came to differs between orbits, and is in their summaries.
func sharedSettings(r plan.Request) (settings map[string]any, err error) {
	if r.Want == "" { // or else each orbit may choose its own
		r.Method = cmp.Or(r.Method, plan.Lightcone)
	}
	text, err := json.Marshal(r)
	if err == nil {
		err = json.Unmarshal(text, &settings)
	}
	for name, value := range settings {
		if value == 0.0 || value == "" {
			delete(settings, name)
		}
	}
	return settings, err
}

func (f *folder) add(o outcome, k key) (err error) {
	for _, file := range o.files {
		if f.stacks[file.Name] == nil {
			if f.stacks[file.Name], err = f.newStack(file); err != nil {
				return err
			}
		}
		if err := f.stacks[file.Name].Add(file, keys.For(f.variant).Record(k)); err != nil {
			return err
		}
	}
	return f.line.Record(o.tasks, o.done)
}

func (f *folder) newStack(first *table.Reader) (*table.Stack, error) {
	out, err := f.line.Stream(pipeline.FileName(first.Name))
	if err != nil {
		return nil, err
	}
	all := schemas.All()
	declared := all[slices.IndexFunc(all, func(s *table.Schema) bool { return s.Name == first.Name })]
	return table.NewStack(out, keys.Of(f.variant).Columns, first, declared, f.settings)
}

// listable names skipped points by p and e, by v and b, or as plunges, as a page lists them. It leaves out
// those that have neither pair, such as an energy below that of any orbit.
func listable(points []request.Orbit) (named []request.Orbit) {
	for _, point := range points {
		by := naming.Of(point)
		if o, _ := by.Orbit(by.Values(point)); by == naming.ByElements || o.P != 0 || o.Speed != 0 || o.Plunge {
			named = append(named, o)
		}
	}
	return named
}

func (f *folder) save(r Request, result *Result) error {
	for _, stack := range f.stacks {
		if err := stack.Close(); err != nil {
			return err
		}
	}
	asked := Asked{Settings: f.settings, Orbits: r.Orbits, Skipped: listable(r.Skipped), Repeated: r.Repeated}
	for _, failure := range result.Failures {
		asked.Failed = append(asked.Failed, failure.Orbit)
	}
	if len(result.Summaries) > 0 {
		if err := pipeline.AddTable(f.line, schemas.Summary.For(f.variant), result.Summaries, f.settings); err != nil {
			return err
		}
		if err := f.line.AddPage(asked.Page); err != nil {
			return err
		}
	}
	return f.line.Save("survey", asked)
}
