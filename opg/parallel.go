package opg

import "sync"

// parseInPieces cuts the input anywhere, reduces the pieces in parallel,
// and then parses what they leave. It returns nil if there is a syntax error.
func parseInPieces[V any](g *Grammar, input []Terminal, synthesize Synthesizer[V], length int) *Node[V] {
	parsers := make([]*parser[V], (len(input)+length-1)/length)
	remnants := make([]remnant[V], len(parsers))
	var group sync.WaitGroup
	for i := range parsers {
		group.Go(func() {
			p := newParser(g, sourceOf(input), synthesize, batchFor(length))
			p.begin(i * length)
			p.readTerminals(min((i+1)*length, len(input)))
			parsers[i], remnants[i] = p, p.end()
		})
	}
	group.Wait()

	whole := newParser(g, sourceOf(input), synthesize, batchFor(length))
	left := 1
	for _, piece := range remnants {
		left += len(piece.entries)
	}
	whole.stack = make([]entry[V], 0, left)
	whole.begin(0)
	for i, piece := range remnants {
		if parsers[i].err != nil {
			return nil
		}
		whole.readRemnant(piece)
	}
	root, err := whole.accept()
	if err != nil {
		return nil
	}
	return root
}
