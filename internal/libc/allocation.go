package libc

import (
	"floyd/internal/config"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
)

// The ways of an allocation, after the usual one.
const (
	exhausted = iota + 1
	emptied
)

// canBeMet reports whether there can be a block of some size. An unknown size is held only
// against PTRDIFF_MAX, since no program guards against the size of the address space.
func (i *invocation) canBeMet(size symbolic.Value) (bool, error) {
	if i.way == exhausted {
		return false, nil
	}
	_, limit := symbolic.Limits(i.Target().Difference.Scalar)
	largest := min(limit.Offset, addressSpace-1)
	if size.IsConstant() {
		return size.Offset <= largest, nil
	}
	fits := size.AtMost(limit)
	if fits.IsFalse() {
		return false, nil
	}
	if i.Glance(fits) {
		return true, nil
	}
	if i.AssumeBorrowedFits(symbolic.Constant(largest)); i.Prove(fits).Status == prover.Proved {
		return true, nil
	}
	return i.Ask(fits)
}

// request returns a new block, or null if there can be none.
func (i *invocation) request(size symbolic.Value, content memory.Content) (symbolic.Value, error) {
	if isMet, err := i.canBeMet(size); !isMet {
		return symbolic.Value{}, err
	}
	return i.newBlock(size, content), nil
}

// allocationWays are to succeed and, if the options allow it, to give null.
func (i symbolicCall) allocationWays() ([]string, error) {
	if !i.machine.Options.MallocMayFail {
		return nil, nil
	}
	return []string{"", "`" + i.call.Callee.Name + "` returns null"}, nil
}

// reallocationWays add what C allows, and glibc does not do, for a size of 0.
func (i symbolicCall) reallocationWays() ([]string, error) {
	ways, err := i.allocationWays()
	if i.machine.Options.Strict && !i.Glance(symbolic.Value{}.Below(i.args[1])) {
		ways = append(ways, "`realloc` returns a block of no bytes")
	}
	return ways, err
}

func (i *invocation) newBlock(size symbolic.Value, content memory.Content) symbolic.Value {
	return i.Create(memory.Object{Site: i.call.Site, Storage: memory.Allocated, Size: size, Content: content})
}

// malloc gives a new block.
//
//	<k> malloc(n) => p ...</k> <mem>... . => p |-> n bytes with no value ...</mem>
func (i *invocation) malloc() (symbolic.Value, error) {
	return i.request(i.args[0], memory.Uninitialized)
}

func (i *invocation) calloc() (symbolic.Value, error) {
	return i.request(i.args[0].Times(i.args[1]), memory.Zeros)
}

// free takes a whole block away, and does nothing to null.
//
//	<k> free(p) => . ...</k> <mem>... p |-> block => . ...</mem>
func (i *invocation) free() (symbolic.Value, error) {
	isBlock, err := i.Ask(i.IsNonZero(i.args[0]))
	if !isBlock {
		return symbolic.Value{}, err
	}
	return symbolic.Value{}, config.During("cannot free the pointer", i.Free(i.args[0], i.call.Site))
}

// realloc always moves the block, so that a pointer to the old one is never trusted.
func (i *invocation) realloc() (symbolic.Value, error) {
	old, size := i.args[0], i.args[1]
	isBlock, err := i.Ask(i.IsNonZero(old))
	if err != nil {
		return old, err
	}
	if !isBlock {
		return i.request(size, memory.Uninitialized)
	}
	kept, err := i.BlockSize(old)
	if err != nil {
		return old, config.During("cannot reallocate the pointer", err)
	}
	isEmpty, err := i.Ask(size.Equals(symbolic.Value{}))
	if err != nil {
		return old, err
	}
	switch {
	case isEmpty && i.way == 0: // glibc frees the block
		return i.free()
	case isEmpty && !i.host.givesEmptyBlocks(), !isEmpty && i.way == emptied:
		return old, config.ErrEnded
	}
	if isMet, err := i.canBeMet(size); !isMet {
		return symbolic.Value{}, err
	}
	if grows, err := i.Ask(kept.AtMost(size)); err != nil {
		return old, err
	} else if !grows {
		kept = size
	}
	bytes, err := i.Snapshot(old, kept)
	if err == nil {
		err = i.Free(old, i.call.Site)
	}
	if err != nil {
		return old, config.During("cannot reallocate the pointer", err)
	}
	block := i.newBlock(size, memory.Uninitialized)
	return block, i.Restore(block, bytes)
}
