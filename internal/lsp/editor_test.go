package lsp

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"floyd"
	"floyd/internal/lsp/protocol"
)

// patience only turns a hang into a failure.
const patience = 10 * time.Second

// An editor is the client's end of a session.
type editor struct {
	testing.TB
	folder string
	input  *io.PipeWriter
	inbox  <-chan received
	// backlog holds the messages that have been read and not yet asked for.
	backlog  []protocol.Message
	ended    chan error
	lastID   int
	texts    map[string]string
	versions map[string]int32
}

func everyCapability() protocol.ClientCapabilities {
	var all protocol.ClientCapabilities
	all.TextDocument.PublishDiagnostics.RelatedInformation = true
	all.TextDocument.Hover.ContentFormat = []protocol.MarkupKind{protocol.Markdown}
	all.Workspace.CodeLens.RefreshSupport = true
	all.Workspace.DidChangeWatchedFiles.DynamicRegistration = true
	all.Window.WorkDoneProgress = true
	return all
}

// newFolder writes files into a folder whose name needs escaping in a URI.
func newFolder(t testing.TB, files map[string]string) string {
	folder := filepath.Join(t.TempDir(), "my café #1")
	writeFile(t, filepath.Join(folder, ".keep"), "")
	for name, text := range files {
		writeFile(t, filepath.Join(folder, name), text)
	}
	return folder
}

func writeFile(t testing.TB, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// connect starts a server, and says nothing to it yet.
func connect(t testing.TB, folder string, config Config) *editor {
	serverIn, input := io.Pipe()
	output, serverOut := io.Pipe()
	e := &editor{
		TB: t, folder: folder, input: input, inbox: receive(t.Context(), output), ended: make(chan error, 1),
		texts: map[string]string{}, versions: map[string]int32{},
	}
	config.Options.Solver = floyd.Builtin
	go func() {
		e.ended <- Serve(t.Context(), serverIn, serverOut, config)
		close(e.ended)
		_ = serverOut.Close()
	}()
	t.Cleanup(func() {
		_, _ = input.Close(), output.Close()
		e.awaitEnd()
	})
	return e
}

// awaitEnd waits for the server to stop, whether or not it was shut down in order.
func (e *editor) awaitEnd() {
	if err := <-e.ended; err != nil {
		e.Logf("the server stopped: %v", err)
	}
}

func (e *editor) initialize(capabilities protocol.ClientCapabilities) *editor {
	ask[protocol.InitializeResult](e, "initialize", protocol.InitializeParams{RootURI: protocol.FileURI(e.folder), Capabilities: capabilities})
	notify(e, "initialized", struct{}{})
	return e
}

// newEditor starts a session in a folder that has some files.
func newEditor(t testing.TB, onDisk map[string]string) *editor {
	return connect(t, newFolder(t, onDisk), Config{}).initialize(everyCapability())
}

func (e *editor) write(raw string) {
	e.Helper()
	if _, err := io.WriteString(e.input, raw); err != nil {
		e.Fatal(err)
	}
}

func frame(body string) string {
	return "Content-Length: " + strconv.Itoa(len(body)) + "\r\n\r\n" + body
}

func notify[Params any](e *editor, method string, params Params) {
	e.write(frame(string(protocol.Request("", method, &params))))
}

func request[Params any](e *editor, method string, params Params) protocol.ID {
	e.lastID++
	id := protocol.ID(strconv.Itoa(e.lastID))
	e.write(frame(string(protocol.Request(id, method, &params))))
	return id
}

func ask[Result, Params any](e *editor, method string, params Params) Result {
	e.Helper()
	response := e.response(request(e, method, params))
	if response.Error != nil {
		e.Fatalf("%s: %v", method, response.Error)
	}
	return decode[Result](e, response.Result)
}

func decode[T any](t testing.TB, raw json.RawMessage) (value T) {
	t.Helper()
	if err := json.Unmarshal(raw, &value); err != nil {
		t.Fatalf("%v in %s", err, raw)
	}
	return value
}

// next takes the first message that is wanted, waiting for it if need be.
func (e *editor) next(isWanted func(protocol.Message) bool) protocol.Message {
	e.Helper()
	if at := slices.IndexFunc(e.backlog, isWanted); at >= 0 {
		found := e.backlog[at]
		e.backlog = slices.Delete(e.backlog, at, at+1)
		return found
	}
	for deadline := time.After(patience); ; {
		select {
		case message, isOpen := <-e.inbox:
			if !isOpen || message.failure != nil {
				e.Fatalf("the server has stopped making sense: %v", message.failure)
			} else if isWanted(message.Message) {
				return message.Message
			}
			e.backlog = append(e.backlog, message.Message)
		case <-deadline:
			e.Fatalf("the message did not come; these did: %s", protocol.Response("", e.backlog))
		}
	}
}

func (e *editor) response(id protocol.ID) protocol.Message {
	e.Helper()
	return e.next(func(message protocol.Message) bool { return message.Method == "" && message.ID == id })
}

func (e *editor) mustFail(id protocol.ID, code protocol.ErrorCode) {
	e.Helper()
	if response := e.response(id); response.Error == nil || response.Error.Code != code || response.Result != nil {
		e.Errorf("request %s got %s and %+v, want the error %d", id, response.Result, response.Error, code)
	}
}

func (e *editor) nextOf(method string) protocol.Message {
	e.Helper()
	return e.next(func(message protocol.Message) bool { return message.Method == method })
}

// uri takes a name with a colon for a URI, and any other for a file in the folder.
func (e *editor) uri(name string) protocol.URI {
	if strings.Contains(name, ":") {
		return protocol.URI(name)
	}
	return protocol.FileURI(filepath.Join(e.folder, name))
}

func (e *editor) about(name string) protocol.TextDocumentParams {
	return protocol.TextDocumentParams{TextDocument: protocol.TextDocument{URI: e.uri(name), Version: e.versions[name]}}
}

func (e *editor) open(name, text string) *editor {
	e.texts[name], e.versions[name] = text, e.versions[name]+1
	params := e.about(name)
	params.TextDocument.Text = text
	notify(e, "textDocument/didOpen", params)
	return e
}

func (e *editor) close(name string) {
	notify(e, "textDocument/didClose", e.about(name))
	delete(e.texts, name)
}

func (e *editor) change(name string, changes ...protocol.ContentChange) {
	e.versions[name]++
	notify(e, "textDocument/didChange", protocol.DidChangeParams{TextDocument: e.about(name).TextDocument, ContentChanges: changes})
}

// replace edits the first place that has some text.
func (e *editor) replace(name, old, text string) {
	e.Helper()
	e.change(name, protocol.ContentChange{Range: new(rangeIn(e, e.texts[name], old)), Text: text})
	e.texts[name] = strings.Replace(e.texts[name], old, text, 1)
}

var lineBreak = regexp.MustCompile("\r\n|\r|\n")

// endOf is the plain way to find a position, which the server's must agree with.
func endOf(text string) protocol.Position {
	lines := lineBreak.Split(text, -1)
	return protocol.Position{Line: uint32(len(lines) - 1), Character: uint32(len(utf16.Encode([]rune(lines[len(lines)-1]))))}
}

// rangeIn finds the first place that has some text. A "‸" in it marks the start of the range.
func rangeIn(t testing.TB, text, marked string) protocol.Range {
	t.Helper()
	wanted := strings.Replace(marked, "‸", "", 1)
	at := strings.Index(text, wanted)
	if at < 0 {
		t.Fatalf("there is no %q in %q", wanted, text)
	}
	return protocol.Range{Start: endOf(text[:at+max(0, strings.Index(marked, "‸"))]), End: endOf(text[:at+len(wanted)])}
}

func (e *editor) at(name, marked string) protocol.PositionParams {
	e.Helper()
	return protocol.PositionParams{TextDocument: e.about(name).TextDocument, Position: rangeIn(e, e.texts[name], marked).Start}
}

// diagnostics waits for the next ones about the newest version of a document, or about a file that is not open.
func (e *editor) diagnostics(name string) []protocol.Diagnostic {
	e.Helper()
	var published protocol.PublishDiagnosticsParams
	e.next(func(message protocol.Message) bool {
		if message.Method != "textDocument/publishDiagnostics" {
			return false
		}
		published = decode[protocol.PublishDiagnosticsParams](e, message.Params)
		if _, isOpen := e.texts[name]; !isOpen {
			return published.URI == e.uri(name) && published.Version == nil
		}
		return published.URI == e.uri(name) && published.Version != nil && *published.Version == e.versions[name]
	})
	if published.Diagnostics == nil {
		e.Fatal("the diagnostics are null, not a list")
	}
	return published.Diagnostics
}

// expect checks the codes of the next diagnostics, and returns those.
func (e *editor) expect(name string, want ...string) []protocol.Diagnostic {
	e.Helper()
	found, codes := e.diagnostics(name), []string(nil)
	for _, diagnostic := range found {
		codes = append(codes, diagnostic.Code)
	}
	if !slices.Equal(codes, want) {
		e.Fatalf("%s has %+v, want the codes %q", name, found, want)
	}
	return found
}

func (e *editor) expectLenses(name string, want ...string) {
	e.Helper()
	var got []string
	for _, lens := range ask[[]protocol.CodeLens](e, "textDocument/codeLens", e.about(name)) {
		got = append(got, strconv.Itoa(int(lens.Range.Start.Line+1))+" "+lens.Command.Title)
	}
	if !slices.Equal(got, want) {
		e.Errorf("the lenses of %s are %q, want %q", name, got, want)
	}
}

func mustContain(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if absent, isNegated := strings.CutPrefix(part, "not: "); strings.Contains(text, absent) == isNegated {
			t.Errorf("want %q in:\n%s", part, text)
		}
	}
}
