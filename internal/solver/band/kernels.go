package band

import "unsafe"

// kernels is one implementation of the inner loops. A pointer that comes with
// a count n ≥ 1 stands for n consecutive values.
type kernels struct {
	// assemble sets blocks[j] = diag(mass_j)·(D + iω) + diag(stiff_j).
	assemble func(blocks *block, entries *Entry, n int, w *Weights, d *Derivative)
	// residual subtracts Σ (stiff_j + iω mass_j) z0[j] from z.
	residual func(z *Vec, entries *Entry, z0 *complex128, n int, w *Weights, omega *Lanes)
	// shift adds z0[j] to every lane of z[j].
	shift func(z *Vec, z0 *complex128, n int)
	// invert replaces a with its inverse.
	invert func(a *block)
	// mul sets x[j] = a·x[j].
	mul func(x *Vec, a *block, n int)
	// mulSub subtracts a·x[j] from y[j].
	mulSub func(y *Vec, a *block, x *Vec, n int)
	// dotSub subtracts Σ a[j]·x[j] from y.
	dotSub func(y *Vec, a *block, x *Vec, n int)
	// scaleSub subtracts diag(d)·x[j] from y[j].
	scaleSub func(y *Vec, d *Lanes, x *Vec, n int)
}

// plain is the Go twin of the vector kernels.
var plain = kernels{assemblePlain, residualPlain, shiftPlain, invertPlain, mulPlain, mulSubPlain, dotSubPlain, scaleSubPlain}

func (e *Entry) mass(w *Weights, i int) float64 {
	return e.Mass[0]*w.Mass[0][i] + e.Mass[1]*w.Mass[1][i] + e.Mass[2]*w.Mass[2][i]
}

func (e *Entry) stiff(w *Weights, i int) float64 {
	return e.Stiff[0]*w.Stiff[0][i] + e.Stiff[1]*w.Stiff[1][i] + e.Stiff[2]*w.Stiff[2][i] + e.Stiff[3]*w.Stiff[3][i] +
		e.Stiff[4]*w.Stiff[4][i]
}

func assemblePlain(blocks *block, entries *Entry, n int, w *Weights, d *Derivative) {
	out := unsafe.Slice(blocks, n)
	for j, e := range unsafe.Slice(entries, n) {
		a := &out[j]
		*a = block{}
		for i := range Stages {
			mass := e.mass(w, i)
			for k := range Stages {
				a[k].Re[i] = mass * d.D[k][i]
			}
			a[i].Re[i] += e.stiff(w, i)
			a[i].Im[i] = mass * d.Omega[i]
		}
	}
}

func residualPlain(z *Vec, entries *Entry, z0 *complex128, n int, w *Weights, omega *Lanes) {
	old := unsafe.Slice(z0, n)
	for j, e := range unsafe.Slice(entries, n) {
		for i := range Stages {
			z.Set(i, z.At(i)-complex(e.stiff(w, i), omega[i]*e.mass(w, i))*old[j])
		}
	}
}

func shiftPlain(z *Vec, z0 *complex128, n int) {
	zs := unsafe.Slice(z, n)
	for j, c := range unsafe.Slice(z0, n) {
		for i := range Stages {
			zs[j].Set(i, zs[j].At(i)+c)
		}
	}
}

// subScaled subtracts c·x from v.
func (v *Vec) subScaled(c complex128, x *Vec) {
	re, im := real(c), imag(c)
	for i := range Stages {
		v.Re[i] -= re*x.Re[i] - im*x.Im[i]
		v.Im[i] -= re*x.Im[i] + im*x.Re[i]
	}
}

// invertPlain is Gauss-Jordan elimination in place, by columns.
func invertPlain(a *block) {
	for k := range Stages {
		column := a[k]
		column.Set(k, 1)
		inverse := 1 / a[k].At(k)
		a[k] = Vec{}
		a[k].subScaled(-inverse, &column)
		for j := range Stages {
			if j != k {
				c := a[j].At(k)
				a[j].Set(k, 0)
				a[j].subScaled(c, &a[k])
			}
		}
	}
}

func (v *Vec) subProduct(a *block, x *Vec) {
	for k := range Stages {
		v.subScaled(x.At(k), &a[k])
	}
}

func mulPlain(x *Vec, a *block, n int) {
	xs := unsafe.Slice(x, n)
	for j := range xs {
		var y Vec
		for k := range Stages {
			y.subScaled(-xs[j].At(k), &a[k])
		}
		xs[j] = y
	}
}

func mulSubPlain(y *Vec, a *block, x *Vec, n int) {
	xs, ys := unsafe.Slice(x, n), unsafe.Slice(y, n)
	for j := range xs {
		ys[j].subProduct(a, &xs[j])
	}
}

func dotSubPlain(y *Vec, a *block, x *Vec, n int) {
	as, xs := unsafe.Slice(a, n), unsafe.Slice(x, n)
	for j := range xs {
		y.subProduct(&as[j], &xs[j])
	}
}

func scaleSubPlain(y *Vec, d *Lanes, x *Vec, n int) {
	xs, ys := unsafe.Slice(x, n), unsafe.Slice(y, n)
	for j := range xs {
		x, y := &xs[j], &ys[j]
		for i, c := range d {
			y.Re[i] -= c * x.Re[i]
			y.Im[i] -= c * x.Im[i]
		}
	}
}
