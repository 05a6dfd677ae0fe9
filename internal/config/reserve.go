package config

import "floyd/internal/symbolic"

// A Reservation is an object on the stack of a function, beside its variables of fixed size. It is immutable.
type Reservation struct {
	Address symbolic.Value
	// HoldsArguments is set for the one that holds a call's variable arguments, and IsArray for a
	// variable-length array, which its variable releases. Any other is from alloca.
	HoldsArguments, IsArray bool
	Earlier                 *Reservation
}

// Count returns the length of the list, which may be nil.
func (r *Reservation) Count() (count int) {
	for ; r != nil; r = r.Earlier {
		count++
	}
	return count
}

func (r *Reservation) same(other *Reservation) bool {
	for ; r != other; r, other = r.Earlier, other.Earlier {
		if r == nil || other == nil || !r.Address.Same(other.Address) {
			return false
		}
	}
	return true
}

// ReleaseReserved ends the lives of all but the oldest so many reservations. After a split it can be called again.
func (p *Path) ReleaseReserved(kept int) error {
	for left := p.Reserved.Count(); left > kept; left-- {
		if !p.Reserved.IsArray {
			if err := p.Release(p.Reserved.Address); err != nil {
				return err
			}
		}
		p.Reserved = p.Reserved.Earlier
	}
	return nil
}

// ReleaseVariable ends the life of a variable's memory. A variable-length array takes with it all that alloca has given since.
func (p *Path) ReleaseVariable(address symbolic.Value) error {
	for each := p.Reserved; each != nil; each = each.Earlier {
		if each.Address.Same(address) {
			if err := p.ReleaseReserved(each.Earlier.Count()); err != nil {
				return err
			}
			break
		}
	}
	return p.Release(address)
}
