package main

import "github.com/urfave/cli/v2"

func datasetCommands() []*cli.Command { return nil }
