package runtime

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
)

type table map[string]int64

func declare[T ~int | ~int32 | ~uint8 | ~uint16 | ~uint32](t table, names string, values ...T) {
	for i, name := range regexp.MustCompile(`\w+`).FindAllString(names, -1) {
		t[name] = int64(values[i])
	}
}

func TestBothSidesAgreeOnTheProtocol(t *testing.T) {
	mask := value.NumberMask
	want := table{"NumberMask": int64(int32(mask >> 32)), "HelperKind": HelperKind, "CallableBit": int64(value.Callable)}
	declare(want, "Writable Enumerable Configurable Accessor Present Plain",
		code.Writable, code.Enumerable, code.Configurable, code.Accessor, code.Present, heap.AllAttributes)
	declare(want, "RegEnv RegThis RegNewTarget RegCallee RegArguments RegFirstParam",
		code.RegEnv, code.RegThis, code.RegNewTarget, code.RegCallee, code.RegArguments, code.RegFirstParam)
	declare(want, "MethodKind PlainKind", code.Method, code.Plain)
	declare(want, "Thrown Builtin NullAccess NotCallable UndefinedVariable", facts.Thrown, facts.Builtin, facts.NullAccess, facts.NotCallable, facts.UndefinedVariable)
	declare(want, "Declined Returned Threw Stopped", machine.Declined, machine.Returned, machine.Threw, machine.Stopped)
	declare(want, "KindUndefined KindNull KindBoolean KindEmpty KindNumber KindString KindBigInt KindSymbol",
		value.KindUndefined, value.KindNull, value.KindBoolean, value.KindEmpty, value.KindNumber, value.KindString, value.KindBigInt, value.KindSymbol)
	declare(want, "KindObject KindFunction KindOrigin KindNullish KindAnyObject KindEverything",
		value.KindObject, value.KindFunction, value.KindOrigin, value.KindNullish, value.KindAnyObject, value.KindEverything)
	declare(want, "MayBeTruthy MayBeFalsy", MayBeTruthy, MayBeFalsy)
	declare(want, "TagSpecial TagString TagBigInt TagSymbol TagObject TagOrigin TagNewString TagNewSymbol TagNewObject TagSeal",
		value.TagSpecial, value.TagString, value.TagBigInt, value.TagSymbol, value.TagObject, value.TagOrigin, TagNewString, TagNewSymbol, TagNewObject, TagSeal)
	declare(want, "ClassOrdinary ClassArray ClassClosure ClassExotic ClassEnv", heap.Ordinary, heap.Array, heap.Closure, heap.Exotic, heap.Env)
	declare(want, "DoEnd DoSelect DoElement DoData DoAccessor DoUncertain DoRemove DoVariable DoEnv",
		DoEnd, DoSelect, DoElement, DoData, DoAccessor, DoUncertain, DoRemove, DoVariable, DoEnv)
	declare(want, "DoPrototype DoSlots DoPreventExtensions DoForget DoRoot DoConstant DoStringID DoInput DoAssign",
		DoPrototype, DoSlots, DoPreventExtensions, DoForget, DoRoot, DoConstant, DoStringID, DoInput, DoAssign)
	declare(want, "IsPartial IsOpen FactReached FactBefore FactHeld FactFailed FactEdge FactTrace FactImplicit FactInnerCall",
		IsPartial, IsOpen, FactReached, FactBefore, FactHeld, FactFailed, FactEdge, FactTrace, FactImplicit, FactInnerCall)
	declare(want, "SawNumber SawString SawSymbol SawFunction SawUndefined SawOther SawExotic SawFailure SawMiss SawSize",
		SawNumber, SawString, SawSymbol, SawFunction, SawUndefined, SawOther, SawExotic, SawFailure, SawMiss, SawSize)
	declare(want, "AskBody AskLoop AskBlank AskFunction AskHelper AskLeaf AskStrict AskLive AskFault",
		AskBody, AskLoop, AskBlank, AskFunction, AskHelper, AskLeaf, AskStrict, AskLive, AskFault)
	declare(want, "AskRaised AskAssume AskHost AskSymbol AskUnknown AskOperator AskSameValue AskIntegers AskJoin AskPlan AskConstant",
		AskRaised, AskAssume, AskHost, AskSymbol, AskUnknown, AskOperator, AskSameValue, AskIntegers, AskJoin, AskPlan, AskConstant)

	text, err := files.ReadFile("protocol.js")
	if err != nil {
		t.Fatal(err)
	}
	for _, match := range regexp.MustCompile(`(\w+) = (-?\d+)`).FindAllStringSubmatch(string(text), -1) {
		if n, ok := want[match[1]]; !ok || strconv.FormatInt(n, 10) != match[2] {
			t.Errorf("%s is %s in JavaScript and %d in Go", match[1], match[2], n)
		}
		delete(want, match[1])
	}
	for name := range want {
		t.Errorf("protocol.js lacks %s", name)
	}
}

// The interpreter writes each operation as a number, with its name in a comment.
func TestTheInterpreterNumbersOperationsAsGoDoes(t *testing.T) {
	text, err := files.ReadFile("interpret.js")
	if err != nil {
		t.Fatal(err)
	}
	matches := regexp.MustCompile(`(?:case|op <|op !==) (\d+)\b.* // (\w+)\n`).FindAllStringSubmatch(string(text), -1)
	if len(matches) < 30 {
		t.Fatalf("only %d operations were found", len(matches))
	}
	short := strings.NewReplacer("New", "", "Var", "", "CallHelper", "helper", "CallIntrinsic", "intrinsic", "CallLeaf", "leaf")
	for _, match := range matches {
		n, _ := strconv.Atoi(match[1])
		if got := code.Op(n).String(); got != strings.ToLower(short.Replace(match[2])) {
			t.Errorf("%d is %s in JavaScript and %s in Go", n, match[2], got)
		}
	}
}
