// Package refusal is the error of bad input, for which a command exits with status 2.
package refusal

import "fmt"

// Error says what is wrong with a request, and what would be right.
type Error struct{ Message string }

func (e *Error) Error() string { return e.Message }

// Errorf returns an *Error.
func Errorf(format string, args ...any) error { return &Error{fmt.Sprintf(format, args...)} }
