package report

import "slices"

// runsOf splits rows into the runs that have one key.
func runsOf[R any, K comparable](rows []R, key func(R) K) (runs [][]R) {
	start := 0
	for i := range rows {
		if i+1 == len(rows) || key(rows[i+1]) != key(rows[i]) {
			runs, start = append(runs, rows[start:i+1]), i+1
		}
	}
	return runs
}

// thin keeps at most so many rows, evenly spaced.
func thin[R any](rows []R, most int) (kept []R) {
	for chunk := range slices.Chunk(rows, max(1, (len(rows)+most-1)/most)) {
		kept = append(kept, chunk[0])
	}
	return kept
}

// those returns the rows that pass a test, or nil.
func those[R any](rows []R, pass func(R) bool) (kept []R) {
	for _, row := range rows {
		if pass(row) {
			kept = append(kept, row)
		}
	}
	return kept
}
