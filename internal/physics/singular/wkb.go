package singular

import "github.com/selfforce/selfforce/internal/physics/geodesic"

// background is the orbit and the potential near one event, as Taylor series
// in t and in x = r* − r₀*(t).
type background struct {
	order            int      // the highest total degree kept, in 1/Λ, x and t
	w, omega         taylor   // dr*/dt and dφ/dt
	onePlus, oneLess taylor   // 1 ± w
	potential        []taylor // f/r², by powers of x
}

func newBackground(at geodesic.State, order int) *background {
	n := order + 1
	one, j2, e2 := constant(1, n), complex(at.J*at.J, 0), complex(at.E*at.E, 0)

	// With u = 1/r: u' = −w f u², and w' = (f/E²) (−u² + J² u³ (1 − 3u)).
	u, w := constant(complex(1/at.R, 0), n), constant(complex(at.W(), 0), n)
	for k := 1; k < n; k++ {
		fu2 := one[:k].plus(-2, u).mul(u).mul(u)
		pull := one[:k].plus(-3, u).mul(u).times(j2).plus(-1, one)
		u[k] = -fu2.mul(w)[k-1] / complex(float64(k), 0)
		w[k] = fu2.mul(pull)[k-1] / e2 / complex(float64(k), 0)
	}

	// Off the world line, ∂u/∂x = −(u² − 2u³), which is minus the potential.
	us, squares, potential := []taylor{u}, []taylor{}, []taylor{}
	for j := range n {
		square := make(taylor, n-j)
		for i := 0; i <= j; i++ {
			square.addProduct(1, us[i], us[j-i])
		}
		squares = append(squares, square)
		v := square.times(1)
		for i := 0; i <= j; i++ {
			v.addProduct(-2, us[i], squares[j-i])
		}
		potential = append(potential, v)
		us = append(us, v.times(complex(-1/float64(j+1), 0)))
	}
	return &background{
		order: order, w: w, omega: potential[0].times(complex(at.J/at.E, 0)),
		onePlus: one.plus(1, w), oneLess: one.plus(-1, w), potential: potential,
	}
}

// local is the co-rotating field just outside the particle, by powers of
// ε = 1/Λ: u, u_*/Λ and u_t/Λ.
type local struct{ u, us, ut taylor }

// solve returns the WKB field for m = μΛ. Write the logarithmic derivatives
// along the two null directions as (∂_* ± ∂_t) ln u = Λa and Λb. The wave
// equation, with L = Λ² − ¼, becomes a pair of Riccati equations,
//
//	ε [(1+w) a_x − a'] = (1 − ε²/4) f/r² − ab = ε [(1−w) b_x + b']
//
// where a prime is d/dt at fixed x. On the world line u = α exp(−imφ), so
//
//	(1+w) a − (1−w) b = 2 (−iμΩ + ε α'/α).
//
// Each power of ε and x then follows from the lower ones by algebra alone. An
// even mode is scaled to [u] = 1. An odd one is scaled to [u_*] = iΛΩ/(1−w²).
func (bg *background) solve(mu float64, even bool) local {
	n := bg.order + 1
	spin := bg.omega.times(complex(0, -mu))
	redshift := bg.onePlus.mul(bg.oneLess)
	kappa := redshift.mul(bg.potential[0]).plus(1, spin.mul(spin)).sqrt().times(-1) // decaying outward
	a00, b00 := kappa.plus(1, spin).div(bg.onePlus), kappa.plus(-1, spin).div(bg.oneLess)
	twoKappa := kappa.times(2)
	aByQuadratic, aByLinear := bg.oneLess.div(twoKappa), a00.div(twoKappa)
	bByQuadratic, bByLinear := bg.onePlus.div(twoKappa), b00.div(twoKappa)

	amp := amplitude{slope: kappa.div(redshift)}
	if even {
		amp.first = constant(0.5, n)
	} else {
		amp.first = bg.omega.div(twoKappa).times(1i)
	}

	a, b := make([][]taylor, n), make([][]taylor, n) // by powers of ε, then x
	for i := range n {
		a[i], b[i] = make([]taylor, n-i), make([]taylor, n-i)
		for j := range n - i {
			if i+j == 0 {
				a[0][0], b[0][0] = a00, b00
				continue
			}
			// The unknowns obey (1+w) a − (1−w) b = linear and a₀₀ b + b₀₀ a = quadratic.
			var linear taylor
			if j == 0 {
				linear = amp.rates[i-1].times(2)
			} else {
				linear = a[i][j-1].plus(1, b[i][j-1]).derivative().times(complex(1/float64(j), 0))
			}
			quadratic := bg.quadratic(a, b, i, j)
			a[i][j], b[i][j] = quadratic.mul(aByQuadratic), quadratic.mul(bByQuadratic)
			a[i][j].addProduct(1, linear, aByLinear)
			b[i][j].addProduct(-1, linear, bByLinear)
		}
		amp.extend(a[i][0].plus(1, b[i][0]).times(0.5))
	}

	u, k, theta := make(taylor, n), make(taylor, n), make(taylor, n)
	for i := range n {
		u[i], k[i], theta[i] = amp.alpha[i][0], amp.k[i][0], (a[i][0][0]-b[i][0][0])/2
	}
	return local{u, u.mul(k), u.mul(theta)}
}

// quadratic gathers the known terms of the first Riccati equation at ε^i x^j.
func (bg *background) quadratic(a, b [][]taylor, i, j int) taylor {
	sum := make(taylor, bg.order+1-i-j)
	switch i {
	case 0:
		sum = sum.plus(1, bg.potential[j])
	case 2:
		sum = sum.plus(-0.25, bg.potential[j])
	}
	if i > 0 {
		sum = a[i-1][j].derivative().plus(1, sum)
		sum.addProduct(-float64(j+1), bg.onePlus, a[i-1][j+1])
	}
	for p := 0; p <= i; p++ {
		for q := 0; q <= j; q++ {
			if p+q > 0 && p+q < i+j {
				sum.addProduct(-1, a[p][q], b[i-p][j-q])
			}
		}
	}
	return sum
}

// amplitude is the field α on the world line, by powers of ε.
//
// The field inside is the one outside with Λ → −Λ, which is −α̅(−ε). The jumps
// are all at leading order. So, with k = u_*/(Λu), each further even order has
// Re α = Im αk = 0, and each odd order has Im α = Re αk = 0.
type amplitude struct {
	first taylor // α at leading order
	slope taylor // Re k at leading order

	alpha, k, rates []taylor // rates is α'/α
}

// extend finds the next order of α, given that order of k.
func (amp *amplitude) extend(k taylor) {
	i := len(amp.k)
	amp.k = append(amp.k, k)
	known := make(taylor, len(k)) // αk at this order, but for the new α
	for p, alpha := range amp.alpha {
		known.addProduct(1, alpha, amp.k[i-p])
	}
	alpha := amp.first
	if i%2 == 1 {
		alpha = known.re().div(amp.slope).times(-1)
	} else if i > 0 {
		alpha = known.im().div(amp.slope).times(-1i)
	}
	amp.alpha = append(amp.alpha, alpha)

	change := alpha.derivative()
	for p, rate := range amp.rates {
		change.addProduct(-1, rate, amp.alpha[i-p])
	}
	amp.rates = append(amp.rates, change.div(amp.first))
}
