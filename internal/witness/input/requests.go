package input

import (
	"fmt"
	"slices"
	"strings"
)

const formType = "application/x-www-form-urlencoded"

func methods() []string {
	return []string{"GET", "POST", "GET", "POST", "PUT", "PATCH", "DELETE", "GET", "POST", "DELETE", "HEAD", "OPTIONS"}
}

func (r *Request) hasBody() bool { return strings.HasPrefix(r.Method, "P") }

func (r *Request) mend() {
	if r.Method = strings.ToUpper(r.Method); !slices.Contains(methods(), r.Method) {
		r.Method = "GET"
	}
	if !r.hasBody() {
		r.Body = ""
	}
	url := []byte{'/'}
	for _, b := range []byte(strings.TrimPrefix(r.URL, "/")) {
		if b <= ' ' || b > '~' || strings.IndexByte("#\"'<>\\^`{|}", b) >= 0 {
			url = fmt.Appendf(url, "%%%02X", b)
		} else {
			url = append(url, b)
		}
	}
	r.URL = string(url)
	r.Headers = mendPairs(r.Headers, isHeader)
	for i, header := range r.Headers {
		r.Headers[i].Value = strings.TrimSpace(strings.Map(func(c rune) rune {
			if c < ' ' || c > '~' {
				return -1
			}
			return c
		}, header.Value))
	}
}

// isHeader leaves out the headers that a client sets by itself, or that change how Node reads a request.
func isHeader(name string) bool {
	reserved := []string{"host", "connection", "content-length", "transfer-encoding", "expect", "upgrade", "te", "trailer", "keep-alive", "set-cookie", "constructor", "__proto__"}
	return consistsOf(name, "-") && name == strings.ToLower(name) && !slices.Contains(reserved, name)
}

// NewRequest returns an input of one request, to a path that the program names.
func (m *Mutator) NewRequest() *Input {
	r := Request{URL: m.route()}
	if m.chance(40) {
		r.URL = strings.TrimSuffix(m.route(), "/") + r.URL
	}
	m.setMethod(&r)
	return &Input{Requests: []Request{r}}
}

func (m *Mutator) route() string {
	if len(m.Words.Routes) == 0 || m.chance(3) {
		return "/" + m.word()
	}
	segments := strings.Split(pick(m, m.Words.Routes), "/")
	for i, segment := range segments {
		if strings.ContainsAny(segment, ":*{") {
			segments[i] = m.segment()
		}
	}
	return strings.Join(segments, "/")
}

func (m *Mutator) segment() string {
	return pick(m, []string{"1", "1", "0", "2", m.filler(), m.filler(), m.word()})
}

func (m *Mutator) setMethod(r *Request) {
	if r.Method = pick(m, methods()); r.hasBody() && r.Body == "" {
		r.Headers, r.Body = setPair(r.Headers, "content-type", "application/json"), "{}"
	}
}

// HintOfRead gives what a handler looks for if it reads a property from one of the parts that frameworks make of a request.
func HintOfRead(holder, name string) (Hint, bool) {
	kind, ok := map[string]HintKind{"query": Parameter, "cookies": Cookie, "body": Field}[holder]
	return Hint{Kind: kind, From: name}, ok
}

func (m *Mutator) addToRequest(r *Request, h Hint) bool {
	switch tree := parseJSON(r.Body); {
	case h.Kind == Header:
		r.Headers = setPair(r.Headers, h.From, m.text())
		return isHeader(h.From)
	case h.Kind == Cookie:
		cookie := h.From + "=" + m.segment()
		if at := slices.IndexFunc(r.Headers, func(p Pair) bool { return p.Name == "cookie" }); at >= 0 {
			cookie += "; " + r.Headers[at].Value
		}
		r.Headers = setPair(r.Headers, "cookie", cookie)
	case h.Kind == Parameter && strings.Contains(r.URL, "?"):
		r.URL += "&" + h.From + "=" + m.segment()
	case h.Kind == Parameter:
		r.URL += "?" + h.From + "=" + m.segment()
	case tree != nil && tree.open == '{':
		tree.set(h.From, m.newJSON(1))
		r.Body = tree.String()
	case r.hasBody():
		r.Headers = setPair(r.Headers, "content-type", formType)
		r.Body = strings.TrimPrefix(r.Body+"&"+h.From+"="+m.segment(), "&")
	default:
		return false
	}
	return true
}

func setPair(pairs []Pair, name, value string) []Pair {
	return append(slices.DeleteFunc(pairs, func(p Pair) bool { return p.Name == name }), Pair{name, value})
}

func (m *Mutator) mutateRequest(r *Request) {
	path, query, _ := strings.Cut(r.URL, "?")
	segments := strings.Split(path, "/")
	switch n := m.IntN(20); {
	case r.hasBody() && m.chance(75):
		m.mutateBody(r)
	case n < 3:
		m.setMethod(r)
	case n < 8:
		// What leads to one router leads to its other routes.
		r.URL = strings.Join(segments[:m.IntN(len(segments))+1], "/") + m.route()
		if m.chance(70) {
			m.setMethod(r)
		}
	case n < 10:
		segments[m.IntN(len(segments))] = m.segment()
		r.URL = strings.Join(segments, "/") + r.URL[len(path):]
	case n < 14:
		r.URL = path + "?" + m.mutateForm(query)
	case n < 15:
		r.URL = m.mutateText(r.URL)
	case len(r.Headers) == 0:
		r.Headers = setPair(r.Headers, strings.ToLower(m.word()), m.word())
	case n < 16:
		r.Headers = removeOne(m, r.Headers)
	default:
		header := &r.Headers[m.IntN(len(r.Headers))]
		header.Value = m.mutateText(header.Value)
	}
}

func (m *Mutator) mutateBody(r *Request) {
	isForm := slices.Contains(r.Headers, Pair{"content-type", formType})
	switch {
	case m.chance(6):
		kind := pick(m, []Pair{{formType, m.mutateForm("")}, {"application/json", "{}"}, {"text/plain", m.word()}, {}})
		r.Headers, r.Body = slices.DeleteFunc(setPair(r.Headers, "content-type", kind.Name), func(p Pair) bool { return p.Value == "" }), kind.Value
	case isForm:
		r.Body = m.mutateForm(r.Body)
	default:
		r.Body = m.mutateDocument(r.Body)
	}
}

// mutateForm changes a query string.
func (m *Mutator) mutateForm(text string) string {
	fields := strings.FieldsFunc(text, func(r rune) bool { return r == '&' })
	if len(fields) == 0 || m.chance(35) {
		return strings.Join(append(fields, m.name()+"="+m.segment()), "&")
	}
	i := m.IntN(len(fields))
	name, value, _ := strings.Cut(fields[i], "=")
	fields[i] = pick(m, []string{"", name + "=" + m.mutateText(value), name + "=" + m.mutateNumber(value), fields[i] + "&" + fields[i], name + "[a]=" + value, m.name() + "=" + value})
	return strings.Join(fields, "&")
}
