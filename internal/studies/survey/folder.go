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

// rowsPerGroup is how many rows of the force are held before they are written.
const rowsPerGroup = 8192

var forceFile, summaryFile = pipeline.FileName(schemas.Force.Name), pipeline.FileName(schemas.Summary.Name)

// A folder gathers the orbits' tables into those of the survey.
type folder struct {
	line     *pipeline.Pipeline
	variant  table.Variant
	settings map[string]any
	force    *table.Writer[schemas.ForceRow] // nil if no force is to be saved
	rows     []schemas.ForceRow
}

func (s *survey) newFolder() (f *folder, err error) {
	f = &folder{line: s.line, variant: s.variant}
	if f.settings, err = sharedSettings(plan.Request(s.Settings)); err != nil {
		return nil, err
	}
	if !s.line.Saves() || !slices.Contains(s.files, forceFile) {
		return f, nil
	}
	file, err := s.line.Stream(forceFile)
	if err == nil {
		f.force, err = schemas.Force.For(s.variant).NewWriter(file, f.settings)
	}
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

func (f *folder) add(o outcome) error {
	if f.force != nil {
		if f.rows = append(f.rows, o.force...); len(f.rows) >= rowsPerGroup {
			if err := f.force.Write(f.rows); err != nil {
				return err
			}
			f.rows = f.rows[:0]
		}
	}
	return f.line.Record(o.tasks, o.done)
}

// listable names skipped points by p and e or by v and b, as a page lists them. It leaves out
// those that have neither pair, such as an energy below that of any orbit.
func listable(points []request.Orbit) (named []request.Orbit) {
	for _, point := range points {
		by := naming.Of(point)
		if o, _ := by.Orbit(by.Values(point)); by == naming.ByElements || o.P != 0 || o.Speed != 0 {
			named = append(named, o)
		}
	}
	return named
}

func (f *folder) save(r Request, result *Result) error {
	if f.force != nil {
		if err := cmp.Or(f.force.Write(f.rows), f.force.Close()); err != nil {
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
