package rational

// A Function is a rational function of z and zb: partial fractions in z whose
// coefficients are [Line]s in zb, without trailing zeros. The zero value is 0.
type Function [4][]Line

// Factors are the exponents in z^Z · (z−1)^ZMinusOne · zb^Bar · (zb−1)^BarMinusOne ·
// (z−zb)^Difference.
type Factors struct{ Z, ZMinusOne, Bar, BarMinusOne, Difference int }

// Constant returns c.
func Constant(c uint64) Function { return OfBar(Monomial(Polynomial, 0, c)) }

// OfBar returns l(zb).
func OfBar(l Line) Function { return Function{Polynomial: {l}}.trimmed() }

// OfZ returns l(z).
func OfZ(l Line) (f Function) {
	for t, family := range l {
		for _, c := range family {
			f[t] = append(f[t], Monomial(Polynomial, 0, c))
		}
	}
	return f
}

// IsZero reports whether f is 0.
func (f Function) IsZero() bool { return len(f[0])+len(f[1])+len(f[2])+len(f[3]) == 0 }

// BarLine returns l for f = l(zb).
func (f Function) BarLine() Line {
	if len(f[Polynomial]) == 0 {
		return Line{}
	}
	return f[Polynomial][0]
}

func (f Function) trimmed() Function {
	for t, rows := range f {
		for len(rows) > 0 && rows[len(rows)-1].IsZero() {
			rows = rows[:len(rows)-1]
		}
		f[t] = rows
	}
	return f
}

// blank is like [Line.blank].
func (f Function) blank() (b Function) {
	zeros := make([]Line, len(f[0])+len(f[1])+len(f[2])+len(f[3])+len(f))
	for t := range f {
		n := len(f[t]) + 1
		b[t], zeros = zeros[:n:n], zeros[n:]
	}
	return b
}

// AddMul adds c·src to dst.
func (r Ring) AddMul(dst *Function, src Function, c uint64) {
	for t, rows := range src {
		if missing := len(rows) - len(dst[t]); missing > 0 {
			dst[t] = append(dst[t], make([]Line, missing)...)
		}
		for k, row := range rows {
			r.AddLine(&dst[t][k], row, c)
		}
	}
	*dst = dst.trimmed()
}

func (r Ring) merge(total *Function, f Function) { r.AddMul(total, f, 1) }

func (r Ring) scale(f Function, c uint64) (scaled Function) {
	r.AddMul(&scaled, f, c)
	return scaled
}

func mapRows(f Function, op func(Line) Line) Function {
	out := f.blank()
	for t, rows := range f {
		for k, row := range rows {
			out[t][k] = op(row)
		}
	}
	return out.trimmed()
}

// gap returns l·(t−s) or l/(t−s), for two different poles of z and op = timesLine
// or overLine.
func (r Ring) gap(l Line, t, s Pole, op func(Line, Pole) Line) Line {
	switch {
	case t == AtBar:
		return op(l, s)
	case s == AtBar:
		return r.negate(op(l, t))
	case t == AtOne:
		return r.scaleLine(l, 1)
	default:
		return r.scaleLine(l, r.P-1)
	}
}

// negate changes the sign of a line that nothing else refers to.
func (r Ring) negate(l Line) Line {
	for _, family := range l {
		for k, c := range family {
			family[k] = r.Neg(c)
		}
	}
	return l
}

var poles = [3]Pole{AtZero, AtOne, AtBar}

// times returns f·(z−s), by z−s = (z−t) + (t−s) in the family at t.
func (r Ring) times(f Function, s Pole) Function {
	out := f.blank()
	for k, row := range f[Polynomial] {
		if s != AtZero {
			r.AddLine(&out[Polynomial][k], r.gap(row, AtZero, s, r.timesLine), 1)
		}
		out[Polynomial][k+1] = r.scaleLine(row, 1)
	}
	for _, t := range poles {
		lower := &out[Polynomial][0]
		for k, row := range f[t] {
			r.AddLine(lower, row, 1)
			lower = &out[t][k]
			if t != s {
				*lower = r.gap(row, t, s, r.timesLine)
			}
		}
	}
	return out.trimmed()
}

// over returns f/(z−s), by undoing [Ring.times] from the highest power down.
func (r Ring) over(f Function, s Pole) Function {
	out := f.blank()
	var remainder Line
	for k := len(f[Polynomial]) - 1; k >= 0; k-- {
		out[Polynomial][k], remainder = remainder, Line{}
		if s != AtZero {
			remainder = r.gap(out[Polynomial][k], s, AtZero, r.timesLine)
		}
		r.AddLine(&remainder, f[Polynomial][k], 1)
	}
	for _, t := range poles {
		for k := len(f[t]) - 1; k >= 0; k-- {
			rest := r.scaleLine(f[t][k], 1)
			if t == s {
				out[t][k+1] = rest
				continue
			}
			r.AddLine(&rest, out[t][k+1], r.P-1)
			out[t][k] = r.gap(rest, t, s, r.overLine)
		}
		if t != s {
			r.AddLine(&remainder, out[t][0], r.P-1)
		}
	}
	out[s][0] = remainder
	return out.trimmed()
}

// Times returns f times powers of the five factors.
func (r Ring) Times(f Function, by Factors) Function {
	// Numerators go first: they keep the intermediate results small.
	exponents := [3]int{by.Z, by.ZMinusOne, by.Difference}
	for i, s := range poles {
		for range exponents[i] {
			f = r.times(f, s)
		}
	}
	if by.Bar != 0 || by.BarMinusOne != 0 {
		f = mapRows(f, func(l Line) Line { return r.linePower(r.linePower(l, AtZero, by.Bar), AtOne, by.BarMinusOne) })
	}
	for i, s := range poles {
		for range -exponents[i] {
			f = r.over(f, s)
		}
	}
	return f
}

// linePower returns l·(x−s)ⁿ.
func (r Ring) linePower(l Line, s Pole, n int) Line {
	for range n {
		l = r.timesLine(l, s)
	}
	for range -n {
		l = r.overLine(l, s)
	}
	return l
}

// Product returns f·g.
func (r Ring) Product(f, g Function) Function {
	if f.size() > g.size() {
		f, g = g, f
	}
	add := func(sum *Function, l Line) {
		r.merge(sum, mapRows(g, func(row Line) Line { return r.mulLines(l, row) }))
	}
	step := func(sum Function, t Pole) Function {
		if t == Polynomial {
			return r.times(sum, AtZero)
		}
		return r.over(sum, t)
	}
	return horner(f[:], add, step, r.merge)
}

func (f Function) size() (n int) {
	f.Each(func(uint64, uint64) { n++ })
	return n
}

// Each visits the nonzero coefficients of f, with a key for each partial fraction.
func (f Function) Each(visit func(fraction, coefficient uint64)) {
	for t, rows := range f {
		for k, row := range rows {
			for tb, family := range row {
				for kb, c := range family {
					if c != 0 {
						visit(uint64(k)<<34|uint64(kb)<<4|uint64(t<<2|tb), c)
					}
				}
			}
		}
	}
}

// Fraction returns f in lowest terms: the coefficients [i][j] of z^i·zb^j in the
// numerator, and the exponents in the denominator.
func (r Ring) Fraction(f Function) (numerator [][]uint64, denominator Factors) {
	denominator = Factors{Z: len(f[AtZero]), ZMinusOne: len(f[AtOne]), Difference: len(f[AtBar])}
	f = r.Times(f, denominator)
	for _, row := range f[Polynomial] {
		denominator.Bar = max(denominator.Bar, len(row[AtZero]))
		denominator.BarMinusOne = max(denominator.BarMinusOne, len(row[AtOne]))
	}
	f = r.Times(f, Factors{Bar: denominator.Bar, BarMinusOne: denominator.BarMinusOne})
	for _, row := range f[Polynomial] {
		numerator = append(numerator, row[Polynomial])
	}
	return numerator, denominator
}
