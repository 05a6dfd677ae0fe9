package addressing

const (
	// maxAlignmentCases bounds the paths that rounding an address makes, on each of which offsets are known. With more, one path has unknown ones.
	maxAlignmentCases = 16
	// maxMaskRuns bounds the runs of ones in a mask that is written as remainders. Alignment and tags need no more.
	maxMaskRuns = 2
	// A register may lie as far from a fixed address as that does from 0, within these bounds. An index that reaches further is not checked.
	minRegisterReach, maxRegisterReach = 1 << 8, 1 << 28
	// minPlaced is how many objects a run places before it first looks for those that have ended.
	minPlaced = 1024
)
