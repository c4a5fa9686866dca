// Package atomicfile replaces files so that a crash or a full disk leaves
// either the old content or the new, never a part of one.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write creates or replaces the file at path with what write produces. It
// follows symbolic links and keeps the file's mode. A device or a pipe, which
// cannot be replaced, is written directly.
func Write(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if old != nil && !old.Mode().IsRegular() {
		return writeDirectly(path, write)
	}
	target := path
	if old != nil {
		if target, err = filepath.EvalSymlinks(path); err != nil {
			return err
		}
	}
	temp, err := os.OpenFile(filepath.Join(filepath.Dir(target), ".ccg-"+rand.Text()+".tmp"), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(temp.Name())
	if old != nil {
		err = temp.Chmod(old.Mode())
	}
	if err := errors.Join(err, write(temp), temp.Sync(), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), target)
}

func writeDirectly(path string, write func(io.Writer) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(write(f), f.Close())
}
