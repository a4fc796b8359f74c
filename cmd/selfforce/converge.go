package main

import "github.com/urfave/cli/v2"

func methodCommands() []*cli.Command { return nil }
