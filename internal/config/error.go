package config

import (
	"errors"

	"floyd/internal/diag"
	"floyd/internal/memory"
)

// ErrEnded ends a path that has nothing to report.
var ErrEnded = errors.New("the path has ended")

// A placed error has a site more precise than its instruction's.
type placed struct {
	site  diag.Site
	cause error
}

func (p *placed) Error() string { return p.cause.Error() }

func (p *placed) Unwrap() error { return p.cause }

// At gives an error, which may be nil, a site unless it has one.
func At(site diag.Site, err error) error {
	if err == nil {
		return nil
	}
	return place(site, err)
}

// place is apart from At, so that At is inlined.
func place(site diag.Site, err error) error {
	if _, hasSite := errors.AsType[*placed](err); hasSite || site.Fragment == nil {
		return err
	}
	return &placed{site, err}
}

// During says in a fault's message what was being done. Other errors, and nil, pass through.
func During(doing string, err error) error {
	if fault, isFault := memory.AsFault(err); isFault {
		fault.Reason = diag.During{Doing: doing, Cause: fault.Reason}
	}
	return err
}

// PlaceOf returns the site that an error was given, or else another.
func PlaceOf(err error, otherwise diag.Site) diag.Site {
	if precise, hasSite := errors.AsType[*placed](err); hasSite {
		return precise.site
	}
	return otherwise
}
