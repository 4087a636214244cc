package sealjs_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sealjs/sealjs"
)

func ExampleAnalyze() {
	report, err := sealjs.Analyze(context.Background(), sealjs.Options{Entries: []string{"examples/orders.js"}})
	if err != nil {
		log.Fatal(err)
	}
	for _, finding := range report.Findings {
		fmt.Printf("line %d: %s %s\n", finding.Line, finding.Certainty, finding.Rule)
	}
	for _, assertion := range report.Assertions {
		fmt.Printf("line %d: %s\n", assertion.Line, assertion.Verdict)
	}
	for _, function := range report.Functions {
		if !function.Reached {
			fmt.Println(function.Name, "is dead")
		}
	}
	// Output:
	// line 16: possible null-access
	// line 15: proved
	// refund is dead
}
