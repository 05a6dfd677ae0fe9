// Dist builds release archives in the folder dist: go run ./internal/dev/dist OS/ARCH...
// It needs only Go, where a script would need zip and a particular tar.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const outputDir = "dist"

func main() {
	log.SetFlags(0)
	if err := release(os.Args[1:]); err != nil {
		log.Fatal("dist: ", err)
	}
}

func release(platforms []string) error {
	if err := errors.Join(os.RemoveAll(outputDir), os.Mkdir(outputDir, 0o777)); err != nil {
		return err
	}
	var sums []byte
	for _, platform := range platforms {
		name, archive, err := archiveFor(platform)
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		if err := os.WriteFile(filepath.Join(outputDir, name), archive, 0o666); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
		log.Print(filepath.Join(outputDir, name))
	}
	return os.WriteFile(filepath.Join(outputDir, "SHA256SUMS"), sums, 0o666)
}

// archiveFor returns an archive of one folder, which holds the command, the manual and the examples.
func archiveFor(platform string) (name string, archive []byte, err error) {
	system, processor, _ := strings.Cut(platform, "/")
	stage, err := os.MkdirTemp("", "floyd-dist")
	if err != nil {
		return "", nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(stage)) }()
	name = "floyd-" + system + "-" + processor
	folder := filepath.Join(stage, name) + string(filepath.Separator)

	build := exec.Command("go", "build", "-trimpath", "-ldflags=-s -w", "-o", folder, "./cmd/floyd")
	build.Env, build.Stderr = append(build.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor), os.Stderr
	if err := build.Run(); err != nil {
		return "", nil, err
	}
	if err := copyManual(folder); err != nil {
		return "", nil, err
	}
	if system == "windows" {
		archive, err = zipped(os.DirFS(stage))
		return name + ".zip", archive, err
	}
	archive, err = tarred(os.DirFS(stage))
	return name + ".tar.gz", archive, err
}

func copyManual(folder string) error {
	readme, err := os.ReadFile("README.md")
	return errors.Join(err,
		os.WriteFile(filepath.Join(folder, "README.md"), readme, 0o666),
		os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs")),
		os.CopyFS(filepath.Join(folder, "examples"), os.DirFS("examples")))
}

func zipped(files fs.FS) ([]byte, error) {
	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	err := errors.Join(writer.AddFS(files), writer.Close())
	return archive.Bytes(), err
}

func tarred(files fs.FS) ([]byte, error) {
	var archive bytes.Buffer
	compressor := gzip.NewWriter(&archive)
	writer := tar.NewWriter(compressor)
	err := errors.Join(writer.AddFS(files), writer.Close(), compressor.Close())
	return archive.Bytes(), err
}
