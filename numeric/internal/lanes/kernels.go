package lanes

// A kernelSet is one implementation of sums, carries and products. All give the
// same bits, and a processor that runs one runs those before it.
type kernelSet int

const (
	portable kernelSet = iota
	avx2               // with FMA
	ifma               // AVX-512 with IFMA
)

// kernels is the fastest set that the processor runs. Only tests change it.
var kernels = bestKernels()
