"""Reads the real files with other people's libraries, and saves some again in other formats.

usage: files.py DATA_FOLDER SCRATCH_FOLDER. Prints what Stipple should find in each file, as JSON.
"""
import csv, json, sys, zipfile
from pathlib import Path
from xml.etree import ElementTree

import openpyxl, pyproj, roifile, shapely, tifffile
from shapely.geometry import shape

data, scratch = map(Path, sys.argv[1:])
cases = []


def expect(path, points=None, outline=None, **more):
    found = {"points": [[float(x), float(y)] for x, y in points]} if outline is None else {"area": outline.area}
    cases.append({"path": str(path), **found, **more})


def columns(path, x="x", y="y", delimiter=","):
    rows = csv.DictReader(open(path, encoding="utf-8", newline=""), delimiter=delimiter)
    return [(float(row[x]), float(row[y])) for row in rows if row[x] and row[y]]


for path in [*sorted(data.glob("forest/*.csv")), data / "maize/section-bundles.csv"]:
    expect(path, columns(path))
path = data / "maize/section-outline.csv"
expect(path, outline=shapely.Polygon(columns(path)))
for path in sorted(data.glob("maize/outlines/*")):
    vertices = [[float(cell) for cell in line.split()[1:]] for line in path.read_text().splitlines()[1:]]
    expect(path, outline=shapely.Polygon(vertices))
for path in [data / "forest/osbs.tif", data / "maize/section.tif"]:
    page = tifffile.TiffFile(path).pages[0]
    cases.append({"path": str(path), "size": [page.imagewidth, page.imagelength]})

exports = data / "exports"
for name, x, y, delimiter in [
    ("imagej_Results_semicolon.csv", "X", "Y", ";"),
    ("qupath_detections.txt", "Centroid X µm", "Centroid Y µm", "\t"),
    ("napari_points_cells3d.csv", "axis-2", "axis-1", ","),
]:
    expect(exports / name, columns(exports / name, x, y, delimiter), yDown=True)
path = exports / "CellCounter_51715_glom6.xml"
markers = ElementTree.parse(path).iter("Marker")
expect(path, [(marker.findtext("MarkerX"), marker.findtext("MarkerY")) for marker in markers], yDown=True)
path = exports / "qupath_Single_cells.geojson"
features = json.loads(path.read_text())["features"]
cells = [shape(each["geometry"]) for each in features if each["properties"]["objectType"] == "cell"]
centres = [cell.centroid.coords[0] for cell in cells]
expect(path, centres, yDown=True)
expect(path, outline=shape(features[0]["geometry"]), regions=["class_1"])
expect(exports / "multi_point.roi", roifile.roiread(exports / "multi_point.roi").coordinates(), yDown=True)
expect(exports / "polygon.roi", outline=shapely.Polygon(roifile.roiread(exports / "polygon.roi").coordinates()))

# The same cells as a RoiSet.zip, whose vertices have single precision.
path = scratch / "RoiSet.zip"
roifile.roiwrite(path, [roifile.ImagejRoi.frompoints(list(cell.exterior.coords), name=f"c{i}") for i, cell in enumerate(cells)])
expect(path, centres, yDown=True, tolerance=1e-3)

stems = columns(data / "forest/chablais-field.csv")
book = openpyxl.Workbook()
for row in [["Chablais"], [], ["x (m)", "y (m)"], *stems]:
    book.active.append(row)
book.save(scratch / "chablais.xlsx")
expect(scratch / "chablais.xlsx", stems)
with zipfile.ZipFile(scratch / "chablais.zip", "w", zipfile.ZIP_DEFLATED) as archive:
    archive.write(scratch / "chablais.xlsx", "plot/chablais.xlsx")
    archive.writestr("__MACOSX/plot/._chablais.xlsx", b"\0\5\26\7")
expect(scratch / "chablais.zip", stems)

# Distances on the ellipsoid, from the first stem, which no projection enters.
lon, lat = pyproj.Transformer.from_crs(2154, 4326, always_xy=True).transform(*zip(*stems))
distances = pyproj.Geod(ellps="WGS84").inv([lon[0]] * len(lon), [lat[0]] * len(lon), lon, lat)[2]
(scratch / "chablais-lonlat.csv").write_text("lat,lon\n" + "".join(f"{b!r},{a!r}\n" for a, b in zip(lon, lat)))
(scratch / "chablais-lonlat.geojson").write_text(shapely.to_geojson(shapely.MultiPoint(list(zip(lon, lat)))))
for name in ["chablais-lonlat.csv", "chablais-lonlat.geojson"]:
    cases.append({"path": str(scratch / name), "distances": distances, "tolerance": 1e-4})

print(json.dumps(cases))
