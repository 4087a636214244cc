package report

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/facts"
)

// Rule is a kind of finding.
type Rule string

// The rules.
const (
	NullAccess         Rule = "null-access"
	NotCallable        Rule = "not-callable"
	UndefinedVariable  Rule = "undefined-variable"
	TypeError          Rule = "type-error"
	UncaughtThrow      Rule = "uncaught-throw"
	UnhandledRejection Rule = "unhandled-rejection"
)

// check says which errors a rule covers and how it words them.
type check struct {
	rule    Rule
	doc     string
	advice  string
	matches func(facts.Cause, *facts.Error) bool
	message func(occurrence) string
}

// occurrence is what a message can tell of an error.
type occurrence struct {
	certainty Certainty
	subject   string  // the property or variable concerned, if there is one
	builtin   string  // the built-in that is called there, if there is just one
	op        code.Op // the operation, if it stands at the finding's place
}

func checks() []check {
	return []check{{
		rule:    NullAccess,
		doc:     "A property of null or undefined is used.",
		advice:  "test the value first, or use ?. where it may be missing",
		matches: escaping(facts.NullAccess),
		message: func(o occurrence) string {
			return o.access() + o.either(" is", " may be") + " used on null or undefined"
		},
	}, {
		rule:    NotCallable,
		doc:     "A value that is no function is called, or one that is no constructor is constructed.",
		advice:  "check the name, or test the value with typeof first",
		matches: escaping(facts.NotCallable),
		message: func(o occurrence) string {
			kind := " a function"
			if o.op == code.Construct || o.op == code.ConstructList {
				kind = " a constructor"
			}
			return o.named("the callee") + o.either(" is not", " may not be") + kind
		},
	}, {
		rule:    UndefinedVariable,
		doc:     "A variable is used that is not declared, or not initialised yet.",
		advice:  "check the spelling, or declare the variable before this point",
		matches: escaping(facts.UndefinedVariable),
		message: func(o occurrence) string {
			return o.named("the variable") + o.either(" is not", " may not be") + " declared, or not initialised yet"
		},
	}, {
		rule:    TypeError,
		doc:     "An operator, a built-in or the host raises an error that nothing catches.",
		advice:  "check the operands or arguments first, or handle the error",
		matches: uncaught(facts.Builtin),
		message: func(o occurrence) string {
			return o.operation() + o.either(" raises an error that can go", " may raise an error that goes") + " uncaught"
		},
	}, {
		rule:    UncaughtThrow,
		doc:     "Nothing catches the value of a throw statement.",
		advice:  "catch it in one of the callers",
		matches: uncaught(facts.Thrown),
		message: func(o occurrence) string {
			if o.op == code.Throw {
				return "this exception can go uncaught"
			}
			return o.operation() + " may run code that throws, and the exception can go uncaught"
		},
	}, {
		rule:   UnhandledRejection,
		doc:    "A promise is rejected, and nothing handles the rejection.",
		advice: "catch the error here, await the promise inside try, or give it a .catch()",
		matches: func(cause facts.Cause, e *facts.Error) bool {
			return (cause == facts.Thrown || cause == facts.Builtin) && e.Rejected
		},
		message: func(o occurrence) string {
			return o.operation() + o.either(" causes", " may cause") + " a rejection that can go unhandled"
		},
	}}
}

// escaping matches the errors of one cause that go uncaught, or reject a promise unhandled.
func escaping(wanted facts.Cause) func(facts.Cause, *facts.Error) bool {
	return func(cause facts.Cause, e *facts.Error) bool { return cause == wanted && (e.Uncaught || e.Rejected) }
}

func uncaught(wanted facts.Cause) func(facts.Cause, *facts.Error) bool {
	return func(cause facts.Cause, e *facts.Error) bool { return cause == wanted && e.Uncaught }
}

func (o occurrence) either(definite, possible string) string {
	if o.certainty == Definite {
		return definite
	}
	return possible
}

func (o occurrence) named(otherwise string) string {
	if o.subject == "" {
		return otherwise
	}
	return "'" + o.subject + "'"
}

// access words a use of a property. Iterating and destructuring read keys that stand for them.
func (o occurrence) access() string {
	switch o.subject {
	case "":
		return "a property"
	case "Symbol.iterator":
		return "iteration"
	case "{}":
		return "destructuring"
	}
	return "property " + o.named("")
}

func (o occurrence) operation() string {
	switch {
	case o.op == code.Throw:
		return "this throw"
	case o.builtin != "":
		return o.builtin
	case o.op.IsCall():
		return "this call"
	case o.subject != "":
		return "the use of " + o.named("")
	}
	return "this operation"
}

// Rules returns every rule.
func Rules() []Rule {
	var rules []Rule
	for _, c := range checks() {
		rules = append(rules, c.rule)
	}
	return rules
}

// Doc says in a sentence what the rule reports.
func (r Rule) Doc() string { return r.check().doc }

// Advice suggests a remedy.
func (r Rule) Advice() string { return r.check().advice }

func (r Rule) check() check {
	for _, c := range checks() {
		if c.rule == r {
			return c
		}
	}
	return check{}
}
