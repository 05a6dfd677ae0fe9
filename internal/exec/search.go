package exec

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// Limits on a search. Work is counted in blocks and formulas, never in time, so that a search always finds the same.
const (
	// The budget has a base, and a share for each block of the task's function.
	baseBudget, budgetPerBlock = 4000, 1000
	maxBudget                  = 60_000
	witnessCost                = 200
	// firstFuel is for a trial that unrolls firstUnroll times. Each further one has twice as much of both.
	firstFuel, firstUnroll = 1500, 2
	// maxTries is how often one error is replayed.
	maxTries = 6
)

// A candidate is an origin that is still to be unfolded, or to be run within some bounds.
type candidate struct {
	path         *path
	unroll, fuel int
	// tails are the sequences whose length is still open, once no instance is left.
	tails    []*term.Term
	hasTails bool
}

// A searcher runs the code symbolically from each shape that the precondition allows, smallest first.
type searcher struct {
	*inquiry
	queue []candidate
	// spent is the work so far, but for the prover's.
	spent, budget int
	tries         []tried
}

type tried struct {
	code  diag.Code
	site  diag.Site
	count int
}

func (q *inquiry) search() {
	s := &searcher{inquiry: q, queue: []candidate{{path: q.origin.path.clone(), unroll: firstUnroll, fuel: firstFuel}}}
	s.budget = min(baseBudget+budgetPerBlock*len(q.root.Body.Blocks), maxBudget)
	s.spent = -q.scout.Work()
	for len(s.queue) > 0 && s.goesOn() {
		next := s.queue[0]
		s.queue = s.queue[1:]
		refined := next.refined()
		if refined == nil {
			s.run(next)
		}
		for _, each := range refined {
			if s.spent++; !each.path.Glance(term.False) {
				s.queue = append(s.queue, each)
			}
		}
	}
}

// refined returns the cases of one more step toward a shape with no pattern and
// no array of open length, or nil if the candidate is such a shape. It uses c up.
func (c candidate) refined() []candidate {
	cases := []candidate{}
	if split := entail.NextUnfolding(c.path.State); split != nil {
		for _, c.path = range c.path.cases(split) {
			cases = append(cases, c)
		}
		return cases
	}
	if !c.hasTails {
		c.tails, c.hasTails = c.path.OpenSequences(), true
	}
	if len(c.tails) == 0 {
		return nil
	}
	tail, sort := c.tails[0], c.tails[0].Sort()
	empty, longer := c, c
	empty.path, empty.tails = c.path.clone(), c.tails[1:]
	empty.path.Assume(term.Eq(tail, term.Zero(sort)))
	rest := longer.path.FreshLike(tail)
	longer.path.Assume(term.Eq(tail, term.Concat(term.SeqOfItems(sort.Elem(), longer.path.Fresh("item", sort.Elem())), rest)))
	longer.tails = append(slices.Clip(empty.tails), rest)
	return []candidate{empty, longer}
}

// goesOn allows less work once there is something to tell the user.
func (s *searcher) goesOn() bool {
	budget := s.budget
	if slices.ContainsFunc(s.evidence, func(each Evidence) bool { return each.IsEndless || each.isConfirmed() }) {
		budget /= 4
	}
	spent := s.spent + s.scout.Work()
	return spent < budget && s.ctx.Err() == nil && s.anyOpen(func(int, Suspect) bool { return true })
}

// run tries one shape, and queues it again with wider bounds if it met one.
func (s *searcher) run(next candidate) {
	from, isCutOff := s.origin.with(next.path), false
	options := s.options
	options.Unroll = next.unroll
	m := s.startTrial(&trial{fuel: next.fuel, maxDepth: trialDepth}, s.world, options)
	m.trial.checks = func(code diag.Code, site diag.Site) bool {
		m.stopped = m.stopped || !s.goesOn()
		return s.isWanted(code, site)
	}
	m.trial.meet = func(a *activation, p *path, site diag.Site, fault *memory.Fault) {
		isCutOff = isCutOff || fault.Code == diag.Bound
		if (diag.Finding{Code: fault.Code}).Verdict() == diag.Failed && s.isWanted(fault.Code, site) && !p.isRefuted() {
			s.spent += witnessCost
			s.countTry(fault.Code, site)
			s.tryInputs(from, p, fault, func(model prover.Model) Choices { return choicesIn(model, p.trail) })
		}
		m.stopped = m.stopped || !s.goesOn()
	}
	m.runFrom(from.with(next.path.clone()))
	s.spent += next.fuel - m.trial.fuel
	if isCutOff || m.trial.fuel < 0 {
		s.queue = append(s.queue, candidate{path: next.path, unroll: 2 * next.unroll, fuel: 2 * next.fuel, hasTails: true})
	}
}

// isWanted reports whether an error could settle a suspect. An invariant that
// fails is the sign of a bug only if the run goes on to any other error.
func (s *searcher) isWanted(code diag.Code, site diag.Site) bool {
	if at := s.triesOf(code, site); at >= 0 && s.tries[at].count >= maxTries {
		return false
	}
	return s.anyOpen(func(at int, each Suspect) bool {
		if isAboutInvariant(code) {
			return s.evidence[at].Met == nil && each.Code == code && sameSite(each.Site, site)
		}
		return isAboutInvariant(each.Code) || each.Code == diag.Leak || sameSite(each.Site, site)
	})
}

func (s *searcher) triesOf(code diag.Code, site diag.Site) int {
	return slices.IndexFunc(s.tries, func(each tried) bool { return each.code == code && sameSite(each.site, site) })
}

func (s *searcher) countTry(code diag.Code, site diag.Site) {
	if at := s.triesOf(code, site); at >= 0 {
		s.tries[at].count++
	} else {
		s.tries = append(s.tries, tried{code, site, 1})
	}
}
