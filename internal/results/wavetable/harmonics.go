package wavetable

import (
	"github.com/selfforce/selfforce/internal/physics/waves"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// FromHarmonics gives a source the modes of the table harmonics. The error of a last row
// of zeros bounds what its mode lacks.
func FromHarmonics(s waves.Source, table []schemas.HarmonicRow) waves.Source {
	for _, row := range table {
		s.LMax = max(s.LMax, int(row.L))
	}
	for k, mode := range byMode(table, func(r *schemas.HarmonicRow) schemas.Mode { return r.Mode }) {
		if last := mode[len(mode)-1]; last.Re == 0 && last.Im == 0 && last.Err > 0 {
			if s.Omitted == nil {
				s.Omitted = make([]float64, waves.Count(s.LMax))
			}
			if s.Omitted[waves.Index(k.L, k.M)], mode = last.Err, mode[:len(mode)-1]; len(mode) == 0 {
				continue
			}
		}
		harmonics := make([]waves.Harmonic, len(mode))
		for i, row := range mode {
			harmonics[i] = waves.Harmonic{Mode: k, N: int(row.N), Omega: row.Omega, Z: complex(row.Re, row.Im), Err: row.Err}
		}
		s.Amplitudes = append(s.Amplitudes, waves.Summed(harmonics))
	}
	return s
}

// HarmonicRows is the table of some harmonics.
func HarmonicRows(harmonics []waves.Harmonic) []schemas.HarmonicRow {
	table := make([]schemas.HarmonicRow, len(harmonics))
	for i, h := range harmonics {
		table[i] = schemas.HarmonicRow{Mode: rows.Label(h.Mode), N: int32(h.N), Omega: h.Omega, Re: real(h.Z), Im: imag(h.Z), Err: h.Err}
	}
	return table
}
