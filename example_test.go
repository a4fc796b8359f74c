package selfforce_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/selfforce/selfforce"
)

func ExampleRun() {
	store, err := os.MkdirTemp("", "selfforce")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(store) }()

	result, err := selfforce.Run(context.Background(), selfforce.Request{P: 10}, selfforce.Options{Cache: store})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("F_r = %.8e\n", result.Force[0].Force.R)
	// Output: F_r = 1.20982179e-03
}

func ExampleSurvey() {
	store, err := os.MkdirTemp("", "selfforce")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(store) }()

	request := selfforce.SurveyRequest{Settings: selfforce.Request{Tol: 1e-6}}
	for _, radius := range []float64{6, 10, 20} {
		request.Orbits = append(request.Orbits, selfforce.Orbit{P: radius})
	}
	result, err := selfforce.Survey(context.Background(), request, selfforce.Options{Cache: store})
	if err != nil {
		log.Fatal(err)
	}
	for _, orbit := range result.Summaries {
		fmt.Printf("r = %2g: F_r = %.3e\n", orbit.P, orbit.Peak.R)
	}
	// Output:
	// r =  6: F_r = 6.649e-03
	// r = 10: F_r = 1.210e-03
	// r = 20: F_r = 1.362e-04
}

func ExampleISCO() {
	options := selfforce.Options{Out: "isco", Progress: func(p selfforce.Progress) {
		if p.Computed {
			log.Printf("%3.0f%% %s", 100*p.Share, p.Task)
		}
	}}
	result, err := selfforce.ISCO(context.Background(), selfforce.ISCORequest{}, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("ΔΩ/Ω = %.6f ± %.0e\n", result.Summary.Shift.Frequency, result.Summary.ShiftErr.Frequency)
}
