package gridrun

import (
	"math"
	"runtime"
	"testing"
	"time"

	"github.com/selfforce/selfforce/internal/physics/multipole"
)

// production is the paper's production run at a coarser step, with few samples
// so that the memory is that of the grid.
func production(b *testing.B, method Method, step float64) Run {
	return Run{Method: method, Orbit: newOrbit(b, 7.2, 0.5), Times: []float64{-200, 0, 200}, Step: step}
}

// measure returns the time of an evolution and the memory that it holds.
func measure(b *testing.B, r Run, modes []multipole.Mode) (seconds, bytes float64) {
	live := func() float64 {
		var m runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&m)
		return float64(m.HeapAlloc)
	}
	before, start := live(), time.Now()
	_, err := r.Evolve(b.Context(), modes, func(float64) {
		if bytes == 0 {
			bytes = live() - before
		}
	})
	if err != nil {
		b.Fatal(err)
	}
	return time.Since(start).Seconds(), bytes
}

// BenchmarkEvolve times whole evolutions of ℓ = 7, which fills the lanes, with
// the particle and the tiles.
func BenchmarkEvolve(b *testing.B) {
	even, odd := byParity(Modes(7))[0], byParity(Modes(7))[1]
	for _, c := range []struct {
		name   string
		method Method
		modes  []multipole.Mode
	}{{"faraday", Faraday, even}, {"lorenz", Lorenz, even}, {"odd", Faraday, odd}} {
		b.Run(c.name, func(b *testing.B) {
			r, best := production(b, c.method, 1.0/128), math.Inf(1)
			for b.Loop() {
				seconds, _ := measure(b, r, c.modes)
				best = min(best, seconds)
			}
			b.ReportMetric(r.Cost(c.modes).Updates/best/1e9, "G-updates/s")
			b.ReportMetric(best/r.Cost(c.modes).Seconds, "x-estimate")
		})
	}
}

// BenchmarkHalvingTheStep reports the growth of time and memory from h = 1/64 to 1/128.
func BenchmarkHalvingTheStep(b *testing.B) {
	for _, method := range methods {
		b.Run(string(method), func(b *testing.B) {
			for b.Loop() {
				coarseTime, coarseBytes := measure(b, production(b, method, 1.0/64), Modes(7))
				fineTime, fineBytes := measure(b, production(b, method, 1.0/128), Modes(7))
				b.ReportMetric(fineTime/coarseTime, "x-time")
				b.ReportMetric(fineBytes/coarseBytes, "x-memory")
			}
		})
	}
}
