package plot

import (
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

const (
	longerSide = 15 * vg.Centimeter // of the window
	barWidth   = 2.6 * vg.Centimeter
	markRadius = 2.2 * vg.Millimeter
	border     = 3 * vg.Millimeter
	// The room that the axes and the title take, near enough to keep circles round.
	axisWidth  = 1.3 * vg.Centimeter
	axisHeight = 1.75 * vg.Centimeter

	pixelsPerInch = 144
	imagePixels   = 900
	bandsPerTick  = 4
)

// PNG draws the field.
func (f *Field) PNG(w io.Writer) error {
	canvas := vgimg.NewWith(vgimg.UseWH(f.size()), vgimg.UseDPI(pixelsPerInch))
	return f.render(w, vgimg.PngCanvas{Canvas: canvas})
}

// SVG draws the field, with the colours as an embedded image.
func (f *Field) SVG(w io.Writer) error {
	var svg strings.Builder
	if err := f.render(&svg, vgsvg.New(f.size())); err != nil {
		return err
	}
	_, err := imageRepairs.WriteString(w, svg.String())
	return err
}

// vgsvg labels its PNG images as JPEG, which strict viewers then leave out, and
// does not stretch them to their rectangles.
var imageRepairs = strings.NewReplacer("data:image/jpg;", "data:image/png;", "<image ", `<image preserveAspectRatio="none" `)

// shape returns the sides of the window relative to the longer one. A very
// narrow window is stretched.
func (f *Field) shape() (width, height float64) {
	longer := max(f.window.width(), f.window.height())
	return max(f.window.width()/longer, 0.3), max(f.window.height()/longer, 0.3)
}

func (f *Field) size() (width, height vg.Length) {
	w, h := f.shape()
	return vg.Length(w)*longerSide + axisWidth + barWidth + 2*border, vg.Length(h)*longerSide + axisHeight + 2*border
}

func (f *Field) render(w io.Writer, canvas vg.CanvasWriterTo) error {
	s, err := newScale(f.values)
	if err != nil {
		return err
	}
	plane, err := f.plane(s)
	if err != nil {
		return err
	}
	whole := draw.New(canvas)
	whole.SetColor(color.White)
	whole.Fill(whole.Path())

	area := draw.Crop(whole, border, -border-barWidth, border, -border)
	plane.Draw(area)
	data := plane.DataCanvas(area)
	bar := data
	bar.Min.X, bar.Max.X = area.Max.X+2*border, whole.Max.X-border
	colourBar(s).Draw(bar)
	_, err = canvas.WriteTo(w)
	return err
}

func (f *Field) plane(s scale) (*plot.Plot, error) {
	p, w := plot.New(), f.window
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = f.title, "Re z", "Im z"
	p.Title.Padding = border / 2
	p.Add(plotter.NewImage(f.image(s), w.Left, w.Bottom, w.Right, w.Top))

	var singular plotter.XYLabels
	for _, x := range []float64{0, 1} {
		if w.Left <= x && x <= w.Right && w.Bottom <= 0 && 0 <= w.Top {
			singular.XYs, singular.Labels = append(singular.XYs, plotter.XY{X: x}), append(singular.Labels, fmt.Sprint(x))
		}
	}
	marks, err := plotter.NewScatter(singular)
	if err != nil {
		return nil, err
	}
	// A white disc with its name shows on every colour.
	marks.Shape, marks.Color, marks.Radius = draw.CircleGlyph{}, color.White, markRadius
	labels, err := plotter.NewLabels(singular)
	if err != nil {
		return nil, err
	}
	for i := range labels.TextStyle {
		labels.TextStyle[i].XAlign, labels.TextStyle[i].YAlign = draw.XCenter, draw.YCenter
	}
	p.Add(marks, labels)
	p.X.Tick.Marker, p.Y.Tick.Marker = plot.TickerFunc(roundTicks), plot.TickerFunc(roundTicks)
	return p, nil
}

// roundTicks are multiples of 1, 2 or 5 times a power of ten, so they take in 0, and 1
// unless the window is wide.
func roundTicks(low, high float64) (ticks []plot.Tick) {
	const mostTicks = 9
	exponent := math.Floor(math.Log10((high - low) / mostTicks))
	step := math.Pow(10, exponent)
	for _, factor := range []float64{2, 2.5, 2} {
		if (high-low)/step > mostTicks {
			step *= factor
		}
	}
	for k := range mostTicks + 1 {
		if x := (math.Ceil(low/step) + float64(k)) * step; x <= high {
			ticks = append(ticks, plot.Tick{Value: x, Label: fmt.Sprintf("%.12g", x)})
		}
	}
	return ticks
}

func (f *Field) image(s scale) image.Image {
	w, h := f.shape()
	width, height := int(w*imagePixels), int(h*imagePixels)
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	levels := f.mapped(s.level)
	for y := range height {
		for x := range width {
			across, down := (float64(x)+0.5)/float64(width), (float64(y)+0.5)/float64(height)
			picture.Set(x, y, s.colour(levels.interpolate(across, 1-down)))
		}
	}
	return picture
}

func colourBar(s scale) *plot.Plot {
	const pixelsPerBand = 32
	picture := image.NewRGBA(image.Rect(0, 0, 1, bands*pixelsPerBand))
	for y := range bands * pixelsPerBand {
		picture.Set(0, y, s.colours[bands-1-y/pixelsPerBand])
	}
	var ticks plot.ConstantTicks
	for band := 0; band <= bands; band += bandsPerTick {
		level := float64(band) / bands
		ticks = append(ticks, plot.Tick{Value: level, Label: fmt.Sprintf("%.4g", s.value(level))})
	}
	p := plot.New()
	p.HideX()
	p.X.Padding, p.Y.Padding = 0, 0
	p.Y.Tick.Marker = ticks
	p.Add(plotter.NewImage(picture, 0, 0, 1, 1))
	return p
}
