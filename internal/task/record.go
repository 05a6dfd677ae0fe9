package task

import (
	"slices"

	"floyd/internal/counterexample"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/verify"
)

// A record is a result with no file names, so it serves any job with the same key.
// That of a job that found nothing is zero.
type record struct {
	Findings []recordedFinding
	// Unreached holds indexes into the job's loopsHeld.
	Unreached []int
}

func (r record) isTransient() bool {
	return slices.ContainsFunc(r.Findings, func(entry recordedFinding) bool { return isTransient(entry.Code) })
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
	Witness        *counterexample.Witness `json:",omitempty"`
	Loan           *effect.Loan            `json:",omitempty"`
}

func (r recordedFinding) isFailure() bool {
	return diag.Finding{Code: r.Code, Warning: r.Warning}.Verdict() == diag.Failed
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

func (j *job) record(executed verify.Result) record {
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
		entry := recordFinding(found.Finding, j.closure.units)
		entry.Loop, entry.Witness = 1+slices.IndexFunc(loops, func(held heldLoop) bool { return held.Loop == found.Loop }), found.Witness
		entry.Loan = found.Loan
		recorded.Findings = append(recorded.Findings, entry)
	}
	return recorded
}

// recordOnly returns the record of one finding about the job as a whole.
func (j *job) recordOnly(code diag.Code, message string) record {
	return record{Findings: []recordedFinding{recordFinding(diag.Finding{Code: code, Message: message, Site: j.site}, j.closure.units)}}
}

func recordFinding(found diag.Finding, units []string) recordedFinding {
	entry := recordedFinding{
		Code: found.Code, Warning: found.Warning, Counterexample: found.Counterexample,
		recordedRemark: recordedRemark{found.Message, recordSite(found.Site, units)},
	}
	for _, remark := range found.Remarks {
		entry.Remarks = append(entry.Remarks, recordedRemark{remark.Message, recordSite(remark.Site, units)})
	}
	for _, step := range found.Steps {
		entry.Steps = append(entry.Steps, recordedStep{recordSite(step.Site, units), step.Moment})
	}
	return entry
}

func recordSite(site diag.Site, units []string) recordedSite {
	if site.Fragment == nil {
		return recordedSite{Unit: undefined}
	}
	return recordedSite{slices.Index(units, site.Fragment.Unit), site.Fragment.Name, site.Token, site.Part}
}

// resultOf places the record in a job's closure.
func (r record) resultOf(owner *job) *result {
	placed := &result{job: owner, proof: r}
	if len(r.Findings) == 0 {
		return placed
	}
	loops := owner.loopsHeld()
	for _, index := range r.Unreached {
		placed.unreached = append(placed.unreached, loops[index].identity)
	}
	placed.findings = r.findingsOf(owner, owner.closure.units)
	return placed
}

func (r record) findingsOf(owner *job, units []string) []finding {
	findings, loops := make([]finding, len(r.Findings)), owner.loopsHeld()
	for i, entry := range r.Findings {
		found := finding{task: owner.identity, Finding: diag.Finding{
			Code: entry.Code, Warning: entry.Warning, Message: entry.Message,
			Site: entry.siteIn(units), Counterexample: entry.Counterexample,
		}}
		if entry.Loop > 0 {
			found.task = loops[entry.Loop-1].identity
		}
		for _, remark := range entry.Remarks {
			found.Remarks = append(found.Remarks, diag.Remark{Message: remark.Message, Site: remark.siteIn(units)})
		}
		for _, step := range entry.Steps {
			found.Steps = append(found.Steps, diag.Step{Site: step.siteIn(units), Moment: step.Moment})
		}
		findings[i] = found
	}
	return findings
}

func (r recordedSite) siteIn(units []string) diag.Site {
	if r.Unit == undefined {
		return diag.Site{}
	}
	return diag.Site{Fragment: &diag.Fragment{Unit: units[r.Unit], Name: r.Fragment}, Token: r.Token, Part: r.Part}
}
