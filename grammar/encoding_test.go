package grammar

import (
	"bytes"
	"strings"
	"testing"
)

func TestEncodingsRoundTrip(t *testing.T) {
	const text = "a -- \"🦊\" : red\r\na -- Zürich : red\r\n"
	for enc, start := range map[Encoding]string{UTF8: "a ", UTF8BOM: "\xef\xbb\xbfa", UTF16LE: "\xff\xfea\x00", UTF16BE: "\xfe\xff\x00a"} {
		data := enc.Encode(text)
		if got, gotEnc, err := Decode(data); got != text || gotEnc != enc || err != nil || !bytes.HasPrefix(data, []byte(start)) {
			t.Errorf("encoding %d: %q decodes to %q, %d, %v", enc, data, got, gotEnc, err)
		}
		f, err := Load(data)
		if err != nil {
			t.Fatal(err)
		}
		if f.Graph().NumVertices() != 3 || !bytes.Equal(f.Encoding().Encode(Format(f)), data) {
			t.Errorf("encoding %d: %d vertices, formatted as %q", enc, f.Graph().NumVertices(), Format(f))
		}
	}
}

func TestBytesThatAreNotText(t *testing.T) {
	const good = "a -- b : red\n"
	for _, c := range []struct {
		data, want    string
		faults, edges int
	}{
		{good + "Z\xfcrich -- b : red\n# caf\xe9", "2:2: byte 0xFC is not valid UTF-8; it is probably 'ü' in Windows-1252 or Latin-1", 2, 1},
		{"a -- \xcc\xee\xf1\xea\xe2\xe0 : red", "1:6: byte 0xCC is not valid UTF-8; the text is probably in Windows-1251", 1, 0},
		{"a -- \xb1\xb1\xbe\xa9 : red", "1:6: byte 0xB1 is not valid UTF-8; the text is probably in an East Asian code page", 1, 0},
		{good + "a\x00 = red", "2:2: a NUL byte", 1, 1},
		{string(UTF16LE.Encode(good)) + "\x3e\xd8a\x00", "2:1: this is half of a UTF-16 character", 1, 1},
		{string(UTF16BE.Encode(good)) + "\x00", "2:1: this is half of a UTF-16 character", 1, 1},
		{string(UTF16LE.Encode(good + good)[2:]), "1:1: this is not UTF-8 text; it looks like UTF-16 without a byte-order mark", 1, 0},
		{string(UTF16BE.Encode(good + good)[2:]), "1:1: this is not UTF-8 text; it looks like UTF-16 without a byte-order mark", 1, 0},
		{"\xff\xfe\x00\x00a\x00\x00\x00\n\x00\x00\x00", "1:1: this is not UTF-8 text; it looks like UTF-32", 1, 0},
		{"\x1f\x8b\x08\x00\n\x00", "1:1: this is not UTF-8 text; it looks like gzip", 1, 0},
	} {
		if _, _, err := Decode([]byte(c.data)); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("Decode(%q): %v, want %s", c.data, err, c.want)
		}
		f, err := Load([]byte(c.data))
		if err != nil {
			t.Fatal(err)
		}
		if len(f.Faults()) != c.faults || f.Faults()[0].Kind != BadEncoding || f.Graph().NumEdges() != c.edges {
			t.Errorf("Load(%q): faults %v and %d edges", c.data, f.Faults(), f.Graph().NumEdges())
		}
	}
}
