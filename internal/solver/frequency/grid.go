package frequency

import (
	"math"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// The mean over a period is a trapezoid sum, which converges exponentially. Its nodes are even in
//
//	σ = 2π [(1 − blend) t/T_r + blend φ/Φ_r]
//
// The share of t resolves a wave's phase far out, and that of φ resolves the periastron.
// Neither is singular where the orbit whirls.
const blend = 0.4

// A node is a point of that sum.
type node struct {
	path.State
	chi       float64
	mean, lag float64 // the mean anomaly Ω_r t, and Ω_φ t − φ
	dt, dphi  float64 // per unit of σ
}

// A grid is the nodes from periastron to apastron. The other half of the orbit is their mirror image.
// A circle has one node.
type grid struct {
	nodes   []node
	weights []float64 // the share of each node and its image in the mean
	radii   []lanes
	phasors []phasor // exp(i k Ω_r t) in the lane k

	// These bound a step from one node to the next: Δr*, Δr/(r √f) and Δr/(r − 2).
	tortoise, proper, share float64
}

// A course makes the grids of one orbit as they are needed.
type course struct {
	orbit                *geodesic.Orbit
	epicyclic, azimuthal float64 // Ω_r, which is 0 on a circle, and Ω_φ
	stretch              float64 // dσ/dχ at apastron, by which the rounding of χ moves a node
	// The angular speeds at apastron and periastron, as the harmonics n of m = 1 that have them.
	slowest, fastest float64
	// Near the separatrix the particle whirls for most of the period, and its excursion
	// is a short pulse, whose spectrum is so many harmonics wide.
	whirl float64
	lay   func(c *course, steps int) *grid // places the nodes and weighs them
	grids map[int]*grid
}

func newCourse(o *geodesic.Orbit) course {
	c := course{orbit: o, grids: map[int]*grid{}}
	if o.Circular() {
		c.azimuthal, c.lay = o.State(0).Omega(), (*course).oneNode
		return c
	}
	dt, _ := o.Rates(math.Pi)
	c.epicyclic, c.azimuthal, c.stretch = 2*math.Pi/o.Period, o.Angle/o.Period, 2*math.Pi*dt/o.Period
	c.slowest, c.fastest = (o.State(math.Pi).Omega()-c.azimuthal)/c.epicyclic, (o.State(0).Omega()-c.azimuthal)/c.epicyclic
	c.whirl, c.lay = -math.Log(o.Smoothness(0)), (*course).halfPeriod
	return c
}

func (c *course) omega(m, n int) float64 {
	return math.FMA(float64(m), c.azimuthal, float64(n)*c.epicyclic)
}

// fewestSteps is the size of the coarsest grid.
const fewestSteps = 8

// finer returns the size that follows in 8, 12, 16, 24, …. Each grid has half the nodes of the next but one.
func finer(steps int) int {
	if steps%3 == 0 {
		return steps / 3 * 4
	}
	return steps / 2 * 3
}

// bandwidth is the greatest rate at which the phase of a harmonic's integrand, ω (t ± r*) − mφ, turns with σ.
func (c *course) bandwidth(m int, omega float64) (rate float64) {
	for _, at := range c.grid(fewestSteps).nodes {
		rate = max(rate, math.Abs(omega*at.dt-float64(m)*at.dphi)+math.Abs(omega*at.W()*at.dt))
	}
	return rate
}

func (c *course) grid(steps int) *grid {
	if g := c.grids[steps]; g != nil {
		return g
	}
	g := c.lay(c, steps)
	g.radii, g.phasors = make([]lanes, len(g.nodes)), make([]phasor, len(g.nodes))
	for j, at := range g.nodes {
		g.radii[j] = spread(at.R)
		for k, turn, z := 0, cmplx.Rect(1, at.mean), complex(1, 0); k < width; k, z = k+1, z*turn {
			g.phasors[j].set(k, z)
		}
		if j > 0 {
			from := g.nodes[j-1]
			h := math.Abs(at.R - from.R)
			g.tortoise, g.proper, g.share = max(g.tortoise, h/from.F()), max(g.proper, h/(from.R*math.Sqrt(from.F()))), max(g.share, h/(from.R-2))
		}
	}
	c.grids[steps] = g
	return g
}

func (c *course) oneNode(int) *grid {
	return &grid{nodes: []node{{State: c.orbit.State(0)}}, weights: []float64{1}}
}

func (c *course) halfPeriod(steps int) *grid {
	g := &grid{nodes: c.nodes(steps), weights: make([]float64, steps+1)}
	for j, at := range g.nodes {
		g.weights[j] = at.dt * c.epicyclic / float64(steps)
	}
	g.weights[0] /= 2
	g.weights[steps] /= 2
	return g
}

func (c *course) nodes(steps int) []node {
	nodes := make([]node, steps+1)
	nodes[0], nodes[steps] = c.node(0), c.node(math.Pi)
	if steps >= 2*fewestSteps {
		for j, at := range c.grid(steps / 2).nodes {
			nodes[2*j] = at
		}
	}
	for j := 1; j < steps; j++ {
		if nodes[j].R == 0 {
			next := nodes[j+1]
			if next.R == 0 {
				next = nodes[steps]
			}
			nodes[j] = c.find(math.Pi*float64(j)/float64(steps), nodes[j-1], next)
		}
	}
	return nodes
}

func (c *course) node(chi float64) node {
	at := c.orbit.At(chi)
	dt, dphi := c.orbit.Rates(chi)
	rate := c.epicyclic * ((1-blend)*dt + blend*dphi/c.azimuthal)
	return node{at.State, chi, c.epicyclic * at.T, c.azimuthal*at.T - at.Phi, dt / rate, dphi / rate}
}

func (c *course) sigma(at node) float64 { return at.mean - blend*at.lag*c.epicyclic/c.azimuthal }

// find returns the node at σ, which lies between two others, by Newton's method.
func (c *course) find(sigma float64, lo, hi node) node {
	at := c.node(lo.chi + (hi.chi-lo.chi)*(sigma-c.sigma(lo))/(c.sigma(hi)-c.sigma(lo)))
	for range 100 {
		miss := sigma - c.sigma(at)
		dt, _ := c.orbit.Rates(at.chi)
		chi := at.chi + miss*at.dt/dt
		if math.Abs(miss) < 1e-10 { // the next miss is about its square
			return c.node(chi)
		}
		if miss > 0 {
			lo = at
		} else {
			hi = at
		}
		if !(lo.chi < chi && chi < hi.chi) {
			chi = (lo.chi + hi.chi) / 2
		}
		at = c.node(chi)
	}
	return at
}
