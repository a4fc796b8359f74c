package survey

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/files/orbitlist"
	"github.com/selfforce/selfforce/internal/files/resultdir"
	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/flow/plan"
	"github.com/selfforce/selfforce/internal/flow/workers"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/schemas"
)

// rowsPerGroup is how many rows of the force are held before they are written.
const rowsPerGroup = 8192

var forceFile, summaryFile = schemas.Force.Name + ".parquet", schemas.Summary.Name + ".parquet"

// A folder is a survey's results folder in the making. A nil folder takes everything and keeps nothing.
type folder struct {
	draft    *resultdir.Draft
	settings map[string]any
	force    *table.Writer[schemas.ForceRow] // nil if the survey stops short of the force
	rows     []schemas.ForceRow
}

// fileNames lists the files of the results, which depend on the last stage.
func (s *Survey) fileNames() []string {
	var names []string
	for i := range s.orbits {
		if p, err := plan.New(s.request(i)); err == nil {
			for _, out := range wanted(p) {
				names = append(names, out.Table+".parquet")
			}
			break
		}
	}
	if slices.Contains(names, summaryFile) {
		names = append(names, report.FileName)
	}
	return names
}

// CheckOut says whether the results could be saved in out.
func (s *Survey) CheckOut(out string) error {
	if out == "" {
		return nil
	}
	return resultdir.Check(out, s.fileNames())
}

func (s *Survey) newFolder(out string) (*folder, error) {
	if out == "" {
		return nil, nil
	}
	settings, err := sharedSettings(s.settings)
	if err != nil {
		return nil, err
	}
	f, names := &folder{settings: settings}, s.fileNames()
	if f.draft, err = resultdir.NewDraft(out, names); err != nil {
		return nil, err
	}
	if slices.Contains(names, forceFile) {
		if f.force, err = schemas.Force.NewWriter(f.draft.File(forceFile), settings); err != nil {
			f.abandon()
			return nil, err
		}
	}
	return f, nil
}

// sharedSettings returns the settings that were given, without an orbit. What
// the defaults came to differs between orbits, and is in their summaries.
func sharedSettings(r plan.Request) (settings map[string]any, err error) {
	r.Method = cmp.Or(r.Method, plan.Lightcone)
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
	if f == nil {
		return nil
	}
	if f.rows = append(f.rows, o.force...); len(f.rows) >= rowsPerGroup {
		if err := f.force.Write(f.rows); err != nil {
			return err
		}
		f.rows = f.rows[:0]
	}
	return f.draft.AddTasks(o.tasks)
}

// request is a survey's request in its manifest.
type request struct {
	Settings map[string]any    `json:"settings"`
	Orbits   []orbitlist.Orbit `json:"orbits"`
	Failed   []orbitlist.Orbit `json:"failed,omitempty"`
}

func (f *folder) commit(s *Survey, result *Result) error {
	if f == nil {
		return nil
	}
	if f.force != nil {
		if err := cmp.Or(f.force.Write(f.rows), f.force.Close()); err != nil {
			return err
		}
	}
	if len(result.Summaries) > 0 {
		if err := f.addSummary(s.settings, result.Summaries); err != nil {
			return err
		}
	}
	asked := request{Settings: f.settings, Orbits: s.orbits}
	for _, failure := range result.Failures {
		asked.Failed = append(asked.Failed, failure.Orbit)
	}
	manifest, err := resultdir.NewManifest(workers.Version, "survey", asked, nil, nil)
	if err != nil {
		return err
	}
	return f.draft.Commit(manifest)
}

// addSummary writes the summary and its page. The page names only the settings,
// so that it is the same however the orbits were given and wherever they ran.
func (f *folder) addSummary(settings plan.Request, rows []schemas.SummaryRow) error {
	const orbitWords = 4 // -p P -e E
	file, errFile := schemas.Summary.Encode(rows, f.settings)
	page, errPage := report.Survey(strings.Join(append([]string{"selfforce survey ORBITS"}, settings.Flags()[orbitWords:]...), " "), rows)
	_, errSave := f.draft.File(summaryFile).Write(file.Data)
	_, errShow := f.draft.File(report.FileName).Write(page)
	return cmp.Or(errFile, errPage, errSave, errShow)
}

func (f *folder) abandon() {
	if f != nil {
		f.draft.Abandon()
	}
}
