package input

import (
	"errors"

	"github.com/ccg-lang/ccg/grammar"
)

// The limits on a file, which hold after decompression.
const (
	MaxSize  = grammar.MaxFileSize
	MaxLine  = grammar.MaxLineSize
	MaxDepth = 64
)

// The errors for a file past a limit.
var (
	ErrTooLarge = errors.New("the file is past the limit of 1 GiB")
	ErrLongLine = errors.New("the line is past the limit of 16 MiB")
	ErrTooDeep  = errors.New("the nesting is past the limit of 64 levels")
)
