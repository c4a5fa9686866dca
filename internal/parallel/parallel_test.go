package parallel

import (
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

func sleep(seconds int) int {
	time.Sleep(time.Duration(seconds) * time.Second)
	return seconds
}

// The clock in a synctest bubble is exact, so the time shows how many ran at once.
func TestMapKeepsOrder(t *testing.T) {
	items := []int{6, 3, 2, 1}
	for workers, want := range map[int]time.Duration{1: 12 * time.Second, 2: 6 * time.Second} {
		synctest.Test(t, func(t *testing.T) {
			start := time.Now()
			if got := slices.Collect(Map(items, workers, sleep)); !slices.Equal(got, items) {
				t.Errorf("%d workers gave %v", workers, got)
			}
			if took := time.Since(start); took != want {
				t.Errorf("%d workers took %v, want %v", workers, took, want)
			}
		})
	}
}

// synctest fails a test that leaves a goroutine blocked.
func TestStoppingEarlyLeaksNothing(t *testing.T) {
	synctest.Test(t, func(*testing.T) {
		for range Map(make([]int, 100), 2, sleep) {
			break
		}
	})
}
