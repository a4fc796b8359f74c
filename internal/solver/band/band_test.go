package band

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/internal/solver/simd"
	"github.com/selfforce/selfforce/internal/solver/simd/peak"
)

type problem struct {
	rows    []Row
	weights []Weights
	d       Derivative
	z0      []complex128
	source  []Vec
}

// randomProblem has two groups of rows, unequal bands, and a heavy diagonal.
func randomProblem(n int) problem {
	random := rand.New(rand.NewPCG(3, 4))
	fill := func(xs []float64, centre float64) {
		for i := range xs {
			xs[i] = centre + random.Float64() - 0.5
		}
	}
	p := problem{weights: make([]Weights, 2), source: make([]Vec, n)}
	for g := range p.weights {
		for t := range 4 {
			fill(p.weights[g].Mass[t%3][:], 0)
			fill(p.weights[g].Stiff[t][:], 1)
		}
	}
	for k := range Stages {
		fill(p.d.D[k][:], 0)
	}
	fill(p.d.Omega[:], 3)
	for i := range n {
		group := 2 * i / n
		first, end := max(0, i-3+group), min(n, i+3+group)
		row := Row{First: first, Entries: make([]Entry, end-first), Group: group}
		for j := range row.Entries {
			fill(row.Entries[j].Mass[:], 0)
			fill(row.Entries[j].Stiff[:], 0)
		}
		if i%3 > 0 && first < i {
			row.Entries[0].Mass = [3]float64{}
		}
		row.Entries[i-first].Stiff[0] += 8
		p.rows = append(p.rows, row)
		p.z0 = append(p.z0, complex(random.Float64(), random.Float64()))
		fill(p.source[i].Re[:], 0)
		fill(p.source[i].Im[:], 0)
	}
	return p
}

func (p problem) solve(level simd.Level) []Vec {
	s := NewSystem(p.rows, level)
	step := s.Factor(make([]Vec, s.Footprint()), p.weights, &p.d)
	z := slices.Clone(p.source)
	step.Advance(p.z0, z)
	return z
}

// dense solves the same step as one real matrix, with pivoting.
func (p problem) dense(t *testing.T) func(i, stage int) complex128 {
	n := len(p.rows) * Stages
	a, b := mat.NewDense(2*n, 2*n, nil), mat.NewVecDense(2*n, nil)
	add := func(i, j int, c complex128) {
		for _, e := range [][3]float64{{0, 0, real(c)}, {1, 1, real(c)}, {0, 1, -imag(c)}, {1, 0, imag(c)}} {
			r, k := i+n*int(e[0]), j+n*int(e[1])
			a.Set(r, k, a.At(r, k)+e[2])
		}
	}
	for i, row := range p.rows {
		for s := range Stages {
			rhs := p.source[i].At(s)
			for j, e := range row.Entries {
				mass, column := e.mass(&p.weights[row.Group], s), (row.First+j)*Stages
				add(i*Stages+s, column+s, complex(e.stiff(&p.weights[row.Group], s), mass*p.d.Omega[s]))
				for k := range Stages {
					add(i*Stages+s, column+k, complex(mass*p.d.D[k][s], 0))
					rhs += complex(mass*p.d.D[k][s], 0) * p.z0[row.First+j]
				}
			}
			b.SetVec(i*Stages+s, real(rhs))
			b.SetVec(n+i*Stages+s, imag(rhs))
		}
	}
	var x mat.VecDense
	if err := x.SolveVec(a, b); err != nil {
		t.Fatal(err)
	}
	return func(i, s int) complex128 { return complex(x.AtVec(i*Stages+s), x.AtVec(n+i*Stages+s)) }
}

func TestEveryLevelMatchesADenseSolveAndThePlainTwin(t *testing.T) {
	p := randomProblem(13)
	want, twin := p.dense(t), p.solve(simd.Plain)
	for _, level := range simd.Supported() {
		for i, z := range p.solve(level) {
			for s := range Stages {
				reference.NearComplex(t, level.String()+" against dense", z.At(s), want(i, s), 1e-14)
				reference.NearComplex(t, level.String()+" against plain", z.At(s), twin[i].At(s), 1e-14)
			}
		}
	}
}

func TestVectorLevelsAgreeBitForBit(t *testing.T) {
	if !slices.Contains(simd.Supported(), simd.AVX512) {
		t.Skip("this processor has no AVX-512")
	}
	if p := randomProblem(13); !slices.Equal(p.solve(simd.AVX2), p.solve(simd.AVX512)) {
		t.Error("AVX2 and AVX-512 differ")
	}
}

// BenchmarkFactor times the factorization of a step of the usual size, and the
// block product that is most of it, against the core's peak in the same run.
func BenchmarkFactor(b *testing.B) {
	const product = 4 * Stages * Stages * Stages // real multiply-adds in a product of blocks, or an inverse
	p := randomProblem(41)
	for _, level := range simd.Supported() {
		b.Run(level.String(), func(b *testing.B) {
			s := NewSystem(p.rows, level)
			storage := make([]Vec, s.Footprint())
			for b.Loop() {
				s.Factor(storage, p.weights, &p.d)
			}
			most := peak.MultiplyAdds(level)
			if most == 0 {
				return
			}
			products := 0
			for i, row := range p.rows {
				products += 1 + (s.below[i]-i)*(row.end()-i-1)
			}
			whole := peak.Fastest(func() { s.Factor(storage, p.weights, &p.d) })
			blocks := make([]block, 7)
			kernel := peak.Fastest(func() {
				for range 100 {
					s.kernels.mulSub(&blocks[0][0], &blocks[3], &blocks[4][0], 3*Stages)
				}
			})
			b.ReportMetric(2*most/1e9, "peak-GFLOP/s")
			b.ReportMetric(100*float64(products*product)/whole/most, "%-of-peak-factor")
			b.ReportMetric(100*300*product/kernel/most, "%-of-peak-product")
		})
	}
}
