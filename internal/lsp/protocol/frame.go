package protocol

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
)

const lengthField = "content-length:"

// A Reader takes messages out of their frames.
type Reader struct {
	in *bufio.Reader
	// lost is set from a fault of framing until the next good header, so that one fault gets one error.
	lost bool
}

// NewReader returns a reader of a stream of messages.
func NewReader(in io.Reader) *Reader { return &Reader{in: bufio.NewReaderSize(in, 64<<10)} }

// Read returns the next body. After an *Error it goes on at the next header. Any other error ends the stream.
func (r *Reader) Read() ([]byte, error) {
	length, err := r.readHeader()
	if err != nil {
		return nil, err
	}
	if length > maxBody {
		if _, err := io.CopyN(io.Discard, r.in, length); err != nil {
			return nil, err
		}
		return nil, Errorf(InvalidRequest, "the message is larger than the limit of %d MB", maxBody>>20)
	}
	// The length is only a claim, so most memory waits for the bytes.
	body := bytes.NewBuffer(make([]byte, 0, min(length, 1<<20)+bytes.MinRead))
	_, err = io.CopyN(body, r.in, length)
	return body.Bytes(), err
}

func (r *Reader) readHeader() (length int64, err error) {
	length = -1
	for hasFields := false; ; hasFields = true {
		line, err := r.in.ReadSlice('\n')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return 0, err
		}
		line = bytes.ToLower(bytes.TrimSpace(line))
		// The field need not start its line: the body of a broken frame may come before it.
		switch at := bytes.LastIndex(line, []byte(lengthField)); {
		case at >= 0:
			if length, err = strconv.ParseInt(string(bytes.TrimSpace(line[at+len(lengthField):])), 10, 64); err != nil {
				length = -1
			}
		case len(line) > 0:
		case length >= 0:
			r.lost = false
			return length, nil
		case hasFields && !r.lost:
			r.lost = true
			return 0, Errorf(ParseError, "a header must have a Content-Length, in bytes")
		}
	}
}

// Write sends a body in its frame.
func Write(out io.Writer, body []byte) error {
	_, err := out.Write(append(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body)), body...))
	return err
}
