// Package benchmarks times the built program as a user runs it: each run is a
// new process, from an empty store. It has two workers, except against pybhpt,
// which peer.py drives, where the measure is processor time on one core. The
// other rival is the last release, which is built from the history.
package benchmarks
