package main

import (
	"cmp"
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
	columns  func() int // of the terminal; nil if out is none
	bar      *progressbar.ProgressBar
	lastLine time.Time
}

const (
	barSteps = 1000
	// A long task that has not finished gets a plain line this often.
	lineInterval = 10 * time.Second
)

func newDisplay(out io.Writer) *display {
	d := &display{out: out, lastLine: time.Now()}
	if file, ok := out.(*os.File); ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" {
		d.columns = func() int {
			columns, _, _ := term.GetSize(int(file.Fd()))
			return cmp.Or(max(0, columns), 80)
		}
	}
	return d
}

func (d *display) show(p selfforce.Progress) {
	switch {
	case p.Notice != "":
		if d.bar != nil {
			_ = d.bar.Clear()
		}
		say(d.out, "%s\n", p.Notice)
	case p.Cached:
	case d.columns != nil:
		if d.bar == nil {
			d.bar = progressbar.NewOptions(barSteps,
				progressbar.OptionSetWriter(&oneLine{out: d.out, columns: d.columns}),
				progressbar.OptionSetWidth(max(5, min(30, d.columns()-50))), progressbar.OptionSetPredictTime(d.columns() >= 50),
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

// oneLine cuts off what would not fit on the terminal's line. A bar is redrawn
// by returning to the start of the line, so one that wraps leaves a trail.
type oneLine struct {
	out     io.Writer
	columns func() int
	column  int
}

func (l *oneLine) Write(text []byte) (int, error) {
	var kept []rune
	columns := l.columns()
	for _, r := range string(text) {
		if l.column++; r == '\r' || r == '\n' {
			l.column = 0
		}
		if l.column < columns { // some terminals wrap at the last column
			kept = append(kept, r)
		}
	}
	_, err := io.WriteString(l.out, string(kept))
	return len(text), err
}
