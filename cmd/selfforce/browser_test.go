//go:build integration

package main

import (
	"bufio"
	"encoding/json"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// A browser is headless Chromium, driven by the DevTools protocol over two pipes.
type browser struct {
	*testing.T
	to      *os.File
	from    *bufio.Reader
	session string
	calls   int

	loaded     bool
	requests   []string // the address of all that the page asked for
	complaints []string // what the browser logged, such as a request that it blocked
}

type devtoolsMessage struct {
	ID     int
	Method string
	Error  *struct{ Message string }
	Params struct {
		Request struct{ URL string }
		Entry   struct{ Text string }
	}
	Result struct {
		TargetID, SessionID string
		Result              struct{ Value json.RawMessage }
	}
}

func newBrowser(t *testing.T) *browser {
	flags := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + t.TempDir(), "--remote-debugging-pipe", "--window-size=1000,800",
	}
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox")
	}
	itsIn, to, errIn := os.Pipe()
	from, itsOut, errOut := os.Pipe()
	chromium := exec.Command("chromium", append(flags, "about:blank")...)
	chromium.ExtraFiles = []*os.File{itsIn, itsOut}
	if err := chromium.Start(); err != nil || errIn != nil || errOut != nil {
		t.Fatal("cannot start Chromium: ", err, errIn, errOut)
	}
	_, _ = itsIn.Close(), itsOut.Close()
	_ = from.SetReadDeadline(time.Now().Add(10 * time.Minute))
	t.Cleanup(func() {
		_ = to.Close() // which tells it to quit
		stuck := time.AfterFunc(30*time.Second, func() { _ = chromium.Process.Kill() })
		_ = chromium.Wait()
		stuck.Stop()
	})

	b := &browser{T: t, to: to, from: bufio.NewReader(from)}
	target := b.call("Target.createTarget", map[string]any{"url": "about:blank"}).Result.TargetID
	b.session = b.call("Target.attachToTarget", map[string]any{"targetId": target, "flatten": true}).Result.SessionID
	for _, domain := range []string{"Page", "Network", "Log"} {
		b.call(domain+".enable", map[string]any{})
	}
	return b
}

func (b *browser) next() (m devtoolsMessage) {
	data, err := b.from.ReadBytes(0)
	if err != nil {
		b.Fatal("Chromium stopped answering: ", err)
	}
	if err := json.Unmarshal(data[:len(data)-1], &m); err != nil || m.Error != nil {
		b.Fatalf("Chromium answered %s: %v", data, err)
	}
	switch m.Method {
	case "Page.loadEventFired":
		b.loaded = true
	case "Network.requestWillBeSent":
		b.requests = append(b.requests, m.Params.Request.URL)
	case "Log.entryAdded":
		b.complaints = append(b.complaints, m.Params.Entry.Text)
	}
	return m
}

func (b *browser) call(method string, params map[string]any) devtoolsMessage {
	b.calls++
	message := map[string]any{"id": b.calls, "method": method, "params": params}
	if b.session != "" {
		message["sessionId"] = b.session
	}
	data, _ := json.Marshal(message)
	if _, err := b.to.Write(append(data, 0)); err != nil {
		b.Fatal(err)
	}
	for {
		if m := b.next(); m.ID == b.calls {
			return m
		}
	}
}

// inspectFigures names each figure that is laid out with curves and labels, all within its frame.
const inspectFigures = `[...document.querySelectorAll("figure")].filter(figure => {
	const frame = figure.querySelector("svg").getBoundingClientRect()
	const labels = [...figure.querySelectorAll("text")].map(text => text.getBoundingClientRect())
	return frame.width > 400 && frame.height > 200 && frame.right <= innerWidth && figure.querySelectorAll("path").length > 10 && labels.length > 10 &&
		labels.every(box => box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom)
}).map(figure => figure.id.replace("figure-", ""))`

// open loads a file, and returns its sound figures and all else that it asked for or was faulted for.
func (b *browser) open(path string) (figures, faults []string) {
	absolute, _ := filepath.Abs(path)
	address := (&url.URL{Scheme: "file", Path: absolute}).String()
	b.loaded, b.requests, b.complaints = false, nil, nil
	b.call("Page.navigate", map[string]any{"url": address})
	for !b.loaded || !slices.Contains(b.requests, address) {
		b.loaded = b.loaded && slices.Contains(b.requests, address) // not the blank page's load
		b.next()
	}
	value := b.call("Runtime.evaluate", map[string]any{"expression": inspectFigures, "returnByValue": true}).Result.Result.Value
	if err := json.Unmarshal(value, &figures); err != nil {
		b.Fatalf("%s: %v", path, err)
	}
	others := slices.DeleteFunc(b.requests, func(r string) bool { return r == address || strings.HasPrefix(r, "data:") })
	return figures, append(others, b.complaints...)
}

func TestIntegrationPagesInABrowser(t *testing.T) {
	newStudio(t)
	b := newBrowser(t)
	if err := os.WriteFile("control.html", []byte(`<!DOCTYPE html><img src="beside.png">`), 0o666); err != nil {
		t.Fatal(err)
	}
	if _, faults := b.open("control.html"); !strings.Contains(strings.Join(faults, " "), "beside.png") {
		t.Fatalf("a page that needs another file went unnoticed: %q", faults)
	}
	for _, c := range [][2]string{
		{"run -p 4.1", circularFigures}, {"run -p 7.8001 -e 0.9", eccentricFigures}, {"run -p 780 -e 0.9", eccentricFigures},
		{"run --field scalar -p 7.2 -e 0.5", scalarFigures}, {"run --field gravity -p 7.2 -e 0.5", gravityFigures},
		{"run --speed 0.5 --impact 100 --tol 1e-3", electricScatteringFigures},
		{"run --field scalar --speed 0.2 --impact 21 --tol 1e-3", scalarScatteringFigures},
		{"run --field gravity --speed 0.2 --impact 21 --tol 1e-3", gravityScatteringFigures},
		{"isco", "isco"}, {"paper", paperFigures},
	} {
		dir := strings.ReplaceAll(c[0], " ", "")
		t.Run(dir, func(t *testing.T) {
			b.T = t
			studio{t}.do(c[0] + " --out " + dir)
			if figures, faults := b.open(filepath.Join(dir, "report.html")); !slices.Equal(figures, strings.Fields(c[1])) || len(faults) > 0 {
				t.Errorf("the browser shows %v, want %s; faults: %q", figures, c[1], faults)
			}
		})
	}
}

const paperFigures = `01-constraint-slice 02-constraint-particle 04-convergence 05-modes-mild 06-trajectory-mild 07-force-mild
	08-trajectory-whirl 09-force-whirl 10-modes-whirl 11-modes-zoom 12-shifts-circles 13-parts-r 14-parts-phi 15-shifts-whirl
	16-delay-r 17-delay-phi 18-shifted 19-weak-field 20-two-methods 21-modes-potential`
