package spec

import (
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// readings collects what an annotation reads of the program, each thing once, in order.
type readings struct {
	list   []logic.Reading
	byName map[string]int
}

// read returns the variable that stands for a reading.
func (c *checker) read(name string, reading logic.Reading) *term.Term {
	return c.readAs(term.IntSort, name, reading)
}

func (c *checker) readAs(sort term.Sort, name string, reading logic.Reading) *term.Term {
	name = c.scope.unusedName(name)
	for {
		index, taken := c.readings.byName[name]
		if !taken {
			break
		}
		if earlier := c.readings.list[index]; sameSource(earlier, reading) {
			return earlier.Variable
		}
		name += "#"
	}
	if c.readings.byName == nil {
		c.readings.byName = map[string]int{}
	}
	reading.Variable = term.Var(name, 0, sort)
	c.readings.byName[name] = len(c.readings.list)
	c.readings.list = append(c.readings.list, reading)
	return reading.Variable
}

func sameSource(left, right logic.Reading) bool {
	if left.Kind == logic.Memory && right.Kind == logic.Memory && term.Same(left.Address, right.Address) {
		left.Address = right.Address
	}
	left.Variable = right.Variable
	return left == right
}

func (c *checker) reader(name string, reading logic.Reading) builder {
	return func() *term.Term { return c.read(name, reading) }
}

// variableReader reads a scalar of a variable or of the result, with no address.
func (c *checker) variableReader(e *annotation.Expr, at place) builder {
	return func() *term.Term {
		offset, isConstant := at.address().Int64()
		if !isConstant {
			c.failWith(diag.Unsupported, e.Site, "an index into a struct that is passed or returned by value must be a constant")
		}
		name := e.Name
		if e.Op != annotation.Name {
			name = e.Text()
		}
		if at.source == logic.EntryValue || at.source == logic.EntryMember {
			name = "old(" + name + ")"
		}
		return c.read(name, logic.Reading{Kind: at.source, Slot: at.slot, Offset: offset, Scalar: at.ctype.Scalar})
	}
}
