package report

// An Origin is what SARIF and HTML say of a verification beside its report.
type Origin struct {
	// Version is Floyd's.
	Version string
	// WorkingDir is the absolute path that relative ones start from.
	WorkingDir string
	// Contents holds the files as they were read, by path. Only HTML needs them.
	Contents        map[string]string
	OverflowChecked bool
}
