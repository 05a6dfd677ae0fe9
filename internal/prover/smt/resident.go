package smt

import (
	"fmt"
	"os"
)

// Resident returns the bytes of memory that the solvers hold. It is 0 on a system that does not tell as Linux does.
func (p *Pool) Resident() int64 {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	var total int64
	for solver := range p.running {
		var size, pages int64
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/statm", solver.command.Process.Pid))
		if _, err := fmt.Sscan(string(status), &size, &pages); err == nil {
			total += pages * int64(os.Getpagesize())
		}
	}
	return total
}

// Trim ends the idle solvers, which may keep the memory of their last query.
func (p *Pool) Trim() {
	p.mutex.Lock()
	idle := p.idle
	p.idle = nil
	p.mutex.Unlock()
	for _, solver := range idle {
		p.release(solver, false)
	}
}
