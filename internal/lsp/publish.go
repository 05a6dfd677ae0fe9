package lsp

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/zeebo/xxh3"

	"floyd/internal/diag"
	"floyd/internal/load"
	"floyd/internal/lsp/protocol"
	"floyd/internal/source"
)

// A publisher keeps the client's diagnostics and lenses up to date.
type publisher struct {
	client       *client
	capabilities protocol.ClientCapabilities
	// shown holds a hash of the last message about each document that is open or has diagnostics.
	shown map[protocol.URI]xxh3.Uint128
}

func newPublisher(to *client, capabilities protocol.ClientCapabilities) *publisher {
	return &publisher{client: to, capabilities: capabilities, shown: map[protocol.URI]xxh3.Uint128{}}
}

// publish sends the diagnostics of each document whose version or diagnostics have changed.
// A failure, which may be nil, is why nothing could be verified.
func (p *publisher) publish(current *snapshot, failure error) {
	found, versions := p.gather(current, failure), map[protocol.URI]*int32{}
	for _, open := range current.buffers {
		versions[open.uri] = &open.version
	}
	for _, uri := range slices.Concat(slices.Collect(maps.Keys(p.shown)), slices.Collect(maps.Keys(versions))) {
		if found[uri] == nil {
			found[uri] = []protocol.Diagnostic{}
		}
	}
	for _, uri := range slices.Sorted(maps.Keys(found)) {
		params := protocol.PublishDiagnosticsParams{URI: uri, Version: versions[uri], Diagnostics: found[uri]}
		message := protocol.Request("", "textDocument/publishDiagnostics", &params)
		if hash := xxh3.Hash128(message); hash != p.shown[uri] {
			p.shown[uri] = hash
			p.client.send(message)
		}
		if params.Version == nil && len(params.Diagnostics) == 0 {
			delete(p.shown, uri)
		}
	}
	if p.capabilities.Workspace.CodeLens.RefreshSupport {
		p.client.send(protocol.Request[struct{}](p.client.newID(), "workspace/codeLens/refresh", nil))
	}
}

// gather sorts diagnostics by document. One that is about no file goes to the start of each open one.
func (p *publisher) gather(current *snapshot, failure error) map[protocol.URI][]protocol.Diagnostic {
	found := map[protocol.URI][]protocol.Diagnostic{}
	addEverywhere := func(diagnostic protocol.Diagnostic) {
		for _, open := range current.buffers {
			found[open.uri] = append(found[open.uri], diagnostic)
		}
	}
	if failure != nil {
		addEverywhere(p.refusal(failure))
		return found
	}
	for _, each := range current.view.Diagnostics() {
		switch {
		case each.Location.File != nil:
			uri := current.uriOf(each.Location.File.Path)
			found[uri] = append(found[uri], p.diagnostic(current, each))
		case len(current.view.Units()) > 0:
			addEverywhere(p.diagnostic(current, each))
		}
	}
	return found
}

func (p *publisher) refusal(cause error) protocol.Diagnostic {
	refused := protocol.Diagnostic{
		Severity: protocol.SeverityError, Code: string(diag.Internal), Source: "floyd", Message: "nothing is verified: " + cause.Error(),
	}
	if unloaded, ok := errors.AsType[*load.Error](cause); ok {
		refused.Code = string(diag.IO)
		place := protocol.Location{URI: protocol.FileURI(absolute(unloaded.File)), Range: tokenRange(unloaded.Line, unloaded.Column, unloaded.LineText)}
		if p.capabilities.TextDocument.PublishDiagnostics.RelatedInformation {
			refused.RelatedInformation = []protocol.RelatedInformation{{Location: place, Message: unloaded.Message}}
		}
	}
	return refused
}

func (p *publisher) diagnostic(current *snapshot, found diag.Diagnostic) protocol.Diagnostic {
	converted := protocol.Diagnostic{Severity: severityOf(found), Code: string(found.Code), Source: "floyd"}
	if found.Location.File != nil {
		converted.Range = current.rangeOf(found.Location)
	}
	lines := []string{found.Message}
	if shown := evidence(found); shown != "" {
		lines = append(lines, shown)
	}
	for _, note := range found.Notes {
		switch {
		case note.Location.File == nil:
			lines = append(lines, note.Message)
		case p.capabilities.TextDocument.PublishDiagnostics.RelatedInformation:
			related := protocol.RelatedInformation{Location: current.locationOf(note.Location), Message: note.Message}
			converted.RelatedInformation = append(converted.RelatedInformation, related)
		default:
			lines = append(lines, fmt.Sprintf("%s:%d: %s", filepath.Base(note.Location.File.Path), note.Location.Line(), note.Message))
		}
	}
	converted.Message = strings.Join(lines, "\n")
	return converted
}

// severityOf makes an error of whatever keeps a task from being verified.
func severityOf(found diag.Diagnostic) protocol.Severity {
	switch {
	case found.Code == diag.NothingToVerify:
		return protocol.SeverityInformation
	case found.Warning:
		return protocol.SeverityWarning
	}
	return protocol.SeverityError
}

// evidence writes a diagnostic's counterexample, if it has one.
func evidence(of diag.Diagnostic) string {
	found := of.Counterexample
	if found == nil {
		return ""
	}
	values := formatValues(found.Values, " = ")
	if len(found.Nondet) > 0 {
		values = append(values, "inputs in order: "+strings.Join(found.Nondet, ", "))
	}
	finding, rest := diag.Evidence(of.Code, found.Confirmed, of.Unannotated, strings.Join(values, ", "))
	return finding + rest
}

func formatValues(values []diag.NamedValue, between string) []string {
	var written []string
	for _, value := range values {
		written = append(written, value.Name+between+value.Value)
	}
	return written
}

// uriOf writes the URI of an open file as the client does.
func (f fileSet) uriOf(path string) protocol.URI {
	if held := f.open[path]; held != nil {
		return held.uri
	}
	return protocol.FileURI(path)
}

// isIn reports whether a location is in a document, in whichever version.
func (f fileSet) isIn(location source.Location, document *buffer) bool {
	if location.File == nil {
		return false
	}
	held := f.open[location.File.Path]
	return held != nil && held.identity == document.identity
}

func (f fileSet) rangeOf(location source.Location) protocol.Range {
	found := tokenRange(location.Line(), location.Column(), location.LineText())
	if held := f.open[location.File.Path]; found.Start.Line == 0 && held != nil && strings.HasPrefix(held.text, byteOrderMark) {
		found.Start.Character++
		found.End.Character++
	}
	return found
}

func (f fileSet) locationOf(location source.Location) protocol.Location {
	return protocol.Location{URI: f.uriOf(location.File.Path), Range: f.rangeOf(location)}
}
