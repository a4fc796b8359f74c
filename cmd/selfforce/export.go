package main

import (
	"os"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/internal/files/atomicfile"
	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/schemas"
)

func exportCommand() *cli.Command {
	return &cli.Command{
		Name:      "export",
		Usage:     "write a table as CSV, at full precision",
		ArgsUsage: "TABLE.parquet | RESULTS_DIR",
		Description: `A results folder stands for its force.parquet, or for its summary.parquet if the field has no force, as
gravity has none. A null is an empty cell.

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
	reader, err := openTable(c.Args().First())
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

func openTable(path string) (*table.Reader, error) {
	force, summary := pipeline.FileName(schemas.Force.Name), pipeline.FileName(schemas.Summary.Name)
	if info, err := os.Stat(path); err == nil && info.IsDir() && forceless(path) != "" {
		path = filepath.Join(path, summary)
	} else if err == nil && info.IsDir() {
		path = filepath.Join(path, force)
	}
	data, err := os.ReadFile(path)
	if dir := filepath.Dir(path); err != nil && filepath.Base(path) == force && forceless(dir) != "" {
		return nil, refusal.Errorf("%s has no force, because the self-force of %s depends on the gauge: export %s, which has the fluxes", dir, forceless(dir), filepath.Join(dir, summary))
	} else if err != nil {
		return nil, refusal.Errorf("%v: give a table that selfforce wrote, such as results/force.parquet", err)
	}
	reader, err := table.Open(data)
	if err != nil {
		return nil, refusal.Errorf("%s: %v", path, err)
	}
	return reader, nil
}

// forceless returns the field of a results folder, if that is one without a force.
func forceless(dir string) string {
	data, _ := os.ReadFile(filepath.Join(dir, pipeline.FileName(schemas.Summary.Name)))
	if rows, _ := schemas.Summary.Decode(data); len(rows) > 0 {
		if f, err := catalog.Named(rows[0].Field); err == nil && !f.Traits().Force {
			return rows[0].Field
		}
	}
	return ""
}
