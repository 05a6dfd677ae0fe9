package cpp

type macro struct {
	system            bool
	epoch, nameOffset int32
}
type macroTable struct{}

func (*macroTable) find(string, int32) *macro { return nil }
func identifierEnd(string, int) int           { return 0 }

// Preprocess reads the file at path and what it includes. It never fails: see Unit.Problems.
func Preprocess(path string, options Options, read Reader) *Unit { return &Unit{} }

// Update returns the unit for the files as they are now, and the token ranges that differ, in order.
func (u *Unit) Update(read Reader) (*Unit, []Change) { return u, nil }

// Library returns libc.c, preprocessed.
func Library() *Unit { return &Unit{} }

// InLibrary reports whether libc.c defines a function, without loading it.
func InLibrary(name string) bool { return false }

// PreprocessText preprocesses one text that includes at most our own headers.
func PreprocessText(path, text string) *Unit { return &Unit{} }
