package main

import "github.com/urfave/cli/v2"

func figureCommands() []*cli.Command { return nil }
