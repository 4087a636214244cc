package sealjs

import "encoding/json"

// Witness is inputs on which Node raises a finding's error. Absent parts are empty.
type Witness struct {
	// Values is what the calls of sealjs.string, number, boolean and oneOf return, in order:
	// for oneOf the index, and NaN, the infinities and -0 as strings.
	Values []json.RawMessage `json:"values,omitempty"`
	// Answers says the same as Values, in words for people.
	Answers []string `json:"answers,omitempty"`
	// Entry is the file that is run, if Options.Entries names a folder or leaves out an extension.
	Entry string            `json:"entry,omitempty"`
	Argv  []string          `json:"argv,omitempty"` // after the script
	Env   map[string]string `json:"env,omitempty"`  // the variables that are set
	Stdin string            `json:"stdin,omitempty"`
	// Files has texts by path, relative to an empty working directory and inside it.
	Files    map[string]string `json:"files,omitempty"`
	Requests []Request         `json:"requests,omitempty"` // sent to the program's server, one after the other
	// Calls are statements of JavaScript that a client of a library runs, with its exports in the variable lib.
	Calls []string `json:"calls,omitempty"`
}

// Request is an HTTP request.
type Request struct {
	Method  string            `json:"method"`
	URL     string            `json:"url"`
	Headers map[string]string `json:"headers,omitempty"`
	Body    string            `json:"body,omitempty"`
}
