package diag

// Bounds on what is kept of a failing run, so that a record stays small and a picture can be read.
const (
	MaxSteps   = 100
	MaxFrames  = 4
	MaxObjects = 16
	// MaxCells is for one frame or object. The last may be named "...", and counts the rest.
	MaxCells = 16
)

// longestSuggestion keeps the quadratic comparison of two names cheap.
const longestSuggestion = 64
