package source

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"
)

func inUTF16(text string, order binary.AppendByteOrder) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

func mustDecode(t *testing.T, content string) *File {
	t.Helper()
	file, err := Decode("a.c", content)
	if err != nil {
		t.Fatalf("%q: %v", content, err)
	}
	return file
}

// locate describes where a word first stands.
func locate(file *File, word string) string {
	at := Location{file, strings.Index(file.Text, word)}
	return fmt.Sprintf("%d:%d %s", at.Line(), at.Column(), at.LineText())
}

func TestSavedFormsReadAsTheCleanFile(t *testing.T) {
	const clean = "// café €\nint a = 1 + \\\n2;\n\f\n\t/* é */ int here;\n"
	windows := strings.ReplaceAll(clean, "\n", "\r\n")
	for name, content := range map[string]string{
		"UTF-8":                    clean,
		"UTF-8 with a mark":        "\ufeff" + clean,
		"UTF-16LE with a mark":     inUTF16("\ufeff"+windows, binary.LittleEndian),
		"UTF-16BE with a mark":     inUTF16("\ufeff"+clean, binary.BigEndian),
		"UTF-16LE":                 inUTF16(clean, binary.LittleEndian),
		"UTF-16BE":                 inUTF16(clean, binary.BigEndian),
		"Windows-1252":             strings.NewReplacer("é", "\xe9", "€", "\x80").Replace(windows),
		"UTF-8 with a stray byte":  strings.Replace(clean, "é", "\xe9", 1),
		"CRLF":                     windows,
		"CR":                       strings.ReplaceAll(clean, "\n", "\r"),
		"mixed line breaks":        strings.Replace(windows, "\r\n", "\r", 1),
		"blanks after a backslash": strings.Replace(clean, "\\", "\\ \t", 1),
		"no final newline":         strings.TrimSuffix(clean, "\n"),
		"Ctrl-Z":                   windows + "\x1a",
	} {
		file := mustDecode(t, content)
		text := strings.TrimSuffix(strings.ReplaceAll(file.Text, "\r\n", "\n"), "\n")
		if want := "// café €\nint a = 1 + 2;\n\f\n\t/* é */ int here;"; text != want {
			t.Errorf("%s: got %q, want %q", name, text, want)
		}
		if got, want := locate(file, "here"), "5:14 \t/* é */ int here;"; got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestCodePageWithAChanceSequence(t *testing.T) {
	if got, want := mustDecode(t, "\x84gr\xfc\xdf\x93").Text, "„grüß“"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestContinuedLines(t *testing.T) {
	for _, test := range []struct{ content, text, place string }{
		{"a\\\n\\\nx", "ax", "3:1 x"},
		{"x\\\nb", "xb", "1:1 x\\"},
		{"a\\ b x\\", "a\\ b x\\", "1:6 a\\ b x\\"},
		{"a /\\ \r\n x", "a /\\\n x", "2:2  x"},
		{"/\\\\\n\nx", "/\\ \nx", "3:1 x"},
		{strings.Repeat("a\\\n\n", blockSize) + " x", strings.Repeat("a\n", blockSize) + " x", "1025:2  x"},
	} {
		file := mustDecode(t, test.content)
		if got := locate(file, "x"); file.Text != test.text || got != test.place {
			t.Errorf("%q: got %q at %q, want %q at %q", test.content, file.Text, got, test.text, test.place)
		}
	}
}

func TestRefusalsCanBeLocated(t *testing.T) {
	for content, want := range map[string]error{
		"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00": ErrBinary,
		"\xff\xfe\x00\x00i\x00\x00\x00":           ErrBinary,
		"int a;\n\x00":                            ErrBinary,
		strings.Repeat("\n", MaxSize+1):           ErrTooLarge,
	} {
		file, err := Decode("a.c", content)
		if !errors.Is(err, want) || locate(file, "") != "1:1 " {
			t.Errorf("%.20q: got %v at %s, want %v", content, err, locate(file, ""), want)
		}
	}
}

// FuzzDecode checks that every offset has a place, and that a confirmed presumption is right.
func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\nb", "\ufeffé", "a\\\nb", "/\\\n", "/\\ \n", "a\rb", "\xe9", "a\x1a", "a\x00b\x00", "\xff\xfea"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		file, err := Decode("a.c", content)
		for offset, line := 0, 1; offset <= len(file.Text); offset++ {
			at := Location{file, offset}
			if at.Line() < line || at.Column() < 1 || strings.Contains(at.LineText(), "\n") {
				t.Fatalf("offset %d is at %d:%d, in %q", offset, at.Line(), at.Column(), at.LineText())
			}
			line = at.Line()
		}
		presumed := mustDecode(t, "plain").Presume(content)
		if presumed.Confirm(0, len(presumed.Text)) && (err != nil || presumed.Text != file.Text) {
			t.Errorf("presumed %q, decoded %q, %v", presumed.Text, file.Text, err)
		}
	})
}
