package kernel

// In the formulas of this file a suffix names a corner, 1 (left), 2 (bottom),
// 3 (top) or 4 (right), and Σx = x₁ + x₄. The generator repeats them.

// Pair is a free wave a that drives a wave b. Its weights are c and d:
//
//	a₃ = c Σa − a₂      b₃ = c Σb − b₂ + d Σa
var Pair = &Stencil{Name: "pair", Fields: 2, Weights: 2, Cell: pair}

// Triple is Pair with a third field, which is free like the first.
var Triple = &Stencil{Name: "triple", Fields: 3, Weights: 2, Cell: triple}

// Coupled is two waves q and p, damped along opposite null directions, and a
// third wave v, all coupled. With δ = Σp − Σq and the weights named below,
//
//	q₃ = Behind q₁ + Ahead q₄ + Below q₂ + QDelta δ + QV Σv
//	p₃ = Ahead p₁ + Behind p₄ + Below p₂ + PDelta δ + PV Σv + PQ (q₃ − q₁ + q₄ − q₂)
//	v₃ = VV Σv − v₂ + VDelta δ
var Coupled = &Stencil{Name: "coupled", Fields: 3, Weights: coupledWeights, Cell: coupled}

// The places of Coupled's weights.
const (
	Behind = iota
	Ahead
	Below
	QDelta
	QV
	PDelta
	PV
	PQ
	VV
	VDelta
	coupledWeights
)

func pair(w []float64, x *Corners) {
	c, d := w[0], w[1]
	x1, x2, x3, x4 := (*[2]Vec)(x.Left), (*[2]Vec)(x.Bottom), (*[2]Vec)(x.Top), (*[2]Vec)(x.Right)
	for i := range x3[0] {
		sum := x1[0][i] + x4[0][i]
		x3[0][i] = c*sum - x2[0][i]
		x3[1][i] = c*(x1[1][i]+x4[1][i]) + (d*sum - x2[1][i])
	}
}

func triple(w []float64, x *Corners) {
	pair(w, x)
	c, x1, x2, x3, x4 := w[0], &x.Left[2], &x.Bottom[2], &x.Top[2], &x.Right[2]
	for i := range x3 {
		x3[i] = c*(x1[i]+x4[i]) - x2[i]
	}
}

func coupled(weights []float64, x *Corners) {
	const q, p, v = 0, 1, 2
	w := (*[coupledWeights]float64)(weights)
	x1, x2, x3, x4 := (*[3]Vec)(x.Left), (*[3]Vec)(x.Bottom), (*[3]Vec)(x.Top), (*[3]Vec)(x.Right)
	for i := range x3[q] {
		q1, q2, q4, p1, p4 := x1[q][i], x2[q][i], x4[q][i], x1[p][i], x4[p][i]
		delta, sumV := (p1+p4)-(q1+q4), x1[v][i]+x4[v][i]
		q3 := w[Behind]*q1 + w[Ahead]*q4 + w[Below]*q2 + w[QDelta]*delta + w[QV]*sumV
		x3[q][i] = q3
		x3[p][i] = w[Ahead]*p1 + w[Behind]*p4 + w[Below]*x2[p][i] + w[PDelta]*delta + w[PV]*sumV + w[PQ]*(q3-q1+q4-q2)
		x3[v][i] = w[VV]*sumV - x2[v][i] + w[VDelta]*delta
	}
}
