package results

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/graph"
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
	// Files holds the SHA-256 of each other file in the folder.
	Files map[string]artifacts.Hash `json:"files"`
	// Tasks holds every task behind the results, with the hashes of its artifacts.
	Tasks []Task `json:"tasks"`
}

// Task is a task in a manifest.
type Task struct {
	Subject string               `json:"subject"`
	Stage   string               `json:"stage"`
	Name    string               `json:"name,omitempty"`
	Key     artifacts.Key        `json:"key"`
	Outputs []artifacts.Artifact `json:"artifacts"`
}

// NewManifest describes finished tasks. Write fills in the files.
func NewManifest(version, command string, request any, tasks []*graph.Task, done graph.Outcomes) (Manifest, error) {
	raw, err := json.Marshal(request)
	m := Manifest{Program: program, Format: manifestFormat, Version: version, Command: command, Request: raw}
	for _, t := range tasks {
		m.Tasks = append(m.Tasks, Task{t.Subject, t.Stage.Name, t.Name, done[t].Key(), done[t].Outputs})
	}
	return m, err
}

// ReadManifest reads the manifest of a results folder.
func ReadManifest(dir string) (Manifest, error) {
	var m Manifest
	path := filepath.Join(dir, ManifestName)
	data, err := os.ReadFile(path)
	if err != nil {
		return m, err
	}
	if json.Unmarshal(data, &m) != nil || m.Program != program {
		return Manifest{}, fmt.Errorf("%s is not a manifest of selfforce", path)
	}
	if m.Format != manifestFormat {
		return Manifest{}, fmt.Errorf("%s is of format %d, and this program reads format %d: upgrade selfforce", path, m.Format, manifestFormat)
	}
	return m, nil
}
