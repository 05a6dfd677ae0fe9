package lsp

import (
	"context"

	"floyd/internal/diag"
	"floyd/internal/lsp/protocol"
	"floyd/internal/task/outcome"
)

// lenses gives the status of each task in the document.
func (q *query) lenses(ctx context.Context) ([]protocol.CodeLens, error) {
	current, err := q.snapshot(ctx, true)
	if err != nil {
		return nil, err
	}
	lenses := []protocol.CodeLens{}
	for _, status := range current.view.Tasks() {
		if current.isIn(status.Location, q.buffer) {
			title := status.Name + ": " + statusWord(status)
			lenses = append(lenses, protocol.CodeLens{Range: current.rangeOf(status.Location), Command: protocol.Command{Title: title}})
		}
	}
	return lenses, nil
}

func statusWord(status outcome.Status) string {
	if status.Pending {
		return "… pending"
	}
	marks := [...]string{diag.Verified: "✓", diag.Unknown: "?", diag.Failed: "✗", diag.Error: "!"}
	return marks[status.Verdict] + " " + status.Verdict.String()
}
