package solve

import (
	"fmt"
	"strings"

	"github.com/ccg-lang/ccg/solve/internal/approx"
	"github.com/ccg-lang/ccg/solve/internal/engine"
	"github.com/ccg-lang/ccg/solve/internal/matching"
	"github.com/ccg-lang/ccg/solve/internal/mincut"
	"github.com/ccg-lang/ccg/solve/internal/task"
)

// algorithms lists the default first.
var algorithms = []task.Algorithm{
	engine.Algorithm,
	mincut.Algorithm,
	approx.Algorithm,
	matching.Algorithm,
}

// Algorithms lists the names that [Options.Algorithm] takes.
func Algorithms() []string {
	names := make([]string, len(algorithms))
	for i, a := range algorithms {
		names[i] = a.Name
	}
	return names
}

func choose(name string, t *task.Task) (task.Algorithm, error) {
	for _, a := range algorithms {
		if a.Name != name && name != "" {
			continue
		}
		if err := a.Applies(t); err != nil {
			return a, fmt.Errorf("%s does not apply: %w", a.Name, err)
		}
		return a, nil
	}
	return task.Algorithm{}, fmt.Errorf("unknown algorithm %q; choose from %s", name, strings.Join(Algorithms(), ", "))
}
