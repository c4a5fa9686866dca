package rpc

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strconv"
)

// longestBody is the size of the largest file that ccg reads.
const longestBody = 1 << 30

// readFrame returns the next message's body. It skips whatever precedes a
// usable Content-Length header, so a broken frame does not cost the later ones.
func readFrame(r *bufio.Reader) ([]byte, error) {
	length := -1
	for {
		line, err := r.ReadBytes('\n')
		if err != nil {
			return nil, err
		}
		line = bytes.TrimSpace(line)
		if len(line) == 0 && length >= 0 {
			return readBody(r, length)
		}
		if n, ok := contentLength(line); ok {
			length = n
		}
	}
}

// contentLength reads the header from the end of line: the rest of a body that
// was longer than it claimed comes first on that line.
func contentLength(line []byte) (n int, ok bool) {
	const name = "content-length"
	colon := bytes.LastIndexByte(line, ':')
	if colon < len(name) || !bytes.EqualFold(line[colon-len(name):colon], []byte(name)) {
		return 0, false
	}
	n, err := strconv.Atoi(string(bytes.TrimSpace(line[colon+1:])))
	return n, err == nil && 0 <= n && n <= longestBody
}

// readBody allocates for the bytes that arrive, not for those promised.
func readBody(r io.Reader, length int) ([]byte, error) {
	body, err := io.ReadAll(io.LimitReader(r, int64(length)))
	if err == nil && len(body) < length {
		err = io.EOF
	}
	return body, err
}

func writeFrame(w io.Writer, body []byte) error {
	_, err := w.Write(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n%s", len(body), body))
	return err
}
