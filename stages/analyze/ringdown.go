package analyze

import (
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/waves"
	"github.com/selfforce/selfforce/schemas"
)

// ringdown joins the multipoles' ringing, if there is any, and adds the peak of each mode. The rows are in the order of the amplitudes.
func ringdown(w *waves.Waves, in stage.Inputs, out *stage.Outputs) error {
	modes, err := stage.ReadAll(in, schemas.Ringdown)
	if len(modes) == 0 {
		return err
	}
	table := make([]schemas.RingdownRow, len(modes))
	for i, row := range modes {
		top, doubt := w.Summit(i)
		row.Peak, row.PeakErr = schemas.Summit(top), schemas.Summit(doubt)
		table[i] = row
	}
	stage.Write(out, schemas.Ringdown, table)
	return nil
}
