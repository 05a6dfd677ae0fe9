package nonlocal

import "testing"

func TestAHashIgnoresOrderButNotBlocks(t *testing.T) {
	var placed, used Hash
	placed.Add(LabelPlaced, "out")
	used.Add(LabelUsed, "out")
	forward, backward, inBlock, behindBarrier := used, placed, used, used
	forward.Join(placed)
	backward.Join(used)
	inBlock.Enclose(InnerBlock, placed, 0)
	behindBarrier.Enclose(InnerBlock, placed, 1)
	if forward != backward || forward == inBlock || inBlock == behindBarrier {
		t.Errorf("the hashes are %v, %v, %v and %v", forward, backward, inBlock, behindBarrier)
	}
}
