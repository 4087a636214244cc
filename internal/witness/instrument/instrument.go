// Package instrument adds calls to a JavaScript text that tell what a run of it does. It only
// inserts, and works on tokens, so it costs a fraction of a parse. With n for a counter's number:
//
//	function f() { …     function f() { count(n); …
//	if (a) …             if (branch(n, (a))) …         counts n or n+1; likewise while
//	a && b               a && count(n) && b            likewise ||, ??, ?:, => and case
//	throw e              throw thrown(n).value = e
//	catch (e) { …        catch (e) { caught(e); …
//	a === b              left(a) === right(b)          likewise switch
//	a.startsWith(b)      left(a).startsWith(argument("startsWith", b))
//	new RegExp(a)        new RegExp(argument("RegExp", a))   likewise new …Error(a), since both take long
//
// The names have a prefix, and are those of Hooks.
package instrument

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/internal/source"
)

// The functions that instrumented code calls.
const (
	count    = " __sealjs_count("
	branch   = " __sealjs_branch("
	thrown   = " __sealjs_thrown("
	caught   = " __sealjs_caught("
	left     = " __sealjs_left("
	right    = " __sealjs_right("
	argument = " __sealjs_argument("
)

// Hooks lists those functions, as the parameters of a function would.
const Hooks = "__sealjs_count,__sealjs_branch,__sealjs_thrown,__sealjs_caught,__sealjs_left,__sealjs_right,__sealjs_argument"

// Counter is a place whose runs are counted. Its offsets are in the text as it was given.
type Counter struct {
	Offset int32
	// BodyEnd is past the closing brace if the counter starts the body of a function, and otherwise 0.
	BodyEnd int32
	// Words are the literals of strings and regular expressions from here to the next counter, as written.
	Words []string
	Reads []Read // likewise
}

// Result is the changes to one text.
type Result struct {
	Edits    []source.Edit
	Counters []Counter
	Names    []string // of the properties that the text reads, but for methods, with repeats
	Keys     []string // of its object literals, likewise
	Numbers  []string // its decimal literals, likewise
}

// Text instruments a script, or the body of a function. Its counters are numbered from first.
func Text(text string, first int) Result {
	w := &walker{tokens: scan.Scan(text), first: first, levels: []level{{statements: true}}}
	w.startBody(-1, 0)
	for i := range w.tokens {
		w.visit(i)
	}
	slices.SortStableFunc(w.insertions, func(a, b insertion) int { return cmp.Or(a.at-b.at, a.order-b.order) })
	w.Edits = make([]source.Edit, len(w.insertions))
	for i, in := range w.insertions {
		w.Edits[i] = source.Edit{Start: in.at, End: in.at, Text: in.text, Located: true}
	}
	return w.Result
}

// insertion is new text. At one offset, what ends a token's neighbour goes before what starts the next.
type insertion struct {
	at, order int
	text      string
}

// level is what is known of the inside of one bracket.
type level struct {
	statements bool // it holds statements, not members or expressions
	classes    int  // that wait for their body
	questions  int  // conditional expressions that wait for their colon
	inCase     bool // a case waits for its colon
}

type walker struct {
	Result
	tokens     scan.Tokens
	first      int
	levels     []level
	insertions []insertion
	// lastColon is the last colon of a conditional expression or of a member, after which a brace starts an object.
	lastColon int
}

func (w *walker) counter(i int) string {
	w.Counters = append(w.Counters, Counter{Offset: w.tokens.At(i).Start})
	return strconv.Itoa(w.first + len(w.Counters) - 1)
}

// after inserts text that belongs to token i.
func (w *walker) after(i int, text string) {
	w.insertions = append(w.insertions, insertion{w.tokens.At(i).End(), 0, text})
}

// wrap puts the tokens from to to between open and end. Wider wrappers go outside.
func (w *walker) wrap(from, to int, open, end string) {
	const far = 1 << 40
	width := int(w.tokens[to].Start-w.tokens[from].Start) + 1
	w.insertions = append(w.insertions,
		insertion{int(w.tokens[from].Start), far - width, open},
		insertion{w.tokens[to].End(), width - far, end})
}

func (w *walker) visit(i int) {
	t := w.tokens[i]
	w.levels = w.levels[:min(len(w.levels), int(t.Depth)+1)]
	here := &w.levels[len(w.levels)-1]
	switch t.Kind {
	case scan.Word:
		w.word(i, here)
	case scan.Punct:
		w.punctuation(i, here)
	default:
		if t.Kind == scan.String || t.Text[0] == '/' || t.Text[0] == '`' {
			last := &w.Counters[len(w.Counters)-1]
			last.Words = append(last.Words, t.Text)
		} else if _, err := strconv.ParseFloat(t.Text, 64); err == nil {
			w.Numbers = append(w.Numbers, t.Text)
		}
	}
	if t.Text == "{" {
		w.pattern(i)
	}
	if t.Opens() {
		w.levels = append(w.levels, level{statements: t.Text == "{" && w.brace(i, here)})
	}
}

func (w *walker) word(i int, here *level) {
	t := w.tokens
	w.costly(i)
	if t.IsMember(i) {
		w.member(i)
		w.method(i)
		return
	}
	if t.Are(i+1, ":") && !here.statements {
		w.Keys = append(w.Keys, t[i].Text)
		return
	}
	if next := t.At(i + 1); t[i].Text == "class" && (next.Kind == scan.Word || next.Text == "{") {
		here.classes++
	}
	if !here.statements {
		return
	}
	end := int(t.At(i + 1).Match)
	hasHead := t.Are(i+1, "(") && end > i+2
	switch word := t[i].Text; {
	case (word == "if" || word == "while") && hasHead:
		w.after(i+1, branch+w.counter(i)+",(")
		w.counter(i)
		w.after(end-1, "))")
	case word == "switch" && hasHead:
		w.after(i+1, left+"(")
		w.after(end-1, "))")
	case word == "for" && hasHead && !t.Are(end+1, "{") && t.Are(end-1, ";"):
		w.after(end-1, count+w.counter(i)+")")
	case word == "throw":
		w.after(i, thrown+w.counter(i)+").value=")
	case word == "case", word == "default" && t.Are(i+1, ":"):
		here.inCase = true
		if t.At(i+1).Kind == scan.String && t.Are(i+2, ":") {
			w.wrap(i+1, i+1, right, ")")
		}
	}
}

// touches reports whether token i has this text, and follows the one before without a gap.
func (w *walker) touches(i int, text string) bool {
	return w.tokens.Are(i, text) && w.tokens.At(i-1).End() == int(w.tokens[i].Start)
}

func (w *walker) punctuation(i int, here *level) {
	text := w.tokens[i].Text
	switch second := w.touches(i, text) && w.tokens.Are(i-1, text); {
	case second && w.touches(i+1, "="):
	case second && text == "&":
		w.after(i, count+w.counter(i)+")&&")
	case second && text == "|":
		w.after(i, " !"+count+w.counter(i)+")||")
	case second && text == "?":
		w.after(i, " void"+count+w.counter(i)+")??")
	case text == "?" && !w.touches(i+1, "?"):
		here.questions++
		w.after(i, " !"+count+w.counter(i)+")?0:")
	case text == ":" && here.questions > 0:
		here.questions--
		w.lastColon = i
		w.after(i, " !"+count+w.counter(i)+")?0:")
	case text == ":" && here.inCase:
		here.inCase = false
		w.after(i, count+w.counter(i)+");")
	case text == ":" && !here.statements:
		w.lastColon = i
	case text == "=>" && !w.tokens.Are(i+1, "{"):
		w.after(i, " !"+count+w.counter(i)+")?0:")
	case text == "==":
		w.comparison(i, i)
	case text == "!" && (w.touches(i+1, "=") || w.touches(i+1, "==")):
		w.comparison(i, i+1)
	}
}

// brace reports whether the brace at i holds statements, and counts them where no test does.
func (w *walker) brace(i int, here *level) bool {
	t := w.tokens
	if here.classes > 0 && !t.Are(i-1, "extends") {
		here.classes--
		return false
	}
	switch before := t.At(i - 1); before.Text {
	case ")":
		w.afterHead(i, int(before.Match), here)
	case "=>":
		w.startBody(i, t.At(int(t[i].Match)).End())
	case "catch":
		w.after(i-1, "(__sealjs_error)")
		w.after(i, caught+"__sealjs_error);"+count+w.counter(i)+");")
	case ":":
		return w.lastColon != i-1
	case "else", "try", "finally", "do", "static":
	case ";", "{", "}", "":
		return here.statements
	default:
		return here.statements && t[i].NewLine && t.EndsOperand(i-1) && !slices.Contains([]string{"const", "let", "var"}, before.Text)
	}
	return true
}

// afterHead handles the brace at i, which follows the parenthesis that opens at open.
func (w *walker) afterHead(i, open int, here *level) {
	t := w.tokens
	keyword := ""
	if here.statements && !t.IsMember(open-1) {
		keyword = t.At(open - 1).Text
	}
	switch keyword {
	case "if", "while", "switch":
	case "catch":
		name := ""
		if t.Are(open+2, ")") {
			name = t[open+1].Text
		}
		w.after(i, caught+name+");"+count+w.counter(i)+");")
	case "for", "await", "with":
		w.after(i, count+w.counter(i)+");")
	default:
		w.startBody(i, t.At(int(t[i].Match)).End())
	}
}

// startBody counts the body that starts after token i. Its directives stay first.
func (w *walker) startBody(i, end int) {
	t := w.tokens
	start := i
	for t.At(i+1).Kind == scan.String {
		if next := t.At(i + 2); next.Text == ";" {
			i += 2
		} else if next.Text == "}" || next.Kind == scan.End || next.NewLine && next.Kind != scan.Punct {
			i++
		} else {
			break
		}
	}
	w.after(i, ";"+count+w.counter(start)+");")
	w.Counters[len(w.Counters)-1].BodyEnd = int32(end)
}
