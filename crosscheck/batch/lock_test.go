package batch

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
)

func TestALockThatCannotBeOpenedKeepsARunOut(t *testing.T) {
	path := filepath.Join(t.TempDir(), "results")
	// Permissions would not stop root, but a link to itself does.
	if err := os.Symlink(path+".lock", path+".lock"); err != nil {
		t.Skip(err)
	}
	if _, err := Run(t.Context(), mustRead(t, "P3"), Options{Digits: 10, Path: path}); !errors.Is(err, graph.ErrInput) {
		t.Errorf("got %v", err)
	}
	if _, err := os.Lstat(path + ".lock"); err != nil {
		t.Errorf("the lock is gone: %v", err)
	}
}

func TestFilesBesideTheResultsSurvive(t *testing.T) {
	path := filepath.Join(t.TempDir(), "results")
	neighbours := []string{path + ".lock", path + ".tmp"}
	for _, name := range neighbours {
		if err := os.WriteFile(name, []byte("P3"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := Run(t.Context(), mustRead(t, "P3"), Options{Digits: 10, Path: path}); err != nil {
		t.Fatal(err)
	}
	for _, name := range neighbours {
		if got, err := os.ReadFile(name); string(got) != "P3" {
			t.Errorf("%s now holds %q, %v", name, got, err)
		}
	}
}

func TestSavingAMergeLosesNoResult(t *testing.T) {
	path := filepath.Join(t.TempDir(), "results")
	if _, err := Run(t.Context(), mustRead(t, "P3"), Options{Digits: 10, Path: path}); err != nil {
		t.Fatal(err)
	}
	for _, status := range []Status{OverBudget, Disagree, Verified} {
		merged, err := Merge([]string{path})
		if err != nil || merged.Records[0].Status != Verified {
			t.Fatalf("the file now holds %+v, %v", merged, err)
		}
		merged.Records[0].Status = status
		if err := merged.Save(path); (err != nil) != (status == Disagree) {
			t.Errorf("saving %s: %v", status, err)
		}
	}
}
