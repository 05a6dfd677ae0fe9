package lower

const (
	// partWidth is the width in tokens up to which statements share one part. Below it, keeping a part costs more than lowering again.
	partWidth = 64
	// batchSize is how many definitions a core takes at a time, so that taking them costs little beside lowering them.
	batchSize = 64
)
