package sealjs

import (
	"fmt"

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
	// The messages. Each has one %s, for the subject.
	definite, possible string
	// named has one %s, for the name of a subject; unnamed stands in where there is none.
	named, unnamed string
}

func checks() []check {
	return []check{{
		rule:     NullAccess,
		doc:      "A property of null or undefined is used.",
		advice:   "test the value first, or use ?. where it may be missing",
		matches:  causedBy(facts.NullAccess),
		definite: "%s is used on null or undefined",
		possible: "%s may be used on null or undefined",
		named:    "property '%s'", unnamed: "a property",
	}, {
		rule:     NotCallable,
		doc:      "A value that is no function is called, or one that is no constructor is constructed.",
		advice:   "check the name, or test the value with typeof first",
		matches:  causedBy(facts.NotCallable),
		definite: "%s is not a function, or not a constructor",
		possible: "%s may not be a function, or not a constructor",
		named:    "'%s'", unnamed: "the callee",
	}, {
		rule:     UndefinedVariable,
		doc:      "A variable is used that is not declared, or not initialised yet.",
		advice:   "check the spelling, or declare the variable before this point",
		matches:  causedBy(facts.UndefinedVariable),
		definite: "%s is not declared, or not initialised yet",
		possible: "%s may not be declared, or not initialised yet",
		named:    "'%s'", unnamed: "the variable",
	}, {
		rule:   TypeError,
		doc:    "An operator, a built-in or the host raises an error that nothing catches.",
		advice: "check the operands first, or catch the error",
		matches: func(cause facts.Cause, e *facts.Error) bool {
			return cause == facts.Builtin && e.Uncaught
		},
		definite: "%s raises an error that can go uncaught",
		possible: "%s may raise an error that goes uncaught",
		named:    "the use of '%s'", unnamed: "this operation",
	}, {
		rule:   UncaughtThrow,
		doc:    "Nothing catches the value of a throw statement.",
		advice: "catch it in one of the callers",
		matches: func(cause facts.Cause, e *facts.Error) bool {
			return cause == facts.Thrown && e.Uncaught
		},
		definite: "%s is thrown and can go uncaught",
		possible: "%s may be thrown and go uncaught",
		named:    "'%s'", unnamed: "an exception",
	}, {
		rule:   UnhandledRejection,
		doc:    "A promise is rejected, and nothing handles the rejection.",
		advice: "await the promise inside try, or give it a .catch()",
		matches: func(cause facts.Cause, e *facts.Error) bool {
			return (cause == facts.Thrown || cause == facts.Builtin) && e.Rejected
		},
		definite: "%s rejects a promise that can go unhandled",
		possible: "%s may reject a promise that goes unhandled",
		named:    "the use of '%s'", unnamed: "an error here",
	}}
}

func causedBy(wanted facts.Cause) func(facts.Cause, *facts.Error) bool {
	return func(cause facts.Cause, e *facts.Error) bool {
		return cause == wanted && (e.Uncaught || e.Rejected)
	}
}

func (c check) message(subject string, certainty Certainty) string {
	if subject == "" {
		subject = c.unnamed
	} else {
		subject = fmt.Sprintf(c.named, subject)
	}
	if certainty == Definite {
		return fmt.Sprintf(c.definite, subject)
	}
	return fmt.Sprintf(c.possible, subject)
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
