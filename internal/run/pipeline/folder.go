package pipeline

import (
	"io"
	"maps"
	"strings"

	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/run/resultdir"
	"github.com/selfforce/selfforce/schemas"
)

const tableEnding = ".parquet"

// FileName is the name of a table in a results folder.
func FileName(table string) string {
	if table == schemas.Page.Name {
		return report.FileName
	}
	return table + tableEnding
}

// FileNames lists the names under which Keep saves outputs.
func FileNames(outputs []graph.Output) []string {
	var names []string
	for _, out := range outputs {
		names = append(names, FileName(out.Table))
	}
	return names
}

// Saves reports whether there is a results folder, so that a caller need not draw a page for none.
func (p *Pipeline) Saves() bool { return p.options.Out != "" }

// Keep adds finished outputs to the results.
func (p *Pipeline) Keep(done graph.Outcomes, outputs ...graph.Output) error {
	for _, out := range outputs {
		data, err := p.Runner.Load(done, out)
		if err != nil {
			return err
		}
		if out.Table == schemas.Page.Name { // the store keeps a page in a table, and the folder gets the page itself
			pages, err := schemas.Page.Decode(data)
			if err != nil {
				return err
			}
			data = []byte(pages[0].HTML)
		}
		p.files[FileName(out.Table)] = data
	}
	return nil
}

// AddTable adds rows to the results, unless there are none. params go into the table's metadata.
func AddTable[R any](p *Pipeline, t *table.Table[R], rows []R, params any) error {
	if len(rows) == 0 {
		return nil
	}
	file, err := t.Encode(rows, params)
	p.files[FileName(t.Name)] = file.Data
	return err
}

// Tables offers for reading the tables that were added.
func (p *Pipeline) Tables() stage.Inputs { return TablesOf(p.files) }

// TablesOf offers for reading the tables among the files of a results folder.
func TablesOf(files map[string][]byte) (tables stage.Inputs) {
	for name, data := range files {
		if table, ok := strings.CutSuffix(name, tableEnding); ok {
			tables = append(tables, stage.Input{Table: table, Load: func() ([]byte, error) { return data, nil }})
		}
	}
	return tables
}

// AddPage has draw make the report from the tables added so far, if there is a
// results folder. It adds the page, and its figures in the given formats.
func (p *Pipeline) AddPage(draw func(tables stage.Inputs) (page.Page, error), formats ...string) error {
	if !p.Saves() {
		return nil
	}
	drawn, err := Draw(p.files, draw, formats)
	maps.Copy(p.files, drawn)
	return err
}

// Draw has draw make a report from the tables among the files of a results
// folder. It returns the files of the page, and of its figures in the given formats.
func Draw(files map[string][]byte, draw func(tables stage.Inputs) (page.Page, error), formats []string) (map[string][]byte, error) {
	p, err := draw(TablesOf(files))
	if err != nil {
		return nil, err
	}
	drawn := map[string][]byte{}
	for _, f := range p.Figures() {
		for _, format := range formats {
			if drawn[FigureName(f.Name, format)], err = f.Render(format); err != nil {
				return nil, err
			}
		}
	}
	drawn[report.FileName], err = p.HTML()
	return drawn, err
}

// FigureName is the name of a figure in a results folder.
func FigureName(figure, format string) string { return "figures/" + figure + "." + format }

// Stream adds a file that is too large to hold, and returns its writer.
func (p *Pipeline) Stream(name string) (io.Writer, error) {
	if !p.Saves() {
		return io.Discard, nil
	}
	if err := p.begin(); err != nil {
		return nil, err
	}
	return p.draft.Add(name)
}

func (p *Pipeline) begin() (err error) {
	if p.draft == nil {
		p.draft, err = resultdir.NewDraft(p.options.Out, nil)
	}
	return err
}

// Save replaces the folder's results by those that were added. The manifest
// names the command, and what was asked of it.
func (p *Pipeline) Save(command string, asked any) error {
	if !p.Saves() {
		return nil
	}
	manifest, err := resultdir.NewManifest(Version, command, asked)
	if err != nil {
		return err
	}
	if err := p.begin(); err != nil {
		return err
	}
	if err := p.draft.AddFiles(p.files); err != nil {
		return err
	}
	return p.draft.Commit(manifest)
}

// Close discards whatever was not saved.
func (p *Pipeline) Close() {
	if p.draft != nil {
		p.draft.Abandon()
	}
}
