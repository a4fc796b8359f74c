// Package internal holds the source of the packages below it, so that a
// stage's recipe key can follow the code that it runs.
package internal

import "embed"

// Sources is that source.
//
//go:embed */*
var Sources embed.FS
