package artifacts

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

// Hash is the SHA-256 of a file's content, in hexadecimal. It names the file.
type Hash string

// Key is the SHA-256 of a Recipe, in hexadecimal. It names the recipe's Record.
type Key string

// HashOf returns the hash of data.
func HashOf(data []byte) Hash {
	sum := sha256.Sum256(data)
	return Hash(hex.EncodeToString(sum[:]))
}

// wellFormed reports whether a hash or key is safe to use in a path.
func wellFormed[T Hash | Key](name T) bool {
	return len(name) == 2*sha256.Size && strings.Trim(string(name), "0123456789abcdef") == ""
}

// Artifact is one stored table.
type Artifact struct {
	Table string `json:"table"`
	Hash  Hash   `json:"sha256"`
}

// Recipe is all that a task's result depends on.
type Recipe struct {
	Stage  string          `json:"stage"`
	Code   string          `json:"code"` // a hash of the stage's source
	Params json.RawMessage `json:"parameters"`
	Inputs []Artifact      `json:"inputs"`
}

// Key returns the recipe's key.
func (r Recipe) Key() Key { return Key(HashOf(mustJSON(r))) }

// Record says what a recipe made.
type Record struct {
	Recipe
	Subject string     `json:"subject"` // for people: what the task is part of
	Name    string     `json:"name"`    // for people: which of its stage's tasks it is
	Outputs []Artifact `json:"outputs"`
}

// recordFormat is the version of the envelope and of the store's layout.
const recordFormat = 1

// envelope is a record as it is stored. Its checksum covers the record's bytes.
type envelope struct {
	Format   int             `json:"format"`
	Checksum Hash            `json:"sha256"`
	Record   json.RawMessage `json:"record"`
}

func (r Record) encode() []byte {
	body := mustJSON(r)
	return append(mustJSON(envelope{recordFormat, HashOf(body), body}), '\n')
}

// decodeRecord accepts only the exact bytes that encode gives for a record of this key.
func decodeRecord(key Key, data []byte) (Record, error) {
	var e envelope
	var r Record
	if err := errors.Join(json.Unmarshal(data, &e), json.Unmarshal(e.Record, &r)); err != nil {
		return r, fmt.Errorf("%w: it is not valid JSON", ErrDamaged)
	}
	if e.Format != recordFormat || r.Key() != key || string(r.encode()) != string(data) {
		return r, fmt.Errorf("%w: its checksum does not match", ErrDamaged)
	}
	return r, nil
}

func mustJSON(v any) []byte {
	data, err := json.Marshal(v)
	if err != nil {
		panic(err) // only if Params is not JSON
	}
	return data
}
