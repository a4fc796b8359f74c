package main

import (
	"bytes"
	"os"
	"testing"
)

func TestAssemblyIsCurrent(t *testing.T) {
	have, err := os.ReadFile("../sweep_amd64.s")
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(bytes.ReplaceAll(have, []byte("\r"), nil), generate()) {
		t.Error("sweep_amd64.s is not what the generator writes: run go generate")
	}
}
