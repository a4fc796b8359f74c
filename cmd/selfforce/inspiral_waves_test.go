package main

import (
	"encoding/csv"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/reference"
)

// numbers runs a command that prints CSV, and returns the rows below the header.
func (s studio) numbers(command string) (rows [][]float64) {
	s.Helper()
	lines, err := csv.NewReader(strings.NewReader(s.do(command))).ReadAll()
	if err != nil || len(lines) < 2 {
		s.Fatalf("%s: %v, with %d lines", command, err, len(lines))
	}
	for _, line := range lines[1:] {
		row := make([]float64, len(line))
		for i, cell := range line {
			if row[i], err = strconv.ParseFloat(cell, 64); err != nil {
				row[i] = math.NaN()
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func TestTheWavesOfAnInspiral(t *testing.T) {
	s := newStudio(t)
	const start = "--field gravity -e 0.15 --want waves --tol 1e-3 --force-tol 1e-4 "
	const seen = " --times 0:600:25 --inclination 70 --azimuth 20"
	s.do("run --field gravity -p 20 -e 0.15 --want waves --tol 1e-6 --method lightcone --out geodesic")
	want := s.numbers("waves geodesic" + seen)
	distance := func(got [][]float64) (worst, bar float64) {
		for i, row := range got {
			worst, bar = max(worst, math.Hypot(row[1]-want[i][1], row[2]-want[i][2])), max(bar, row[3]+want[i][3])
		}
		return worst, bar
	}

	t.Run("they tend to the geodesic's as the coupling falls", func(t *testing.T) {
		var far []float64
		for _, coupling := range []string{"0.1", "0.01", "1e-9"} {
			s.do("inspiral -p 20 --duration 600 --out a --coupling " + coupling + " " + start)
			worst, bar := distance(s.numbers("waves a" + seen))
			if far = append(far, worst); coupling == "1e-9" {
				reference.Near(t, "the distance", worst, 0, bar)
				reference.Near(t, "the error bar", bar, 0, 1e-3*0.1)
			}
		}
		reference.Near(t, "the ratio of the distances", far[0]/far[1], 10, 1)
		modes := map[[3]float64][]float64{}
		for _, row := range s.numbers("waves geodesic --modes --times 0,333") {
			modes[[3]float64(row)] = row
		}
		for _, row := range s.numbers("waves a --modes --times 0,333") {
			mode := modes[[3]float64(row)]
			reference.Near(t, fmt.Sprint("the mode ", row[:3]), math.Hypot(row[3]-mode[3], row[4]-mode[4]), 0, row[5]+mode[5])
		}
	})
	t.Run("starting phases move them along the geodesic", func(t *testing.T) {
		s.do("inspiral -p 20 --duration 600 --times 200,0 --coupling 1e-9 --out a " + start)
		later := s.numbers("export a")[0]
		s.do(fmt.Sprintf("inspiral -p 20 --duration 600 --coupling 1e-9 --chi0 %v --phi0 %v --out b %s", later[3], later[5], start))
		for i, row := range s.numbers("waves b" + seen)[:17] {
			reference.Near(t, "h₊", row[1], want[i+8][1], row[3])
			reference.Near(t, "h×", row[2], want[i+8][2], row[3])
		}
	})
	t.Run("an archive, the library and the report have them", func(t *testing.T) {
		s.do("archive b -o b.zip")
		if s.do("waves b.zip"+seen) != s.do("waves b"+seen) || !slices.Contains(s.figuresIn("b"), "waveform") {
			t.Error("the archive's differ, or the report lacks them")
		}
		result, err := selfforce.Inspiral(t.Context(), selfforce.InspiralRequest{
			Field: "gravity", P: 20, Ecc: 0.15, Coupling: 1e-9, Duration: 600, Want: "waves", Tol: 1e-3, ForceTol: 1e-4,
		}, selfforce.Options{})
		if err != nil || result.Computed["wavefit"] != 0 || !(result.Summary.WavesErr <= 1e-3) {
			t.Fatalf("%v, %+v", err, result)
		}
		w, err := result.Waves()
		if err != nil {
			t.Fatal(err)
		}
		rows, err := w.Strain([]float64{600, 25}, selfforce.Observer{Inclination: 70, Azimuth: 20})
		if err != nil {
			t.Fatal(err)
		}
		reference.Near(t, "the strain", cmplx.Abs(complex(rows[1].Plus-want[1][1], rows[1].Cross-want[1][2])), 0, rows[1].Err)
	})
	t.Run("what they lack is refused", func(t *testing.T) {
		s.do("inspiral --field gravity -p 20 -e 0.15 --tol 1e-4 --coupling 1e-3 --duration 600 --out bare")
		for command, says := range map[string]string{"waves b --times 601": "--duration", "waves b --times -1": "starts at 0", "waves bare --times 0": "--want waves"} {
			if status, _, stderr := s.try(command); status != 2 || !strings.Contains(stderr, says) {
				t.Errorf("%s: status %d: %s", command, status, stderr)
			}
		}
	})
}

func TestTheStartThatLeavesATime(t *testing.T) {
	s := newStudio(t)
	const flags = "--field gravity -e 0.1 --tol 1e-2 --coupling 1e-5 "
	for _, left := range []float64{2e5, 3e7} {
		found := s.inspiral(fmt.Sprint(flags, "--time-left ", left))
		if reference.Near(t, "the end", found.T, left, 1e-8*left); found.Ended != "separatrix" {
			t.Errorf("it ended at the %s", found.Ended)
		}
	}
	if status, _, stderr := s.try("inspiral " + flags + "-p 6.5 --times 1e9"); status != 2 || !strings.Contains(stderr, "after the inspiral's end") {
		t.Errorf("status %d: %s", status, stderr)
	}
}
