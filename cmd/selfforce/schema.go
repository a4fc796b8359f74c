package main

import (
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

func schemaCommand() *cli.Command {
	return &cli.Command{
		Name:      "schema",
		Usage:     "list the tables, or the columns and units of one",
		ArgsUsage: "[TABLE]",
		Description: `The JSON describes exactly the files of an electric charge on a bound geodesic, unless you add --all.

Examples:
  selfforce schema
  selfforce schema force --json`,
		Flags:  []cli.Flag{switchFlag("json", "print JSON"), switchFlag("markdown", "print Markdown"), switchFlag("all", "with --json, describe the files of every field, orbit and command")},
		Action: schema,
	}
}

func schema(c *cli.Context) error {
	if err := wantArguments(c, 0, 1); err != nil {
		return err
	}
	all := schemas.All()
	if c.Args().Present() {
		var names []string
		for _, s := range all {
			names = append(names, s.Name)
		}
		i := slices.Index(names, strings.TrimSuffix(c.Args().First(), ".parquet"))
		if i < 0 {
			return refusal.Errorf("there is no table %q: use %s", c.Args().First(), strings.Join(names, ", "))
		}
		all = all[i : i+1]
	}
	if c.Bool("json") && !c.Bool("all") {
		all = ofDefaultRuns(all, c.Args().Present())
	}
	switch {
	case c.Bool("json") && c.Args().Present():
		return printJSON(c, all[0])
	case c.Bool("json"):
		return printJSON(c, all)
	case c.Bool("markdown"):
		printMarkdown(c.App.Writer, all)
		return nil
	}
	w := tabwriter.NewWriter(c.App.Writer, 0, 0, 2, ' ', 0)
	if !c.Args().Present() {
		for _, s := range all {
			say(w, "%s\t%s\n", s.Name, s.Doc)
		}
		return w.Flush()
	}
	say(w, "%s, version %d. %s\n\n", all[0].Name, all[0].Version, all[0].Doc)
	for _, column := range all[0].Columns {
		say(w, "%s\t%s\t%s\t%s\n", column.Name, typeName(column), column.Unit, meaning(column))
	}
	if slices.ContainsFunc(all[0].Columns, func(c table.Column) bool { return strings.Contains(c.Unit, "q") }) {
		say(w, "\nq is the charge. In any file of gravity, the particle's mass mu stands for it in every unit.\n")
	}
	return w.Flush()
}

// ofDefaultRuns keeps the tables and columns of an electric charge on a bound geodesic. Programs
// that were written for the first release expect the JSON to match those files exactly.
// Any other table is kept whole if it was asked for by name.
func ofDefaultRuns(all []*table.Schema, named bool) (kept []*table.Schema) {
	others := []string{
		schemas.Deflection.Name, schemas.Redshift.Name, schemas.TetradModes.Name,
		schemas.Inspiral.Name, schemas.InspiralSummary.Name, schemas.ForceModel.Name, schemas.FluxModel.Name, schemas.WaveModel.Name,
	}
	for _, s := range all {
		if !slices.Contains(others, s.Name) {
			kept = append(kept, s.Of(rows.Variant(catalog.All[0], rows.KindOf(schemas.Elements{}))))
		} else if named {
			kept = append(kept, s)
		}
	}
	return kept
}

// meaning describes a column, and says which runs have it unless all do.
func meaning(c table.Column) string {
	var limits []string
	for trait := range strings.FieldsSeq(c.When) {
		var fields []string
		for _, name := range catalog.Names() {
			if f, err := catalog.Named(name); err == nil && slices.Contains(rows.Variant(f, rows.KindOf(schemas.Elements{})).Traits, trait) {
				fields = append(fields, name)
			}
		}
		var kinds []string
		for _, k := range rows.Kinds {
			if k.Word == trait || slices.Contains(k.Shared, trait) {
				kinds = append(kinds, k.Word)
			}
		}
		switch {
		case strings.HasPrefix(trait, "!"): // the page of those runs says what they lack
		case kinds != nil:
			limits = append(limits, "on "+strings.Join(kinds, " and ")+" orbits")
		case fields != nil:
			limits = append(limits, "for "+strings.Join(fields, " and "))
		default:
			limits = append(limits, "with "+trait)
		}
	}
	if limits == nil {
		return c.Doc
	}
	slices.Sort(limits)
	return c.Doc + " (only " + strings.Join(slices.Compact(limits), ", ") + ")"
}

func typeName(c table.Column) string {
	if c.Nullable {
		return c.Type + " or null"
	}
	return c.Type
}

func printMarkdown(w io.Writer, all []*table.Schema) {
	say(w, `# Tables

<!-- Made by "make docs" from the declarations in schemas/. -->

Every table is a Parquet file with flat columns. A complex value is two columns, _re and _im. A missing
value is null, never NaN. Units have G = c = 1: M is the black hole's mass, q the charge and mu the
particle's mass. For gravity, mu stands in every unit for q.

Some columns are only in the files of some runs, and their meaning then ends by saying which: the field
(em, scalar or gravity), or the kind of orbit. Bound orbits include circles. A run with --want has only the columns of
the results that it names, and those of the fluxes.

A file's metadata holds its table's name and version (selfforce.schema, selfforce.version), the
parameters of the stage that wrote it (selfforce.parameters), the run's field (selfforce.field) and the units
(selfforce.units). Each Arrow field has its unit and description too, and pandas.read_parquet puts the units in DataFrame.attrs.
`)
	escape := strings.NewReplacer("|", `\|`, "*", `\*`).Replace
	for _, s := range all {
		say(w, "\n## %s\n\n%s Version %d.\n\n| column | type | unit | meaning |\n|---|---|---|---|\n", s.Name, escape(s.Doc), s.Version)
		for _, c := range s.Columns {
			say(w, "| `%s` | %s | %s | %s |\n", c.Name, typeName(c), c.Unit, escape(meaning(c)))
		}
	}
}
