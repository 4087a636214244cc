package shortcuts

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/shortcuts/internal/codegen"
	"github.com/sealjs/sealjs/shortcuts/internal/mirror"
	"github.com/sealjs/sealjs/shortcuts/internal/runtime"
	"github.com/sealjs/sealjs/v8bridge"
)

// answer takes the runtime's questions. An error unwinds the run and ends the analysis.
func (s *realm) answer(args []v8bridge.Value) (v8bridge.Value, error) {
	question := runtime.Question(args[0].Float())
	if question == runtime.AskBlank {
		// This one is asked in the background too, and so must not look at the analysis.
		return v8bridge.String(codegen.Blank(code.FunctionKind(args[1].Float()), int32(args[2].Float()))), nil
	}
	answer, err := s.answerTo(question, args[1:])
	if err != nil && s.failure == nil {
		s.failure = err
	}
	return answer, err
}

func (s *realm) answerTo(question runtime.Question, args []v8bridge.Value) (v8bridge.Value, error) {
	program, first := s.state.Program, int32(args[0].Float())
	switch question {
	case runtime.AskPlan:
		return s.plan(program.Functions[first])
	case runtime.AskBody:
		return v8bridge.String(codegen.Function(s.source(program.Body(program.Functions[first]), args[1:]))), nil
	case runtime.AskLoop:
		body, _ := program.At(code.Site(first))
		return v8bridge.String(codegen.Loop(s.source(body, args[1:]), body.BlockAt(first-int32(body.Base)))), nil
	case runtime.AskFunction:
		f := program.Functions[first]
		return v8bridge.Array(number(f.Kind), number(f.Length), mirror.ToV8(code.Const{Kind: code.String, Text: f.Name}), v8bridge.String(s.label(f))), nil
	case runtime.AskHelper:
		if f := program.Library.Helpers[args[0].Text()]; f != nil {
			return number(f.ID), nil
		}
		return v8bridge.Value{}, fmt.Errorf("the library has no helper %s", args[0].Text())
	case runtime.AskConstant:
		if index := slices.Index(program.Library.Constants, args[0].Text()); index >= 0 {
			return number(index), nil
		}
		return v8bridge.Value{}, fmt.Errorf("the library has no constant %s", args[0].Text())
	case runtime.AskLeaf:
		return s.leaf(first)
	case runtime.AskStrict, runtime.AskLive, runtime.AskFault:
		return s.aboutSite(question, code.Site(first)), nil
	case runtime.AskRaised:
		s.raised(facts.Origin(s.fromPortable(args[0]).Payload()), s.fromPortable(args[1]), s.fromPortable(args[2]))
		return v8bridge.Value{}, nil
	case runtime.AskAssume:
		s.state.Facts.Assumptions[facts.Note{Site: code.Site(first), Message: args[1].Text()}] = struct{}{}
		return v8bridge.Value{}, nil
	case runtime.AskHost:
		return s.host(args[0].Elements())
	case runtime.AskSymbol:
		s.symbols++
		return number(s.mirror.NewSymbol(s.fromPortable(args[0])).Payload()), nil
	default:
		return s.toAnswer(s.compute(question, args)), nil
	}
}

// leaf returns a leaf as the runtime can call it, or its source.
func (s *realm) leaf(index int32) (v8bridge.Value, error) {
	leaf := s.state.Program.Library.Leaves[index]
	if source, ok := codegen.InlineLeaf(leaf); ok {
		return v8bridge.String(source), nil
	}
	function, err := s.leaves.function(s.ctx, index)
	switch {
	case err != nil:
		return function, err
	case leaf.Compiles():
		// V8 compiles no text for a caller from another realm.
		return s.runtime.Realm.NewFunction(func(args []v8bridge.Value) (v8bridge.Value, error) {
			return s.leaves.realm.Call(s.ctx, function, args...)
		}), nil
	}
	return s.runtime.Realm.Share(function)
}

func (s *realm) source(body *code.Body, profile []v8bridge.Value) codegen.Source {
	return codegen.Source{
		Program: s.state.Program, Body: body, Helper: s.isHelper(body.Function),
		Reached: s.reached,
		Whole:   s.options.Mode == Eager && s.variant(body.Function) == 0,
		Profile: codegen.Profile{
			Cells: s.runtime.Code, Start: int32(profile[0].Float()),
			FixedLevel: int32(profile[1].Float()), FixedCount: int32(profile[2].Float()), SealsMayBeEmpty: profile[3].Bool(),
			OneClosure: profile[4].Bool(),
			Peek:       func(above, slot int32) (int32, *code.Function) { return s.peek(body.Function, above, slot) },
		},
	}
}

func (s *realm) peek(f *code.Function, above, slot int32) (kind int32, closure *code.Function) {
	// It fails only if the run is being ended.
	answer, err := s.runtime.Realm.Call(context.Background(), s.runtime.Peek, number(f.ID), number(above), number(slot))
	if err != nil {
		return 0, nil
	}
	if id := int(answer.Elements()[1].Float()); id >= 0 {
		closure = s.state.Program.Functions[id]
	}
	return int32(answer.Elements()[0].Float()), closure
}

// label is the name by which the runtime knows a built-in or a helper. Other functions have none.
func (s *realm) label(f *code.Function) string {
	switch {
	case !f.Unit.Library:
		return ""
	case s.isHelper(f):
		return string(f.Name)
	}
	return f.Label
}

// variant deals the functions of a test among the ways to run them: compiled whole
// and at once, compiled as soon as they have run, or as usual.
func (s *realm) variant(f *code.Function) int {
	s.salt = cmp.Or(s.salt, len(s.state.Program.Functions))
	return (int(f.ID) + s.salt) % 3
}

// A function is compiled when it has been interpreted for about as long as that takes.
const patienceBase, patiencePerInstruction = 600, 20

// plan prepares a function that is about to run for the runtime's interpreter.
func (s *realm) plan(f *code.Function) (v8bridge.Value, error) {
	s.state.Facts.Functions.Add(int(f.ID), facts.Sealed)
	body, start := s.state.Program.Body(f), len(s.runtime.Code)
	cells, constants := codegen.Encode(s.runtime.Code, s.state.Program, body)
	if len(cells) > cap(s.runtime.Code) {
		return v8bridge.Value{}, mirror.ErrTooLarge
	}
	s.runtime.Code, s.cells[f] = cells, int32(start)
	s.encoded += int64(len(body.Instrs))
	frame := make([]v8bridge.Value, len(constants))
	for i, c := range constants {
		frame[i] = mirror.ToV8(c)
	}
	patience := min(patienceBase+patiencePerInstruction*len(body.Instrs), 1<<30)
	if s.options.Mode == Eager {
		patience = [...]int{0, 1, patience}[s.variant(f)]
	}
	return v8bridge.Array(
		v8bridge.Array(frame...), number(body.Registers), number(start), number(body.Base), number(f.Params), number(patience),
		v8bridge.Boolean(!f.Unit.Library), v8bridge.Boolean(s.isHelper(f)), v8bridge.Boolean(body.UsesArguments), v8bridge.String(s.label(f)),
	), nil
}

func (s *realm) isHelper(f *code.Function) bool {
	if s.helpers == nil {
		s.helpers = map[*code.Function]bool{}
		for _, helper := range s.state.Program.Library.Helpers {
			s.helpers[helper] = true
		}
	}
	return s.helpers[f]
}

func (s *realm) aboutSite(question runtime.Question, site code.Site) v8bridge.Value {
	if site == 0 {
		return v8bridge.Array(number(facts.Builtin), number(-1), v8bridge.Value{})
	}
	body, instr := s.state.Program.At(site)
	var list []v8bridge.Value
	switch question {
	case runtime.AskStrict:
		return v8bridge.Boolean(instr.X == 1)
	case runtime.AskLive:
		for _, r := range codegen.HandedOver(body, int32(site-body.Base)) {
			list = append(list, number(r))
		}
	default:
		list = append(list, number(codegen.Fault(body, instr)))
		for i := range 2 {
			operand, constant := code.Operand(-1), code.Const{}
			if i < len(instr.Args) && codegen.Fault(body, instr) != facts.Builtin {
				if operand = instr.Args[i]; operand.IsConst() {
					constant = body.Consts[^operand]
				}
			}
			list = append(list, number(operand), mirror.ToV8(constant))
		}
	}
	return v8bridge.Array(list...)
}

func (s *realm) host(args []v8bridge.Value) (v8bridge.Value, error) {
	constants := make([]code.Const, len(args)-1)
	for i := range constants {
		constants[i] = mirror.FromV8(args[i+1])
	}
	answer, err := s.state.Program.Host(args[0].Text(), constants)
	return mirror.ToV8(answer), err
}
