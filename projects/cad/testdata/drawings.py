"""Writes one passing loop as several DXF files, with ezdxf. Run it in this folder."""
import math

import ezdxf


def draw(name, release, fmt="asc", surveyed=False, **placing):
    doc = ezdxf.new(release)
    for layer in "BINARI", "VECCHIO":
        doc.layers.add(layer)
    doc.layers.get("VECCHIO").freeze()
    gap = 4.6 if surveyed else 20
    signal = doc.blocks.new("SEGNALE")
    signal.add_line((0, 0), (gap / 2, 0))
    signal.add_circle((gap * 0.6, 0), gap / 10)
    doc.blocks.new("GIUNTO").add_line((0, -1), (0, 1))

    # The track is on layer 0 of a block, and takes the layer of its insert.
    track = doc.blocks.new("CORSA", base_point=(300, 0))
    track.add_line((0, 0), (1000, 0))
    if surveyed:
        bulge = math.tan(math.atan2(gap / 2, 30) / 2)
        track.add_lwpolyline([(300, 0, bulge), (330, gap / 2, -bulge), (360, gap, 0), (640, gap, 0)], format="xyb")
        track.add_open_spline([(640, gap), (670, gap), (670, 0), (700, 0)])
    else:
        # One branch overshoots, and the other stops short.
        track.add_polyline2d([(298.5, -0.87), (334.6, gap), (665.4, gap), (697, 1.73)])
    station = doc.blocks.new("STAZIONE")
    station.add_blockref("CORSA", (300, 0), dxfattribs={"layer": "BINARI"})
    station.add_line((0, -gap), (1000, -gap), dxfattribs={"layer": "VECCHIO"})
    station.add_text("Dev. 1", height=gap / 5).set_placement((296, -gap / 2))
    if release == "R12":
        station.add_text("%%u2", height=gap / 5).set_placement((700, -gap / 2))
    else:
        station.add_mtext(r"{\fArial|b1;\C1;2}", dxfattribs={"insert": (700, -gap / 4), "char_height": gap / 5})
    for label, x, y, turn in ("S1", 100, 0, 0), ("S2", 900, 0, 180), ("Pà", 600, gap, 0):
        at = (x, y + (gap / 4 if turn == 0 else -gap / 4))
        station.add_blockref("SEGNALE", at, dxfattribs={"rotation": turn}).add_attrib("NOME", label, at)
        station.add_blockref("GIUNTO", (x, y), dxfattribs={"layer": "BINARI"})

    doc.modelspace().add_blockref("STAZIONE", (510000, 4900000) if surveyed else (0, 0), dxfattribs=placing)
    doc.modelspace().add_point((0, 0))
    doc.layout().add_line((0, 0), (297, 0), dxfattribs={"layer": "BINARI"})
    doc.saveas(name + ".dxf", fmt=fmt)


draw("r12", "R12")
draw("r12-binary", "R12", "bin")
draw("r2018-binary", "R2018", "bin", xscale=0.01, yscale=0.01)
draw("mirrored", "R2000", extrusion=(0, 0, -1))
draw("surveyed", "R2013", surveyed=True, rotation=37)
