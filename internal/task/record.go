package task

import (
	"fmt"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/task/plan"
	"floyd/internal/task/store"
	"floyd/internal/term"
	"floyd/internal/verify"
)

// recordOf returns what is to be stored of a run of a job.
func recordOf(j *plan.Job, executed verify.Result) store.Record {
	var recorded store.Record
	if len(executed.Findings) == 0 {
		return recorded
	}
	loops := j.Loops()
	for i, held := range loops {
		if !slices.Contains(executed.Reached, held.Loop) {
			recorded.Unreached = append(recorded.Unreached, i)
		}
	}
	for _, found := range executed.Findings {
		entry := store.FindingOf(found.Finding, j.Closure.Units)
		entry.Loop, entry.Witness = 1+slices.IndexFunc(loops, func(held plan.HeldLoop) bool { return held.Loop == found.Loop }), found.Witness
		entry.Loan = found.Loan
		recorded.Findings = append(recorded.Findings, entry)
	}
	return recorded
}

// recordOnly returns the record of one finding about the job as a whole.
func recordOnly(j *plan.Job, code diag.Code, message string) store.Record {
	return store.Record{Findings: []store.Finding{store.FindingOf(diag.Finding{Code: code, Message: message, Site: j.Site}, j.Closure.Units)}}
}

func recordTimeout(j *plan.Job) store.Record {
	return recordOnly(j, diag.Timeout, fmt.Sprintf("%s ran out of time", j.Name()))
}

// recordPanic returns what to report of a value that has been recovered.
func recordPanic(j *plan.Job, cause any) store.Record {
	if tooLarge, is := cause.(term.TooLarge); is {
		return recordOnly(j, diag.Bound, tooLarge.Error())
	}
	return recordOnly(j, diag.Internal, diag.CrashMessage(cause))
}
