package expr

// A spelling has the formats of a dialect. The verbs stand for the operands.
type spelling struct {
	pi, unit, euler string
	// alternating takes the signed indices, or if it has two verbs, their sizes
	// and their signs.
	zeta, multiZeta, alternating  string
	log, exp, sqrt, re, im, gamma string
	// polylog takes the order and the argument, hyperlog the letters and the argument.
	polylog, hyperlog string
	// scaled takes a decimal and a power of ten.
	scaled string
}

var spellings = []spelling{
	Plain: {
		pi: "pi", unit: "I", zeta: "zeta(%s)", multiZeta: "zeta(%s)", alternating: "zeta(%s)",
		log: "log(%s)", exp: "exp(%s)", sqrt: "sqrt(%s)", re: "Re(%s)", im: "Im(%s)",
		polylog: "Li(%d,%s)", hyperlog: "G(%s;%s)", scaled: "%se%d", euler: "EulerGamma", gamma: "Gamma(%s)",
	},
	PARI: {
		pi: "Pi", unit: "I", zeta: "zeta(%s)", multiZeta: "zetamult([%s])", alternating: "polylogmult([%s],[%s])",
		log: "log(%s)", exp: "exp(%s)", sqrt: "sqrt(%s)", re: "real(%s)", im: "imag(%s)",
		polylog: "polylog(%d,%s)", scaled: "%se%d", euler: "Euler", gamma: "gamma(%s)",
	},
	Mathematica: mathematicaSpelling,
	Maple:       mapleSpelling,
	FORM: {
		pi: "pi_", unit: "i_", zeta: "z%s", alternating: "mzv(%s)",
		log: "ln_(%s)", exp: "exp(%s)", sqrt: "sqrt_(%s)", re: "Re(%s)", im: "Im(%s)",
		polylog: "Li(%d,%s)", hyperlog: "G(%s,%s)", scaled: "%se%d", euler: "EulerGamma", gamma: "Gamma(%s)",
	},
	GiNaC: {
		pi: "Pi", unit: "I", zeta: "zeta(%s)", multiZeta: "zeta({%s})", alternating: "zeta({%s},{%s})",
		log: "log(%s)", exp: "exp(%s)", sqrt: "sqrt(%s)", re: "real_part(%s)", im: "imag_part(%s)",
		polylog: "Li(%d,%s)", hyperlog: "G({%s},%s)", scaled: "%sE%d", euler: "Euler", gamma: "tgamma(%s)",
	},
	LaTeX: {
		pi: `\pi`, unit: "i", zeta: `\zeta(%s)`, multiZeta: `\zeta(%s)`, alternating: `\zeta(%s)`,
		log: `\log(%s)`, exp: `\exp(%s)`, sqrt: `\sqrt{%s}`, re: `\mathrm{Re}(%s)`, im: `\mathrm{Im}(%s)`,
		polylog: `\mathrm{Li}_{%d}(%s)`, hyperlog: "G(%s;%s)", scaled: `%s\times 10^{%d}`, euler: `\gamma_E`, gamma: `\Gamma(%s)`,
	},
	HyperInt:   mapleSpelling.withPackage("zeta[%s]", "Hlog(%[2]s,[%[1]s])"),
	SubTropica: mathematicaSpelling.withPackage("mzv[%s]", "Hlog[%[2]s,{%[1]s}]"),
	// It has words for zeta values of positive indices, and Maple for the rest.
	HyperlogProcedures: mapleSpelling,
}

var mathematicaSpelling = spelling{
	pi: "Pi", unit: "I", zeta: "Zeta[%s]", multiZeta: "MZV[{%s}]", alternating: "MZV[{%s}]",
	log: "Log[%s]", exp: "Exp[%s]", sqrt: "Sqrt[%s]", re: "Re[%s]", im: "Im[%s]",
	polylog: "PolyLog[%d,%s]", hyperlog: "G[%s,%s]", scaled: "%s*^%d", euler: "EulerGamma", gamma: "Gamma[%s]",
}

var mapleSpelling = spelling{
	pi: "Pi", unit: "I", zeta: "Zeta(%s)", multiZeta: "MultiZeta(%s)", alternating: "MultiPolylog([%s],[%s])",
	log: "ln(%s)", exp: "exp(%s)", sqrt: "sqrt(%s)", re: "Re(%s)", im: "Im(%s)",
	polylog: "polylog(%d,%s)", hyperlog: "GeneralizedPolylog([%s],%s)", scaled: "%se%d", euler: "gamma", gamma: "GAMMA(%s)",
}

// withPackage returns the spelling of a package that runs in the program of s, and
// has one name for all zeta values.
func (s spelling) withPackage(zeta, hyperlog string) spelling {
	s.zeta, s.multiZeta, s.alternating, s.hyperlog = zeta, zeta, zeta, hyperlog
	return s
}
