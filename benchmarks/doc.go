// Package benchmarks times the built program as a user runs it: each run is a
// new process, on two workers, from an empty store.
package benchmarks
