package main

import (
	"fmt"
	"html"
	"math"
	"strings"
)

// A bar is a speed-up of Floyd's, and the paper's where its text gives one.
type bar struct {
	label        string
	floyd, paper float64
}

// The chart's measures, in pixels.
const (
	chartWidth = 760
	plotLeft   = 240
	plotWidth  = 460
	plotTop    = 64
	rowHeight  = 34
	barHeight  = 12
)

const (
	floydColor = "#1f6feb"
	paperColor = "#e08a1e"
)

// chart draws the bars as SVG, on a logarithmic scale that starts at no speed-up.
func chart(bars []bar) string {
	decades := 1.0
	for _, next := range bars {
		decades = max(decades, math.Ceil(math.Log10(max(next.floyd, next.paper))))
	}
	width := func(factor float64) float64 { return max(plotWidth*math.Log10(factor)/decades, 1) }
	bottom := plotTop + rowHeight*len(bars)

	var svg strings.Builder
	draw := func(format string, values ...any) { fmt.Fprintf(&svg, format+"\n", values...) }
	draw(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="12" fill="#24292f">`, chartWidth, bottom+32)
	draw(`<rect width="100%%" height="100%%" fill="white"/>`)
	draw(`<text x="16" y="26" font-size="15" font-weight="bold">Speed-up of an incremental run over a clean one</text>`)
	for i, key := range [][2]string{{floydColor, "Floyd"}, {paperColor, "the paper's prototype"}} {
		draw(`<rect x="%d" y="40" width="12" height="12" fill="%s"/>`, plotLeft+70*i, key[0])
		draw(`<text x="%d" y="50">%s</text>`, plotLeft+70*i+17, key[1])
	}
	for factor := 1.0; factor <= math.Pow(10, decades); factor *= 10 {
		x := plotLeft + width(factor)
		draw(`<path d="M%.0f %dV%d" stroke="#d0d7de"/>`, x, plotTop, bottom)
		draw(`<text x="%.0f" y="%d" text-anchor="middle">%sx</text>`, x, bottom+18, count(factor))
	}
	drawBar := func(top int, factor float64, color, figure string) {
		draw(`<rect x="%d" y="%d" width="%.1f" height="%d" fill="%s"/>`, plotLeft, top, width(factor), barHeight, color)
		draw(`<text x="%.1f" y="%d" font-size="11">%s</text>`, plotLeft+width(factor)+5, top+barHeight-2, figure)
	}
	for i, next := range bars {
		middle := plotTop + rowHeight*i + rowHeight/2
		draw(`<text x="%d" y="%d" text-anchor="end">%s</text>`, plotLeft-10, middle+4, html.EscapeString(next.label))
		if next.paper == 0 {
			drawBar(middle-barHeight/2, next.floyd, floydColor, times(next.floyd))
			continue
		}
		drawBar(middle-barHeight, next.floyd, floydColor, times(next.floyd))
		drawBar(middle+1, next.paper, paperColor, fmt.Sprint(next.paper, "x"))
	}
	return svg.String() + "</svg>\n"
}
