package exec

import (
	"floyd/internal/heap"
	"floyd/internal/rules"
)

func (m *machine) load(p *path, load *rules.Load) error {
	address, err := m.evaluate(p, load.Address)
	if err != nil {
		return err
	}
	var value heap.Value
	if load.Bits.Width == 0 {
		value, err = p.Load(address, load.Target.Scalar)
	} else {
		value, err = p.LoadBits(address, load.Bits, load.Target.Scalar)
	}
	if err != nil {
		return within("cannot read `"+load.Text+"`", err)
	}
	p.assign(load.Target, value)
	return nil
}

func (m *machine) store(p *path, store *rules.Store) error {
	address, value, err := m.evaluateBoth(p, store.Address, store.Value)
	if err != nil {
		return err
	}
	if store.Bits.Width == 0 {
		err = p.Store(address, store.Scalar, value)
	} else {
		err = p.StoreBits(address, store.Bits, value)
	}
	if err != nil {
		return within("cannot write `"+store.Text+"`", err)
	}
	return nil
}

func (m *machine) copy(p *path, assignment *rules.Copy) error {
	to, from, err := m.evaluateBoth(p, assignment.To, assignment.From)
	if err != nil {
		return err
	}
	bytes, err := p.Snapshot(from, heap.Constant(assignment.Size))
	if err != nil {
		return within("cannot read the struct", err)
	}
	return within("cannot write the struct", p.Restore(to, bytes))
}

// within says in a fault's message what was being done. Other errors, and nil, pass through.
func within(doing string, err error) error {
	if fault, isFault := heap.AsFault(err); isFault {
		fault.Message = doing + ": " + fault.Message
	}
	return err
}
