package annotation

// The limits of one annotation. Beyond them it is refused.
const (
	// maxNesting bounds the parser's recursion.
	maxNesting = 200
	// maxHeight bounds the recursion of all that walk an expression, which a long row of operators makes deep.
	maxHeight = 2000
	// maxSize bounds the nodes of an expression as a tree, and so the work of each walk.
	maxSize = 100_000
	// maxDigits keeps arithmetic on constants quick.
	maxDigits = 1000
	// maxRoles keeps the search for the fields that play a shape's roles short.
	maxRoles = 8
)
