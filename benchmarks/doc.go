// Package benchmarks times the built program as a user runs it: each run is a
// new process, from an empty store. It has two workers, except against a rival,
// where the measure is processor time on one core. The rivals are the first
// release, built from the history, and pybhpt, which peer.py drives.
package benchmarks
