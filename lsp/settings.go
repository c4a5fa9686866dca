package lsp

import (
	"fmt"
	"time"

	"go.lsp.dev/protocol"
)

const (
	defaultTimeLimit = 10 * time.Second
	longestTimeLimit = 24 * time.Hour
)

// settings come bare or under "ccg", as clients differ in which they send.
type settings struct {
	TimeLimit protocol.LSPAny `json:"timeLimit"`
	Section   *settings       `json:"ccg"`
}

func (s *server) didChangeConfiguration(params *protocol.DidChangeConfigurationParams) error {
	s.configure(params.Settings)
	return nil
}

// configure takes the settings that raw has, and keeps the others.
func (s *server) configure(raw protocol.LSPAny) {
	given, err := decode[settings](raw)
	if err != nil {
		return // "no settings" comes as nothing, or as an empty list
	}
	if given.Section != nil {
		given = given.Section
	}
	if len(given.TimeLimit) == 0 || given.TimeLimit.Kind() == 'n' {
		return
	}
	seconds, err := decode[float64](given.TimeLimit)
	if err != nil || *seconds <= 0 {
		s.show(protocol.MessageTypeWarning, fmt.Sprintf(
			"ccg: timeLimit must be a number of seconds above 0, so it stays at %g.", s.timeLimit.Seconds()))
		return
	}
	s.setTimeLimit(time.Duration(min(*seconds, longestTimeLimit.Seconds()) * float64(time.Second)))
}

func (s *server) setTimeLimit(limit time.Duration) {
	if limit == s.timeLimit {
		return
	}
	s.timeLimit = limit
	for _, d := range s.documents {
		d.setTimeLimit(limit)
	}
}
