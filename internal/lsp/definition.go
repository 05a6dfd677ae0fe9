package lsp

import (
	"context"
	"slices"

	"floyd/internal/lsp/protocol"
)

// definition finds where the name under the cursor is introduced. It gives nil for a native function of the logic.
func (q *query) definition(ctx context.Context) (*protocol.Location, error) {
	current, err := q.exactSnapshot(ctx)
	if err != nil {
		return nil, err
	}
	at := q.onName()
	here := current.spotAt(at)
	if here.isUnder(at) && here.origin.Definition.File != nil {
		return new(current.locationOf(here.origin.Definition)), nil
	}
	symbols := current.symbolsAt(at, here)
	if len(symbols) == 0 {
		return nil, nil
	}
	found := symbols[0]
	if defined := slices.IndexFunc(symbols, symbol.isDefinition); found.kind == fileSymbol && defined >= 0 {
		found = symbols[defined]
	}
	if !found.isBuiltIn() {
		return new(current.locationOf(found.origin().Location)), nil
	}
	path, err := q.prelude.file()
	if err != nil {
		return nil, err
	}
	return &protocol.Location{URI: current.uriOf(path), Range: current.rangeOf(found.origin().Location)}, nil
}

// onName moves a cursor that is just after a name back onto it.
func (c cursor) onName() cursor {
	if whole, typed := c.word(); typed != "" && whole == typed {
		c.column--
	}
	return c
}
