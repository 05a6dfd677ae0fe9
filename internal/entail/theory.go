// Package entail holds the judgements that relate a state of memory to assertions.
//
// Produce adds what an assertion says, and Consume proves it and takes its memory. An instance of a pattern
// unfolds when memory inside it is touched, and folds only toward a goal. Further rules about a pattern
// are guessed, and used only once an induction has proved them.
package entail

import (
	"context"

	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/prover"
)

// A theory is what has been worked out about the patterns of one world. It answers memory's questions about instances.
type theory struct {
	world   *memory.World
	shapes  map[*logic.Pattern]*shape
	splices map[[2]*logic.Pattern]*splice
	// isInducting is set while a rule about patterns is being proved.
	isInducting bool
}

// NewWorld returns a world whose states can hold instances. All the states that this package is given must be of such a world.
func NewWorld(ctx context.Context, decider *prover.Prover, settings memory.Settings) *memory.World {
	made := &theory{}
	made.world = memory.NewWorld(ctx, decider, settings, made)
	return made.world
}

func theoryOf(s *memory.State) *theory { return s.World().Patterns().(*theory) }

func shapeOf(s *memory.State, pattern *logic.Pattern) *shape { return theoryOf(s).shapeOf(pattern) }
