// Package selftest recomputes published values and the program's own
// cross-checks, so that a user can come to trust a fresh build.
package selftest

import (
	"context"
	"errors"
	"math"
	"os"

	"github.com/selfforce/selfforce"
)

// A Check sets a computed value beside the one that it should have.
type Check struct {
	Name       string
	Value, Err float64
	// Want and WantErr are the value and the error that Source gives.
	Want, WantErr float64
	Source        string
	// Limit is the most that Err may be, so that a wide error bar cannot pass for agreement.
	Limit float64
	Note  string
}

// Passed reports whether the two values agree within their two errors. NaN fails.
func (c Check) Passed() bool {
	return math.Abs(c.Value-c.Want) <= c.Err+c.WantErr && c.Err <= c.Limit
}

// A Trial computes some checks.
type Trial func(context.Context, selfforce.Options) ([]Check, error)

// All lists the trials of the command.
func All() []Trial {
	return []Trial{Published(published), postNewtonian, balance, fluxRoutes, methods, iscoRoutes, gravityISCO}
}

// Run makes the trials in turn, on that many workers, and tells each check as it is made.
// It works in a store of its own, which it removes, so everything is really computed.
func Run(ctx context.Context, trials []Trial, jobs int, tell func(Check)) (err error) {
	store, err := os.MkdirTemp("", "selfforce-selftest-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(store)) }()
	for _, trial := range trials {
		checks, err := trial(ctx, selfforce.Options{Cache: store, Jobs: jobs})
		if err != nil {
			return err
		}
		for _, c := range checks {
			tell(c)
		}
	}
	return nil
}
