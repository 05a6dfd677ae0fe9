package opg

// reduce replaces the handle on top of the stack with a node.
func (p *parser[V]) reduce() {
	top := &p.stack[len(p.stack)-1]
	bottom := len(p.stack) - int(top.length)
	handle := p.stack[bottom:]
	candidates := p.grammar.complete[top.state]
	for _, r := range candidates {
		if p.misfit(r, handle) > len(handle) {
			p.operand = p.build(r, handle)
			p.stack = p.stack[:bottom]
			return
		}
	}
	if !p.grammar.recovers {
		p.blame(candidates, handle)
		return
	}
	p.operand = p.buildInvalid(candidates, handle)
	p.stack = p.stack[:bottom]
}

// operandAt returns the subtree in a gap of the handle, or nil.
func (p *parser[V]) operandAt(handle []entry[V], place int) *Node[V] {
	if place == len(handle) {
		return p.operand
	}
	return handle[place].operand
}

// gapAt returns a gap of the rule. A list has as many as its handle needs.
func (r *rule) gapAt(place int) gap { return r.gaps[min(place, len(r.gaps)-1)] }

// misfit returns the first gap of the handle that does not suit the rule,
// or the number of gaps if all do.
func (p *parser[V]) misfit(r *rule, handle []entry[V]) int {
	for place := range handle {
		if !fits(p.grammar, r.gapAt(place), handle[place].operand) {
			return place
		}
	}
	if !fits(p.grammar, r.gaps[len(r.gaps)-1], p.operand) {
		return len(handle)
	}
	return len(handle) + 1
}

// startOf returns the index in the input at which a gap of the handle starts.
func startOf[V any](handle []entry[V], place int) int {
	if place == 0 {
		return int(handle[0].index) - handle[0].operand.Width()
	}
	return int(handle[place-1].index) + 1
}

func (p *parser[V]) build(r *rule, handle []entry[V]) *Node[V] {
	if r.list {
		return p.buildList(r, handle, 0, len(handle))
	}
	start := startOf(handle, 0)
	if old := p.survivor; old != nil && old.rule == r && start == p.survivorStart && p.next-start == old.Width() {
		return old
	}
	node := p.allocate(r)
	filled := 0
	for place, wanted := range r.gaps {
		if !wanted.empty() {
			node.children[filled] = p.operandAt(handle, place)
			filled++
		}
	}
	return p.share(p.finish(node, start))
}

// buildList joins the subtrees in the gaps from first to last.
func (p *parser[V]) buildList(list *rule, handle []entry[V], first, last int) *Node[V] {
	if first == last {
		return p.operandAt(handle, first)
	}
	middle := (first + last) / 2
	left, right := p.buildList(list, handle, first, middle), p.buildList(list, handle, middle+1, last)
	return p.join(list, left, right, startOf(handle, first))
}

// blame reports a handle that is no rule's, going by the rule that fits it longest.
func (p *parser[V]) blame(candidates []*rule, handle []entry[V]) {
	if len(candidates) == 0 {
		p.fail(p.next, "")
		return
	}
	closest := candidates[0]
	for _, r := range candidates[1:] {
		if p.misfit(r, handle) > p.misfit(closest, handle) {
			closest = r
		}
	}
	place := p.misfit(closest, handle)
	start := startOf(handle, place)
	switch wanted := closest.gapAt(place); {
	case !wanted.empty():
		p.fail(start, p.grammar.nonterminals[wanted.nonterminal])
	case place == 0:
		p.fail(int(handle[0].index), "")
	default:
		p.fail(start, "")
	}
}
