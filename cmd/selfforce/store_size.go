package main

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/store/upkeep"
)

// largeStore is the size, in bytes, from which a store is worth a remark.
const largeStore = 1e9

// notingLargeStore ends a command's summary with the place and size of the store, if that is large.
func notingLargeStore(action cli.ActionFunc) cli.ActionFunc {
	return func(c *cli.Context) error {
		runner, errOpen := pipeline.NewRunner(c.String("cache"), 0)
		if errOpen != nil {
			return action(c)
		}
		_, errStat := os.Stat(runner.Store.Dir())
		start, err := time.Now(), action(c)
		if errStat != nil && time.Since(start) < time.Second/2 {
			return err // a store that young is not large, and measuring it would be a fair part of the run
		}
		if c.Err() == nil && !errors.As(err, new(*refusal.Error)) && !c.Bool("dry-run") {
			noteLargeStore(c, runner.Store)
		}
		return err
	}
}

func noteLargeStore(c *cli.Context, store *artifacts.Store) {
	size := upkeep.EstimateSize(store)
	dir, err := filepath.Abs(store.Dir())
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
