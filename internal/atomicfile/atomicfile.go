// Package atomicfile replaces files in one step, so that a crash or a full
// disk leaves either the old content or the new.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"

	"example.com/pnn/internal/cleanup"
)

// maxLinks is the longest chain of symbolic links that Linux follows.
const maxLinks = 40

var errReadOnly = fmt.Errorf("the file is read-only: %w", fs.ErrPermission)

// Write replaces the file at path with what fill writes. If that fails, or the
// program is interrupted, the file stays as it was. The writer is buffered and
// remembers its first error, so fill need not check each write. A file keeps
// its permissions, and a read-only one is refused. A symbolic link is followed,
// even to a file that does not exist yet. A device or pipe is written in place.
func Write(path string, fill func(io.Writer) error) error {
	return named(path, write(path, fill))
}

func write(path string, fill func(io.Writer) error) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case !old.Mode().IsRegular():
		return writeInPlace(path, fill)
	case isReadOnly(path, old):
		return errReadOnly
	}
	target := followLinks(path)
	if err := replace(target, old, fill); err != nil {
		return err
	}
	return syncFolder(beside(target, "."))
}

// CheckWritable refuses a read-only file as [Write] would, for a caller that appends to it or removes it.
func CheckWritable(path string) error {
	info, err := os.Stat(path)
	if err == nil && isReadOnly(path, info) {
		return named(path, errReadOnly)
	}
	return nil
}

// isReadOnly asks what a rename would not. The mode counts even for root, who can open any file.
func isReadOnly(path string, info fs.FileInfo) bool {
	if info.Mode().Perm()&0o222 == 0 {
		return true
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err == nil {
		_ = file.Close()
	}
	return errors.Is(err, fs.ErrPermission)
}

// followLinks differs from [filepath.EvalSymlinks] in that the last target need not exist.
func followLinks(path string) string {
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			target = beside(path, target)
		}
		path = target
	}
	return path
}

// beside returns name in the folder of path. It does not clean the result,
// since a ".." after a linked folder cannot be cancelled by its spelling.
func beside(path, name string) string {
	folder, _ := filepath.Split(path)
	return folder + name
}

func replace(path string, old fs.FileInfo, fill func(io.Writer) error) (err error) {
	temporary := beside(path, ".pnn-"+rand.Text()+".tmp")
	var file *os.File
	discard := func() {
		_ = file.Close()
		_ = os.Remove(temporary)
	}
	forget, err := cleanup.Track(func() (_ func(), err error) {
		// Unlike os.CreateTemp, this lets the umask choose a new file's permissions.
		file, err = os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		return discard, err
	})
	if err != nil {
		return err
	}
	defer forget()
	defer func() {
		if err != nil {
			discard()
		}
	}()
	if old != nil {
		// Some file systems have no permissions; the content matters more.
		_ = file.Chmod(old.Mode().Perm())
	}
	if err := fillBuffered(file, fill); err != nil {
		return err
	}
	if err := errors.Join(file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

// syncFolder makes a rename outlast a power cut, where the system can. Tests replace it.
var syncFolder = func(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	folder, err := os.Open(path)
	if err == nil {
		err = errors.Join(folder.Sync(), folder.Close())
	}
	if errors.Is(err, fs.ErrPermission) || errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) {
		return nil
	}
	return err
}

func writeInPlace(path string, fill func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(fillBuffered(file, fill), file.Close())
}

func fillBuffered(file *os.File, fill func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(file, 1<<16)
	if err := fill(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// named puts the caller's path in place of the temporary one.
func named(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok && filepath.Ext(cause.Path) == ".tmp" {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
