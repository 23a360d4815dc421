//go:build !purego

package lanes

import "golang.org/x/sys/cpu"

// shortLimbs is the longest number for the AVX2 kernel with a small stack frame.
const shortLimbs = 32

// laneNumbers is read by the AVX2 kernels, to mask the end of a vector.
var laneNumbers = [Block]int64{0, 1, 2, 3, 4, 5, 6, 7} //nolint:unused // the assembly uses it

func bestKernels() kernelSet {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasFMA:
		return portable
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX512IFMA:
		return ifma
	default:
		return avx2
	}
}

//go:noescape
func addAVX2(z, x *int64, zStride, xStride, lanes, limbs, sign int)

//go:noescape
func addAVX512(z, x *int64, zStride, xStride, lanes, limbs, sign int)

//go:noescape
func carryAVX2(z *int64, stride, lanes, limbs int)

//go:noescape
func carryAVX512(z *int64, stride, lanes, limbs int)

//go:noescape
func shortProductsAVX2(j *job)

//go:noescape
func longProductsAVX2(j *job)

//go:noescape
func productsIFMA(j *job)

//go:noescape
func scaledProductsIFMA(j *job)

func add(v, x Vec, sign int) {
	switch kernels {
	case ifma:
		addAVX512(&v.words[0], &x.words[0], v.stride, x.stride, v.lanes, v.limbs, sign)
	case avx2:
		addAVX2(&v.words[0], &x.words[0], v.stride, x.stride, v.lanes, v.limbs, sign)
	default:
		addPortable(v, x, sign)
	}
}

func carry(v Vec) {
	switch kernels {
	case ifma:
		carryAVX512(&v.words[0], v.stride, v.lanes, v.limbs)
	case avx2:
		carryAVX2(&v.words[0], v.stride, v.lanes, v.limbs)
	default:
		carryPortable(v)
	}
}

func (j *job) run() {
	// The assembly checks no bounds, so touch the extreme terms here.
	last, deepest := j.terms-1, j.limbs-1
	_, _ = j.a[j.aStart+last*j.aStep], j.a[j.aStart+max(0, last*j.aStep)+deepest*j.aStride]
	_, _ = j.b[j.bStart+last*j.bStep], j.b[j.bStart+max(0, last*j.bStep)+deepest*j.bStride]
	switch {
	case kernels == portable:
		j.runPortable()
	case kernels == avx2 && j.limbs <= shortLimbs:
		shortProductsAVX2(j)
	case kernels == avx2:
		longProductsAVX2(j)
	case j.form&broadcast != 0:
		scaledProductsIFMA(j)
	default:
		productsIFMA(j)
	}
}
