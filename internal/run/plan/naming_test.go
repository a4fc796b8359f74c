package plan

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/request"
)

func TestAPlanKnowsOnlyTwoNamings(t *testing.T) {
	for given, want := range map[Request]string{
		{Periastron: 4.8, Apastron: 14.4}:   `{"p":7.2,"e":0.5,"field"`,
		{Energy: 1.25, AngularMomentum: 15}: `{"speed":0.6,"impact":20,"field"`,
	} {
		given.Tol = 0.1
		p, err := New(given)
		if err != nil {
			t.Fatal(err)
		}
		if text, err := json.Marshal(p.Request); !strings.HasPrefix(string(text), want) {
			t.Errorf("%+v became %s, %v", given, text, err)
		}
	}
}

func TestAnOrbitIsNamedByOneWholePair(t *testing.T) {
	for given, want := range map[request.Orbit]string{
		{P: 10, Energy: 0.96}:               "named twice",
		{Ecc: 0.1, Speed: 0.2, Impact: 21}:  "named twice",
		{Periastron: 10}:                    "both --periastron and --apastron",
		{Energy: 0.95, AngularMomentum: 40}: "least energy",
	} {
		if _, err := New(Request{}.On(given)); !errors.As(err, new(*refusal.Error)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", given, err, want)
		}
	}
}
