package gridrun_test

import (
	"testing"

	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

func TestThePortableStepIsTheDefaultOfAVX512(t *testing.T) {
	if simd.Active() != simd.AVX512 {
		t.Skip("this processor has a default of its own")
	}
	for _, r := range []plan.Request{
		{P: 10, Method: plan.Faraday}, {P: 7.2, Ecc: 0.5, Method: plan.Lorenz, Refine: true}, {P: 20, Ecc: 0.3, Method: plan.Faraday, LMax: 40},
	} {
		here, errHere := plan.New(r)
		anywhere, errAnywhere := plan.NewPortable(r)
		if errHere != nil || errAnywhere != nil {
			t.Fatal(errHere, errAnywhere)
		}
		if here.Request != anywhere.Request {
			t.Errorf("got %+v, want %+v", anywhere.Request, here.Request)
		}
	}
}
