package cache

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"sync"

	"github.com/zeebo/xxh3"
)

// BuildID returns a text that changes whenever the code of this program does, or "" if the
// executable cannot be read. It is the Go linker's build ID, or else a hash of the whole file.
func BuildID() string { return buildID() }

var buildID = sync.OnceValue(func() string {
	file, err := openExecutable()
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }() // It was only read.
	return identify(file)
})

func openExecutable() (*os.File, error) {
	if runtime.GOOS == "linux" {
		// Unlike its path, this is still the running program after a new one is installed.
		return os.Open("/proc/self/exe")
	}
	path, err := os.Executable()
	if err != nil {
		return nil, err
	}
	return os.Open(path)
}

func identify(executable io.Reader) string {
	// The linker puts the ID near the start of the file.
	const searchedSize = 16 << 10
	head := make([]byte, searchedSize)
	length, _ := io.ReadFull(executable, head)
	if id := linkerID(head[:length]); id != "" {
		return id
	}
	hasher := xxh3.New()
	if _, err := io.Copy(hasher, io.MultiReader(bytes.NewReader(head[:length]), executable)); err != nil || length == 0 {
		return ""
	}
	return fmt.Sprintf("%x", hasher.Sum128().Bytes())
}

// linkerID finds the ID in an ELF note, or at the start of the code in other formats. It accepts only
// what the go command writes, four hashes with slashes between them, since a packager may set a constant.
func linkerID(head []byte) string {
	const hashes, idLength = 4, 83
	for _, marker := range []string{"\x04\x00\x00\x00Go\x00\x00", "\xff Go build ID: \""} {
		_, rest, _ := bytes.Cut(head, []byte(marker))
		if id := string(rest[:min(len(rest), idLength)]); len(id) == idLength && strings.Count(id, "/") == hashes-1 && !strings.Contains(id, "\x00") {
			return id
		}
	}
	return ""
}
