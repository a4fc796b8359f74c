package main

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/selfforce/selfforce"
)

// A display shows progress: as a bar on a terminal, and as plain lines elsewhere.
// It says nothing of cached work.
type display struct {
	out      io.Writer
	terminal bool
	bar      *progressbar.ProgressBar
	lastLine time.Time
}

const (
	barSteps = 1000
	// A long task that has not finished gets a plain line this often.
	lineInterval = 10 * time.Second
)

func newDisplay(out io.Writer) *display {
	file, isFile := out.(*os.File)
	terminal := isFile && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
	return &display{out: out, terminal: terminal, lastLine: time.Now()}
}

func (d *display) show(p selfforce.Progress) {
	switch {
	case p.Notice != "":
		if d.bar != nil {
			_ = d.bar.Clear()
		}
		say(d.out, "%s\n", p.Notice)
	case p.Cached:
	case d.terminal:
		if d.bar == nil {
			d.bar = progressbar.NewOptions(barSteps,
				progressbar.OptionSetWriter(d.out), progressbar.OptionSetWidth(30),
				progressbar.OptionThrottle(50*time.Millisecond), progressbar.OptionShowDescriptionAtLineEnd())
		}
		d.bar.Describe(p.Task)
		_ = d.bar.Set(min(barSteps-1, int(p.Share*barSteps)))
	case p.Computed:
		d.lastLine = time.Now()
		say(d.out, "%3.0f%% computed %s\n", 100*p.Share, p.Task)
	case time.Since(d.lastLine) > lineInterval:
		d.lastLine = time.Now()
		say(d.out, "%3.0f%% computing %s\n", 100*p.Share, p.Task)
	}
}

func (d *display) close() {
	if d.bar != nil {
		_ = d.bar.Clear()
	}
}
