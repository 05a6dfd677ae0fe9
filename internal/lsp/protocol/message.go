// Package protocol is the part of the Language Server Protocol 3.17 that Floyd speaks, over JSON-RPC 2.0.
//
// The names are those of the specification. It stands in for go.lsp.dev/protocol,
// whose size and start-up time every floyd command would pay for.
package protocol

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
)

// An ErrorCode says why a request failed.
type ErrorCode int

// The codes of JSON-RPC, then those of the Language Server Protocol.
const (
	ParseError     ErrorCode = -32700
	InvalidRequest ErrorCode = -32600
	MethodNotFound ErrorCode = -32601
	InvalidParams  ErrorCode = -32602
	InternalError  ErrorCode = -32603

	ServerNotInitialized ErrorCode = -32002
	RequestCancelled     ErrorCode = -32800
	ContentModified      ErrorCode = -32801
	RequestFailed        ErrorCode = -32803
)

// An Error is the answer to a request that failed.
type Error struct {
	Code    ErrorCode `json:"code"`
	Message string    `json:"message"`
}

func (e *Error) Error() string { return e.Message }

// Errorf returns an *Error.
func Errorf(code ErrorCode, format string, args ...any) *Error {
	return &Error{code, fmt.Sprintf(format, args...)}
}

// An ID is a request's number or string, written in JSON. The empty ID is none, and is sent as null.
type ID string

// MarshalJSON implements json.Marshaler.
func (id ID) MarshalJSON() ([]byte, error) {
	if id == "" {
		return []byte("null"), nil
	}
	return []byte(id), nil
}

// UnmarshalJSON implements json.Unmarshaler.
func (id *ID) UnmarshalJSON(data []byte) error {
	switch first := data[0]; {
	case first == 'n':
		*id = ""
	case first == '"' || first == '-' || '0' <= first && first <= '9':
		*id = ID(data)
	default:
		return errors.New("an id must be a number or a string")
	}
	return nil
}

// A Message is a request (with an ID and a Method), a notification (no ID) or a response (no Method).
type Message struct {
	Version string          `json:"jsonrpc"`
	ID      ID              `json:"id"`
	Method  string          `json:"method"`
	Params  json.RawMessage `json:"params"`
	Result  json.RawMessage `json:"result"`
	Error   *Error          `json:"error"`
}

// Decode reads the body of a message. With an error, the message has its ID if that could be told.
func Decode(body []byte) (Message, *Error) {
	var message Message
	err := json.Unmarshal(body, &message)
	switch _, isSyntax := errors.AsType[*json.SyntaxError](err); {
	case isSyntax:
		return message, Errorf(ParseError, "the message is not JSON: %v", err)
	case !bytes.HasPrefix(bytes.TrimSpace(body), []byte("{")):
		return message, Errorf(InvalidRequest, "a message must be one JSON object")
	case err != nil:
		return message, Errorf(InvalidRequest, "the message is not one of JSON-RPC: %v", err)
	case message.Version != "2.0":
		return message, Errorf(InvalidRequest, `a message must have "jsonrpc": "2.0"`)
	case message.Method == "" && message.Result == nil && message.Error == nil:
		return message, Errorf(InvalidRequest, "a message must have a method, a result or an error")
	}
	return message, nil
}

// Request encodes a request, or with no ID a notification. Nil params are left out.
func Request[Params any](id ID, method string, params *Params) []byte {
	return encode(struct {
		Version string  `json:"jsonrpc"`
		ID      ID      `json:"id,omitempty"`
		Method  string  `json:"method"`
		Params  *Params `json:"params,omitempty"`
	}{"2.0", id, method, params})
}

// Response encodes the answer to a request that succeeded.
func Response[Result any](id ID, result Result) []byte {
	return encode(struct {
		Version string `json:"jsonrpc"`
		ID      ID     `json:"id"`
		Result  Result `json:"result"`
	}{"2.0", id, result})
}

// Failure encodes the answer to a request that failed.
func Failure(id ID, failure *Error) []byte {
	return encode(struct {
		Version string `json:"jsonrpc"`
		ID      ID     `json:"id"`
		Error   *Error `json:"error"`
	}{"2.0", id, failure})
}

// encode panics on a type that JSON cannot hold, which is a fault of the caller.
func encode[T any](message T) []byte {
	var body bytes.Buffer
	encoder := json.NewEncoder(&body)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(message); err != nil {
		panic(err)
	}
	return body.Bytes()
}
