"""Writes systems.json.gz from PROJ's database. Run it by hand, with pyproj, to take in a newer EPSG dataset."""

import gzip
import json
import math
import re
import sqlite3
import warnings
from pathlib import Path

import pyproj
from pyproj.database import get_database_metadata, query_crs_info
from pyproj.transformer import TransformerGroup

warnings.simplefilter('ignore')
ARC_SECOND = math.pi / 180 / 3600
KINDS = ['PROJECTED_CRS', 'GEOGRAPHIC_2D_CRS', 'GEOGRAPHIC_3D_CRS', 'COMPOUND_CRS', 'VERTICAL_CRS']
database = sqlite3.connect(Path(pyproj.datadir.get_data_dir()) / 'proj.db')


def helmert_of(pipeline):
    """The sum of a pipeline's Helmert steps as seven numbers (position vector), or None if it has other shifts."""
    if re.search(r'grid|geogoffset|molodensky|deformation|defmodel|tinshift|affine', pipeline):
        return None
    total = [0.0] * 7
    for step in pipeline.split('step'):
        if not re.search(r'proj=(helmert|molobadekas)', step):
            continue
        given = dict(re.findall(r'(\w+)=(\S+)', step))
        x, y, z, rx, ry, rz, s, px, py, pz = (float(given.get(key, 0)) for key in 'x y z rx ry rz s px py pz'.split())
        if given.get('convention') == 'coordinate_frame':
            rx, ry, rz = -rx, -ry, -rz
        # Molodensky-Badekas turns and scales about a point, and not about the centre of the earth.
        x -= s * 1e-6 * px + (ry * pz - rz * py) * ARC_SECOND
        y -= s * 1e-6 * py + (rz * px - rx * pz) * ARC_SECOND
        z -= s * 1e-6 * pz + (rx * py - ry * px) * ARC_SECOND
        sign = -1 if re.search(r'\binv\b', step) else 1
        total = [before + sign * value for before, value in zip(total, (x, y, z, rx, ry, rz, s))]
    return [round(value, 5) for value in total]


def shifts_of(crs):
    """Those that need no grid file, best first: west, south, east, north, accuracy in metres, and the seven numbers."""
    try:
        ways = TransformerGroup(crs, 4326, allow_ballpark=False, grid_check='discard_missing').transformers
    except IndexError:
        # pyproj fails so when the first operation has a method that PROJ lacks.
        print('No shifts for', crs.name)
        ways = []
    found = []
    for way in ways:
        numbers = helmert_of(way.definition)
        # A turn of the longitudes is no Helmert step, unless it is that of the system's own meridian.
        is_turned = 'pm=' in way.definition and not crs.prime_meridian.longitude
        if numbers and way.area_of_use and not is_turned:
            found.append([*way.area_of_use.bounds, way.accuracy if way.accuracy >= 0 else 999, *numbers])
    area = lambda shift: (shift[2] - shift[0]) % 360.001 * (shift[3] - shift[1])
    if not found and abs(crs.ellipsoid.semi_major_metre - 6378137) < 0.01:
        # A modern datum for which EPSG lists no such shift is geocentric, as WGS84 is.
        return [[-180, -90, 180, 90, 2, *[0] * 7]]
    return sorted(found, key=lambda shift: (shift[4], area(shift)))


datums, numbers = [], {}


def datum_number(crs):
    geodetic = crs.geodetic_crs
    name = geodetic.datum.name
    if name not in numbers:
        numbers[name] = len(datums)
        aliases = database.execute(
            """SELECT alt_name FROM alias_name a JOIN geodetic_datum d ON (a.auth_name, a.code) = (d.auth_name, d.code)
            WHERE a.table_name = 'geodetic_datum' AND d.name = ?""",
            [name],
        )
        spelt = [re.search(r'DATUM\["([^"]*)', written(geodetic, form) or 'DATUM[""')[1] for form in ('WKT1_GDAL', 'WKT1_ESRI')]
        names = [name, *spelt, *(alias for (alias,) in aliases), geodetic.name, str(geodetic.to_epsg() or '')]
        datums.append({'names': [*dict.fromkeys(filter(None, names))], 'shifts': shifts_of(geodetic.to_2d())})
    return numbers[name]


def written(crs, form):
    try:
        return crs.to_proj4() if form == 'PROJ' else crs.to_wkt(form)
    except pyproj.exceptions.CRSError:
        return None


def definition_of(crs):
    """A PROJ string with its ellipsoid and meridian in numbers, and with no shift."""
    text = re.sub(r' \+(no_defs|type=crs|(datum|ellps|towgs84|nadgrids|a|b|rf|f|R|pm|vunits)=\S+)', '', written(crs, 'PROJ') or '+proj=unknown')
    own = re.search(r' \+R=\S+', written(crs, 'PROJ') or '')
    shape, meridian = crs.ellipsoid, crs.prime_meridian
    text += own[0] if own else f' +a={shape.semi_major_metre}' + (f' +rf={shape.inverse_flattening}' if shape.inverse_flattening else f' +b={shape.semi_minor_metre}')
    if meridian.longitude:
        text += f' +pm={math.degrees(meridian.longitude * meridian.unit_conversion_factor):.12g}'
    unit = crs.axis_info[0]
    if crs.is_geographic:
        return text + (' +units=grad' if unit.unit_name == 'grad' else '')
    return re.sub(r' \+(units|to_meter)=\S+', '', text) + (f' +to_meter={unit.unit_conversion_factor!r}' if unit.unit_conversion_factor != 1 else '')


epsg, esri = [], []
for info in sorted(query_crs_info(pj_types=KINDS, allow_deprecated=True), key=lambda info: (info.auth_name != 'EPSG', info.deprecated)):
    if info.auth_name not in ('EPSG', 'ESRI'):
        continue
    crs = pyproj.CRS.from_authority(info.auth_name, info.code)
    if info.auth_name == 'ESRI':
        if not crs.is_vertical and int(info.code) > 32767 and (text := written(crs, 'WKT1_ESRI')):
            datum_number(crs)
            esri.append(f'{info.code} {text}')
        continue
    up = [f'+vto_meter={axis.unit_conversion_factor!r}' for axis in crs.axis_info if axis.direction in ('up', 'down')]
    level = crs.sub_crs_list[0] if crs.is_compound else crs
    parts = [definition_of(level), f'+datum=#{datum_number(level)}'] if level.geodetic_crs else []
    epsg.append(' '.join([info.code, *parts, *up]))

content = {'version': get_database_metadata('EPSG.VERSION'), 'datums': datums, 'epsg': epsg, 'esri': esri}
Path(__file__).with_name('systems.json.gz').write_bytes(gzip.compress(json.dumps(content).encode(), mtime=0))
