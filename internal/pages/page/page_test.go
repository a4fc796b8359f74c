package page_test

import (
	"strings"
	"testing"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/run/resultdir"
)

func TestTextStaysText(t *testing.T) {
	const text = `"><blink>&`
	panel := figure.Panel{X: figure.Axis{Label: text}, Series: []figure.Series{{Label: text, X: []float64{1}, Y: []float64{1}}}}
	html, err := page.Page{Title: text, Lead: "F_{r}", Warnings: []string{text}, Command: text + "a_{b}", Sections: []page.Section{{
		ID: text, Title: text, Text: []string{text},
		Tables:  []page.Table{{Caption: text, Head: []string{text}, Rows: [][]string{{text, text}}}},
		Figures: []figure.Figure{{Name: text, Title: text, Caption: text, Panels: []figure.Panel{panel}}},
	}}}.HTML()
	if err != nil {
		t.Fatal(err)
	}
	for piece, want := range map[string]bool{
		"<blink": false, "://": false, resultdir.HTMLMark: true, "&lt;blink&gt;&amp;a_{b}": true, "<i>F</i><sub><i>r</i></sub>": true, "<svg role=": true,
	} {
		if strings.Contains(string(html), piece) != want {
			t.Errorf("the page holds %q: %v", piece, !want)
		}
	}
}
