package main

import (
	"debug/elf"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// mustRun runs a program in dir and returns its output.
func mustRun(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, output)
	}
	return string(output)
}

// expectMainJob runs an installed program far from the checkout.
func expectMainJob(t *testing.T, program, version string) {
	t.Helper()
	elsewhere := t.TempDir()
	outcome{stdout: mustRun(t, elsewhere, program, "--version")}.expect(t, exitDone, version)
	outcome{stdout: mustRun(t, elsewhere, program, "verify", "zigzag:7")}.expect(t, exitDone, "33759/64*zeta(11)", "verified")
}

func TestReleaseArchives(t *testing.T) {
	skipUnlessLong(t, "bash", "tar", "zip", "sha256sum")
	dist := t.TempDir()
	mustRun(t, checkout, "bash", ".ci/release", "v0.0.1", dist)
	if checked := mustRun(t, dist, "sha256sum", "-c", "SHA256SUMS"); strings.Count(checked, "OK") != 6 {
		t.Errorf("want six archives:\n%s", checked)
	}
	name := "feynperiod-v0.0.1-" + runtime.GOOS + "-" + runtime.GOARCH
	mustRun(t, dist, "tar", "-xzf", name+".tar.gz")
	program := filepath.Join(dist, name, "feynperiod")
	expectMainJob(t, program, "v0.0.1")
	if binary, err := elf.Open(program); err == nil {
		if binary.Section(".interp") != nil {
			t.Error("the binary is not static")
		}
		_ = binary.Close()
	}
}

// TestGoInstall installs the committed tree, with git sent to a local clone in
// place of the module's address. All else comes from the module cache.
func TestGoInstall(t *testing.T) {
	skipUnlessLong(t, "git")
	const module, tag = "github.com/feynperiod/feynperiod", "v0.0.1-local"
	work := t.TempDir()
	clone := filepath.Join(work, "clone")
	mustRun(t, checkout, "git", "clone", "-q", "--no-tags", ".", clone)
	mustRun(t, clone, "git", "tag", tag)
	mustRun(t, clone, "go", "mod", "download")
	cache := strings.TrimSpace(mustRun(t, work, "go", "env", "GOMODCACHE"))
	for key, value := range map[string]string{
		"GIT_CONFIG_COUNT":   "1",
		"GIT_CONFIG_KEY_0":   "url.file://" + filepath.ToSlash(clone) + ".insteadOf",
		"GIT_CONFIG_VALUE_0": "https://" + module,
		"GIT_ALLOW_PROTOCOL": "file",
		"GOPROXY":            "file://" + filepath.ToSlash(cache) + "/cache/download",
		"GONOPROXY":          module,
		"GOSUMDB":            "off",
		"GOMODCACHE":         filepath.Join(work, "modules"),
		"GOFLAGS":            "-modcacherw",
		"GOBIN":              work,
	} {
		t.Setenv(key, value)
	}
	mustRun(t, work, "go", "install", module+"/cmd/feynperiod@"+tag)
	expectMainJob(t, filepath.Join(work, "feynperiod"), tag)
}
