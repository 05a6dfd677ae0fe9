package protocol

// InitializeParams open a session.
type InitializeParams struct {
	RootURI          URI                `json:"rootUri,omitempty"`
	WorkspaceFolders []WorkspaceFolder  `json:"workspaceFolders,omitempty"`
	Capabilities     ClientCapabilities `json:"capabilities"`
}

// A WorkspaceFolder is a root of the editor's workspace.
type WorkspaceFolder struct {
	URI URI `json:"uri"`
}

// ClientCapabilities say what the server may send.
type ClientCapabilities struct {
	Workspace struct {
		CodeLens struct {
			RefreshSupport bool `json:"refreshSupport"`
		} `json:"codeLens"`
		DidChangeWatchedFiles struct {
			DynamicRegistration bool `json:"dynamicRegistration"`
		} `json:"didChangeWatchedFiles"`
	} `json:"workspace"`
	TextDocument struct {
		PublishDiagnostics struct {
			RelatedInformation bool `json:"relatedInformation"`
		} `json:"publishDiagnostics"`
		Hover struct {
			ContentFormat []MarkupKind `json:"contentFormat"`
		} `json:"hover"`
	} `json:"textDocument"`
	Window struct {
		WorkDoneProgress bool `json:"workDoneProgress"`
	} `json:"window"`
}

// InitializeResult says what the server does.
type InitializeResult struct {
	Capabilities ServerCapabilities `json:"capabilities"`
	ServerInfo   ServerInfo         `json:"serverInfo"`
}

// ServerInfo names the server.
type ServerInfo struct {
	Name    string `json:"name"`
	Version string `json:"version,omitempty"`
}

// ServerCapabilities say what the client may send.
type ServerCapabilities struct {
	PositionEncoding   string                  `json:"positionEncoding"`
	TextDocumentSync   TextDocumentSyncOptions `json:"textDocumentSync"`
	HoverProvider      bool                    `json:"hoverProvider"`
	DefinitionProvider bool                    `json:"definitionProvider"`
	CodeLensProvider   CodeLensOptions         `json:"codeLensProvider"`
	CompletionProvider CompletionOptions       `json:"completionProvider"`
}

// TextDocumentSyncOptions say how the client reports its buffers.
type TextDocumentSyncOptions struct {
	OpenClose bool `json:"openClose"`
	Change    int  `json:"change"`
	Save      bool `json:"save"`
}

// SyncIncremental asks for only the changed ranges of a document.
const SyncIncremental = 2

// CodeLensOptions say whether lenses need a second request.
type CodeLensOptions struct {
	ResolveProvider bool `json:"resolveProvider"`
}

// CompletionOptions list the characters, besides those of names, that start a completion.
type CompletionOptions struct {
	TriggerCharacters []string `json:"triggerCharacters"`
}

// RegistrationParams ask for notifications that capabilities cannot.
type RegistrationParams struct {
	Registrations []Registration `json:"registrations"`
}

// A Registration asks to be told of changes to files.
type Registration struct {
	ID              string                                   `json:"id"`
	Method          string                                   `json:"method"`
	RegisterOptions DidChangeWatchedFilesRegistrationOptions `json:"registerOptions"`
}

// DidChangeWatchedFilesRegistrationOptions list the files to watch.
type DidChangeWatchedFilesRegistrationOptions struct {
	Watchers []FileSystemWatcher `json:"watchers"`
}

// A FileSystemWatcher stands for the files that match a pattern.
type FileSystemWatcher struct {
	GlobPattern string `json:"globPattern"`
}

// CancelParams name a request whose answer is no longer wanted.
type CancelParams struct {
	ID ID `json:"id"`
}

// ProgressTokenParams create a progress report, or cancel its work.
type ProgressTokenParams struct {
	Token ID `json:"token"`
}

// ProgressParams carry one step of a progress report.
type ProgressParams struct {
	Token ID               `json:"token"`
	Value WorkDoneProgress `json:"value"`
}

// A WorkDoneProgress has the Kind "begin", "report" or "end".
type WorkDoneProgress struct {
	Kind        string `json:"kind"`
	Title       string `json:"title,omitempty"`
	Cancellable bool   `json:"cancellable,omitempty"`
	Message     string `json:"message,omitempty"`
	Percentage  *int   `json:"percentage,omitempty"`
}

// MessageParams are a message to show to the user, or to log.
type MessageParams struct {
	Type    Severity `json:"type"`
	Message string   `json:"message"`
}
