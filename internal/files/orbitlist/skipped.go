package orbitlist

// Skipped lists, each once, the points that Grid left out of the list that it made from these texts.
func (l *List) Skipped(pText, eText string) []Orbit {
	accept := func(float64) error { return nil }
	ps, _ := axis("p", pText, accept) // Grid has found them sound
	es, _ := axis("e", eText, accept)
	var skipped []Orbit
	listed := map[Orbit]bool{}
	for _, p := range ps {
		for _, e := range es {
			if o := (Orbit{P: p, Ecc: e}); !l.seen[o] && !listed[o] {
				listed[o], skipped = true, append(skipped, o)
			}
		}
	}
	return skipped
}
