package lsp

import "testing"

func TestNewTimeLimitAppliesToOpenDocuments(t *testing.T) {
	for _, settings := range []object{{"ccg": object{"timeLimit": 0.05}}, {"timeLimit": 0.05}} {
		e, _ := solveForAnHour(t, hard())
		e.notify("workspace/didChangeConfiguration", object{"settings": settings})
		_, titles := e.lenses()
		contains(t, titles[1], "the optimum is between")
	}
}

func TestBadTimeLimitIsNamedAndIgnored(t *testing.T) {
	e := openWithLimit(t, vsCode, conflict, 7)
	configure := func(settings any) { e.notify("workspace/didChangeConfiguration", object{"settings": settings}) }
	for _, limit := range []any{0, -1, "10s", true} {
		configure(object{"timeLimit": limit})
		contains(t, e.shown(), "timeLimit must be a number", "stays at 7.")
	}
	for _, nothing := range []any{nil, []any{}, object{}, object{"ccg": []any{}}, object{"timeLimit": nil}, object{"timeLimit": 1e300}} {
		configure(nothing)
	}
	_, titles := e.lenses()
	contains(t, titles[1], "which is optimal")
	equal(t, len(take[any](e, "window/showMessage")), 0)
}
