package table

import (
	"regexp"
	"slices"
	"strings"
)

// A Variant is one kind of file among those of a table. It chooses the columns and their units.
type Variant struct {
	Field  string   // goes into the file's metadata
	Charge string   // stands in the units for q
	Traits []string // that the columns' when tags ask for
}

// For returns the table as it is written for a variant. The zero variant changes nothing.
func (t *Table[R]) For(v Variant) *Table[R] {
	if v.Traits == nil {
		return t
	}
	return &Table[R]{t.Schema, v, t.layouts}
}

var charge = regexp.MustCompile(`\bq\b`)

// has reports whether the variant's files have a column.
func (v Variant) has(c Column) bool {
	for trait := range strings.FieldsSeq(c.When) {
		if name, not := strings.CutPrefix(trait, "!"); slices.Contains(v.Traits, name) == not {
			return false
		}
	}
	return true
}

// unitFor rewrites a unit that is given for a charge q. If the charge is the mass mu, that cancels.
func unitFor(unit, symbol string) string {
	cancel := strings.NewReplacer("mu^2/(mu M)", "mu/M", "mu^2/(mu M^2)", "mu/M^2", "mu^2/mu", "mu")
	return cancel.Replace(charge.ReplaceAllString(unit, symbol))
}

// Of returns the schema of a variant's files.
func (s *Schema) Of(v Variant) *Schema {
	of := *s
	of.Columns = nil
	for _, c := range s.Columns {
		if !v.has(c) {
			continue
		}
		if v.Charge != "" && v.Charge != "q" {
			c.Unit = unitFor(c.Unit, v.Charge)
		}
		of.Columns = append(of.Columns, c)
	}
	return &of
}
