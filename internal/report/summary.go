package report

import (
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"floyd/internal/diag"

	"floyd"
)

func toneOf(verdict floyd.Verdict) color {
	switch verdict {
	case floyd.Verified:
		return green
	case floyd.Unknown:
		return yellow
	}
	return red
}

// worthListing returns all tasks if they are few, else those that ran or are not verified
// if those are few, else those that are not verified.
func worthListing(tasks []floyd.Task) []floyd.Task {
	if len(tasks) <= listLimit {
		return tasks
	}
	listed := slices.DeleteFunc(slices.Clone(tasks), func(task floyd.Task) bool {
		return task.Reused && task.Verdict == floyd.Verified
	})
	if len(listed) <= listLimit {
		return listed
	}
	return slices.DeleteFunc(listed, func(task floyd.Task) bool { return task.Verdict == floyd.Verified })
}

func (p *printer) tasks(tasks []floyd.Task) {
	if !p.style.Verbose {
		tasks = worthListing(tasks)
	}
	nameWidth, placeWidth := 0, 0
	for _, task := range tasks {
		nameWidth = max(nameWidth, utf8.RuneCountInString(task.Name))
		placeWidth = max(placeWidth, utf8.RuneCountInString(placeOf(task)))
	}
	for _, task := range tasks {
		verdict := p.paint(toneOf(task.Verdict), fmt.Sprintf("%-*s", len(floyd.Verified), task.Verdict))
		columns := fmt.Sprintf("%-*s  %-*s  %s", nameWidth, task.Name, placeWidth, placeOf(task), historyOf(task))
		p.line("  ", verdict, "  ", printable(strings.TrimRight(columns, " ")))
	}
}

func placeOf(task floyd.Task) string { return fmt.Sprintf("%s:%d", task.File, task.Line) }

func historyOf(task floyd.Task) string {
	switch {
	case task.Reused:
		return "reused"
	case !hasRun(task):
		return ""
	case task.Reason != "":
		return "ran: " + task.Reason
	}
	return "ran"
}

func (p *printer) summary(report *floyd.Report, tasks []floyd.Task) {
	p.line(p.paint(toneOf(report.Verdict), string(report.Verdict)+":"), " ", tally(tasks, report.Stats))
	if len(tasks) > 0 && !p.style.OverflowChecked {
		p.line(p.paint(faint, overflowReminder))
	}
	p.assumptions(report.Assumptions())
}

// assumptions lists them all if the style is verbose, and otherwise counts those that are in the code.
func (p *printer) assumptions(assumed []floyd.Assumption) {
	if !p.style.Verbose {
		placed := slices.DeleteFunc(assumed, func(each floyd.Assumption) bool { return each.File == "" })
		if len(placed) > 0 {
			p.line(p.paint(faint, "This rests on "+diag.Counted(len(placed), "assumption")+" about your code; -v lists all that was taken on trust."))
		}
		return
	}
	if len(assumed) > 0 {
		p.line("Taken on trust:")
	}
	for _, each := range assumed {
		place := ""
		if each.File != "" {
			place = fmt.Sprintf("%s:%d: ", each.File, each.Line)
		}
		p.line("  ", printable(place+each.Message))
	}
}

const overflowReminder = "Signed overflow was not checked; --overflow checks it."

// tally counts the tasks by verdict and by reuse.
func tally(tasks []floyd.Task, stats floyd.Stats) string {
	if len(tasks) == 0 {
		return "nothing was verified"
	}
	counts, ran, reused := map[floyd.Verdict]int{}, 0, 0
	for _, task := range tasks {
		counts[task.Verdict]++
		if task.Reused {
			reused++
		} else if hasRun(task) {
			ran++
		}
	}
	text := fmt.Sprintf("%d of %s verified", counts[floyd.Verified], diag.Counted(len(tasks), "task"))
	for _, other := range []floyd.Verdict{floyd.Failed, floyd.Unknown, floyd.Error} {
		if counts[other] > 0 {
			text += fmt.Sprintf(", %d %s", counts[other], other)
		}
	}
	return fmt.Sprintf("%s; %d run, %d reused; %s", text, ran, reused, brief(stats.Duration))
}

// hasRun is false too for a task that an error in the input kept from starting.
func hasRun(task floyd.Task) bool {
	return !task.Reused && (task.Verdict != floyd.Error || task.Duration > 0)
}

func brief(duration time.Duration) string {
	if duration >= time.Second {
		return fmt.Sprintf("%.2f s", duration.Seconds())
	}
	return fmt.Sprintf("%.1f ms", milliseconds(duration))
}
