package quote

// These bounds keep the quoted texts of a function linear in its size.
const (
	longestText = 100
	deepestText = 12
)
