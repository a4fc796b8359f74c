package selfforce

import (
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/request"
)

// Request asks for the self-force on one orbit. Only P is needed; a zero stands
// for the default. [request.Request] documents the fields.
type Request = request.Request

// Options says where and how to run: Cache, Jobs, Out and Progress.
// [request.Options] documents them. Results do not depend on them.
type Options = request.Options

// Progress is one piece of news of a run. [request.Progress] documents the fields.
type Progress = request.Progress

// InputError is the error of a request or an option that is out of range.
// Its message names the cause and what is allowed.
type InputError = refusal.Error
