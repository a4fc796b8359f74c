package rows

import (
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/physics/singular"
	"github.com/selfforce/selfforce/schemas"
)

// Parts is the columns of what a field regularizes.
func Parts(p field.Parts) schemas.Parts {
	return schemas.Parts{First: p[0], Second: p[1], Third: p[2], Potential: p[3]}
}

// PartsOf is the inverse of Parts.
func PartsOf(p schemas.Parts) field.Parts {
	return field.Parts{p.First, p.Second, p.Third, p.Potential}
}

// Coupled is the columns of what a multipole adds to the ℓ-modes.
func Coupled(c field.Coupled) schemas.Coupled {
	return schemas.Coupled{Below: Parts(c[field.Below]), Same: Parts(c[field.Same]), Above: Parts(c[field.Above])}
}

// CoupledOf is the inverse of Coupled.
func CoupledOf(c schemas.Coupled) field.Coupled {
	return field.Coupled{PartsOf(c.Below), PartsOf(c.Same), PartsOf(c.Above)}
}

// Singular is the rows of the tables singular and wkb.
func Singular(t *singular.Table) (terms []schemas.SingularRow, waves []schemas.WKBRow) {
	for j, chi := range t.Chi {
		for n, d := range t.Terms[j] {
			terms = append(terms, schemas.SingularRow{Chi: chi, N: int32(n + 1), Parts: Parts(d)})
		}
	}
	for p, sector := range t.Waves {
		for i, around := range sector {
			for j, wave := range around {
				for n, term := range wave.Terms {
					waves = append(waves, schemas.WKBRow{
						Odd: p == 1, Mu: t.Mu[i], Chi: t.Chi[j], Power: int32(wave.Top - n), U: term.U, Ut: term.Ut, Us: term.Us,
					})
				}
			}
		}
	}
	return terms, waves
}

// Terms reads the singular table.
func (s Subject) Terms(in stage.Inputs) (*singular.Terms, error) {
	table, err := stage.Read(in, schemas.Singular)
	if err != nil {
		return nil, err
	}
	var atNodes [][]field.Parts
	for _, row := range table {
		if row.N == 1 {
			atNodes = append(atNodes, nil)
		}
		last := &atNodes[len(atNodes)-1]
		*last = append(*last, PartsOf(row.Parts))
	}
	return singular.NewTerms(s.Field, s.Orbit, atNodes), nil
}

// Waves reads the wkb table. It is nil if that is not among the inputs.
func (s Subject) Waves(in stage.Inputs) (*singular.Waves, error) {
	if !in.Has(schemas.WKB.Name) {
		return nil, nil
	}
	table, err := stage.View(in, schemas.WKB)
	if len(table) == 0 {
		return nil, err
	}
	var sectors [2][][]singular.Wave
	terms := make([]singular.WaveTerm, len(table))
	for start, end := 0, 0; start < len(table); start = end {
		first := table[start]
		for end < len(table) && (end == start || table[end].Power < table[end-1].Power && table[end].Odd == first.Odd) {
			terms[end] = singular.WaveTerm{U: table[end].U, Ut: table[end].Ut, Us: table[end].Us}
			end++
		}
		sector := &sectors[parity(first.Odd)]
		if len(*sector) == 0 || first.Mu != table[start-1].Mu {
			*sector = append(*sector, nil)
		}
		around := &(*sector)[len(*sector)-1]
		*around = append(*around, singular.Wave{Top: int(first.Power), Terms: terms[start:end]})
	}
	return singular.NewWaves(s.Orbit, sectors), nil
}

// parity is the inverse of the column odd.
func parity(odd bool) int {
	if odd {
		return 1
	}
	return 0
}

// The names in the integrals table.
const (
	MeanPotential     = "potential"
	AngleConservative = "delta_angle_cons"
	AngleDissipative  = "delta_angle_diss"
	EnergyLost        = "E_lost"
	MomentumLost      = "J_lost"
	Action            = "W"
	AngleByAction     = "delta_angle_cons_action"
)

// Integral finds a row of the integrals table, or returns zeros.
func Integral(table []schemas.IntegralRow, name string) modesum.Integral {
	for _, row := range table {
		if row.Name == name {
			return modesum.Integral{
				Value: row.Value, Tail: row.TailErr, Discretization: row.DiscretizationErr, Rounding: row.RoundingErr, Mesh: row.MeshErr, Ends: row.EndsErr,
				Input: row.InputErr,
			}
		}
	}
	return modesum.Integral{}
}

// Errors is the errors in a row of the regularized table.
func Errors(row schemas.RegularizedRow) modesum.Errors {
	values := func(v schemas.Vector, potential float64) field.Values {
		return field.Values{v.T, v.R, v.Phi, potential}
	}
	return modesum.Errors{
		Tail:           values(row.TailErr, row.Phi.TailErr),
		Discretization: values(row.DiscretizationErr, row.Phi.DiscretizationErr),
		Rounding:       values(row.RoundingErr, row.Phi.RoundingErr),
	}
}

// IntegralRow is the inverse of Integral.
func IntegralRow(name string, x modesum.Integral) schemas.IntegralRow {
	return schemas.IntegralRow{
		Name: name, Value: x.Value, TailErr: x.Tail, DiscretizationErr: x.Discretization, RoundingErr: x.Rounding, MeshErr: x.Mesh, EndsErr: x.Ends,
		InputErr: x.Input,
	}
}

// Conceded is, for each multipole, the largest share that the solver conceded to rounding in one of its modes.
func Conceded(modes []schemas.CheckedFluxRow) (shares []float64) {
	for _, mode := range modes {
		for len(shares) <= int(mode.L) {
			shares = append(shares, 0)
		}
		shares[mode.L] = max(shares[mode.L], mode.Conceded)
	}
	return shares
}
