package exec

import (
	"floyd/internal/heap"
	"floyd/internal/rules/ctype"
)

// input returns a value that the outside world gives.
func (i *invocation) input(scalar ctype.Scalar) heap.Value {
	return i.Arbitrary("input", scalar)
}
