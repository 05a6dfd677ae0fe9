package declare

import (
	"floyd/internal/syntax"
)

// refusePending refuses the attributes that no later layer gives a meaning yet.
func (c *Checker) refusePending(at syntax.Node, found Attributes) {
	refuse := func(isPresent bool, what string) {
		if isPresent {
			c.unsupported(at, what+" is not supported")
		}
	}
	refuse(found.Alias != "", "an alias")
	refuse(found.Label != "", "an asm label that renames")
	refuse(found.Constructor != 0 || found.Destructor != 0, "a constructor or a destructor")
}
