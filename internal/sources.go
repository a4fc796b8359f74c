// Package internal holds the source of the packages below it, so that a
// stage's recipe key can follow the code that it runs.
package internal

import "embed"

// Sources is that source. The patterns name only files that the compiler reads,
// since a wider one would fail on what editors and desktops leave beside them,
// such as the link .#orbit.go. A new kind of file, or a new depth, needs a pattern.
//
//go:embed [^._]*/[^._]*/[^._]*.go [^._]*/[^._]*/[^._]*/[^._]*.go [^._]*/[^._]*/[^._]*/[^._]*/[^._]*.go
//go:embed [^._]*/[^._]*/[^._]*.s [^._]*/[^._]*/[^._]*/[^._]*.s
//go:embed [^._]*/[^._]*/[^._]*.html [^._]*/[^._]*/[^._]*.h
var Sources embed.FS
