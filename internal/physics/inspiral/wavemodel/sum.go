package wavemodel

import (
	"math"
	"math/cmplx"
	"slices"
	"sync"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/inspiral"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
)

// A sum evaluates the bands of some patches along a motion. It is safe for concurrent use.
//
// A patch has some 100,000 coefficients, but p and e change slowly. So each patch is
// cut into small tiles, and on a tile a Taylor polynomial of a few hundred terms stands for it.
// A value depends only on its tile, and so not on the order of the times.
type sum struct {
	field   field.Field
	patches []Patch
	model   orbitfit.Model
	widths  []float64 // of each patch's tiles, in x and y
	gain    float64   // the largest of a band
	cursors sync.Pool
}

// A cursor is what one goroutine needs. It holds the result of its last evaluation.
type cursor struct {
	inspiral.Place
	patch  *Patch
	tile   *tile
	scale  float64
	values []complex128 // of each band

	motion           func(t float64) inspiral.Place
	tiles            map[tileKey]*tile
	key              tileKey
	radial, azimuths []complex128
}

type tileKey struct{ patch, i, j int }

// mostTiles bounds those that a cursor keeps. An osculating geodesic returns to the same ones in each period.
const mostTiles = 256

func (s *Signal) newSum(patches []Patch, gain float64) *sum {
	u := &sum{field: s.facts.Field, patches: patches, gain: gain}
	u.cursors.New = func() any { return &cursor{motion: s.motion.Cursor(), tiles: map[tileKey]*tile{}} }
	for _, patch := range patches {
		// By Markov's inequality, the third derivative of T_n is below n⁶/15, and one of T_i T_j along a diagonal below (i² + j²)³/2.
		cubic := 0.0
		for _, term := range patch.Terms {
			for c := range slices.Chunk(term.Values, 2) {
				if term.I+term.J > 2 && (c[0] != 0 || c[1] != 0) {
					cubic += gain * size(complex(c[0], c[1])) * math.Pow(float64(term.I*term.I+term.J*term.J), 3) / 12
				}
			}
		}
		u.model, u.widths = append(u.model, patch.Patch), append(u.widths, min(0.1, 2*math.Cbrt(taylorShare*patch.Err*patch.Peak/cubic)))
	}
	return u
}

// at evaluates the bands at a time. The caller puts the cursor back.
func (u *sum) at(t float64) *cursor {
	c := u.cursors.Get().(*cursor)
	c.Place = c.motion(t)
	index, x, y := u.model.Locate(c.P, c.Ecc)
	patch, width := &u.patches[index], u.widths[index]
	i, j := math.Round(x/width), math.Round(y/width)
	if key := (tileKey{index, int(i), int(j)}); c.tile == nil || key != c.key {
		if len(c.tiles) == mostTiles {
			clear(c.tiles)
		}
		if c.tiles[key] == nil {
			c.tiles[key] = newTile(patch, i*width, j*width, width, trimShare*patch.Err*patch.Peak/u.gain)
		}
		c.key, c.tile = key, c.tiles[key]
	}

	x, y, c.patch, c.scale = x-i*width, y-j*width, patch, fading(u.field, c.P)
	weights := [len(powers)]float64{1, x, y, x * x, x * y, y * y}
	c.radial, c.azimuths = turnsOf(c.Chi, c.tile.reach, c.radial), turnsOf(-c.Phi, c.tile.most, c.azimuths)
	c.values = slices.Grow(c.values[:0], len(patch.Layout))[:len(patch.Layout)]
	clear(c.values)
	for _, r := range c.tile.runs {
		z, w := r.sum(c.radial), c.scale*weights[r.power]
		c.values[r.band] += complex(w*real(z), w*imag(z))
	}
	for b, z := range c.values {
		if m := patch.Layout[b].M; z != 0 && m >= 0 {
			c.values[b] = z * c.azimuths[m]
		} else if z != 0 {
			c.values[b] = z * cmplx.Conj(c.azimuths[-m])
		}
	}
	return c
}

// modelErr is the error of the patch.
func (c *cursor) modelErr() float64 { return c.scale * c.patch.Err * c.patch.Peak }

// phaseErr is what the errors of the phases do to terms of these sizes.
func (c *cursor) phaseErr(s sizes) float64 {
	return c.scale * min(2*s.all, s.byM*c.PhiErr+s.byK*c.ChiErr)
}

// turnsOf lists exp(i n angle) for 0 ≤ n ≤ reach.
func turnsOf(angle float64, reach int, into []complex128) []complex128 {
	into = append(into[:0], 1, cmplx.Rect(1, angle))
	for n := 2; n <= reach; n++ {
		into = append(into, into[n/2]*into[n-n/2])
	}
	return into
}
