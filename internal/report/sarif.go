package report

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"floyd"
	"floyd/internal/diag"
	"floyd/internal/explain"
)

// sourceRoot stands for the working folder in a log's relative URIs.
const sourceRoot = "%SRCROOT%"

// SARIF writes a report as one line of SARIF 2.1.0.
func SARIF(out io.Writer, report *floyd.Report, origin Origin) error {
	run := sarifRun{ColumnKind: "unicodeCodePoints", Results: []sarifResult{}}
	run.Tool.Driver = sarifDriver{Name: "Floyd", Version: strings.TrimPrefix(origin.Version, "v"), Rules: []sarifRule{}}
	run.Properties.Verdict = string(report.Verdict)
	run.Properties.Assumptions = convertAll(report.Assumptions(), newJSONAssumption)
	if origin.WorkingDir != "" {
		run.OriginalURIBaseIDs = map[string]sarifArtifact{sourceRoot: {URI: strings.TrimSuffix(fileURI(origin.WorkingDir), "/") + "/"}}
	}
	invocation := sarifInvocation{ExecutionSuccessful: report.Verdict != floyd.Error}
	for _, diagnostic := range report.Diagnostics {
		if !isInFile(diagnostic.Position) { // Code scanning services refuse a result with no place.
			invocation.Notifications = append(invocation.Notifications, sarifNotification{severity(diagnostic), plainText(diagnostic.Message)})
			continue
		}
		result := origin.result(diagnostic)
		result.RuleIndex = run.Tool.Driver.ruleIndex(diagnostic.Code)
		run.Results = append(run.Results, result)
	}
	run.Invocations = []sarifInvocation{invocation}
	return writeJSON(out, sarifLog{sarifSchema, sarifVersion, []sarifRun{run}})
}

// ruleIndex adds the rule of a code when it is first needed.
func (d *sarifDriver) ruleIndex(code string) int {
	if index := slices.IndexFunc(d.Rules, func(rule sarifRule) bool { return rule.ID == code }); index >= 0 {
		return index
	}
	entry, _ := explain.Lookup(code)
	rule := sarifRule{
		ID: code, ShortDescription: plainText(entry.Summary), Help: plainText(entry.String()),
		FullDescription: plainText(entry.Summary + " " + strings.ReplaceAll(entry.Details, "\n", " ")),
	}
	rule.DefaultConfiguration.Level = severity(floyd.Diagnostic{Warning: diag.Code(code).Verdict() == diag.Verified})
	d.Rules = append(d.Rules, rule)
	return len(d.Rules) - 1
}

func (o Origin) result(diagnostic floyd.Diagnostic) sarifResult {
	result := sarifResult{RuleID: diagnostic.Code, Level: severity(diagnostic), Locations: []sarifLocation{{Physical: o.place(diagnostic.Position)}}}
	result.Properties.Task = diagnostic.Task
	result.Properties.Counterexample = newJSONCounterexample(diagnostic.Counterexample)

	// Viewers show little but the message, so it takes in what is said of the same place.
	lines := []string{diagnostic.Message}
	for _, note := range diagnostic.Notes {
		if !isInFile(note.Position) || note.Position == diagnostic.Position {
			lines = append(lines, note.Message)
			continue
		}
		related := sarifLocation{len(result.RelatedLocations) + 1, o.place(note.Position), plainText(note.Message)}
		result.RelatedLocations = append(result.RelatedLocations, related)
	}
	if finding, values := evidence(diagnostic); finding != "" {
		lines = append(lines, finding+values)
	}
	result.Message = plainText(strings.Join(lines, "\n"))
	if steps := stepsOf(diagnostic); len(steps) > 0 {
		result.CodeFlows = []sarifCodeFlow{{plainText("The run that fails"), []sarifThreadFlow{{convertAll(steps, o.flowLocation)}}}}
	}
	return result
}

func (o Origin) flowLocation(step floyd.Step) sarifFlowLocation {
	location := sarifFlowLocation{Location: sarifLocation{Physical: o.place(step.Position), Message: plainText(stepText(step))}}
	if len(step.Frames) > 0 {
		location.NestingLevel, location.State = len(step.Frames)-1, map[string]sarifMessage{}
		for _, variable := range step.Frames[len(step.Frames)-1].Variables {
			location.State[variable.Name] = plainText(variable.Value)
		}
	}
	return location
}

// isInFile is false too for a name such as "<command line>", which no URI leads to.
func isInFile(position floyd.Position) bool {
	return position.File != "" && !strings.HasPrefix(position.File, "<")
}

// place gives a file under the working folder a relative URI, which is what code scanning services match.
func (o Origin) place(position floyd.Position) sarifPlace {
	if !isInFile(position) {
		return sarifPlace{}
	}
	path := filepath.Clean(position.File)
	if !filepath.IsAbs(path) {
		path = filepath.Join(o.WorkingDir, path)
	}
	if relative, err := filepath.Rel(o.WorkingDir, path); err == nil && filepath.IsLocal(relative) {
		path = relative
	}
	artifact := sarifArtifact{percentEncoded(filepath.ToSlash(path)), sourceRoot}
	if filepath.IsAbs(path) {
		artifact = sarifArtifact{URI: fileURI(path)}
	}
	return sarifPlace{artifact, sarifRegion{position.Line, position.Column, endOfWord(position)}}
}

// endOfWord returns the column after the name, number or single character at a position, or 0 past the end of the line.
func endOfWord(position floyd.Position) int {
	column := 0
	if position.Column > maxQuotedColumn {
		return position.Column + 1
	}
	for offset := range position.LineText {
		if column++; column == position.Column {
			return column + max(1, wordLength(position.LineText[offset:]))
		}
	}
	return 0
}

func fileURI(absolute string) string {
	volume := filepath.VolumeName(absolute)
	path := percentEncoded(filepath.ToSlash(absolute[len(volume):]))
	switch {
	case volume == "":
		return "file://" + path
	case strings.HasSuffix(volume, ":"):
		return "file:///" + volume + path
	}
	return "file:" + percentEncoded(filepath.ToSlash(volume)) + path // A share, such as \\server\files.
}

func percentEncoded(path string) string {
	var encoded strings.Builder
	for _, character := range []byte(path) {
		if isWordCharacter(character) || strings.IndexByte("-.~/", character) >= 0 {
			encoded.WriteByte(character)
		} else {
			fmt.Fprintf(&encoded, "%%%02X", character)
		}
	}
	return encoded.String()
}

// plainText escapes what SARIF would read as a placeholder, {0}, or as a link, [text](target).
// Brackets are left alone where they can make no link, since some viewers show the backslashes.
func plainText(text string) sarifMessage {
	if strings.Contains(text, "](") {
		text = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`).Replace(text)
	}
	return sarifMessage{strings.ReplaceAll(strings.ReplaceAll(text, "{", "{{"), "}", "}}")}
}
