package protocol

import (
	"net/url"
	"path/filepath"
	"strings"
)

// A URI names a document. Clients differ in what they escape, so compare paths, not URIs.
type URI string

// FileURI returns the URI of an absolute path.
func FileURI(path string) URI {
	address := url.URL{Scheme: "file", Path: filepath.ToSlash(path)}
	if share, isShared := strings.CutPrefix(address.Path, "//"); isShared {
		address.Host, address.Path, _ = strings.Cut(share, "/")
	}
	if !strings.HasPrefix(address.Path, "/") {
		address.Path = "/" + address.Path
	}
	return URI(address.String())
}

// Path returns the file that a URI names, if it names one.
func (u URI) Path() (path string, isFile bool) {
	scheme, path, _ := strings.Cut(string(u), ":")
	if !strings.EqualFold(scheme, "file") || !strings.HasPrefix(path, "/") {
		return "", false
	}
	// Some clients escape nothing, so "?", "#" and a stray "%" are taken as parts of the name.
	if unescaped, err := url.PathUnescape(path); err == nil {
		path = unescaped
	}
	if rest, hasHost := strings.CutPrefix(path, "//"); hasHost {
		if host, local, _ := strings.Cut(rest, "/"); host == "" || host == "localhost" {
			path = "/" + local
		}
	}
	if drive := filepath.VolumeName(path[1:]); strings.HasSuffix(drive, ":") {
		path = strings.ToUpper(drive) + path[1+len(drive):]
	}
	return filepath.Clean(filepath.FromSlash(path)), true
}
