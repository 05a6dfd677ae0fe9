package exec

import "floyd/internal/diag"

// A way is one of several things that C allows to happen, such as an allocation that fails.
type way struct {
	number int
	// remark has a message if a report on the run should mention the way.
	remark diag.Remark
}

// choose hands follow a path for each way, of which remarks has one message or "" each. The first is the
// usual way, and the only one in a real run. A replay takes the way that its inputs name. It uses p up.
func (m *machine) choose(p *path, site diag.Site, remarks []string, follow func(p *path, number int)) {
	take := func(p *path, number int) {
		p.trail = p.trail.then(event{way: &way{number, diag.Remark{Message: remarks[number], Site: site}}})
		if m.isReplay() && remarks[number] != "" {
			m.trial.recent.add(event{way: p.trail.way})
		}
		follow(p, number)
	}
	switch {
	case m.console != nil:
		follow(p, 0)
	case m.isReplay():
		take(p, m.trial.choices.nextWay(len(remarks)))
	default:
		for number := len(remarks) - 1; number > 0; number-- {
			take(p.clone(), number)
		}
		take(p, 0)
	}
}
