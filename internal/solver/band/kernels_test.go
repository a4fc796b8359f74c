package band

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

// randomBlocks have heavy diagonals, so that they invert without pivoting.
func randomBlocks(seed uint64, n int) []block {
	random, blocks := rand.New(rand.NewPCG(seed, 5)), make([]block, n)
	for j := range blocks {
		for k := range Stages {
			for i := range Stages {
				blocks[j][k].Set(i, complex(random.Float64()-0.5, random.Float64()-0.5))
			}
			blocks[j][k].Re[k] += 2
			blocks[j][k].Im[k]--
		}
	}
	return blocks
}

// The comparison covers the storage on both sides of a kernel's output, which it must leave alone.
func TestEachKernelMatchesItsTwin(t *testing.T) {
	const most = 5
	p, a, x := randomProblem(13), randomBlocks(1, most), randomBlocks(2, 1)
	entries, w := &p.rows[4].Entries[0], &p.weights[0]
	calls := map[string]func(k *kernels, out *block, n int){
		"assemble": func(k *kernels, out *block, n int) { k.assemble(out, entries, n, w, &p.d) },
		"residual": func(k *kernels, out *block, n int) { k.residual(&out[0], entries, &p.z0[0], n, w, &p.d.Omega) },
		"shift":    func(k *kernels, out *block, n int) { k.shift(&out[0], &p.z0[0], n) },
		"invert":   func(k *kernels, out *block, _ int) { k.invert(out) },
		"mul":      func(k *kernels, out *block, n int) { k.mul(&out[0], &a[0], n) },
		"mulSub":   func(k *kernels, out *block, n int) { k.mulSub(&out[0], &a[0], &x[0][0], n) },
		"scaleSub": func(k *kernels, out *block, n int) { k.scaleSub(&out[0], &a[0][0].Re, &x[0][0], n) },
		"dotSub":   func(k *kernels, out *block, n int) { k.dotSub(&out[0], &a[0], &x[0][0], n) },
	}
	for _, level := range simd.Supported()[1:] {
		for name, call := range calls {
			t.Run(fmt.Sprint(level, "/", name), func(t *testing.T) {
				for n := 1; n <= most; n++ {
					got, want := randomBlocks(uint64(n), most+2), randomBlocks(uint64(n), most+2)
					call(kernelsFor(level), &got[1], n)
					call(&plain, &want[1], n)
					for v := range Stages * len(got) {
						for i := range Stages {
							reference.NearComplex(t, fmt.Sprintf("n = %d, Vec %d", n, v), got[v/Stages][v%Stages].At(i), want[v/Stages][v%Stages].At(i), 1e-14)
						}
					}
				}
			})
		}
	}
}

// BenchmarkStep factorizes and takes one step of the usual size.
func BenchmarkStep(b *testing.B) {
	p := randomProblem(41)
	for _, level := range simd.Supported() {
		b.Run(level.String(), func(b *testing.B) {
			s := NewSystem(p.rows, level)
			storage, z := make([]Vec, s.Footprint()), make([]Vec, s.Size())
			for b.Loop() {
				copy(z, p.source)
				s.Factor(storage, p.weights, &p.d).Advance(p.z0, z)
			}
		})
	}
}
