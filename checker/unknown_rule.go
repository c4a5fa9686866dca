package checker

import (
	"fmt"

	"github.com/ccg-lang/ccg/grammar"
)

var unknownRule = rule{Rule{"unknown-rule", Warning, "An allow names no rule."}, findUnknownRules}

func findUnknownRules(p *pass) (found matches) {
	allowances := p.f.Allowances()
	for i, a := range allowances {
		if _, ok := findRule(p.rules, p.f.Name(a.Rule)); !ok {
			found.add(a.Line, i)
		}
	}
	found.describe = func(at site) Finding { return describeUnknownRule(p, allowances[at.id].Rule) }
	return found
}

func describeUnknownRule(p *pass, span grammar.Span) Finding {
	name := p.f.Name(span)
	nearest, _, likely := p.suggest(name, len(p.rules), func(i int) (string, bool) {
		return p.rules[i].Name, p.rules[i].Silenceable()
	})
	finding := Finding{
		Span:    span,
		Message: fmt.Sprintf("there is no rule named %s, so this silences nothing", show(name)),
		Help:    "`ccg explain` lists the rules",
		Fixes:   []grammar.Fix{changeTo(p.f, nearest, span)},
	}
	if likely {
		finding.Help = fmt.Sprintf("did you mean %s? %s", nearest, finding.Help)
	}
	return finding
}
