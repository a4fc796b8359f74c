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
	due      float64 // the share from which a finished task gets a plain line

	told, share float64 // the last share of the work in hand, and that of the whole
}

const (
	barSteps = 1000
	// A plain line comes with each such share of the work, or else after this long.
	lineShare    = 0.1
	lineInterval = 10 * time.Second
	// reserve is the part of what is left that is kept for a further round or patch, which nobody can foresee.
	reserve = 0.1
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

// advance takes in the share of the work in hand, which falls back when more work
// turns up. The share of the whole never falls, and does not reach 1.
func (d *display) advance(told float64) {
	if told > d.told {
		d.share = 1 - (1-d.share)*(1-(1-reserve)*told)/(1-(1-reserve)*d.told)
	} else if told < d.told && d.bar == nil && d.due == 0 { // all so far was cached, and none of it was shown
		d.share = (1 - reserve) * told
	}
	d.told = told
}

func (d *display) show(p selfforce.Progress) {
	if p.Notice == "" {
		d.advance(p.Share)
	}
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
		_ = d.bar.Set(min(barSteps-1, int(d.share*barSteps)))
	case p.Computed && d.share >= d.due, time.Since(d.lastLine) > lineInterval:
		verb := "computing"
		if p.Computed {
			verb = "computed"
		}
		d.lastLine, d.due = time.Now(), d.share+lineShare
		say(d.out, "%3d%% %s %s\n", min(99, int(100*d.share)), verb, p.Task)
	}
}

func (d *display) close() {
	if d.bar != nil {
		_ = d.bar.Clear()
	} else if d.due > 0 && d.told > 1-1e-9 {
		say(d.out, "100%% done\n")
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
