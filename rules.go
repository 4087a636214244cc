package sealjs

import "github.com/sealjs/sealjs/internal/report"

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

// Rules returns every rule.
func Rules() []Rule { return each(report.Rules(), func(r report.Rule) Rule { return Rule(r) }) }

// Doc says in a sentence what the rule reports.
func (r Rule) Doc() string { return report.Rule(r).Doc() }

// Advice suggests a remedy.
func (r Rule) Advice() string { return report.Rule(r).Advice() }
