package config

import "floyd/internal/symbolic"

// A Reservation is an object that lasts until its function returns, and belongs to no variable. It is immutable.
type Reservation struct {
	Address symbolic.Value
	// HoldsArguments is set for the one that holds a call's variable arguments. Any other is from alloca.
	HoldsArguments bool
	Earlier        *Reservation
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
		if err := p.Release(p.Reserved.Address); err != nil {
			return err
		}
		p.Reserved = p.Reserved.Earlier
	}
	return nil
}
