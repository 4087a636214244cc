package sandbox

import (
	"crypto/hmac"
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"embed"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"hash"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/internal/nodeapi"
	"github.com/sealjs/sealjs/internal/witness/instrument"
	"github.com/sealjs/sealjs/v8bridge"
)

//go:embed js
var files embed.FS

// settings is what the host knows of the program and its options.
type settings struct {
	Node           int               `json:"node"`
	Release        string            `json:"release"`
	Hosted         bool              `json:"hosted"`
	Library        bool              `json:"library"`
	CurrentProcess bool              `json:"currentProcess"`
	Variables      map[string]string `json:"variables"`
	Scripts        []float64         `json:"scripts"` // their functions
	OwnFiles       []string          `json:"ownFiles"`
	Names          []string          `json:"names"`
	Hooks          string            `json:"hooks"`
	SpareCounters  int               `json:"spareCounters"`
	Searching      bool              `json:"searching"`
}

func (p *Program) makeSettings(ownFiles []string) error {
	o := p.options
	s := settings{
		Node: o.NodeMajor, Release: nodeapi.Of(o.NodeMajor).Release(), Hosted: o.Hosted, Library: o.Library, CurrentProcess: o.CurrentProcess,
		Variables: map[string]string{}, Scripts: []float64{}, OwnFiles: ownFiles, Names: p.Words.Names, Hooks: instrument.Hooks, SpareCounters: SpareCounters,
	}
	for _, name := range p.list("envName") {
		value, _ := p.code.Host("env", []code.Const{name}) // this question cannot fail
		s.Variables[name.Text.Go()] = value.Text.Go()
	}
	for _, script := range p.list("script") {
		s.Scripts = append(s.Scripts, script.Number)
	}
	p.settings = map[bool]string{}
	for _, s.Searching = range []bool{false, true} {
		text, err := json.Marshal(s)
		if err != nil {
			return err
		}
		p.settings[s.Searching] = string(text)
	}
	return nil
}

// list asks the loader for the items of a list.
func (p *Program) list(question string) (items []code.Const) {
	for {
		item, err := p.code.Host(question, []code.Const{{Kind: code.Number, Number: float64(len(items))}})
		if err != nil || item.Kind == code.Undefined {
			return items
		}
		items = append(items, item)
	}
}

// answer is the function ask of the host. The program cannot reach it.
func (p *Program) answer(args []v8bridge.Value) (v8bridge.Value, error) {
	args = append(args, make([]v8bridge.Value, 3)...)
	subject := args[1].Text()
	switch question := args[0].Text(); question {
	case "file":
		return hostFile(subject), nil
	case "wasRead":
		return v8bridge.Boolean(p.options.WasRead(subject)), nil
	case "digest":
		return digest(subject, args[2], args[3]), nil
	case "members":
		return p.membersOf(subject), nil
	case "leaf":
		return p.leaf(subject)
	case "code":
		return p.codeOf(int(args[1].Float())), nil
	case "loader":
		return p.askLoader(subject, args[2:len(args)-3])
	default:
		return v8bridge.Value{}, fmt.Errorf("the host asks the unknown question %q", question)
	}
}

func hostFile(name string) v8bridge.Value {
	if !strings.HasPrefix(name, "internal/") {
		name = "node/" + name
	}
	text, err := files.ReadFile("js/" + name + ".js")
	if err != nil {
		return v8bridge.Value{}
	}
	return v8bridge.String(string(text))
}

// digest takes and gives bytes in hexadecimal. With a key it is an HMAC.
func digest(algorithm string, data, key v8bridge.Value) v8bridge.Value {
	create := map[string]func() hash.Hash{"md5": md5.New, "sha1": sha1.New, "sha256": sha256.New, "sha384": sha512.New384, "sha512": sha512.New}[algorithm]
	if create == nil {
		return v8bridge.Value{}
	}
	bytes := func(v v8bridge.Value) []byte {
		decoded, _ := hex.DecodeString(v.Text()) // the host has encoded it
		return decoded
	}
	h := create()
	if key.Kind() == v8bridge.KindString {
		h = hmac.New(create, bytes(key))
	}
	h.Write(bytes(data))
	return v8bridge.String(hex.EncodeToString(h.Sum(nil)))
}

// membersOf lists the name, kind, enumerability and number of each member that Node has under a label.
func (p *Program) membersOf(label string) v8bridge.Value {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if _, known := p.members[label]; !known {
		var list []v8bridge.Value
		for _, m := range nodeapi.Of(p.options.NodeMajor).Members(label) {
			list = append(list, v8bridge.String(m.Name), v8bridge.String(string(m.Kind)), v8bridge.Boolean(m.Enumerable), v8bridge.Number(m.Number))
		}
		p.members[label] = v8bridge.Array(list...)
	}
	return p.members[label]
}

func (p *Program) leaf(name string) (v8bridge.Value, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, leaf := range p.code.Library.Leaves {
		if leaf.Name == name {
			return v8bridge.String(leaf.Source), nil
		}
	}
	return v8bridge.Value{}, fmt.Errorf("the library has no leaf %s", name)
}

// codeOf gives the script and the name of the unit of a function, or undefined if it was loaded after the analysis.
func (p *Program) codeOf(function int) v8bridge.Value {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if function < 0 || function >= len(p.code.Functions) {
		return v8bridge.Value{}
	}
	unit := p.code.Functions[function].Unit
	if t := p.texts[unit]; t != nil {
		return v8bridge.Array(v8bridge.String(t.Text), v8bridge.String(unit.Source.Path))
	}
	return v8bridge.Value{}
}

func (p *Program) askLoader(question string, args []v8bridge.Value) (v8bridge.Value, error) {
	list := make([]code.Const, len(args))
	for i, arg := range args {
		switch {
		case arg.Kind() == v8bridge.KindNumber:
			list[i] = code.Const{Kind: code.Number, Number: arg.Float()}
		case arg.Kind() == v8bridge.KindString:
			list[i] = code.Const{Kind: code.String, Text: jsstr.FromGo(arg.Text())}
		case arg.Bool():
			list[i].Kind = code.True
		}
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	answer, err := p.code.Host(question, list)
	switch answer.Kind {
	case code.Null:
		return v8bridge.Null(), err
	case code.False, code.True:
		return v8bridge.Boolean(answer.Kind == code.True), err
	case code.Number:
		return v8bridge.Number(answer.Number), err
	case code.String:
		return v8bridge.String(answer.Text.Go()), err
	}
	return v8bridge.Value{}, err
}
