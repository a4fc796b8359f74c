//go:build unix

package benchmarks

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/selfforce/selfforce"
)

// timePython prints the seconds that a million samples take, with opening the results.
const timePython = `
import sys, time, numpy, selfforce
start = time.perf_counter()
assert len(selfforce.open(sys.argv[1]).strain(numpy.arange(1e6))) == 10**6
print(time.perf_counter() - start)`

// BenchmarkWaves times a million samples of the strain, from a results folder to the numbers.
func BenchmarkWaves(b *testing.B) {
	p := build(b)
	for name, flags := range map[string]string{"no-want": "", "want-waves": " --want waves"} {
		once(b, name, func() map[string]float64 {
			dir := b.TempDir()
			out, run := filepath.Join(dir, "out"), p.runIn(dir, mild+" --field gravity --out out"+flags)
			parquet, _ := p.timed(dir, "waves out --times 1:1e6:1 -o strain.parquet")
			csv, _ := p.timed(dir, "waves out --times 1:1e6:1 -o strain.csv")
			longer, _ := p.timed(dir, "waves out --times 1:5e6:1 -o strain.parquet")
			return map[string]float64{
				"run-s": run.seconds, "go-s": millionInGo(b, out), "python-s": p.millionInPython(out),
				"parquet-s": parquet.seconds, "parquet-cpu-s": parquet.processor, "csv-s": csv.seconds, "MB": parquet.megabytes, "five-million-MB": longer.megabytes,
			}
		})
	}
}

func millionInGo(b *testing.B, results string) (seconds float64) {
	times := make([]float64, 1e6)
	for i := range times {
		times[i] = float64(i)
	}
	start := time.Now()
	waves, err := selfforce.OpenWaves(results)
	if err == nil {
		_, err = waves.Strain(times, selfforce.Observer{Inclination: 60})
	}
	if err != nil {
		b.Fatal(err)
	}
	return time.Since(start).Seconds()
}

// millionInPython is 0 if python3 lacks pandas.
func (p program) millionInPython(results string) (seconds float64) {
	if exec.Command("python3", "-c", "import pandas, pyarrow").Run() != nil {
		p.b.Log("python3 lacks pandas or pyarrow, so Python is not timed")
		return 0
	}
	cmd := exec.Command("python3", "-c", timePython, results)
	cmd.Env = append(os.Environ(), "PYTHONPATH=../python", "SELFFORCE_BIN="+p.path)
	printed, err := cmd.CombinedOutput()
	if seconds, _ = strconv.ParseFloat(strings.TrimSpace(string(printed)), 64); err != nil || seconds == 0 {
		p.b.Fatalf("%v\n%s", err, printed)
	}
	return seconds
}
