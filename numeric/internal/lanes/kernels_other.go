//go:build !amd64 || purego

package lanes

func bestKernels() kernelSet { return portable }

func add(v, x Vec, sign int) { addPortable(v, x, sign) }

func carry(v Vec) { carryPortable(v) }

func (j *job) run() { j.runPortable() }
