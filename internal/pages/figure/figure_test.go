package figure

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/selfforce/selfforce/internal/reference"
)

func sample(y ...float64) Figure {
	s := Series{Label: "a <b> & ΔΩ", Tag: "−4", Y: y, Style: Joined(0)}
	for i := range y {
		s.X, s.Err = append(s.X, float64(i)), append(s.Err, 0.1)
	}
	x := Axis{Label: "t", Unit: "M"}
	return Figure{Name: "sample", Columns: 2, Panels: []Panel{
		{X: x, Y: Axis{Label: "F_{φ}", Unit: "q^{2}/M"}, Series: []Series{s}, Marks: []float64{1}},
		{X: x, Y: Axis{Label: "size", Log: true}, Series: []Series{s}},
		{X: x, Y: x, Series: []Series{s}, ToSize: true},
	}}
}

func render(t *testing.T, f Figure, format string) []byte {
	t.Helper()
	data, err := f.Render(format)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestFormats(t *testing.T) {
	f := sample(1, 3, 2)
	for _, format := range Formats() {
		if !bytes.Equal(render(t, f, format), render(t, f, format)) {
			t.Errorf("two drawings as %s differ", format)
		}
	}
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(render(t, f, SVG), &svg); err != nil || !strings.Contains(strings.Join(svg.Texts, ""), "<b>\u00a0&\u00a0ΔΩ") {
		t.Errorf("the SVG has the texts %q, and the error %v", svg.Texts, err)
	}
	if pdf := render(t, f, PDF); !bytes.HasPrefix(pdf, []byte("%PDF")) || bytes.Contains(pdf, []byte("Date")) {
		t.Error("the PDF is not one, or holds a date")
	}
	if image, err := png.Decode(bytes.NewReader(render(t, f, PNG))); err != nil || image.Bounds().Dx() < 1500 {
		t.Errorf("the PNG is too small for print, or has the error %v", err)
	}
}

func TestAwkwardData(t *testing.T) {
	nan := math.NaN()
	for _, y := range [][]float64{{}, {0}, {nan, nan}, {5, 5, 5}, {1, nan, -1, math.Inf(1), 2}, {1, 1 + 1e-15}, {1e-300, 1e100}, {10 - 1e-9, 10}} {
		if svg := render(t, sample(y...), SVG); bytes.Contains(svg, []byte("NaN")) || bytes.Contains(svg, []byte("Inf")) {
			t.Errorf("the drawing of %v has a coordinate that is not a number", y)
		}
	}
}

func TestGaps(t *testing.T) {
	p := sample(1, 2, math.NaN(), 3, -1, 4).Panels[1]
	if got := p.stretches(p.Series[0]); !slices.EqualFunc(got, [][]int{{0, 1}, {3}, {5}}, slices.Equal) {
		t.Errorf("on a logarithmic axis the stretches are %v", got)
	}
}

func TestEveryAxisCanBeRead(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		a := Axis{Log: random.IntN(2) == 0}
		lo := math.Pow(10, 30*random.Float64()-20)
		hi := lo * (1 + math.Pow(10, 20*random.Float64()-10))
		var axis plot.Axis
		a.apply(&axis, extent{a.place(lo), a.place(hi)}.padded(a.Log, 0.05, 0.05), 6)
		var labels []string
		for _, tick := range axis.Tick.Marker.Ticks(0, 0) {
			if !tick.IsMinor() {
				labels = append(labels, tick.Label)
			}
		}
		if n := len(labels); n < 2 || n > 9 || len(slices.Compact(labels)) < n {
			t.Fatalf("from %g to %g (logarithmic: %v) the labels are %q", lo, hi, a.Log, labels)
		}
	}
}

func TestToSize(t *testing.T) {
	p, size := sample(0, 40, 90).Panels[2], vg.Point{X: 300, Y: 200}
	pl, cell := p.plot(size), draw.NewCanvas(new(recorder.Canvas), size.X, size.Y)
	p.equalize(pl, cell)
	area := pl.DataCanvas(cell).Size()
	reference.Near(t, "the ratio of the scales", (pl.X.Max-pl.X.Min)/(pl.Y.Max-pl.Y.Min)*float64(area.Y/area.X), 1, 0.01)
}

func TestSignedAxisIsLogarithmicBeyondItsCore(t *testing.T) {
	a := Axis{Core: 5}
	if decade := a.place(-1e3) - a.place(-1e4); !(math.Abs(decade-1) < 1e-4) {
		t.Errorf("a decade is %v long", decade)
	}
	var labels []string
	for _, tick := range a.signedTicks(extent{a.place(-200), a.place(2e4)}, 4) {
		if !tick.IsMinor() {
			labels = append(labels, tick.Label)
		}
	}
	if got, want := strings.Join(labels, " "), "0 10^{2} −10^{2} 10^{4}"; got != want {
		t.Errorf("the labels are %s, want %s", got, want)
	}
}
