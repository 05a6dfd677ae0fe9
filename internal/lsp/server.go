// Package lsp serves an editor over the Language Server Protocol.
//
// One goroutine takes the messages in order and keeps the buffers (server.go, sync.go). Another verifies
// their newest version and publishes what it finds (verifier.go). Each request runs on a goroutine
// of its own, and reads an immutable snapshot (request.go).
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"sync"

	"floyd"
	"floyd/internal/load"
	"floyd/internal/lsp/protocol"
)

// Config is what the command line says.
type Config struct {
	Options floyd.Options
	// Sources are verified along with the open files. It may name none.
	Sources load.Request
	Version string
}

// ErrNoShutdown says that the client left without asking the server to shut down.
var ErrNoShutdown = errors.New("the editor left without a shutdown request")

type phase uint8

const (
	uninitialized phase = iota
	running
	shutDown
)

// A server is one session. Only the goroutine of Serve changes its fields.
type server struct {
	config       Config
	client       *client
	phase        phase
	capabilities protocol.ClientCapabilities
	buffers      buffers
	verifier     *verifier
	prelude      prelude
	requests     requests
	// background holds the goroutines that end with the session's context.
	background sync.WaitGroup
}

// Serve runs a session until the client exits, the input ends or the context does.
// A read that is in progress then is abandoned.
func Serve(ctx context.Context, in io.Reader, out io.Writer, config Config) error {
	ctx, cancel := context.WithCancel(ctx)
	s := &server{config: config, client: newClient(out), buffers: buffers{}}
	defer func() {
		cancel()
		s.close()
	}()
	for inbox := receive(ctx, in); ; {
		select {
		case <-ctx.Done():
			return nil
		case <-s.client.gone:
			return fmt.Errorf("cannot write to the editor: %w", s.client.failure)
		case next, isOpen := <-inbox:
			switch {
			case next.failure != nil:
				s.client.send(protocol.Failure(next.ID, next.failure))
			case isOpen && next.Method != "exit":
				s.handle(ctx, next.Message)
			case s.phase == shutDown:
				return nil
			default:
				return ErrNoShutdown
			}
		}
	}
}

func (s *server) close() {
	s.client.closeAfter(func() {
		s.requests.running.Wait()
		s.background.Wait()
	})
	if s.verifier != nil {
		s.verifier.workspace.Close()
	}
	s.prelude.remove()
}

// A received message is one to handle, or one to refuse.
type received struct {
	protocol.Message
	failure *protocol.Error
}

// receive returns the messages of a stream, and closes the channel at its end.
func receive(ctx context.Context, in io.Reader) <-chan received {
	inbox := make(chan received)
	go func() {
		defer close(inbox)
		for reader := protocol.NewReader(in); ; {
			var next received
			body, err := reader.Read()
			if err == nil {
				next.Message, next.failure = protocol.Decode(body)
			} else if !errors.As(err, &next.failure) {
				return
			}
			select {
			case inbox <- next:
			case <-ctx.Done():
				return
			}
		}
	}()
	return inbox
}

func (s *server) handle(ctx context.Context, message protocol.Message) {
	var err error
	switch {
	case message.Method == "":
		s.client.deliver(message)
	case message.ID != "":
		if err = guarded(func() error { return s.request(ctx, message) }); err != nil {
			s.client.send(protocol.Failure(message.ID, asFailure(err)))
		}
	case s.phase == running || message.Method == "$/cancelRequest":
		if err = guarded(func() error { return s.notification(message) }); err != nil {
			s.client.tell("window/logMessage", message.Method+": "+err.Error())
		}
	}
}

// request answers a request, or starts to, unless it returns an error.
func (s *server) request(ctx context.Context, message protocol.Message) error {
	switch {
	case s.phase == uninitialized && message.Method == "initialize":
		return withParams(message, func(params protocol.InitializeParams) error {
			s.client.send(protocol.Response(message.ID, s.initialize(ctx, params)))
			return nil
		})
	case s.phase == uninitialized:
		return protocol.Errorf(protocol.ServerNotInitialized, "the first request must be initialize")
	case s.phase == shutDown:
		return protocol.Errorf(protocol.InvalidRequest, "the server has shut down")
	}
	switch message.Method {
	case "initialize":
		return protocol.Errorf(protocol.InvalidRequest, "the server is already initialized")
	case "shutdown":
		s.shutdown(message.ID)
		return nil
	case "textDocument/hover":
		return start(ctx, s, message, (*query).hover)
	case "textDocument/definition":
		return start(ctx, s, message, (*query).definition)
	case "textDocument/completion":
		return start(ctx, s, message, (*query).completion)
	case "textDocument/codeLens":
		return start(ctx, s, message, (*query).lenses)
	}
	return protocol.Errorf(protocol.MethodNotFound, "there is no method %s", message.Method)
}

func (s *server) notification(message protocol.Message) error {
	switch message.Method {
	case "initialized":
		s.watchFiles()
	case "textDocument/didOpen":
		return withParams(message, s.didOpen)
	case "textDocument/didChange":
		return withParams(message, s.didChange)
	case "textDocument/didClose":
		return withParams(message, s.didClose)
	case "textDocument/didSave", "workspace/didChangeWatchedFiles":
		s.verifier.submit(s.buffers, changeOfDisk)
	case "$/cancelRequest":
		return withParams(message, s.requests.cancel)
	case "window/workDoneProgress/cancel":
		return withParams(message, s.verifier.cancelByToken)
	}
	return nil
}

func (s *server) initialize(ctx context.Context, params protocol.InitializeParams) protocol.InitializeResult {
	var roots []string
	for _, folder := range append(params.WorkspaceFolders, protocol.WorkspaceFolder{URI: params.RootURI}) {
		if path, isFile := folder.URI.Path(); isFile {
			roots = append(roots, path)
		}
	}
	s.phase, s.capabilities = running, params.Capabilities
	s.verifier = newVerifier(s.client, s.capabilities, s.config.Options, &project{request: s.config.Sources, roots: roots})
	s.background.Go(func() { s.verifier.run(ctx) })
	return protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "floyd", Version: s.config.Version},
		Capabilities: protocol.ServerCapabilities{
			PositionEncoding:   "utf-16",
			TextDocumentSync:   protocol.TextDocumentSyncOptions{OpenClose: true, Change: protocol.SyncIncremental, Save: true},
			HoverProvider:      true,
			DefinitionProvider: true,
			CompletionProvider: protocol.CompletionOptions{TriggerCharacters: []string{"@", "<", ">", "?"}},
		},
	}
}

// shutdown is answered after the requests that came before it.
func (s *server) shutdown(id protocol.ID) {
	s.phase = shutDown
	s.background.Go(func() {
		s.requests.running.Wait()
		s.verifier.stop()
		s.client.send(protocol.Response[*struct{}](id, nil))
	})
}

func withParams[Params any](message protocol.Message, handle func(Params) error) error {
	var params Params
	if message.Params == nil {
		return protocol.Errorf(protocol.InvalidParams, "the params are missing")
	}
	if err := json.Unmarshal(message.Params, &params); err != nil {
		return protocol.Errorf(protocol.InvalidParams, "the params do not fit: %v", err)
	}
	return handle(params)
}

// guarded turns a panic into an error, so that one fault does not end the session.
func guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = protocol.Errorf(protocol.InternalError, "internal error, which is a fault of Floyd: %v\n%s", cause, debug.Stack())
		}
	}()
	return work()
}

func asFailure(err error) *protocol.Error {
	if failure, ok := errors.AsType[*protocol.Error](err); ok {
		return failure
	}
	if errors.Is(err, context.Canceled) {
		return protocol.Errorf(protocol.RequestCancelled, "the request was cancelled")
	}
	return protocol.Errorf(protocol.RequestFailed, "%v", err)
}
