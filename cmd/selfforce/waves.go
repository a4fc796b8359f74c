package main

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/files/atomicfile"
	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/input/orbitlist"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/schemas"
)

const (
	// mostWaveRows bounds the output of one call. As CSV they take 8 GB.
	mostWaveRows = 100_000_000
	// waveBatch is the number of rows that are in memory at once.
	waveBatch = 1 << 17
)

var (
	observerFlags = []string{"inclination", "azimuth"}
	unitFlags     = []string{"mass", "small-mass", "distance"}
)

func wavesCommand() *cli.Command {
	return &cli.Command{
		Name:      "waves",
		Usage:     "write the strain, or the modes of any field, at any retarded times",
		ArgsUsage: "RESULTS_DIR | ARCHIVE",
		Description: `The columns are t_ret, h_plus, h_cross and err, or with --modes t_ret, l, m, re, im and err. The errors
include the modes that were left out; run with --want waves to hold them to --tol. The strain is times
the distance, in units of the small mass, unless you give masses and a distance. One call writes at
most ` + strconv.Itoa(mostWaveRows) + ` rows.

Examples:
  selfforce run -p 7.2 -e 0.5 --field gravity -o results
  selfforce waves results --times 0:1000:0.5 --inclination 60 > strain.csv
  selfforce waves results --times 0:86400:10 --mass 1e6 --small-mass 10 --distance 1000 -o day.parquet
  selfforce waves results --times 0,100 --modes`,
		Flags: []cli.Flag{
			textFlag("times", "the retarded `TIMES` t − r*: a list such as -50,0,50, a range FIRST:LAST:STEP, or @FILE", ""),
			textFlag("orbit", "the `ORBIT` of a survey: its label, or its p,e or v,b, or a plunge's E,J", ""),
			textFlag("inclination", "the observer's angle from the orbit's axis, in `DEG`", strconv.Itoa(report.DefaultInclination)),
			textFlag("azimuth", "the observer's angle from φ = 0, in `DEG`", "0"),
			&cli.BoolFlag{Name: "modes", Usage: "write the modes, for −ℓ ≤ m ≤ ℓ, in place of the strain"},
			textFlag("mass", "the black hole's mass in `MSUN`, which puts the times in seconds", ""),
			textFlag("small-mass", "the particle's mass in `MSUN`", ""),
			textFlag("distance", "the distance in `MPC`; with both masses, the strain is a pure number", ""),
			&cli.StringFlag{Name: "output", Usage: "write to `FILE`, as Parquet if its name ends in .parquet and otherwise as CSV", DefaultText: "standard output"},
		},
		Action: writeWaves,
	}
}

// waveSettings is what the flags ask for. It is recorded in a Parquet file.
type waveSettings struct {
	Inclination *float64 `json:"inclination,omitempty"`
	Azimuth     *float64 `json:"azimuth,omitempty"`
	Mass        float64  `json:"mass,omitempty"`
	SmallMass   float64  `json:"small_mass,omitempty"`
	Distance    float64  `json:"distance,omitempty"`
}

func writeWaves(c *cli.Context) error {
	flags := flagReader{Context: c}
	observer := selfforce.Observer{Inclination: report.DefaultInclination, Azimuth: flags.number("azimuth")}
	if c.IsSet("inclination") {
		observer.Inclination = flags.number("inclination")
	}
	job := waveJob{Context: c, settings: waveSettings{Mass: flags.number("mass"), SmallMass: flags.number("small-mass"), Distance: flags.number("distance")}}
	if err := cmp.Or(flags.err, wantArguments(c, 1, 1)); err != nil {
		return err
	}
	if c.Bool("modes") && slices.ContainsFunc(observerFlags, c.IsSet) {
		return refusal.Errorf("the modes are the same for every observer: drop --inclination and --azimuth, or --modes")
	}
	w, err := job.open()
	if err != nil {
		return err
	}
	if first, last := w.Multipoles(); c.Bool("modes") {
		return streamWaves(&job, schemas.WaveModes, (last+1)*(last+1)-first*first, w.Modes)
	}
	job.settings.Inclination, job.settings.Azimuth = &observer.Inclination, &observer.Azimuth
	return streamWaves(&job, schemas.Strain, 1, func(times []float64) ([]schemas.StrainRow, error) { return w.Strain(times, observer) })
}

// A waveJob is one call of the command.
type waveJob struct {
	*cli.Context
	settings waveSettings
	times    orbitlist.Sequence
	variant  table.Variant
	units    map[string]string // those that replace the table's own
}

// open reads the results and the times, and holds the one to the other.
func (j *waveJob) open() (*selfforce.Waves, error) {
	w, err := selfforce.OpenWavesOf(j.Args().First(), j.String("orbit"))
	if err != nil {
		return nil, err
	}
	if s := j.settings; slices.ContainsFunc(unitFlags, j.IsSet) {
		if w, err = w.In(selfforce.Units{Mass: s.Mass, SmallMass: s.SmallMass, Distance: s.Distance}); err != nil {
			return nil, err
		}
		if j.units = map[string]string{"M": "s"}; s.Distance != 0 {
			j.units["q"], j.units["mu"] = "1", "1"
		}
	}
	f, err := catalog.Named(w.Field())
	if err != nil {
		return nil, err
	}
	j.variant = table.Variant{Field: w.Field(), Charge: f.Traits().Charge, Traits: []string{w.Field()}}

	switch path, isFile := strings.CutPrefix(j.String("times"), "@"); {
	case !j.IsSet("times"):
		first, last := w.Span()
		err = refusal.Errorf("--times is missing: give retarded times between %.9g and %.9g, as in --times 0:1000:0.5", first, last)
	case isFile:
		j.times, err = readInput(j.Context, path, "a text file with one time on each line", orbitlist.SequenceFile)
	default:
		j.times, err = orbitlist.TimeSequence(path, mostWaveRows)
	}
	if err != nil {
		return nil, err
	}
	return w, w.Check(j.times.Bounds())
}

// A rowWriter is a table's writer, of CSV or of Parquet.
type rowWriter[R any] interface {
	Write(rows []R) error
	Close() error
}

// streamWaves writes a table a batch at a time. Each time makes so many rows.
func streamWaves[R any](j *waveJob, t *table.Table[R], each int, at func(times []float64) ([]R, error)) error {
	if j.times.Len() > mostWaveRows/each {
		return refusal.Errorf("%d times make %d rows, and the limit is %d: give at most %d times in one call", j.times.Len(), j.times.Len()*each, mostWaveRows, mostWaveRows/each)
	}
	if _, err := at(nil); err != nil {
		return err
	}
	t, path := t.WithUnits(j.units).For(j.variant), j.String("output")
	write := func(out io.Writer) (err error) {
		var w rowWriter[R]
		if ending := strings.ToLower(filepath.Ext(path)); ending == ".parquet" || ending == ".pq" {
			w, err = t.NewWriter(out, j.settings)
		} else {
			w, err = t.NewCSVWriter(out)
		}
		if err != nil {
			return err
		}
		return copyWaves(j.Context.Context, w, j.times, max(1, waveBatch/each), at)
	}
	if path == "" || path == "-" {
		return write(j.App.Writer)
	}
	return atomicfile.Write(path, write)
}

func copyWaves[R any](ctx context.Context, w rowWriter[R], times orbitlist.Sequence, batch int, at func(times []float64) ([]R, error)) error {
	for some := range times.Batches(batch) {
		rows, err := at(some)
		if err = cmp.Or(err, ctx.Err()); err == nil {
			err = w.Write(rows)
		}
		if err != nil {
			return err
		}
	}
	return w.Close()
}
