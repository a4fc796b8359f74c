package main

import (
	"os"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/internal/files/atomicfile"
	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/flow/plan"
	"github.com/selfforce/selfforce/schemas"
)

func exportCommand() *cli.Command {
	return &cli.Command{
		Name:      "export",
		Usage:     "write a table as CSV, at full precision",
		ArgsUsage: "TABLE.parquet | RESULTS_DIR",
		Description: `A results folder stands for its force.parquet. A null is an empty cell.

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
		return plan.Invalid("export writes CSV, and will not put it in %s: give a name that ends in .csv", path)
	}
	return atomicfile.Write(path, reader.WriteCSV)
}

func openTable(path string) (*table.Reader, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path = filepath.Join(path, schemas.Force.Name+".parquet")
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, plan.Invalid("%v: give a table that selfforce wrote, such as results/force.parquet", err)
	}
	reader, err := table.Open(data)
	if err != nil {
		return nil, plan.Invalid("%s: %v", path, err)
	}
	return reader, nil
}
