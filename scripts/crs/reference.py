"""Prints a line of JSON for each EPSG and ESRI system in PROJ's database, for check.ts:
its definition in each dialect, and where PROJ puts two points of its area of use."""

import json
from functools import cache
from math import degrees

from osgeo import gdal, osr

gdal.UseExceptions()
osr.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
gdal.SetConfigOption("OSR_USE_NON_DEPRECATED", "NO")
KINDS = (osr.OSR_CRS_TYPE_PROJECTED, osr.OSR_CRS_TYPE_GEOGRAPHIC_2D)


def system(text):
    srs = osr.SpatialReference()
    srs.SetFromUserInput(text)
    srs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return srs


@cache
def datum_shift(base):
    """From WGS84 to a geographic system. PROJ takes long to find it, and many systems share one."""
    return osr.CoordinateTransformation(system("EPSG:4326"), system(base))


def attempt(action):
    try:
        return action()
    except (RuntimeError, TypeError):
        return None


def points(info, srs):
    west, south, north = info.west_lon_degree, info.south_lat_degree, info.north_lat_degree
    width = (info.east_lon_degree - west) % 360 or 360
    base = srs.CloneGeogCS()
    base.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    code = base.GetAuthorityCode(None)
    shift = datum_shift(f"{base.GetAuthorityName(None)}:{code}" if code else base.ExportToWkt())
    project = osr.CoordinateTransformation(base, srs)
    for across, up in ((0.5, 0.5), (0.62, 0.7)):
        place = [(west + across * width + 180) % 360 - 180, south + up * (north - south)]
        shifted = shift.TransformPoint(*place)[:2]
        at = project.TransformPoint(*shifted)[:2]
        latitude = degrees(shifted[1] * base.GetAngularUnits())
        if abs(at[0]) < 1e9:
            yield {"at": at, "place": place, "isShifted": abs(latitude - place[1]) > 1e-8}


for info in osr.GetCRSInfoListFromDatabase("EPSG") + osr.GetCRSInfoListFromDatabase("ESRI"):
    if info.type not in KINDS or not info.bbox_valid:
        continue
    code = f"{info.auth_name}:{info.code}"
    srs = system(code)
    texts = {"code": code}
    for dialect in ("WKT1_ESRI", "WKT1_GDAL", "WKT2_2019"):
        texts[dialect] = attempt(lambda: srs.ExportToWkt([f"FORMAT={dialect}"]))
    found = attempt(lambda: list(points(info, srs)))
    if found:
        print(json.dumps({"name": info.name, "texts": texts, "points": found}))
