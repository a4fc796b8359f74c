package selftest

import (
	"context"
	"math"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/run/plan"
)

// balance compares the work of the force, found at the particle, with what the
// waves carry to infinity and into the horizon. They must agree to the tolerance.
func balance(ctx context.Context, options selfforce.Options) (checks []Check, err error) {
	for _, r := range []selfforce.Request{{Field: "em", P: 7.2, Ecc: 0.5}, {Field: "scalar", P: 8, Ecc: 0.3}} {
		result, err := selfforce.Run(ctx, r, options)
		if err != nil {
			return nil, err
		}
		checks = append(checks,
			Check{Name: name(r, "work/flux of E"), Value: 1 + result.Summary.BalanceE, Want: 1, WantErr: plan.DefaultTol, Source: "the balance law"},
			Check{Name: name(r, "work/flux of J"), Value: 1 + result.Summary.BalanceJ, Want: 1, WantErr: plan.DefaultTol, Source: "the balance law"})
	}
	return checks, nil
}

// methods compares the paper's two methods, on a grid that gives two digits in a second, with the default one.
func methods(ctx context.Context, options selfforce.Options) (checks []Check, err error) {
	r := selfforce.Request{Field: "em", P: 6}
	fine, err := selfforce.Run(ctx, r, options)
	if err != nil {
		return nil, err
	}
	r.Step, r.LMax = 1.0/32, 7
	for _, r.Method = range []string{plan.Faraday, plan.Lorenz} {
		crude, err := selfforce.Run(ctx, r, options)
		if err != nil {
			return nil, err
		}
		for _, quantity := range []string{"F_t", "F_r"} {
			c := Check{Name: name(r, quantity) + " by " + r.Method, Source: "the method " + plan.Lightcone}
			c.Value, c.Err = measure(crude.Summary, quantity)
			c.Want, c.WantErr = measure(fine.Summary, quantity)
			c.Limit = 0.02 * math.Abs(c.Want)
			checks = append(checks, c)
		}
	}
	return checks, nil
}

// fluxRoutes compares the fluxes of each field by the frequency method with those by the default one.
func fluxRoutes(ctx context.Context, options selfforce.Options) (checks []Check, err error) {
	for _, r := range []selfforce.Request{{Field: "em", P: 7.2, Ecc: 0.5}, {Field: "scalar", P: 8, Ecc: 0.3}, {Field: "gravity", P: 9, Ecc: 0.4}} {
		r.Want, r.Method = "fluxes", plan.Lightcone
		steps, err := selfforce.Run(ctx, r, options)
		if err != nil {
			return nil, err
		}
		r.Method = plan.Frequency
		harmonics, err := selfforce.Run(ctx, r, options)
		if err != nil {
			return nil, err
		}
		for _, quantity := range []string{"flux_E", "flux_J"} {
			c := Check{Name: name(r, quantity) + " by " + r.Method, Source: "the method " + plan.Lightcone}
			c.Value, c.Err = measure(harmonics.Summary, quantity)
			c.Want, c.WantErr = measure(steps.Summary, quantity)
			c.Limit = plan.DefaultTol * math.Abs(c.Want)
			checks = append(checks, c)
		}
	}
	return checks, nil
}

// iscoRoutes compares the two routes to the shift of the innermost stable circular orbit, to five digits.
func iscoRoutes(ctx context.Context, options selfforce.Options) ([]Check, error) {
	result, err := selfforce.ISCO(ctx, selfforce.ISCORequest{Field: "scalar"}, options)
	if err != nil {
		return nil, err
	}
	s := result.Summary
	return []Check{{
		Name: "scalar ISCO ΔΩ/Ω from the force", Value: s.Shift.Frequency, Err: s.ShiftErr.Frequency, Limit: 5e-7,
		Want: s.Circles, WantErr: s.CirclesErr, Source: "the route from circles",
	}, {
		Name: "scalar ISCO ΔΩ/Ω from circles", Value: s.Circles, Err: s.CirclesErr, Limit: 5e-8,
		Want: 0.03019927, WantErr: 1e-8, Source: "an independent solver",
	}}, nil
}

// gravityISCO compares the gravitational shift of that orbit with its published value.
func gravityISCO(ctx context.Context, options selfforce.Options) ([]Check, error) {
	result, err := selfforce.ISCO(ctx, selfforce.ISCORequest{Field: "gravity"}, options)
	if err != nil {
		return nil, err
	}
	s := result.Summary
	return []Check{{
		Name: "gravity ISCO C_Ω", Value: s.COmega, Err: s.COmegaErr, Limit: 1e-8, Want: 1.25101539, WantErr: 4e-8, Source: "arXiv:1404.6133",
	}}, nil
}
