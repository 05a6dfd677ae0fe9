package retag

const (
	// MaxBrackets bounds the brackets that are open at once. Passing it is an error with the code "limit".
	MaxBrackets = 4096
	// maxOverrides is how many local typedef names, and variables that hide one, may be in
	// scope at a hole. Each hole copies them, so with more the whole declaration is retagged.
	maxOverrides = 256
)
