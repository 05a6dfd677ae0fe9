package ir

import (
	"fmt"
	"hash/fnv"

	"floyd/internal/ctype"
	"floyd/internal/diag"
)

// A ListAction is what one of the macros of stdarg.h does.
type ListAction uint8

// The actions are va_start, va_arg, va_copy and va_end.
const (
	StartList ListAction = iota
	NextArgument
	CopyList
	EndList
)

// ArgumentList acts on the va_list whose address is List. Only the first pointer's worth of it is used.
type ArgumentList struct {
	Site   diag.Site
	Action ListAction
	// From is the address of the list that CopyList reads.
	List, From Expr
	// NextArgument puts a scalar in Target, or a struct of Size bytes at Into.
	Target *Variable
	Into   Expr
	Size   int64
	// Record is from RecordOf.
	Record int64
}

func (*ArgumentList) instruction() {}

// RecordOf returns a number for a type that is no scalar. It is the same in every unit that gives it the same tag and members.
func RecordOf(typ *ctype.Type) int64 {
	hash := fnv.New64a()
	if _, _ = fmt.Fprint(hash, typ.Unqualified().String(), typ.Size()); typ.Record != nil {
		_, _ = fmt.Fprint(hash, withMembers(typ.Record))
	}
	return int64(hash.Sum64() >> 2)
}
