package survey

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/schemas"
)

// Pick returns the files that one orbit has among some files of a survey, which include its summary.
// name is the orbit's label, or else its two numbers with a comma between them.
func Pick(files map[string][]byte, name string) (map[string][]byte, error) {
	all, err := schemas.Summary.Decode(files[summaryFile])
	if err != nil {
		return nil, err
	}
	found := slices.DeleteFunc(slices.Clone(all), func(s schemas.SummaryRow) bool { return s.Label != name })
	if first, second, ok := strings.Cut(name, ","); ok && len(found) == 0 {
		x, errX := strconv.ParseFloat(strings.TrimSpace(first), 64)
		y, errY := strconv.ParseFloat(strings.TrimSpace(second), 64)
		found = slices.DeleteFunc(all, func(s schemas.SummaryRow) bool {
			return errX != nil || errY != nil || (s.P != x || s.Ecc != y) && (s.Speed != x || s.Impact != y) && (!s.Plunge || s.E != x || s.J != y)
		})
	}
	if len(found) != 1 {
		return nil, fmt.Errorf("the survey has %d orbits named %q: give one's label, or its p,e, v,b or a plunge's E,J as its summary has them", len(found), name)
	}
	o, picked := found[0], map[string][]byte{}
	key := map[string]float64{"p": o.P, "e": o.Ecc, "v": o.Speed, "b": o.Impact}
	if o.Plunge {
		key = map[string]float64{"E": o.E, "J": o.J}
	}
	for file, data := range files {
		r, err := table.Open(data)
		if err == nil {
			data, err = r.Excerpt(key)
		}
		if err != nil {
			return nil, err
		} else if data != nil {
			picked[file] = data
		}
	}
	return picked, nil
}
