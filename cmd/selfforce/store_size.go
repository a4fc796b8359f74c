package main

import (
	"errors"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/store/upkeep"
)

// largeStore is the size, in bytes, from which a store is worth a remark.
const largeStore = 1e9

// notingLargeStore ends a command's summary with the place and size of the store, if that is large.
func notingLargeStore(action cli.ActionFunc) cli.ActionFunc {
	return func(c *cli.Context) error {
		err := action(c)
		if c.Err() == nil && !errors.As(err, new(*refusal.Error)) && !c.Bool("dry-run") {
			noteLargeStore(c)
		}
		return err
	}
}

func noteLargeStore(c *cli.Context) {
	runner, err := pipeline.NewRunner(c.String("cache"), 0)
	if err != nil {
		return
	}
	size := upkeep.EstimateSize(runner.Store)
	dir, err := filepath.Abs(runner.Store.Dir())
	if size <= largeStore || err != nil {
		return
	}
	w, command := c.App.Writer, "selfforce cache gc --intermediates"
	if c.Bool("json") {
		w = c.App.ErrWriter
	}
	if c.String("cache") != "" {
		command += " --cache " + shellWord(dir)
	}
	say(w, "store     about %s in %s\n          to shrink it and keep the results: %s\n", byteCount(size), dir, command)
}

var plainWord = regexp.MustCompile(`^[\w/.,:=+@-]+$`)

// shellWord quotes a text, if a shell would take it for anything but one word.
func shellWord(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
