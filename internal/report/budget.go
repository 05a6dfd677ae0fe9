package report

const (
	// excerptLength is how many characters of a long line are shown, around the caret.
	excerptLength = 120
	// maxQuotedColumn is the last that a line is searched for. Many findings on a huge line would take too long.
	maxQuotedColumn = 4096
	// A page of HTML lists no file beyond these, so that a browser can still open it.
	maxListedBytes = 1 << 20
	maxListedLines = 50_000
	// listLimit is the number of verified tasks beyond which a list of them says less than their count.
	listLimit = 20
)
