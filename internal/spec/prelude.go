package spec

import (
	_ "embed"
	"sync"

	"floyd/internal/cpp"
	"floyd/internal/ctype"
)

//go:embed prelude.floyd
var preludeText string

var (
	preludeOnce  sync.Once
	preludeTable *Table
)

// prelude returns the built-in definitions. Each is parsed and checked only when a file uses it.
func prelude() *Table {
	preludeOnce.Do(func() {
		var sources []Source
		unit := cpp.PreprocessText("prelude", preludeText)
		for _, token := range unit.Tokens(0, unit.Len()) {
			sources = append(sources, Source{Token: token})
		}
		// The prelude names no C type and measures none, so it means the same on every target.
		preludeTable = newTable(ctype.DefaultTarget(), sources, noNames{}, nil)
	})
	return preludeTable
}

// noNames is the C of the prelude: none.
type noNames struct{}

func (noNames) Lookup(string) (Symbol, bool) { return Symbol{}, false }
func (noNames) Tag(string) *ctype.Type       { return nil }
func (noNames) Visible() []string            { return nil }
