package protocol

// A Position counts lines from 0, and UTF-16 code units in the line from 0.
type Position struct {
	Line      uint32 `json:"line"`
	Character uint32 `json:"character"`
}

// A Range does not include its End.
type Range struct {
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// A Location is a range of a document.
type Location struct {
	URI   URI   `json:"uri"`
	Range Range `json:"range"`
}

// A TextDocument names a document. Notifications that open or change one give more of the fields.
type TextDocument struct {
	URI     URI    `json:"uri"`
	Version int32  `json:"version"`
	Text    string `json:"text,omitempty"`
}

// TextDocumentParams are those of didOpen, didSave, didClose and codeLens.
type TextDocumentParams struct {
	TextDocument TextDocument `json:"textDocument"`
}

// DidChangeParams hold changes, each to the text that the one before it leaves.
type DidChangeParams struct {
	TextDocument   TextDocument    `json:"textDocument"`
	ContentChanges []ContentChange `json:"contentChanges"`
}

// A ContentChange without a Range replaces the whole text.
type ContentChange struct {
	Range *Range `json:"range,omitempty"`
	Text  string `json:"text"`
}

// PositionParams are those of hover, definition and completion.
type PositionParams struct {
	TextDocument TextDocument `json:"textDocument"`
	Position     Position     `json:"position"`
}

// A Severity is that of a diagnostic, and also the type of a message.
type Severity int

// The severities.
const (
	SeverityError Severity = iota + 1
	SeverityWarning
	SeverityInformation
)

// PublishDiagnosticsParams replace all the diagnostics of a document.
type PublishDiagnosticsParams struct {
	URI URI `json:"uri"`
	// Version is nil for a file that is not open.
	Version     *int32       `json:"version,omitempty"`
	Diagnostics []Diagnostic `json:"diagnostics"`
}

// A Diagnostic is something wrong in a document.
type Diagnostic struct {
	Range              Range                `json:"range"`
	Severity           Severity             `json:"severity"`
	Code               string               `json:"code"`
	Source             string               `json:"source"`
	Message            string               `json:"message"`
	RelatedInformation []RelatedInformation `json:"relatedInformation,omitempty"`
}

// RelatedInformation is a note on a diagnostic.
type RelatedInformation struct {
	Location Location `json:"location"`
	Message  string   `json:"message"`
}

// A CodeLens is a line of text that the editor shows above a range.
type CodeLens struct {
	Range   Range   `json:"range"`
	Command Command `json:"command"`
}

// A Command with no name is only a title.
type Command struct {
	Title   string `json:"title"`
	Command string `json:"command"`
}

// A MarkupKind is a format of text.
type MarkupKind string

// The formats.
const (
	PlainText MarkupKind = "plaintext"
	Markdown  MarkupKind = "markdown"
)

// MarkupContent is text in a format.
type MarkupContent struct {
	Kind  MarkupKind `json:"kind"`
	Value string     `json:"value"`
}

// A Hover explains what is under the pointer.
type Hover struct {
	Contents MarkupContent `json:"contents"`
}

// A CompletionKind chooses the icon of an item.
type CompletionKind int

// The kinds of item.
const (
	KindFunction  CompletionKind = 3
	KindField     CompletionKind = 5
	KindVariable  CompletionKind = 6
	KindInterface CompletionKind = 8
	KindKeyword   CompletionKind = 14
	KindConstant  CompletionKind = 21
	KindStruct    CompletionKind = 22
	KindSort      CompletionKind = 25 // TypeParameter
)

// A CompletionList is incomplete if typing on may bring other items.
type CompletionList struct {
	IsIncomplete bool             `json:"isIncomplete"`
	Items        []CompletionItem `json:"items"`
}

// A CompletionItem is one thing that may be typed.
type CompletionItem struct {
	Label    string         `json:"label"`
	Kind     CompletionKind `json:"kind"`
	Detail   string         `json:"detail,omitempty"`
	TextEdit TextEdit       `json:"textEdit"`
}

// A TextEdit replaces a range.
type TextEdit struct {
	Range   Range  `json:"range"`
	NewText string `json:"newText"`
}
