//go:build !linux

package main

// runConfined has nothing to do where limits on mappings are not heeded.
func runConfined() (code int, done bool) { return 0, false }
