// Package report writes reports for people and for programs.
package report

import (
	"encoding/json"
	"io"
	"strconv"
	"time"

	"floyd"
)

// jsonVersion changes only if a field is removed or changes its meaning.
const jsonVersion = 1

type jsonReport struct {
	Version     int              `json:"version"`
	Verdict     floyd.Verdict    `json:"verdict"`
	Tasks       []jsonTask       `json:"tasks"`
	Diagnostics []jsonDiagnostic `json:"diagnostics"`
	Assumptions []jsonAssumption `json:"assumptions"`
	Stats       jsonStats        `json:"stats"`
}

type jsonTask struct {
	Name    string        `json:"name"`
	Kind    floyd.Kind    `json:"kind"`
	File    string        `json:"file"`
	Line    int           `json:"line"`
	Verdict floyd.Verdict `json:"verdict"`
	Reused  bool          `json:"reused"`
}

type jsonDiagnostic struct {
	Code     string `json:"code"`
	Severity string `json:"severity"`
	jsonNote
	Task           string              `json:"task,omitempty"`
	Notes          []jsonNote          `json:"notes"`
	Counterexample *jsonCounterexample `json:"counterexample,omitempty"`
}

type jsonNote struct {
	Message string `json:"message"`
	File    string `json:"file,omitempty"`
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
}

type jsonAssumption struct {
	Kind string `json:"kind"`
	jsonNote
}

type jsonCounterexample struct {
	Confirmed bool              `json:"confirmed"`
	Values    map[string]string `json:"values"`
	Nondet    []json.RawMessage `json:"nondet"`
}

type jsonStats struct {
	Milliseconds   float64 `json:"milliseconds"`
	Tokens         int     `json:"tokens"`
	TokensReparsed int     `json:"tokens_reparsed"`
	SolverQueries  int     `json:"solver_queries"`
}

// JSON writes a report as one line of JSON.
func JSON(out io.Writer, report *floyd.Report) error {
	return writeJSON(out, jsonReport{
		Version:     jsonVersion,
		Verdict:     report.Verdict,
		Tasks:       convertAll(report.Tasks(), newJSONTask),
		Diagnostics: convertAll(report.Diagnostics, newJSONDiagnostic),
		Assumptions: convertAll(report.Assumptions(), newJSONAssumption),
		Stats: jsonStats{
			Milliseconds:   milliseconds(report.Stats.Duration),
			Tokens:         report.Stats.Tokens,
			TokensReparsed: report.Stats.TokensReparsed,
			SolverQueries:  report.Stats.SolverQueries,
		},
	})
}

func writeJSON[Document jsonReport | sarifLog](out io.Writer, document Document) error {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(document)
}

func milliseconds(duration time.Duration) float64 { return float64(duration.Microseconds()) / 1000 }

// convertAll never returns nil, which JSON would write as null.
func convertAll[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

func newJSONTask(task floyd.Task) jsonTask {
	return jsonTask{task.Name, task.Kind, task.File, task.Line, task.Verdict, task.Reused}
}

func newJSONNote(note floyd.Note) jsonNote {
	return jsonNote{note.Message, note.File, note.Line, note.Column}
}

func newJSONAssumption(assumed floyd.Assumption) jsonAssumption {
	return jsonAssumption{assumed.Kind, jsonNote{assumed.Message, assumed.File, assumed.Line, assumed.Column}}
}

func newJSONDiagnostic(diagnostic floyd.Diagnostic) jsonDiagnostic {
	return jsonDiagnostic{
		Code:           diagnostic.Code,
		Severity:       severity(diagnostic),
		jsonNote:       newJSONNote(floyd.Note{Message: diagnostic.Message, Position: diagnostic.Position}),
		Task:           diagnostic.Task,
		Notes:          convertAll(diagnostic.Notes, newJSONNote),
		Counterexample: newJSONCounterexample(diagnostic.Counterexample),
	}
}

func severity(diagnostic floyd.Diagnostic) string {
	if diagnostic.Warning {
		return "warning"
	}
	return "error"
}

func newJSONCounterexample(counterexample *floyd.Counterexample) *jsonCounterexample {
	if counterexample == nil {
		return nil
	}
	values := map[string]string{}
	for _, input := range counterexample.Values {
		values[input.Name] = input.Value
	}
	return &jsonCounterexample{counterexample.Confirmed, values, convertAll(counterexample.Nondet, jsonNumber)}
}

// jsonNumber writes an infinity or a NaN as a string, since JSON has no number for it.
func jsonNumber(decimal string) json.RawMessage {
	if !json.Valid([]byte(decimal)) {
		decimal = strconv.Quote(decimal)
	}
	return json.RawMessage(decimal)
}
