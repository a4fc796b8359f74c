// Evaluate prints as JSON what the Go library finds at some places, for the Python tests to compare with.
//
//	evaluate RESULTS t|chi|phi NUMBER...
package main

import (
	"encoding/json"
	"log"
	"os"
	"strconv"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	result := must(selfforce.Open(os.Args[1]))
	at := map[string]func(float64) (schemas.ForceRow, error){"t": result.AtTime, "chi": result.AtChi, "phi": result.AtPhi}[os.Args[2]]
	force := schemas.Force.For(rows.Variant(must(catalog.Named(result.Request.Field)), rows.KindOf(result.Summary.Elements)))
	var rows []map[string]any
	for _, x := range os.Args[3:] {
		rows = append(rows, force.Record(must(at(must(strconv.ParseFloat(x, 64))))))
	}
	must(os.Stdout.Write(must(json.Marshal(rows))))
}
