package lsp

import (
	"slices"
	"testing"
	"time"

	"floyd"
	"floyd/internal/lsp/protocol"
)

// endless has a task that only the time limit ends, on line 7.
const endless = correct + `//@ verify
void spin(void) {
  for (unsigned long i = 1; i != 0; i++) {}
  return;
}
`

// newSlowEditor has one worker, and gives a task more time than a test has.
func newSlowEditor(t *testing.T) *editor {
	config := Config{Options: floyd.Options{Timeout: time.Hour, Jobs: 1}}
	return connect(t, newFolder(t, nil), config).initialize(everyCapability()).open("a.c", endless)
}

func TestASlowTaskHoldsUpNothing(t *testing.T) {
	e := newSlowEditor(t)
	e.expect("a.c")
	e.expectLenses("a.c", "1 next: ✓ verified", "7 spin: … pending")
	e.replace("a.c", "return n", "return -n")
	e.expect("a.c", "postcondition")
	mustContain(t, e.hover("a.c", "return -n"), "n |-> n")
	e.replace("a.c", "i != 0", "i != 3")
	e.expect("a.c", "postcondition")
	e.expectLenses("a.c", "1 next: ✗ failed", "7 spin: ✓ verified")
}

func TestShutdownEndsASlowTask(t *testing.T) {
	e := newSlowEditor(t)
	e.expect("a.c")
	ask[*struct{}](e, "shutdown", struct{}{})
}

func TestCancelsARequest(t *testing.T) {
	e := newSlowEditor(t)
	id := request(e, "textDocument/hover", e.at("a.c", "return;"))
	notify(e, "$/cancelRequest", protocol.CancelParams{ID: id})
	e.mustFail(id, protocol.RequestCancelled)
}

func TestProgressAndItsCancellation(t *testing.T) {
	e := newSlowEditor(t)
	create := e.nextOf("window/workDoneProgress/create")
	if slices.ContainsFunc(e.backlog, func(message protocol.Message) bool { return message.Method == "$/progress" }) {
		t.Error("a token was used before it was created")
	}
	e.write(frame(string(protocol.Response[*struct{}](create.ID, nil))))
	token := decode[protocol.ProgressTokenParams](t, create.Params)
	if begin := decode[protocol.ProgressParams](t, e.nextOf("$/progress").Params); begin.Token != token.Token || begin.Value.Kind != "begin" || !begin.Value.Cancellable {
		t.Errorf("the report begins with %+v", begin)
	}
	notify(e, "window/workDoneProgress/cancel", token)
	for decode[protocol.ProgressParams](t, e.nextOf("$/progress").Params).Value.Kind != "end" {
	}
	e.expectLenses("a.c", "1 next: ✓ verified", "7 spin: … pending")
}

func TestATimeOutStandsUntilASave(t *testing.T) {
	config := Config{Options: floyd.Options{Timeout: 50 * time.Millisecond}}
	e := connect(t, newFolder(t, nil), config).initialize(everyCapability()).open("a.c", endless[len(correct):])
	e.expect("a.c")
	e.expect("a.c", "timeout")
	e.replace("a.c", "//@", "\n//@")
	e.expect("a.c", "timeout")
	notify(e, "textDocument/didSave", e.about("a.c"))
	e.expect("a.c")
	e.expect("a.c", "timeout")
}
