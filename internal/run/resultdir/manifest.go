package resultdir

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/flow/graph"
)

// ManifestName is the file that describes a results folder.
const ManifestName = "manifest.json"

const (
	program        = "selfforce"
	manifestFormat = 1
)

// Manifest says what made a results folder, and what is in it. It holds no time or host.
type Manifest struct {
	Program string `json:"program"`
	Format  int    `json:"format"`
	Version string `json:"version"`
	// Command is the subcommand, and Request what was asked of it, defaults filled in.
	Command string          `json:"command"`
	Request json.RawMessage `json:"request"`
	// Files holds the SHA-256 of each other file in the folder, by its path with slashes.
	Files map[string]artifacts.Hash `json:"files"`
	// Tasks holds every task behind the results, with the hashes of its
	// artifacts. It comes last, so that a survey's can be written and read as a stream.
	Tasks []Task `json:"tasks,omitempty"`
}

// Task is a task in a manifest.
type Task struct {
	Subject string               `json:"subject"`
	Stage   string               `json:"stage"`
	Name    string               `json:"name,omitempty"`
	Key     artifacts.Key        `json:"key"`
	Outputs []artifacts.Artifact `json:"artifacts"`
}

// NewManifest describes a request. A Draft fills in the files and the tasks.
func NewManifest(version, command string, request any) (Manifest, error) {
	raw, err := json.Marshal(request)
	return Manifest{Program: program, Format: manifestFormat, Version: version, Command: command, Request: raw}, err
}

// Tasks returns finished tasks as a manifest has them.
func Tasks(tasks []*graph.Task, done graph.Outcomes) []Task {
	var all []Task
	for _, t := range tasks {
		all = append(all, Task{t.Subject, t.Stage.Name, t.Name, done[t].Key(), done[t].Outputs})
	}
	return all
}

// encode writes the manifest with the tasks that are given as JSON, in place of its own.
func (m Manifest) encode(w io.Writer, tasks io.Reader) error {
	m.Tasks = nil
	head, err := json.MarshalIndent(m, "", "  ")
	if err != nil {
		return err
	}
	_, errHead := fmt.Fprintf(w, "%s,\n  \"tasks\": [", head[:len(head)-len("\n}")])
	_, errTasks := io.Copy(w, tasks)
	_, errEnd := io.WriteString(w, "\n  ]\n}\n")
	return cmp.Or(errHead, errTasks, errEnd)
}

// ReadManifest reads the manifest of a results folder.
func ReadManifest(dir string) (Manifest, error) {
	var tasks []Task
	m, err := scanFile(filepath.Join(dir, ManifestName), func(t Task) { tasks = append(tasks, t) })
	m.Tasks = tasks
	return m, err
}

func scanFile(path string, each func(Task)) (Manifest, error) {
	f, err := os.Open(path)
	if err != nil {
		return Manifest{}, err
	}
	defer func() { _ = f.Close() }()
	m, err := ScanManifest(f, each)
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return m, err
}

var (
	errForeign     = errors.New("not a manifest of selfforce")
	errLaterFormat = errors.New("upgrade selfforce")
)

// ScanManifest reads a manifest, and hands its tasks to each instead of keeping
// them. If each is nil it stops before them. On an error it returns what it had read.
func ScanManifest(r io.Reader, each func(Task)) (Manifest, error) {
	var m Manifest
	err := m.decode(json.NewDecoder(bufio.NewReader(r)), each)
	switch {
	case m.Program != program:
		return Manifest{}, errForeign
	case m.Format > manifestFormat:
		return m, fmt.Errorf("the manifest is of format %d, and this program reads format %d: %w", m.Format, manifestFormat, errLaterFormat)
	case err != nil:
		return m, fmt.Errorf("the manifest is damaged: %w", err)
	}
	return m, nil
}

func (m *Manifest) decode(d *json.Decoder, each func(Task)) error {
	fields := map[json.Token]any{
		"program": &m.Program, "format": &m.Format, "version": &m.Version, "command": &m.Command, "request": &m.Request, "files": &m.Files,
	}
	return within(d, '{', func() error {
		name, err := d.Token()
		switch field, known := fields[name]; {
		case err != nil:
			return err
		case known:
			return d.Decode(field)
		case name != "tasks":
			return d.Decode(new(json.RawMessage))
		case each == nil && m.Files != nil:
			return errEnough
		}
		return within(d, '[', func() error {
			var t Task
			err := d.Decode(&t)
			if err == nil && each != nil {
				each(t)
			}
			return err
		})
	})
}

var errEnough = errors.New("read enough")

// within calls next for each member of an object or an array, until it returns errEnough.
func within(d *json.Decoder, opening json.Delim, next func() error) error {
	if token, err := d.Token(); token != opening {
		return cmp.Or(err, fmt.Errorf("found %v in place of %v", token, opening))
	}
	for d.More() {
		if err := next(); errors.Is(err, errEnough) {
			return nil
		} else if err != nil {
			return err
		}
	}
	_, err := d.Token()
	return err
}
