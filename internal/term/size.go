package term

// TooLarge is the value with which a constructor panics rather than exhaust memory.
// Whoever starts work on a user's input must recover it.
type TooLarge struct{}

func (TooLarge) Error() string {
	return "a sequence or a multiset would have too many parts"
}

func partsOfAll(collections []*Term) []*Term {
	count := 0
	for _, each := range collections {
		if count += max(len(each.args), 1); count > maxParts {
			panic(TooLarge{})
		}
	}
	parts := make([]*Term, 0, count)
	for _, each := range collections {
		parts = append(parts, Parts(each)...)
	}
	return parts
}
