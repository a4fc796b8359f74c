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
