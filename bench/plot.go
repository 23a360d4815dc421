package bench

import (
	"io"
	"maps"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/feynperiod/feynperiod/graph"
)

const (
	panelWidth  = 16 * vg.Centimeter
	panelHeight = 9 * vg.Centimeter
	panelGap    = 5 * vg.Millimeter
)

// Plot draws time and memory against size, with a row of panels for each
// measure of size and a curve for each series. The format is "png" or "svg". Any
// other, or a report with no series at two sizes, is a [graph.ErrInput].
func (r *Report) Plot(w io.Writer, format string) error {
	panels, err := r.panels()
	if err != nil {
		return err
	}
	width, height := 2*panelWidth, vg.Length(len(panels))*panelHeight
	var canvas vg.CanvasWriterTo
	switch format {
	case "png":
		canvas = vgimg.PngCanvas{Canvas: vgimg.New(width, height)}
	case "svg":
		canvas = vgsvg.New(width, height)
	default:
		return graph.Inputf("a plot is png or svg, not %q", format)
	}
	tiles := draw.Tiles{
		Rows: len(panels), Cols: 2, PadX: panelGap, PadY: panelGap,
		PadTop: panelGap, PadBottom: panelGap, PadLeft: panelGap, PadRight: panelGap,
	}
	for i, row := range plot.Align(panels, tiles, draw.New(canvas)) {
		for j, area := range row {
			panels[i][j].Draw(area)
		}
	}
	_, err = canvas.WriteTo(w)
	return err
}

func (r *Report) panels() ([][]*plot.Plot, error) {
	byAxis := map[string][][]caseRow{}
	for _, curve := range curves(r.figures.Rows) {
		byAxis[curve[0].Axis] = append(byAxis[curve[0].Axis], curve)
	}
	if len(byAxis) == 0 {
		return nil, graph.Inputf("there is nothing to plot: no series was run at two sizes")
	}
	var panels [][]*plot.Plot
	for _, name := range slices.Sorted(maps.Keys(byAxis)) {
		times, err := panel(byAxis[name], "seconds", func(row caseRow) float64 { return row.Seconds })
		if err != nil {
			return nil, err
		}
		memories, err := panel(byAxis[name], "peak MB", func(row caseRow) float64 { return float64(row.PeakBytes) / megabyte })
		if err != nil {
			return nil, err
		}
		times.Legend = plot.NewLegend() // One legend a row is enough, and memory leaves more room.
		panels = append(panels, []*plot.Plot{times, memories})
	}
	return panels, nil
}

func panel(curves [][]caseRow, unit string, cost func(caseRow) float64) (*plot.Plot, error) {
	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = curves[0][0].Axis, unit
	p.Y.Scale, p.Y.Tick.Marker = plot.LogScale{}, plot.LogTicks{Prec: -1}
	if !axis(curves[0][0].Axis).exponential() {
		p.X.Scale = plot.LogScale{}
	}
	p.Legend.Top, p.Legend.Left = true, true
	p.Legend.TextStyle.Font.Size, p.Legend.Padding = 8, 2
	p.Add(plotter.NewGrid())
	var ticks plot.ConstantTicks
	for i, curve := range curves {
		var xys plotter.XYs
		for _, row := range curve {
			xys = append(xys, plotter.XY{X: float64(row.Size), Y: cost(row)})
			if tick := (plot.Tick{Value: float64(row.Size), Label: strconv.Itoa(row.Size)}); !slices.Contains(ticks, tick) {
				ticks = append(ticks, tick)
			}
		}
		line, points, err := plotter.NewLinePoints(xys)
		if err != nil {
			return nil, err
		}
		line.Color, points.Color, points.Shape = plotutil.Color(i), plotutil.Color(i), plotutil.Shape(i+i/len(plotutil.DefaultColors))
		p.Add(line, points)
		p.Legend.Add(curve[0].Series, line, points)
	}
	p.X.Tick.Marker = ticks
	// A decade of room keeps a labelled tick in sight, and the legend clear.
	p.Y.Min, p.Y.Max = p.Y.Min/2, p.Y.Max*5
	return p, nil
}
