package arglist

import (
	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// A Loan is a va_list that a call passes. C leaves it indeterminate if the callee reads from it.
type Loan struct {
	// List is the address of the caller's.
	List   symbolic.Value
	cursor symbolic.Value
}

// IsList reports whether a parameter is a va_list. Where that is a plain pointer, none can be told to be.
func IsList(param *ctype.Type, target *ctype.Target) bool {
	if param != nil && param.Kind == ctype.Pointer && target.VariableArguments.Kind == ctype.Array {
		param = param.Elem
	}
	return param != nil && param.IsListRecord()
}

// Lend comes before the call. It returns nil for a list that cannot be read anyway.
func Lend(p *config.Path, list symbolic.Value) (*Loan, error) {
	cursor, err := p.Load(list, p.Target().Address)
	if err != nil {
		return nil, unlessFault(err)
	}
	return &Loan{list, cursor}, nil
}

// TakeBack ends the loan, given the address of the list that the callee has had: the caller's, or a copy.
func (l *Loan) TakeBack(p *config.Path, used symbolic.Value) error {
	cursor, err := p.Load(used, p.Target().Address)
	if err != nil || cursor.Same(l.cursor) {
		return unlessFault(err)
	}
	if !cursor.IsConstant() && !l.cursor.IsConstant() {
		if isUnread, err := p.Ask(p.SamePointer(cursor, l.cursor)); isUnread || err != nil {
			return err
		}
	}
	return UseUp(p, l.List)
}

// UseUp leaves a list fit only for va_end, unless it cannot be written.
func UseUp(p *config.Path, list symbolic.Value) error {
	return unlessFault(p.Store(list, p.Target().Address, symbolic.Constant(usedUp)))
}

func unlessFault(err error) error {
	if _, isFault := memory.AsFault(err); isFault {
		return nil
	}
	return err
}
