package report

import (
	"strings"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
)

// Conventions is what a reader of any page about a charge must know.
const Conventions = "Units have G = c = 1: M is the black hole's mass, q the particle's charge and μ its mass. " +
	"Components are covariant, in Schwarzschild coordinates."

// A kind is a field, with the words and the units that its pages use.
type kind struct{ field.Field }

func kindOf(name string) (kind, error) {
	f, err := catalog.Named(name)
	return kind{f}, err
}

// unit rewrites a unit that is given for a charge q.
func (k kind) unit(ofCharge string) string {
	return strings.ReplaceAll(ofCharge, "q", strings.ReplaceAll(k.Traits().Charge, "mu", "μ"))
}

func (k kind) conventions() string {
	if k.Traits().Force {
		return Conventions
	}
	return "Units have G = c = 1: M is the black hole's mass, and μ the particle's."
}

// errorMeaning says what the error of a summary is that of.
func (k kind) errorMeaning(repeats bool) string {
	const force = "The relative error is the largest of those of the samples, as shares of each component's peak"
	switch {
	case k.Traits().Force && repeats:
		return force + "."
	case k.Traits().Force:
		return force + ", and of those of the changes of angle and the losses."
	case repeats:
		return "The relative error is the largest of those of the total fluxes and of ΔU."
	}
	return "The relative error is that of the radiated energy."
}

// A loss is energy or angular momentum that leaves: a mean rate if the orbit repeats, and else a total.
type loss struct{ name, symbol, unit string }

func (k kind) losses(repeats bool) [2]loss {
	if repeats {
		return [2]loss{{"energy", "dE/dt", k.unit("q^{2}/M^{2}")}, {"angular momentum", "dJ/dt", k.unit("q^{2}/M")}}
	}
	return [2]loss{{"energy", "ΔE", k.unit("q^{2}/M")}, {"angular momentum", "ΔJ", k.unit("q^{2}")}}
}
