package exec

import (
	"floyd/internal/diag"
	"floyd/internal/heap"
	"floyd/internal/rules"
	"floyd/internal/rules/ctype"
	"floyd/internal/term"
)

func (i *invocation) newBlock(size heap.Value, content heap.Content) heap.Value {
	return i.Create(heap.Object{Site: i.call.Site, Storage: heap.Allocated, Size: size, Content: content})
}

func (i *invocation) malloc() (heap.Value, error) {
	return i.newBlock(i.args[0], heap.Uninitialized), nil
}

func (i *invocation) calloc() (heap.Value, error) {
	return i.newBlock(i.args[0].Times(i.args[1]), heap.Zeros), nil
}

// declareArray puts a variable-length array in place of the empty object that its scope began with.
func (m *machine) declareArray(p *path, declaration *rules.Declare) error {
	size, err := m.evaluate(p, declaration.Size)
	if err == nil {
		err = p.Require(heap.Value{}.Below(size), diag.OutOfBounds, "the length of the array may not be positive")
	}
	variable := declaration.Variable
	if err == nil {
		err = p.Release(p.slots[variable.Slot].value)
	}
	if err == nil {
		p.slots[variable.Slot].value = p.Create(heap.Object{Name: variable.Name, Site: variable.Site, Storage: heap.Automatic, Size: size})
	}
	return err
}

// decide returns the value of a formula, or asks for both cases.
func (p *path) decide(formula *term.Term) (bool, error) {
	if holds, known := p.Decide(formula); known {
		return holds, nil
	}
	return false, heap.SplitOn(formula)
}

func (i *invocation) free() (heap.Value, error) {
	isBlock, err := i.decide(i.isNonZero(i.args[0]))
	if !isBlock {
		return heap.Value{}, err
	}
	return heap.Value{}, within("cannot free the pointer", i.Free(i.args[0], i.call.Site))
}

// realloc always moves the block, so that a pointer to the old one is never trusted.
func (i *invocation) realloc() (heap.Value, error) {
	old, size := i.args[0], i.args[1]
	isBlock, err := i.decide(i.isNonZero(old))
	if err != nil {
		return old, err
	}
	if !isBlock {
		return i.newBlock(size, heap.Uninitialized), nil
	}
	kept, err := i.BlockSize(old)
	if err != nil {
		return old, within("cannot reallocate the pointer", err)
	}
	isEmpty, err := i.decide(size.Equals(heap.Value{}))
	if err != nil {
		return old, err
	}
	if isEmpty { // glibc frees the block
		return i.free()
	}
	if grows, err := i.decide(kept.AtMost(size)); err != nil {
		return old, err
	} else if !grows {
		kept = size
	}
	bytes, err := i.Snapshot(old, kept)
	if err == nil {
		err = i.Free(old, i.call.Site)
	}
	if err != nil {
		return old, within("cannot reallocate the pointer", err)
	}
	block := i.newBlock(size, heap.Uninitialized)
	return block, i.Restore(block, bytes)
}

func (i *invocation) memcpy() (heap.Value, error) {
	to, from, size := i.args[0], i.args[1], i.args[2]
	bytes, err := i.Snapshot(from, size)
	if err != nil {
		return to, within("cannot read the source", err)
	}
	scratch := i.Clone()
	if err := scratch.Restore(to, bytes); err != nil {
		return to, within("cannot write the destination", err)
	}
	if i.call.Callee.Name == "memcpy" {
		if err := i.Disjoint(from, to, size); err != nil {
			return to, err
		}
	}
	i.State = scratch
	return to, nil
}

func (i *invocation) memset() (heap.Value, error) {
	bytes := heap.Repeated(i.Wrap(i.args[1], ctype.Int8), i.args[2])
	return i.args[0], within("cannot write the destination", i.Restore(i.args[0], bytes))
}
