package async

import (
	"context"
	"testing"
)

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("the panic was lost")
		}
	}()
	Finishes(t.Context(), func() { Each(2, 2, func(int) { panic("fault") }) })
}

func TestWorkThatOutlastsItsContextIsLeftBehind(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	release := make(chan struct{})
	defer close(release)
	if Finishes(ctx, func() { cancel(); <-release }) {
		t.Error("blocked work was reported as finished")
	}
}
