package declare

import (
	"cmp"
	"slices"

	"floyd/internal/ctype"
)

// agree reports whether two declarations of one name may have these types.
func (c *Checker) agree(earlier, later *ctype.Type) bool {
	if !ctype.Compatible(earlier, later) {
		return false
	}
	for isResult := false; earlier != nil && earlier != later; earlier, later = earlier.Elem, later.Elem {
		if tellsApart(earlier, later) || earlier.Special != later.Special && !isResult {
			return false
		}
		if isResult = earlier.Kind == ctype.Function; isResult && !c.signaturesAgree(earlier.Signature, later.Signature) {
			return false
		}
	}
	return true
}

// sayAsMuch reports whether two types that agree have the same lengths and prototypes, as a repeated typedef must.
func sayAsMuch(left, right *ctype.Type) bool {
	for ; left != nil; left, right = left.Elem, right.Elem {
		if left.Length != right.Length || left.LengthHolder != right.LengthHolder ||
			left.Kind == ctype.Function && left.Signature.Prototype != right.Signature.Prototype {
			return false
		}
	}
	return true
}

// tellsApart finds the differences between compatible types: two enumerations, two contracts or two calling conventions.
func tellsApart(left, right *ctype.Type) bool {
	return differ(left.Enum, right.Enum) || differ(contractIn(left), contractIn(right)) ||
		left.Kind == ctype.Function && differ(left.Signature.Convention, right.Signature.Convention)
}

// signaturesAgree adds C's rules for a type without a prototype. Only an old-style definition gives that parameters.
func (c *Checker) signaturesAgree(earlier, later *ctype.Signature) bool {
	promoted := c.File.Target.PromotedArgument
	prototype, other := earlier, later
	switch {
	case earlier.Prototype && later.Prototype:
		return slices.EqualFunc(earlier.Params, later.Params, func(left, right *ctype.Type) bool { return !tellsApart(left, right) })
	case later.Prototype:
		prototype, other = later, earlier
	case !earlier.Prototype:
		return true
	}
	if other.Params == nil {
		return !prototype.Variadic && !slices.ContainsFunc(prototype.Params, func(typ *ctype.Type) bool { return promoted(typ).Rank != typ.Rank })
	}
	// gcc lets an earlier prototype say that an old-style parameter is not promoted.
	return slices.EqualFunc(prototype.Params, other.Params, func(declared, defined *ctype.Type) bool {
		declared = declared.Unqualified()
		return ctype.Compatible(declared, promoted(defined)) || prototype == earlier && ctype.Compatible(declared, defined.Unqualified())
	})
}

// composite returns a type with the lengths, the prototypes under its pointers and the contracts that only another, which agrees, has.
func composite(typ, other *ctype.Type) *ctype.Type {
	if typ == other || typ.Elem == nil {
		return typ
	}
	made := *typ
	made.Elem = composite(typ.Elem, other.Elem)
	switch {
	case typ.Kind == ctype.Array && !typ.IsComplete():
		made.Length, made.LengthHolder = other.Length, other.LengthHolder
	case typ.Kind == ctype.Function:
		made.Signature = compositeSignature(typ.Signature, other.Signature)
	}
	if made == *typ {
		return typ
	}
	return &made
}

func compositeSignature(signature, other *ctype.Signature) *ctype.Signature {
	made := *signature
	if !signature.Prototype && signature.Params == nil && other.Prototype {
		made.Params, made.Prototype, made.Variadic = other.Params, true, other.Variadic
	}
	if made.Contract == "" {
		made.Contract = other.Contract
	}
	made.Claims, made.Convention = made.Claims.With(other.Claims), cmp.Or(made.Convention, other.Convention)
	made.Params = slices.Clone(made.Params)
	for i, typ := range made.Params[:min(len(made.Params), len(other.Params))] {
		if name := contractIn(other.Params[i]); name != "" && contractIn(typ) == "" {
			made.Params[i] = underContract(typ, name)
		}
	}
	if made.Prototype == signature.Prototype && made.Contract == signature.Contract && made.Claims == signature.Claims &&
		made.Convention == signature.Convention && slices.Equal(made.Params, signature.Params) {
		return signature
	}
	return &made
}
