// Package table stores slices of structs as Parquet files that describe themselves.
//
// A row type declares its columns in tags:
//
//	R float64 `col:"r" unit:"M" doc:"areal radius"`
//
// A field is a float64, int32, bool, string, complex128 (the columns _re and
// _im) or a struct of these, whose col tag is a pattern such as "inside_*".
// With `col:"name,null"` a column may be null: NaN in Go, or "" for a string.
// No other column accepts NaN, and none accepts infinity.
//
// With `when:"a b"` a column is only in the files of a Variant that has the traits
// a and b, and with "!a" only in the others. Where a file lacks it, it is null if it may be, and otherwise zero.
// With `absent:"zero"` it is zero either way, so that a new column puts no NaN into the rows of other variants.
package table

import (
	"fmt"
	"reflect"
	"strings"
	"sync"
)

// The types of columns.
const (
	Float64 = "float64"
	Int32   = "int32"
	Bool    = "bool"
	String  = "string"
)

// Column describes one column.
type Column struct {
	Name     string `json:"name"`
	Type     string `json:"type"`
	Unit     string `json:"unit"`
	Doc      string `json:"description"`
	Nullable bool   `json:"nullable"`
	When     string `json:"when,omitempty"` // the traits of the variants that have it

	offset uintptr // in the row
	zero   bool    // where it is absent
}

// Schema describes one kind of table. Its version rises when a column changes
// its meaning; adding a nullable column needs no new version.
type Schema struct {
	Name    string   `json:"name"`
	Version int      `json:"version"`
	Doc     string   `json:"description"`
	Columns []Column `json:"columns"`
}

// Table is a schema whose rows are of type R.
type Table[R any] struct {
	Schema
	variant Variant   // that it writes
	layouts *sync.Map // of its variants
}

// Define reads the columns from the tags of R. It panics on a bad declaration.
func Define[R any](name string, version int, doc string) *Table[R] {
	return &Table[R]{Schema: Schema{name, version, doc, columns(make([]Column, 0, reflect.TypeFor[R]().Size()/8+4), reflect.TypeFor[R](), Column{Name: "*"})}, layouts: &sync.Map{}}
}

// columns appends those of a struct to all. Its fields inherit from outer.
func columns(all []Column, t reflect.Type, outer Column) []Column {
	for i := range t.NumField() {
		field := t.Field(i)
		name, nullable := strings.CutSuffix(field.Tag.Get("col"), ",null")
		if name == "" && field.Type.Kind() == reflect.Struct {
			name = "*"
		}
		c := Column{
			Name:     strings.Replace(outer.Name, "*", name, 1),
			Type:     field.Type.Kind().String(),
			Unit:     field.Tag.Get("unit"),
			Doc:      join(field.Tag.Get("doc"), ", ", outer.Doc),
			Nullable: nullable || outer.Nullable,
			When:     join(outer.When, " ", field.Tag.Get("when")),
			offset:   outer.offset + field.Offset,
			zero:     outer.zero || field.Tag.Get("absent") == "zero",
		}
		switch kind := field.Type.Kind(); {
		case kind == reflect.Struct:
			all = columns(all, field.Type, c)
		case name == "" || c.Doc == "":
			panic(fmt.Sprintf("table: %v.%s needs col and doc tags", t, field.Name))
		case kind == reflect.Complex128:
			all = append(all,
				Column{c.Name + "_re", Float64, c.Unit, c.Doc + " (real part)", c.Nullable, c.When, c.offset, c.zero},
				Column{c.Name + "_im", Float64, c.Unit, c.Doc + " (imaginary part)", c.Nullable, c.When, c.offset + 8, c.zero})
		case c.Type == Float64, c.Type == String, !c.Nullable && (c.Type == Int32 || c.Type == Bool):
			all = append(all, c)
		default:
			panic(fmt.Sprintf("table: %v.%s has an unsupported type", t, field.Name))
		}
	}
	return all
}

// join puts a separator between two texts, unless one is empty.
func join(a, separator, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + separator + b
}
