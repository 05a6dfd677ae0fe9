package lsp

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"floyd/internal/lsp/protocol"
)

const correct = `int next(int n)
//@ ensures result = n + 1
{
  return n + 1;
}
`

func TestLifecycle(t *testing.T) {
	e := connect(t, newFolder(t, nil), Config{Version: "v1"})
	e.open("early.c", "syntax error")
	e.mustFail(request(e, "textDocument/codeLens", e.about("early.c")), protocol.ServerNotInitialized)
	e.mustFail(request(e, "shutdown", struct{}{}), protocol.ServerNotInitialized)
	e.mustFail(request(e, "initialize", "no object"), protocol.InvalidParams)

	result := e.response(request(e, "initialize", struct{}{})).Result
	mustContain(t, string(result), `"positionEncoding":"utf-16"`, `"change":2`, `"hoverProvider":true`, `"codeLensProvider":{`, `"version":"v1"`)
	e.mustFail(request(e, "initialize", struct{}{}), protocol.InvalidRequest)
	if lenses := e.response(request(e, "textDocument/codeLens", e.about("early.c"))).Result; string(lenses) != "null" {
		t.Errorf("a document that was opened before initialize has the lenses %s", lenses)
	}

	e.open("a.c", correct)
	hover, shutdown := request(e, "textDocument/hover", e.at("a.c", "return")), request(e, "shutdown", struct{}{})
	if first := e.next(func(message protocol.Message) bool { return message.Method == "" }); first.ID != hover || first.Error != nil {
		t.Errorf("a request before shutdown was not answered first: %+v", first)
	}
	if result := e.response(shutdown).Result; string(result) != "null" {
		t.Errorf("shutdown gave %s", result)
	}
	e.mustFail(request(e, "textDocument/codeLens", e.about("a.c")), protocol.InvalidRequest)
	notify(e, "exit", struct{}{})
	if err := <-e.ended; err != nil {
		t.Error(err)
	}
}

func TestEndsWithoutShutdown(t *testing.T) {
	initialize := frame(`{"jsonrpc":"2.0","id":1,"method":"initialize","params":{}}`)
	for _, input := range []string{"", frame(`{"jsonrpc":"2.0","method":"exit"}`), initialize, initialize + "Content-Length: 50\r\n\r\n{"} {
		if err := Serve(t.Context(), strings.NewReader(input), io.Discard, Config{}); !errors.Is(err, ErrNoShutdown) {
			t.Errorf("%q: %v", input, err)
		}
	}
}

func TestEndsWhenNobodyListens(t *testing.T) {
	in, input := io.Pipe()
	output, out := io.Pipe()
	defer func() { _ = input.Close() }()
	_ = output.Close()
	go func() { _, _ = io.WriteString(input, frame("{")) }()
	if err := Serve(t.Context(), in, out, Config{}); !errors.Is(err, io.ErrClosedPipe) {
		t.Error(err)
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Serve(ctx, in, io.Discard, Config{}); err != nil {
		t.Error(err)
	}
}

func TestMalformedMessages(t *testing.T) {
	e := newEditor(t, nil).open("a.c", correct)
	hover := `{"jsonrpc":"2.0","id":"x","method":"textDocument/hover"`
	for _, c := range []struct {
		raw  string
		id   protocol.ID
		code protocol.ErrorCode
	}{
		{frame(""), "", protocol.ParseError},
		{frame(`{"jsonrpc":"2.0","id":"x",`), "", protocol.ParseError},
		{frame("\xff\x00"), "", protocol.ParseError},
		{frame(strings.Repeat("[", 100_000)), "", protocol.ParseError},
		{frame(`[]`), "", protocol.InvalidRequest},
		{frame(`null`), "", protocol.InvalidRequest},
		{frame(`{"jsonrpc":"2.0","id":{},"method":"shutdown"}`), "", protocol.InvalidRequest},
		{frame(`{"jsonrpc":"2.0","id":"x"}`), `"x"`, protocol.InvalidRequest},
		{frame(`{"jsonrpc":"2.0","id":"x","method":7}`), `"x"`, protocol.InvalidRequest},
		{frame(`{"id":"x","method":"shutdown"}`), `"x"`, protocol.InvalidRequest},
		{frame(`{"jsonrpc":"2.0","id":0,"method":"$/unknown"}`), "0", protocol.MethodNotFound},
		{frame(hover + `}`), `"x"`, protocol.InvalidParams},
		{frame(hover + `,"params":null}`), `"x"`, protocol.InvalidParams},
		{frame(hover + `,"params":[1]}`), `"x"`, protocol.InvalidParams},
		{frame(hover + `,"params":{"textDocument":{"uri":"u:"},"position":{"line":-1}}}`), `"x"`, protocol.InvalidParams},
		{"Content-Type: text\r\n\r\n{}", "", protocol.ParseError},
		{"Content-Length: many\r\n\r\n{}", "", protocol.ParseError},
		{"Content-Length: -2\r\n\r\n{}", "", protocol.ParseError},
		{"Content-Length: 99999999999999999999\r\n\r\n{}", "", protocol.ParseError},
		{"Content-Length: 3\r\n\r\n" + hover + "}", "", protocol.ParseError},
		{strings.Repeat("x", 200_000) + "\n\n", "", protocol.ParseError},
	} {
		e.write(c.raw)
		e.mustFail(c.id, c.code)
		e.expectLenses("a.c", "1 next: ✓ verified")
	}
}

func TestNotificationsGetNoResponse(t *testing.T) {
	e := newEditor(t, nil)
	notify(e, "$/unknown", 1)
	notify(e, "$/cancelRequest", protocol.CancelParams{ID: "77"})
	e.write(frame(`{"jsonrpc":"2.0","id":77,"result":null}`))
	e.close("never-opened.c")
	e.change("never-opened.c", protocol.ContentChange{Text: "x"})
	mustContain(t, string(e.nextOf("window/logMessage").Params), "is not open")
	notify(e, "textDocument/didOpen", "no object")
	mustContain(t, string(e.nextOf("window/logMessage").Params), "didOpen")

	id := request(e, "shutdown", struct{}{})
	if first := e.next(func(message protocol.Message) bool { return message.Method == "" }); first.ID != id {
		t.Errorf("a notification was answered: %+v", first)
	}
}

func TestSendsOnlyWhatTheClientSupports(t *testing.T) {
	e := connect(t, newFolder(t, nil), Config{}).initialize(protocol.ClientCapabilities{})
	e.open("a.c", "int get(int *p) { return *p; }\nint main(void) { return get(0); }\n")
	found := e.expect("a.c", "null-dereference")[0]
	if mustContain(t, found.Message, "a.c:2: `get` is called from here"); found.RelatedInformation != nil {
		t.Errorf("related information was sent: %+v", found)
	}
	hover := ask[protocol.Hover](e, "textDocument/hover", e.at("a.c", "return"))
	if mustContain(t, hover.Contents.Value, "p |-> 0", "not: `"); hover.Contents.Kind != protocol.PlainText {
		t.Errorf("the hover is %s", hover.Contents.Kind)
	}
	for _, message := range e.backlog {
		t.Errorf("%s was sent", message.Method)
	}
}

// FuzzServe gives a session any bytes, which must neither crash it nor hang it.
func FuzzServe(f *testing.F) {
	opening := frame(`{"jsonrpc":"2.0","id":1,"method":"initialize","params":{}}`) +
		frame(`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:a","text":"int main(){return 0;}"}}}`)
	f.Add(`{"jsonrpc":"2.0","id":2,"method":"textDocument/hover","params":{"textDocument":{"uri":"untitled:a"},"position":{"line":4294967295,"character":12}}}`)
	f.Add(`{"jsonrpc":"2.0","method":"textDocument/didChange","params":{"textDocument":{"uri":"untitled:a"},"contentChanges":[{"range":{"start":{"line":9},"end":{}},"text":"\ud800"}]}}`)
	f.Fuzz(func(t *testing.T, body string) {
		var out strings.Builder
		_ = Serve(t.Context(), strings.NewReader(opening+frame(body)+body), &out, Config{})
		mustContain(t, out.String(), `"serverInfo"`, "not: fault of Floyd")
	})
}
