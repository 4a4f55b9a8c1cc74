"""Writes the shapefiles and GAL files of this folder, with pyshp and libpysal.

All show one map. Six squares, 01 to 06, fill a grid of three by two. The lake 07 is a hole in 01,
and 08 is in two parts: an island, and a square east of 03. 09 is an island. A null shape and a
deleted row, whose square would border on 09, lie among them.
"""

import tempfile
import zipfile
from pathlib import Path

import shapefile
from libpysal import io, weights


def square(x, y, side=1.0):
    return [(x, y), (x, y + side), (x + side, y + side), (x + side, y), (x, y)]


LAKE = square(0.25, 0.25, 0.5)
AREAS = [
    (1, "Łódź", [square(0, 0), LAKE[::-1]]),
    (2, "Śląskie", [square(1, 0)]),
    (10, "null", []),
    (3, "c", [square(2, 0)]),
    (4, "deleted", [square(7, 0)]),
    (4, "d", [square(0, 1)]),
    (5, "e", [square(1, 1)]),
    (6, "f", [square(2, 1)]),
    (7, "lake", [LAKE]),
    (8, "h", [square(5, 3), square(3, 0)]),
    (9, "i", [square(6, 0)]),
]


def write(stem, kind, place, encoding, cpg, numeric=False):
    with shapefile.Writer(str(stem), shapeType=kind, encoding=encoding) as out:
        out.field("code", *(("N", 12, 3) if numeric else ("C", 4)))
        out.field("name", "C", 12)
        out.field("rate", "N", 8, 2)
        add = {5: out.poly, 15: out.polyz, 25: out.polym}[kind]
        for code, name, rings in AREAS:
            if rings:
                add([[place(*point) for point in ring] for ring in rings])
            else:
                out.null()
            out.record(code if numeric else f"{code:02d}", name, float("nan") if code == 5 else 0.5)
    dbf = Path(f"{stem}.dbf")
    table = bytearray(dbf.read_bytes())
    header, row = (int.from_bytes(table[at : at + 2], "little") for at in (8, 10))
    table[header + 4 * row] = ord("*")
    dbf.write_bytes(table)
    if cpg:
        Path(f"{stem}.cpg").write_text(cpg)


here = Path(__file__).parent
write(here / "plain", 5, lambda x, y: (19 + x, 51 + y), "utf-8", "")
write(here / "heights", 15, lambda x, y: (5e5 + 1e4 * x, 5.7e6 + 1e4 * y, 80, 1), "cp1250", "ANSI 1250")
with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(here / "measures.zip", "w", 8) as packed:
    write(Path(folder) / "m", 25, lambda x, y: (19 + x, 51 + y, 1), "iso8859-2", "88592", numeric=True)
    for part in ("shp", "shx", "dbf", "cpg"):
        packed.write(f"{folder}/m.{part}", f"data/2020/Areas.{part.upper()}")
    packed.writestr("__MACOSX/data/2020/._Areas.SHP", "hidden")
    packed.writestr("data/codes.csv", "code\n01\n")

kept = [(f"{code:02d}", rings) for code, name, rings in AREAS if rings and name != "deleted"]
edges = {code: {frozenset(edge) for ring in rings for edge in zip(ring, ring[1:])} for code, rings in kept}
rook = weights.W({a: [b for b in edges if b != a and edges[a] & edges[b]] for a in edges}, silence_warnings=True)
gal = io.open(str(here / "pysal.gal"), "w")
gal.write(rook)
gal.close()
