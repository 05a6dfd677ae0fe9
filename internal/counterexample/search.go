package counterexample

import (
	"slices"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/exec"
	"floyd/internal/libc"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// A candidate is an origin that is still to be unfolded, or to be run within some bounds.
type candidate struct {
	path         *config.Path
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
	s := &searcher{inquiry: q, queue: []candidate{{path: q.origin.Path.Fork(), unroll: firstUnroll, fuel: firstFuel}}}
	s.budget = min(baseBudget+budgetPerBlock*len(q.task.Function.Body.Blocks), maxBudget)
	s.spent = -q.prover.Work()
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
		for _, c.path = range c.path.Split(split) {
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
	empty.path, empty.tails = c.path.Fork(), c.tails[1:]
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
		budget /= answeredShare
	}
	spent := s.spent + s.prover.Work()
	return spent < budget && s.ctx.Err() == nil && s.anyOpen(func(int, Suspect) bool { return true })
}

// run tries one shape, and queues it again with wider bounds if it met one.
func (s *searcher) run(next candidate) {
	t := &shapeTrial{searcher: s, from: s.origin.With(next.path)}
	setup := exec.Setup{Options: s.options, Prover: s.prover, Policy: exec.Policy{
		Annotations: trialAnnotations{t.isWanted}, Strategy: trialStrategy{maxDepth: trialDepth}, Reporter: t,
		Platform: trialPlatform{}, Library: &libc.Symbolic{Implementation: libc.AnyImplementation{}, Input: trialInput{}}, SkipsRepeats: true,
	}}
	setup.Options.Unroll = next.unroll
	t.machine = exec.New(s.ctx, s.task, setup)
	t.machine.Allow(next.fuel)
	t.machine.Run(t.from)
	s.spent += t.machine.Work()
	if t.isCutOff || t.machine.IsExhausted() {
		s.queue = append(s.queue, candidate{path: next.path, unroll: 2 * next.unroll, fuel: 2 * next.fuel, hasTails: true})
	}
}

// A shapeTrial is the exec.Reporter of the trial of one shape. It replays the errors that are wanted.
type shapeTrial struct {
	*searcher
	machine *exec.Machine
	from    *exec.Origin
	// isCutOff is set once a path has met a bound.
	isCutOff bool
}

func (t *shapeTrial) Fail(_ *exec.Machine, _ *exec.Activation, p *config.Path, site diag.Site, fault *memory.Fault) bool {
	t.isCutOff = t.isCutOff || fault.Code == diag.Bound
	if (diag.Finding{Code: fault.Code}).Verdict() == diag.Failed && t.maySettle(fault.Code, site) && !p.IsRefuted() {
		t.spent += witnessCost
		t.countTry(fault.Code, site)
		t.tryInputs(t.from, p, fault, func(model prover.Model) Choices { return choicesIn(model, p.Trail) })
	}
	t.stopIfDone()
	return true
}

// LooksPast is true, since the error that is wanted may come later.
func (*shapeTrial) LooksPast(*memory.Fault) bool { return true }

func (*shapeTrial) Lend(*exec.Machine, *config.Path, exec.Lent) {}

func (t *shapeTrial) isWanted(code diag.Code, site diag.Site) bool {
	t.stopIfDone()
	return t.maySettle(code, site)
}

func (t *shapeTrial) stopIfDone() {
	if !t.goesOn() {
		t.machine.Stop()
	}
}

// maySettle reports whether an error could settle a suspect. An invariant that
// fails is the sign of a bug only if the run goes on to any other error.
func (s *searcher) maySettle(code diag.Code, site diag.Site) bool {
	if at := s.triesOf(code, site); at >= 0 && s.tries[at].count >= maxTries {
		return false
	}
	return s.anyOpen(func(at int, each Suspect) bool {
		if isAboutInvariant(code) {
			return s.evidence[at].Met == nil && each.Code == code && each.Site.Same(site)
		}
		return isAboutInvariant(each.Code) || each.Code == diag.Leak || each.Site.Same(site)
	})
}

func (s *searcher) triesOf(code diag.Code, site diag.Site) int {
	return slices.IndexFunc(s.tries, func(each tried) bool { return each.code == code && each.site.Same(site) })
}

func (s *searcher) countTry(code diag.Code, site diag.Site) {
	if at := s.triesOf(code, site); at >= 0 {
		s.tries[at].count++
	} else {
		s.tries = append(s.tries, tried{code, site, 1})
	}
}
