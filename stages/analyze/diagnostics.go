package analyze

import (
	"errors"

	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/schemas"
)

// joinDiagnostics joins the multipoles' diagnostics, of the paper's methods, into
// one table of each kind that is among the inputs.
func joinDiagnostics(in stage.Inputs, out *stage.Outputs) error {
	return errors.Join(join(in, out, schemas.Constraints), join(in, out, schemas.Jumps), join(in, out, schemas.Slice))
}

func join[R any](in stage.Inputs, out *stage.Outputs, t *table.Table[R]) error {
	all, err := stage.ReadAll(in, t)
	if len(all) > 0 {
		stage.Write(out, t, all)
	}
	return err
}
