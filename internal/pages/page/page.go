// Package page writes one self-contained HTML page: it has no script, and
// fetches nothing. Its text is in the notation of package markup, and is escaped.
package page

import (
	"bytes"
	_ "embed"
	"html/template"
	"strings"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
)

// Page is a document of sections.
type Page struct {
	Title    string
	Lead     string
	Warnings []string
	Command  string // the command line that made it, shown as it is
	Sections []Section
}

// Section shows its text, then its tables, then its figures.
type Section struct {
	ID, Title string
	Text      []string
	Tables    []Table
	Figures   []figure.Figure
}

// Table is a table of text. The first cell of each row names it.
type Table struct {
	Caption string
	Head    []string
	Rows    [][]string
	Stress  map[int]bool // the rows to draw the eye to
	Prose   bool         // its cells are sentences, which may wrap
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// Figures lists the figures of all sections.
func (p Page) Figures() []figure.Figure {
	var all []figure.Figure
	for _, s := range p.Sections {
		all = append(all, s.Figures...)
	}
	return all
}

//go:embed page.html
var layout string

// HTML renders the page.
func (p Page) HTML() ([]byte, error) {
	t, err := template.New("page").Funcs(template.FuncMap{"math": mathHTML, "plain": markup.Plain, "svg": inlineSVG}).Parse(layout)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = t.Execute(&out, p)
	return out.Bytes(), err
}

// unbroken keeps formulas, and numbers with their units, on one line.
var unbroken = strings.NewReplacer(
	" = ", "\u00a0=\u00a0", " + ", "\u00a0+\u00a0", " − ", "\u00a0−\u00a0", " × ", "\u00a0×\u00a0", " ≈ ", "\u00a0≈\u00a0", " ≥ ", "\u00a0≥\u00a0", " ≤ ", "\u00a0≤\u00a0", " M", "\u00a0M")

func mathHTML(text string) template.HTML {
	var out strings.Builder
	for _, run := range markup.Parse(unbroken.Replace(text)) {
		piece := template.HTMLEscapeString(run.Text)
		if run.Italic {
			piece = "<i>" + piece + "</i>"
		}
		switch run.Level {
		case markup.Sub:
			piece = "<sub>" + piece + "</sub>"
		case markup.Super:
			piece = "<sup>" + piece + "</sup>"
		}
		out.WriteString(piece)
	}
	return template.HTML(out.String())
}

// inlineSVG drops what only a file needs: the prologue and the namespaces.
func inlineSVG(f figure.Figure) (template.HTML, error) {
	data, err := f.Render(figure.SVG)
	if err != nil {
		return "", err
	}
	_, rest, _ := strings.Cut(string(data), "<svg ")
	size, rest, _ := strings.Cut(rest, "xmlns=")
	_, body, _ := strings.Cut(rest, ">")
	return template.HTML(`<svg role="img" aria-label="` + template.HTMLEscapeString(markup.Plain(f.Title)) + `" ` + strings.TrimSpace(size) + ">" + body), nil
}
