// Package store keeps what jobs found, in memory and on disk: the record of each job by its key (records.go),
// and the loops that were proved (proofs.go).
package store

import (
	"slices"

	"floyd/internal/counterexample"
	"floyd/internal/diag"
	"floyd/internal/effect"
)

// A Record is a result with no file names, so it serves any job with the same key.
// That of a job that found nothing is zero.
type Record struct {
	Findings []Finding
	// Unreached holds indexes into the job's Loops.
	Unreached []int
}

// IsTransient reports whether a finding might not recur.
func (r Record) IsTransient() bool {
	return slices.ContainsFunc(r.Findings, func(entry Finding) bool { return IsTransient(entry.Code) })
}

// A Finding is a diag.Finding with no paths, and with what an inquiry needs to follow it up.
type Finding struct {
	Code    diag.Code
	Warning bool
	Remark
	// Loop is 0 for the job's own task, and otherwise counts its Loops from 1.
	Loop           int
	Remarks        []Remark
	Counterexample *diag.Counterexample
	Steps          []Step
	Witness        *counterexample.Witness `json:",omitempty"`
	Loan           *effect.Loan            `json:",omitempty"`
}

// IsFailure reports whether the finding makes its task fail.
func (r Finding) IsFailure() bool {
	return diag.Finding{Code: r.Code, Warning: r.Warning}.Verdict() == diag.Failed
}

// A Remark is a message at a site.
type Remark struct {
	Message string
	Site
}

// A Step is a moment of a run at a site.
type Step struct {
	Site
	diag.Moment
}

const noUnit = -1

// A Site is a diag.Site with no path.
type Site struct {
	// Unit is an index into the closure's units, or noUnit for a site in none.
	Unit        int
	Fragment    string
	Token, Part int32
}

// FindingOf replaces the paths in a finding by indexes into a list of units.
func FindingOf(found diag.Finding, units []string) Finding {
	entry := Finding{
		Code: found.Code, Warning: found.Warning, Counterexample: found.Counterexample,
		Remark: Remark{found.Message, SiteOf(found.Site, units)},
	}
	for _, remark := range found.Remarks {
		entry.Remarks = append(entry.Remarks, Remark{remark.Message, SiteOf(remark.Site, units)})
	}
	for _, step := range found.Steps {
		entry.Steps = append(entry.Steps, Step{SiteOf(step.Site, units), step.Moment})
	}
	return entry
}

// In undoes FindingOf.
func (r Finding) In(units []string) diag.Finding {
	found := diag.Finding{Code: r.Code, Warning: r.Warning, Message: r.Message, Site: r.Site.In(units), Counterexample: r.Counterexample}
	for _, remark := range r.Remarks {
		found.Remarks = append(found.Remarks, diag.Remark{Message: remark.Message, Site: remark.In(units)})
	}
	for _, step := range r.Steps {
		found.Steps = append(found.Steps, diag.Step{Site: step.In(units), Moment: step.Moment})
	}
	return found
}

// SiteOf is FindingOf for a site.
func SiteOf(site diag.Site, units []string) Site {
	if site.Fragment == nil {
		return Site{Unit: noUnit}
	}
	return Site{slices.Index(units, site.Fragment.Unit), site.Fragment.Name, site.Token, site.Part}
}

// In undoes SiteOf.
func (r Site) In(units []string) diag.Site {
	if r.Unit == noUnit {
		return diag.Site{}
	}
	return diag.Site{Fragment: &diag.Fragment{Unit: units[r.Unit], Name: r.Fragment}, Token: r.Token, Part: r.Part}
}

// IsTransient reports whether a finding with this code might not recur, so that it must not be stored.
func IsTransient(code diag.Code) bool {
	return code == diag.Timeout || code == diag.Memory || code == diag.NoSolver || code == diag.Internal
}
