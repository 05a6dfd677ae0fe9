package report

import (
	"compress/gzip"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"floyd"
	"floyd/internal/explain"
)

var standardSchema = sync.OnceValues(func() (*jsonschema.Schema, error) {
	file, err := os.Open("testdata/sarif-schema-2.1.0.json.gz")
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	text, err := gzip.NewReader(file)
	if err != nil {
		return nil, err
	}
	document, err := jsonschema.UnmarshalJSON(text)
	if err != nil {
		return nil, err
	}
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	if err := compiler.AddResource(sarifSchema, document); err != nil {
		return nil, err
	}
	return compiler.Compile(sarifSchema)
})

func validate(log string) error {
	schema, err := standardSchema()
	if err != nil {
		return err
	}
	document, err := jsonschema.UnmarshalJSON(strings.NewReader(log))
	if err != nil {
		return err
	}
	return schema.Validate(document)
}

func asValidSARIF(t *testing.T, report *floyd.Report, origin Origin) string {
	t.Helper()
	log := asSARIF(t, report, origin)
	if err := validate(log); err != nil {
		t.Errorf("%v in\n%s", err, log)
	}
	return log
}

func TestSARIFHasPlacesRulesAndTheRun(t *testing.T) {
	report, origin := failure(t, true)
	log := asValidSARIF(t, report, origin)
	wantParts(t, log,
		`"name":"Floyd","version":"1.2.3","rules":[{"id":"null-dereference"`, `"executionSuccessful":true`,
		`"columnKind":"unicodeCodePoints"`,
		`"artifactLocation":{"uri":"list.c","uriBaseId":"%SRCROOT%"},"region":{"startLine":8,"startColumn":21,"endColumn":22}`,
		`"ruleId":"unchecked","ruleIndex":1,"level":"warning"`, `"region":{"startLine":10,"startColumn":5,"endColumn":10}`,
		`is null\nof no place\nconfirmed bug`, `"relatedLocations":[{"id":1,`,
		`"threadFlows":[{"locations":[{"location":`, `"state":{"l":{"text":"#1"}}`,
		`{{0}} \\[a\\](b)`)
	if validate(strings.Replace(log, "startLine", "line", 1)) == nil {
		t.Error("the schema accepts a misnamed field")
	}
}

func TestSARIFOfEachCodeIsValid(t *testing.T) {
	for _, entry := range explain.All() {
		report, origin := &floyd.Report{Verdict: floyd.Failed}, Origin{}
		report.Diagnostics = []floyd.Diagnostic{{Code: string(entry.Code), Message: "message", Position: at(2, 99)}}
		wantParts(t, asValidSARIF(t, report, origin), `"shortDescription":{"text":"`+entry.Summary[:10])
	}
}

func TestSARIFWithoutResults(t *testing.T) {
	wantParts(t, asValidSARIF(t, &floyd.Report{Verdict: floyd.Verified}, Origin{}), `"results":[]`)

	refused := &floyd.Report{Verdict: floyd.Error, Diagnostics: []floyd.Diagnostic{
		{Code: "usage", Message: "no such flag"},
		{Code: "syntax", Message: "bad macro", Position: floyd.Position{File: "<command line>", Line: 1, Column: 2}},
	}}
	wantParts(t, asValidSARIF(t, refused, Origin{}),
		`"results":[]`, `"executionSuccessful":false,"toolExecutionNotifications":[{"level":"error","message":{"text":"no such flag"}},`, "bad macro")
}

func TestURIsLeadBackToTheirFiles(t *testing.T) {
	root := t.TempDir()
	origin := Origin{WorkingDir: filepath.Join(root, "my project")}
	base, err := url.Parse(fileURI(origin.WorkingDir) + "/")
	if err != nil {
		t.Fatal(err)
	}
	for path, isRelative := range map[string]bool{
		"./src/../a b#?%é.c":                    true,
		"ab:c.c":                                true,
		filepath.Join(origin.WorkingDir, "a.c"): true,
		"../include/a.h":                        false,
		filepath.Join(root, "other", "a b.h"):   false,
	} {
		artifact := origin.place(floyd.Position{File: path, Line: 1, Column: 1}).Artifact
		if !filepath.IsAbs(path) {
			path = filepath.Join(origin.WorkingDir, path)
		}
		resolved, err := base.Parse(artifact.URI)
		if err != nil || resolved.Scheme != "file" || !strings.HasSuffix(resolved.Path, filepath.ToSlash(path)) ||
			(artifact.URIBaseID != "") != isRelative || strings.Contains(artifact.URI, "..") {
			t.Errorf("%s becomes %+v, which is %v, %v", path, artifact, resolved, err)
		}
	}
}
