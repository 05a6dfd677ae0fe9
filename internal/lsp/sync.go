package lsp

import (
	"fmt"
	"maps"
	"net/url"
	"os"
	"path/filepath"

	"floyd/internal/lsp/protocol"
)

// A buffer is one version of an open document. It is immutable.
type buffer struct {
	uri     protocol.URI
	version int32
	text    string
	// path is the name that it is verified under, and identity the same with links resolved.
	path, identity string
	// isShownOnly is set for our own copy of the prelude, which is no part of the project.
	isShownOnly bool
}

// buffers holds the open documents by path. A change makes a new map.
type buffers map[string]*buffer

func (b buffers) with(changed *buffer) buffers {
	next := maps.Clone(b)
	next[changed.path] = changed
	return next
}

// pathOf gives a document that is no file, such as an untitled one, a C file's name in the working folder.
func pathOf(uri protocol.URI) string {
	if path, isFile := uri.Path(); isFile {
		return path
	}
	folder, _ := os.Getwd() // Without it the name is relative, and still its own.
	return filepath.Join(folder, url.QueryEscape(string(uri))+".c")
}

func (s *server) didOpen(params protocol.TextDocumentParams) error {
	opened := params.TextDocument
	if opened.URI == "" {
		return errNoDocument()
	}
	path := pathOf(opened.URI)
	s.buffers = s.buffers.with(&buffer{
		uri: opened.URI, version: opened.Version, text: opened.Text,
		path: path, identity: identityOf(path), isShownOnly: s.prelude.isAt(path),
	})
	s.verifier.submit(s.buffers, changeOfFiles)
	return nil
}

func (s *server) didChange(params protocol.DidChangeParams) error {
	before := s.buffers[pathOf(params.TextDocument.URI)]
	if before == nil {
		return fmt.Errorf("%q is not open", params.TextDocument.URI)
	}
	after := *before
	after.version = params.TextDocument.Version
	for _, change := range params.ContentChanges {
		after.text = apply(after.text, change)
	}
	s.buffers = s.buffers.with(&after)
	s.verifier.submit(s.buffers, changeOfText)
	return nil
}

func (s *server) didClose(params protocol.TextDocumentParams) error {
	s.buffers = maps.Clone(s.buffers)
	delete(s.buffers, pathOf(params.TextDocument.URI))
	s.verifier.submit(s.buffers, changeOfFiles)
	return nil
}

// watchFiles asks to hear of changes on disk, and verifies the files that the project has before any is opened.
func (s *server) watchFiles() {
	if s.capabilities.Workspace.DidChangeWatchedFiles.DynamicRegistration {
		watchers := []protocol.FileSystemWatcher{{GlobPattern: "**/*.{c,h}"}, {GlobPattern: "**/" + databaseName}}
		s.client.send(protocol.Request(s.client.newID(), "client/registerCapability", &protocol.RegistrationParams{
			Registrations: []protocol.Registration{{
				ID: "sources", Method: "workspace/didChangeWatchedFiles",
				RegisterOptions: protocol.DidChangeWatchedFilesRegistrationOptions{Watchers: watchers},
			}},
		}))
	}
	s.verifier.submit(s.buffers, changeOfFiles)
}

func errNoDocument() error {
	return protocol.Errorf(protocol.InvalidParams, "the params name no document")
}
