package libc

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// alignedAlloc is malloc for a known alignment. Libraries differ in what they make of one that is no power of two.
func (i *invocation) alignedAlloc() (symbolic.Value, error) {
	align, size := i.args[0], i.args[1]
	if !align.IsConstant() || align.Offset <= 0 || align.Offset&(align.Offset-1) != 0 || align.Offset > ctype.MaxAligned {
		return symbolic.Value{}, memory.NewFault(diag.Unsupported, "`aligned_alloc` is modelled only for an alignment that is a known power of two")
	}
	if isMet, err := i.canBeMet(size); !isMet {
		return symbolic.Value{}, err
	}
	return i.Create(memory.Object{Site: i.call.Site, Storage: memory.Allocated, Size: size, Content: memory.Uninitialized, Align: align.Offset}), nil
}
