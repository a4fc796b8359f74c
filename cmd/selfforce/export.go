package main

import (
	"errors"
	"io"
	"io/fs"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/internal/files/atomicfile"
	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/store/archive"
	"github.com/selfforce/selfforce/schemas"
)

func exportCommand() *cli.Command {
	return &cli.Command{
		Name:      "export",
		Usage:     "write a table as CSV, at full precision",
		ArgsUsage: "TABLE.parquet | RESULTS_DIR | ARCHIVE",
		Description: `Results stand for their force.parquet, or for their summary.parquet if they have no force, as gravity
has none, or for an inspiral's track. Tables are verified against the manifest. A null is an empty cell.

Examples:
  selfforce export results > force.csv
  selfforce export results/modes.parquet -o modes.csv`,
		Flags:  []cli.Flag{&cli.StringFlag{Name: "output", Aliases: []string{"o", "out"}, Usage: "write to `FILE`", DefaultText: "standard output"}},
		Action: export,
	}
}

func export(c *cli.Context) error {
	if err := wantArguments(c, 1, 1); err != nil {
		return err
	}
	reader, err := openTable(c.Args().First(), c.App.ErrWriter)
	if err != nil {
		return err
	}
	path := c.String("output")
	if path == "" || path == "-" {
		return reader.WriteCSV(c.App.Writer)
	}
	if filepath.Ext(path) == ".parquet" {
		return refusal.Errorf("export writes CSV, and will not put it in %s: give a name that ends in .csv", path)
	}
	return atomicfile.Write(path, reader.WriteCSV)
}

func openTable(path string, notes io.Writer) (*table.Reader, error) {
	force, summary := pipeline.FileName(schemas.Force.Name), pipeline.FileName(schemas.Summary.Name)
	data, verified, err := archive.OpenTable(path, force, summary, pipeline.FileName(schemas.Inspiral.Name))
	switch dir := filepath.Dir(path); {
	case errors.Is(err, fs.ErrNotExist) && filepath.Base(path) == force && forceless(dir) != "":
		return nil, refusal.Errorf("%s has no force, because the self-force of %s depends on the gauge: export %s, which has the fluxes", dir, forceless(dir), filepath.Join(dir, summary))
	case errors.Is(err, fs.ErrNotExist):
		return nil, refusal.Errorf("%s: %v: give whole results of selfforce, or one table, such as results/force.parquet", path, err)
	case err != nil:
		return nil, refusal.Errorf("%s: %v", path, err)
	}
	reader, err := table.Open(data)
	if err != nil {
		return nil, refusal.Errorf("%s: %v", path, err)
	}
	if !verified {
		say(notes, "note: no manifest beside %s lists it, so damage to it would go unnoticed\n", path)
	}
	return reader, nil
}

// forceless returns the field of a results folder, if that is one without a force.
func forceless(dir string) string {
	data, _, _ := archive.OpenTable(dir, pipeline.FileName(schemas.Summary.Name))
	if rows, _ := schemas.Summary.Decode(data); len(rows) > 0 {
		if f, err := catalog.Named(rows[0].Field); err == nil && !f.Traits().Force {
			return rows[0].Field
		}
	}
	return ""
}
