//go:build unix

package benchmarks

import (
	"flag"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/internal/pages/figure"
)

var figurePath = flag.String("figure", "", "save the figure of time against error in this SVG, PDF or PNG `file`")

// A rung is one setting of a method: its true error and its time.
type rung struct{ err, seconds float64 }

// timeAt interpolates a ladder's time at an error, on logarithmic scales. It
// is NaN unless two rungs lie on either side.
func timeAt(ladder []rung, err float64) float64 {
	for i := 1; i < len(ladder); i++ {
		if a, b := ladder[i-1], ladder[i]; a.err >= err && err >= b.err {
			return a.seconds * math.Pow(b.seconds/a.seconds, math.Log(err/a.err)/math.Log(b.err/a.err))
		}
	}
	return math.NaN()
}

// BenchmarkMethods measures time against true error for all three methods. The
// paper's methods get the least lmax that 1e-4 needs, and the computed tail.
func BenchmarkMethods(b *testing.B) {
	const orbit, target = mild + " --samples 32 ", 1e-4
	methods := []struct{ name, flags, settings string }{
		{"lightcone", "--tol ", "1e-2 1e-3 1e-4 1e-6 1e-8 1e-9"},
		{"faraday", "--method faraday --lmax 10 --step ", "1/32 1/64 1/128 1/256 1/384"},
		{"lorenz", "--method lorenz --lmax 10 --step ", "1/16 1/32 1/64"},
	}
	p := build(b)
	_, truth := p.force(orbit + "--tol 1e-10")
	panel := figure.Panel{
		X:     figure.Axis{Label: "true error, as a share of the peak force", Log: true},
		Y:     figure.Axis{Label: "time on two cores", Unit: "s", Log: true},
		Marks: []float64{target},
	}
	var times [3]float64
	for b.Loop() {
		panel.Series = nil
		for i, method := range methods {
			var ladder []rung
			for _, setting := range strings.Fields(method.settings) {
				m, force := p.force(orbit + method.flags + setting)
				seconds := []float64{m.seconds}
				for m.seconds < 3 && len(seconds) < 7 { // one stall would swamp a short run
					seconds = append(seconds, p.run(1, orbit+method.flags+setting).seconds)
				}
				slices.Sort(seconds)
				ladder = append(ladder, rung{distance(force, truth), seconds[len(seconds)/2]})
				if i > 0 && distance(force, truth) < target {
					break
				}
			}
			b.Logf("%s (error, seconds): %.3g", method.name, ladder)
			times[i] = timeAt(ladder, target)
			panel.Series = append(panel.Series, figure.Curve(method.name, figure.Joined(i), ladder, func(r rung) (x, y float64) { return r.err, r.seconds }))
		}
	}
	report(b, map[string]float64{"s-lightcone": times[0], "s-faraday": times[1], "x-faraday-at-1e-4": times[1] / times[0]})

	if *figurePath != "" {
		data, err := figure.Figure{Name: "methods", Panels: []figure.Panel{panel}}.Render(strings.TrimPrefix(filepath.Ext(*figurePath), "."))
		if err == nil {
			err = os.WriteFile(*figurePath, data, 0o666)
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}
