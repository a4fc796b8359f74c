package artifacts

import (
	"bytes"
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
	return len(name) == 2*sha256.Size && strings.TrimLeft(string(name), "0123456789abcdef") == ""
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

// recordFormat is the version of a stored record and of the store's layout.
const recordFormat = 1

// Encode returns the record as the store keeps it.
func (r Record) Encode() []byte {
	body := mustJSON(r)
	return fmt.Appendf(nil, `{"format":%d,"sha256":"%s","record":%s}`+"\n", recordFormat, HashOf(body), body)
}

// DecodeRecord accepts only the exact bytes that Encode gives for a record of this key.
func DecodeRecord(key Key, data []byte) (Record, error) {
	var envelope struct {
		Format int    `json:"format"`
		Record Record `json:"record"`
	}
	err := json.Unmarshal(data, &envelope)
	switch r := envelope.Record; {
	case err != nil:
		return Record{}, fmt.Errorf("%w: it is not valid JSON", ErrDamaged)
	case envelope.Format > recordFormat:
		return Record{}, fmt.Errorf("%w, or of the later format %d (%w: upgrade selfforce)", ErrDamaged, envelope.Format, errors.ErrUnsupported)
	case r.Key() != key || !bytes.Equal(r.Encode(), data):
		return Record{}, fmt.Errorf("%w: its checksum does not match", ErrDamaged)
	}
	return envelope.Record, nil
}

func mustJSON(v any) []byte {
	data, err := json.Marshal(v)
	if err != nil {
		panic(err) // only if Params is not JSON
	}
	return data
}
