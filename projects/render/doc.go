// Package render paints a plan's display list: with gg for the screen, and as
// vectors for PDF, SVG and DXF.
//
// [SVG], [DXF] and [PNG] each write a whole list as a file, and [PDF] draws shapes on a page that is open.
// The screen asks [Tiles] for each frame of a [Scene], as a [View] shows it.
package render
