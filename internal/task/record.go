package task

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/exec"
)

// A record is a result with no file names, so it serves any job with the same key.
// That of a job that found nothing is zero.
type record struct {
	Findings []recordedFinding
	// Unreached holds indexes into the job's loopsHeld.
	Unreached []int
}

type recordedFinding struct {
	Code    diag.Code
	Warning bool
	recordedRemark
	// Loop is 0 for the job's own task, and otherwise counts its loopsHeld from 1.
	Loop           int
	Remarks        []recordedRemark
	Counterexample *diag.Counterexample
	Steps          []recordedStep
}

type recordedRemark struct {
	Message string
	recordedSite
}

type recordedStep struct {
	recordedSite
	diag.Moment
}

type recordedSite struct {
	// Unit is an index into the closure's units, or undefined for a site in none.
	Unit        int
	Fragment    string
	Token, Part int32
}

func (j *job) record(executed exec.Result) record {
	var recorded record
	if len(executed.Findings) == 0 {
		return recorded
	}
	loops := j.loopsHeld()
	for i, held := range loops {
		if !slices.Contains(executed.Reached, held.Loop) {
			recorded.Unreached = append(recorded.Unreached, i)
		}
	}
	for _, found := range executed.Findings {
		entry := recordedFinding{
			Code: found.Code, Warning: found.Warning, Counterexample: found.Counterexample,
			recordedRemark: j.recordRemark(found.Message, found.Site),
			Loop:           1 + slices.IndexFunc(loops, func(held heldLoop) bool { return held.Loop == found.Loop }),
		}
		for _, remark := range found.Remarks {
			entry.Remarks = append(entry.Remarks, j.recordRemark(remark.Message, remark.Site))
		}
		for _, step := range found.Steps {
			entry.Steps = append(entry.Steps, recordedStep{j.recordSite(step.Site), step.Moment})
		}
		recorded.Findings = append(recorded.Findings, entry)
	}
	return recorded
}

// recordOnly returns the record of one finding about the job as a whole.
func (j *job) recordOnly(code diag.Code, message string) record {
	return record{Findings: []recordedFinding{{Code: code, recordedRemark: j.recordRemark(message, j.site)}}}
}

func (j *job) recordRemark(message string, site diag.Site) recordedRemark {
	return recordedRemark{message, j.recordSite(site)}
}

func (j *job) recordSite(site diag.Site) recordedSite {
	if site.Fragment == nil {
		return recordedSite{Unit: undefined}
	}
	return recordedSite{slices.Index(j.closure.units, site.Fragment.Unit), site.Fragment.Name, site.Token, site.Part}
}

// resultOf places the record in a job's closure.
func (r record) resultOf(owner *job) *result {
	placed := &result{job: owner}
	if len(r.Findings) == 0 {
		return placed
	}
	loops := owner.loopsHeld()
	for _, index := range r.Unreached {
		placed.unreached = append(placed.unreached, loops[index].identity)
	}
	for _, entry := range r.Findings {
		found := finding{task: owner.identity, Finding: diag.Finding{
			Code: entry.Code, Warning: entry.Warning, Message: entry.Message,
			Site: entry.siteIn(owner.closure), Counterexample: entry.Counterexample,
		}}
		if entry.Loop > 0 {
			found.task = loops[entry.Loop-1].identity
		}
		for _, remark := range entry.Remarks {
			found.Remarks = append(found.Remarks, diag.Remark{Message: remark.Message, Site: remark.siteIn(owner.closure)})
		}
		for _, step := range entry.Steps {
			found.Steps = append(found.Steps, diag.Step{Site: step.siteIn(owner.closure), Moment: step.Moment})
		}
		placed.findings = append(placed.findings, found)
	}
	return placed
}

func (r recordedSite) siteIn(owner *closure) diag.Site {
	if r.Unit == undefined {
		return diag.Site{}
	}
	return diag.Site{Fragment: &diag.Fragment{Unit: owner.units[r.Unit], Name: r.Fragment}, Token: r.Token, Part: r.Part}
}
