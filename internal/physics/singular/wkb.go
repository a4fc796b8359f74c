package singular

import (
	"github.com/selfforce/selfforce/internal/numerics/series"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/path"
)

type taylor = series.Taylor

// A surface is a series in x = r* − r₀*(t), whose coefficients are series in t.
type surface []taylor

// product adds c·a·b at x^j to sum.
func product(sum taylor, c float64, a, b surface, j int) {
	sum.AddConvolution(c, a[:j+1], b[:j+1])
}

// background is the orbit near one event, as Taylor series in t and x.
type background struct {
	at               path.State
	order            int     // the highest total degree kept, in 1/Λ, x and t
	w, omega         taylor  // dr*/dt and dφ/dt
	onePlus, oneLess taylor  // 1 ± w
	inverse, barrier surface // 1/r and f/r²
}

func newBackground(at path.State, order int) *background {
	n := order + 1
	one, u, w, known := series.Constant(1, n), make(taylor, n), make(taylor, n), make([]float64, 2*n)
	geodesic.Taylor(at, known[:n], known[n:])
	for k := range n {
		u[k], w[k] = complex(known[k], 0), complex(known[n+k], 0)
	}

	// Off the world line, ∂u/∂x = −(u² − 2u³), which is minus the barrier.
	inverse, squares, barrier := surface{u}, surface{}, surface{}
	for j := range n {
		squares = append(squares, make(taylor, n-j))
		product(squares[j], 1, inverse, inverse, j)
		barrier = append(barrier, squares[j].Times(1))
		product(barrier[j], -2, inverse, squares, j)
		inverse = append(inverse, barrier[j].Times(complex(-1/float64(j+1), 0)))
	}
	return &background{
		at: at, order: order, w: w, omega: barrier[0].Times(complex(at.J/at.E, 0)),
		onePlus: one.Plus(1, w), oneLess: one.Plus(-1, w), inverse: inverse, barrier: barrier,
	}
}

// symbols returns the variables for the mode m = μΛ.
func (bg *background) symbols(ring series.Ring, mu float64) field.Symbols {
	ell, u := ring.Power(1, 1).Add(-0.5), ring.OfTime(bg.inverse[0])
	return field.Symbols{
		Ring: ring, At: bg.at, Ell: ell, L: ell.Mul(ell.Add(1)), IM: ring.Power(complex(0, mu), 1),
		U: u, F: u.Times(-2).Add(1), W: ring.OfTime(bg.w), Omega: ring.OfTime(bg.omega),
	}
}

// potential returns f U/(r² Λ²), by powers of ε. Those that vanish are nil.
func (bg *background) potential(equation field.Equation) []surface {
	n, ring := bg.order+1, series.Ring{Order: bg.order}
	potential, power := make([]surface, n), bg.barrier
	for _, coefficient := range equation.Potential(ring, bg.symbols(ring, 0).L) {
		for i, c := range coefficient.Now(2) {
			if c != 0 && potential[i] == nil {
				potential[i] = blank(n - i)
			}
			for j := 0; c != 0 && j < n-i; j++ {
				potential[i][j].Add(c, power[j])
			}
		}
		next := blank(n)
		for j := range next {
			product(next[j], 1, power, bg.inverse, j)
		}
		power = next
	}
	return potential
}

// blank is a surface of n terms that are zero, cut at a total degree below n.
func blank(n int) surface {
	s, all := make(surface, n), make(taylor, n*(n+1)/2)
	for j := range s {
		s[j], all = all[:n-j:n-j], all[n-j:]
	}
	return s
}

// A workspace holds the unknowns a and b of solve, by powers of ε, from one μ to the next.
type workspace struct{ a, b []surface }

func newWorkspace(order int) (w workspace) {
	for n := order + 1; n > 0; n-- {
		w.a, w.b = append(w.a, blank(n)), append(w.b, blank(n))
	}
	return w
}

// solve returns the WKB field just outside the particle, for m = μΛ and the given
// jumps: the co-rotating u, u_t/Λ and u_*/Λ, each as Λ^top times a series in ε = 1/Λ.
//
// Write the logarithmic derivatives along the two null directions as
// (∂_* ± ∂_t) ln u = Λa and Λb. The wave equation becomes a pair of Riccati equations,
//
//	ε [(1+w) a_x − a'] = potential − ab = ε [(1−w) b_x + b']
//
// where a prime is d/dt at fixed x. On the world line u = α exp(−imφ), so
//
//	(1+w) a − (1−w) b = 2 (−iμΩ + ε α'/α).
//
// Each power of ε and x then follows from the lower ones by algebra alone.
func (bg *background) solve(w workspace, potential []surface, mu float64, jump, jumpSlope series.Local) (u, ut, us taylor, top int) {
	n := bg.order + 1
	spin := bg.omega.Times(complex(0, -mu))
	kappa := bg.onePlus.Mul(bg.oneLess).Mul(bg.barrier[0]).Plus(1, spin.Mul(spin)).Sqrt().Times(-1) // decaying outward
	a00, b00 := kappa.Plus(1, spin).Div(bg.onePlus), kappa.Plus(-1, spin).Div(bg.oneLess)
	twoKappa := kappa.Times(2)
	aByQuadratic, aByLinear := bg.oneLess.Div(twoKappa), a00.Div(twoKappa)
	bByQuadratic, bByLinear := bg.onePlus.Div(twoKappa), b00.Div(twoKappa)

	amp := amplitude{jump: jump, jumpSlope: jumpSlope, top: max(jump.Top, jumpSlope.Top-1)}
	amp.alpha, amp.k, amp.rates = make([]taylor, 0, n), make([]taylor, 0, n), make([]taylor, 0, n)
	a, b, scratch := w.a, w.b, make(taylor, 2*n)
	for i := range n {
		for j := range n - i {
			if i+j == 0 {
				a[0][0], b[0][0] = a00, b00
				continue
			}
			// The unknowns obey (1+w) a − (1−w) b = linear and a₀₀ b + b₀₀ a = quadratic.
			clear(scratch)
			clear(a[i][j])
			clear(b[i][j])
			linear, quadratic := scratch[:n-i-j], scratch[n:2*n-i-j]
			if j == 0 {
				linear.Add(2, amp.rates[i-1])
			} else {
				addDerivative(linear, 1/float64(j), a[i][j-1])
				addDerivative(linear, 1/float64(j), b[i][j-1])
			}
			if potential[i] != nil {
				quadratic.Add(1, potential[i][j])
			}
			if i > 0 {
				addDerivative(quadratic, 1, a[i-1][j])
				quadratic.AddProduct(-float64(j+1), bg.onePlus, a[i-1][j+1])
			}
			for p := 0; p <= i; p++ {
				product(quadratic, -1, a[p], b[i-p], j) // the two unknown terms are still zero
			}
			a[i][j].AddProduct(1, quadratic, aByQuadratic)
			a[i][j].AddProduct(1, linear, aByLinear)
			b[i][j].AddProduct(1, quadratic, bByQuadratic)
			b[i][j].AddProduct(-1, linear, bByLinear)
		}
		amp.extend(a[i][0].Plus(1, b[i][0]).Times(0.5))
	}

	u, k, theta := make(taylor, n), make(taylor, n), make(taylor, n)
	for i := range n {
		u[i], k[i], theta[i] = amp.alpha[i][0], amp.k[i][0], (a[i][0][0]-b[i][0][0])/2
	}
	return u, u.Mul(theta), u.Mul(k), amp.top
}

// addDerivative adds c·da/dt to sum.
func addDerivative(sum taylor, c float64, a taylor) {
	for k := range sum {
		sum[k] += complex(c*float64(k+1), 0) * a[k+1]
	}
}

// amplitude is the field α on the world line, by powers of ε from Λ^top down.
//
// The field inside is minus the conjugate of the one outside at −Λ. So a jump is
// twice the real part of the outer field at even powers of Λ, and twice the
// imaginary part at odd ones. With k = u_*/(Λu), the jumps of α and of Λαk
// therefore fix both parts of α at each order.
type amplitude struct {
	jump, jumpSlope series.Local // [u] and [u_*]
	top             int

	alpha, k, rates []taylor // rates is α'/α
}

// extend finds the next order of α, given that order of k.
func (amp *amplitude) extend(k taylor) {
	i := len(amp.k)
	amp.k = append(amp.k, k)
	power := amp.top - i
	// The new α has the part that [u] gives, and another that [u_*] asks for.
	alpha, wanted := make(taylor, len(k)), make(taylor, len(k))
	alpha.Add(0.5, amp.jump.Coefficient(power))
	wanted.Add(0.5, amp.jumpSlope.Coefficient(power+1))
	amp.alpha = append(amp.alpha, alpha)
	wanted.AddConvolution(-1, amp.alpha, amp.k)
	if slope := amp.k[0][:len(k)].Re(); power%2 == 0 {
		alpha.Add(1i, wanted.Im().Div(slope))
	} else {
		alpha.Add(1, wanted.Re().Div(slope))
	}

	change := alpha.Derivative()
	change.AddConvolution(-1, amp.rates, amp.alpha[1:])
	amp.rates = append(amp.rates, change.Div(amp.alpha[0]))
}
