package main

import (
	"bytes"
	"os"
	"testing"
)

func TestAssemblyIsCurrent(t *testing.T) {
	for name, want := range generate() {
		have, err := os.ReadFile("../" + name)
		if err != nil {
			t.Fatal(err)
		}
		if !bytes.Equal(bytes.ReplaceAll(have, []byte("\r"), nil), want) {
			t.Errorf("%s is not what the generator writes: run go generate", name)
		}
	}
}
