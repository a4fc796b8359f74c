package papergrid

import (
	"cmp"
	"context"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/internal/solver/diamond"
	"github.com/selfforce/selfforce/internal/solver/diamond/faraday"
	"github.com/selfforce/selfforce/internal/solver/diamond/gridrun"
	"github.com/selfforce/selfforce/schemas"
)

// Extract writes the tables shares, fields, constraints, jumps and slice.
var Extract = stage.Define("extract", extract)

// ExtractParams are its parameters.
type ExtractParams struct {
	Method string `json:"method"`
	L      int    `json:"l"`
}

func extract(_ context.Context, p ExtractParams, in stage.Inputs, out *stage.Outputs) error {
	method := gridrun.Method(p.Method)
	subject, errPoints := rows.Begin("", in, nil)
	grid, errGrid := stage.Read(in, schemas.Grid)
	if err := cmp.Or(errPoints, errGrid); err != nil {
		return err
	}
	records, checkRecords := gridRecords(method, grid)
	o, points := subject.Orbit, subject.Points
	times := gridrun.Times(o, points)
	main, errMain := method.Extract(o, records, times)
	check, errCheck := method.Extract(o, checkRecords, times)
	if err := cmp.Or(errMain, errCheck); err != nil {
		return err
	}

	sums := make(rows.Moments, len(points))
	var fields []schemas.FieldRow
	var constraints []schemas.ConstraintRow
	var jumps []schemas.JumpRow
	var slice []schemas.SliceRow
	for n, record := range records {
		k, label, source := record.Mode, rows.Label(record.Mode), field.NewSource(em.Field, record.Mode)
		for i, s := range main[n] {
			crude := multipole.Field{}.Times(cmplx.NaN()) // a mode evolved alone has no check
			if len(check) > 0 {
				crude = check[n][i].Inside.Plus(check[n][i].Outside.Field).Times(0.5)
				sums.Add(source, i, points[i].State, s.Inside.Plus(s.Outside.Field).Times(0.5), crude, source.Jump(points[i].State))
			}
			fields = append(fields, schemas.FieldRow{
				Mode: label, Point: int32(i),
				Inside: rows.Multipole(k, s.Inside.Field), Outside: rows.Multipole(k, s.Outside.Field), Check: rows.Multipole(k, crude),
			})
			if !points[i].Sample {
				continue
			}
			now := schemas.Instant{Sample: int32(i), T: points[i].T}
			jumps = append(jumps, jump(method, k, now, points[i].State, s))
			for side, x := range []diamond.Reading{s.Inside, s.Outside} {
				if f := rows.Multipole(k, x.Field); k.Even() {
					constraints = append(constraints, schemas.ConstraintRow{
						Mode: label, Instant: now, Outside: side == 1, Psi: f.Psi, ChiHat: f.ChiHat, Xi: f.Xi, Z: violation(method, k, x),
					})
				}
			}
		}
		for _, p := range diamond.ExtractSlice(method.Sector(k), record) {
			slice = append(slice, schemas.SliceRow{
				Mode: label, T: p.T, RStar: p.RStar, Field: rows.Multipole(k, p.Field), Z: violation(method, k, p.Reading),
			})
		}
	}
	stage.Write(out, schemas.Shares, sums.Shares(em.Field, records[0].Mode.L, points))
	stage.Write(out, schemas.Fields, fields)
	stage.Write(out, schemas.Constraints, constraints)
	stage.Write(out, schemas.Jumps, jumps)
	stage.Write(out, schemas.Slice, slice)
	return nil
}

// jump sets the measured jumps beside the analytic ones.
func jump(method gridrun.Method, k multipole.Mode, now schemas.Instant, at path.State, s diamond.Sample) schemas.JumpRow {
	row := schemas.JumpRow{
		Mode: rows.Label(k), Instant: now, Measured: rows.Multipole(k, s.Jump), Analytic: rows.Multipole(k, em.Jump(k, at)),
		XiStar: cmplx.NaN(), MeasuredXiStar: cmplx.NaN(), AnalyticXiStar: cmplx.NaN(),
	}
	if method.Sector(k) == faraday.Even {
		row.XiStar, row.MeasuredXiStar, row.AnalyticXiStar = s.Outside.XiStar, s.Outside.XiStar-s.Inside.XiStar, faraday.XiStarJump(k, at)
	}
	return row
}

// violation is null in the constraints that a mode does not have.
func violation(method gridrun.Method, k multipole.Mode, x diamond.Reading) schemas.Violation {
	z := schemas.Violation{Chi: cmplx.NaN(), Xi: cmplx.NaN(), Gauge: cmplx.NaN()}
	switch {
	case !k.Even():
	case method == gridrun.Lorenz:
		z.Gauge = x.ZGauge
	default:
		z.Chi, z.Xi = x.ZChi, x.ZXi
	}
	return z
}
