package batch

import (
	"errors"
	"os"
	"syscall"

	"github.com/gofrs/flock"

	"github.com/feynperiod/feynperiod/graph"
)

// lockFor keeps other runs, of any user, from a file of results until unlock is called.
func lockFor(path string, warn func(string)) (unlock func() error, err error) {
	lock := flock.New(path+".lock", flock.SetPermissions(0o666))
	busy := graph.Inputf("another run is writing to %s; give each shard a file of its own", path)
	locked, err := lock.TryLock()
	switch {
	case errors.Is(err, errors.ErrUnsupported), errors.Is(err, syscall.ENOLCK):
		warn("this file system has no locks, so nothing keeps a second run from " + path)
		return lock.Close, nil
	case err != nil:
		if _, absent := os.Lstat(lock.Path()); absent != nil {
			return nil, err
		}
		return nil, graph.Inputf("another run may be writing to %s, as its lock cannot be taken (%w); if none is, delete the lock", path, err)
	case !locked:
		return nil, busy
	}
	// A run that was just ending may have deleted the file that is now locked.
	held, errHeld := lock.Stat()
	if named, err := os.Stat(lock.Path()); err != nil || errHeld != nil || !os.SameFile(held, named) {
		return nil, errors.Join(busy, lock.Close())
	}
	return func() error {
		// An empty file is only a handle, and harmless if it stays. Any other is not ours.
		if held.Mode().IsRegular() && held.Size() == 0 {
			_ = os.Remove(lock.Path())
		}
		return lock.Close()
	}, nil
}
