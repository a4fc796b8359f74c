package request

// Options says where and how to run. Results do not depend on them.
type Options struct {
	// Cache is the store's folder. The default is $SELFFORCE_CACHE, or else .selfforce.
	Cache string
	// Jobs is the number of tasks to run at once. The default is one for each core.
	Jobs int
	// Out, if not empty, is a folder to save the results in, under their names.
	Out string
	// Keep says what the store keeps of each finished orbit: "all" (the default), or
	// only its "results". The same request then still computes nothing, but new settings start afresh.
	Keep string
	// Progress, if not nil, hears how the run goes. Its calls do not overlap.
	Progress func(Progress)
}

// Progress is one piece of news of a run.
type Progress struct {
	// Notice, if not empty, is a message for the user, and the only field set.
	Notice string
	// Task has begun to compute, has got further, or has finished.
	Task string
	// Computed and Cached say that it has finished, and how.
	Computed, Cached bool
	// Share estimates how much of the run is done, from 0 to 1.
	Share float64
}
