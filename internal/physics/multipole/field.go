package multipole

// Field is the master field u at one event, with ∂u/∂t and ∂u/∂r*.
type Field struct{ U, Ut, Us complex128 }

// Plus returns a + b.
func (a Field) Plus(b Field) Field { return Field{a.U + b.U, a.Ut + b.Ut, a.Us + b.Us} }

// Minus returns a − b.
func (a Field) Minus(b Field) Field { return Field{a.U - b.U, a.Ut - b.Ut, a.Us - b.Us} }

// Times returns c·a.
func (a Field) Times(c complex128) Field { return Field{c * a.U, c * a.Ut, c * a.Us} }

// Scale multiplies the real parts by re, and the imaginary parts by im.
func (a Field) Scale(re, im float64) Field {
	scale := func(z complex128) complex128 { return complex(re*real(z), im*imag(z)) }
	return Field{scale(a.U), scale(a.Ut), scale(a.Us)}
}

// Force holds the covariant components F_t, F_r and F_φ, in that order.
type Force [3]float64

// The components of a Force.
const (
	T = iota
	R
	Phi
)
