package test

import (
	"fmt"
	"syscall"
	"testing"
	"time"
)

// BenchmarkSurvey computes 100 and 1000 circles of equal cost, and then reruns the 1000.
func BenchmarkSurvey(b *testing.B) {
	for b.Loop() {
		d := newDesk(b)
		measure := func(orbits int) (wall, cpu, megabytes float64) {
			cmd := d.command(fmt.Sprintf("survey -p 10.001:%g:0.001 --tol 1e-2 --cache store%d --out out%[2]d", 10+float64(orbits)/1000, orbits))
			start := time.Now()
			d.finish(cmd, 0)
			state := cmd.ProcessState
			return time.Since(start).Seconds(), (state.UserTime() + state.SystemTime()).Seconds(), float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1024
		}
		fewWall, fewCPU, fewMemory := measure(100)
		wall, cpu, memory := measure(1000)
		cachedWall, cachedCPU, _ := measure(1000)
		for unit, value := range map[string]float64{
			"s/1000": wall, "time-ratio": wall / fewWall, "cpu-ratio": cpu / fewCPU, "MiB/1000": memory, "memory-ratio": memory / fewMemory,
			"s/1000-cached": cachedWall, "cpu-s/1000-cached": cachedCPU,
		} {
			b.ReportMetric(value, unit)
		}
	}
}
