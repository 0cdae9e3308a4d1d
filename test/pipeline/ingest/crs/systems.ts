import { course } from "../../../../geo/geodesic.js";

export const apartM = (one, other) => 1000 * course(one, other).distanceKm;

/** A system for each kind of projection, with an easting and a northing by GDAL 3.6, and their latitude and longitude. */
export const POINTS = [
  ["EPSG:2100", 413257.26, 4316964.83, 39, 23], // GGRS87 / Greek Grid
  ["EPSG:3021", 1568671.52, 6542650.67, 59, 17], // RT90 2.5 gon V
  ["EPSG:3375", 555995.89, 331776.65, 3, 103], // GDM2000 / Peninsula RSO
  ["EPSG:29873", 700674.05, 553936.26, 5, 116], // Timbalai 1948 / RSO Borneo (m)
  ["EPSG:3078", 580017.66, 383669.84, 44, -85], // NAD83 / Michigan Oblique Mercator
  ["EPSG:26931", 798964.27, 686504.38, 58, -134], // NAD83 / Alaska zone 1
  ["EPSG:21781", 719850.69, 151046.25, 46.5, 9], // CH1903 / LV03
  ["EPSG:8441", 458885.83, 678338.67, -20, 47], // Tananarive / Laborde Grid
  ["EPSG:3844", 577563.23, 500517.37, 46, 26], // Pulkovo 1942(58) / Stereo70
  ["EPSG:3031", 1613886.44, -284571.72, -75, 100], // WGS 84 / Antarctic Polar Stereographic
  ["EPSG:5041", 2556475.57, 1036156.04, 80, 30], // WGS 84 / UPS North (E,N)
  ["EPSG:3068", 11043.74, 8165.71, 52.4, 13.2], // DHDN / Soldner Berlin
  ["EPSG:5880", 5438546.71, 8891486.9, -10, -50], // SIRGAS 2000 / Brazil Polyconic
  ["EPSG:3035", 5108146.57, 2484861.2, 45, 20], // ETRS89-extended / LAEA Europe
  ["EPSG:5070", -338390.59, 1894100.14, 40, -100], // NAD83 / Conus Albers
  ["EPSG:6933", 5789176.82, 3658789.32, 30, 60], // WGS 84 / NSIDC EASE-Grid 2.0 Global
  ["EPSG:3395", 1669792.36, 6413524.59, 50, 15], // WGS 84 / World Mercator
  ["EPSG:27200", 2427150.21, 5911404.31, -42, 172], // NZGD49 / New Zealand Map Grid, by EPSG:1564 and not by the grid of shifts
  ["EPSG:6247", 108605.38, 111481.41, 4.7, -74], // MAGNA-SIRGAS / Bogota urban grid
  ["EPSG:27561", 648544.81, 144619.79, 49, 3], // NTF (Paris) / Lambert Nord France
  ["EPSG:31258", 424941.06, 262411.1, 47.5, 13], // MGI / Austria GK M31
  ["EPSG:24200", 228719.19, 160790.79, 18.1, -77.2], // JAD69 / Jamaica National Grid
  ["EPSG:2263", 1039706.12, 194368.65, 40.7, -73.8], // NAD83 / New York Long Island (ftUS)
  ["EPSG:23030", 440707.18, 4472597.43, 40.4, -3.7], // ED50 / UTM zone 30N
  ["EPSG:29903", 266721.47, 228183.77, 53.3, -7], // TM75 / Irish Grid
  ["ESRI:102100", 1669792.36, 6446275.84, 50, 15], // WGS_1984_Web_Mercator_Auxiliary_Sphere
  ["ESRI:102003", -338390.59, 287313.88, 40, -100], // USA_Contiguous_Albers_Equal_Area_Conic
  ["ESRI:54009", 5500852.23, 3643853.56, 30, 60], // World_Mollweide
  ["ESRI:54008", 5789176.82, 3320113.4, 30, 60], // World_Sinusoidal
  ["ESRI:54032", 5962674.99, 3954631.42, 30, 60], // World_Azimuthal_Equidistant
  ["ESRI:102005", -339637.03, 118473.89, 40, -100], // USA_Contiguous_Equidistant_Conic
] as const;

const esriDegrees = (name, datum, ellipsoid) =>
  `GEOGCS["${name}",DATUM["${datum}",SPHEROID[${ellipsoid}]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`;

export const onGrs80 = (datum, name = "GCS_Own") =>
  esriDegrees(name, datum, '"GRS_1980",6378137.0,298.257222101');

// The rest are as gdalsrsinfo writes them.

export const ESRI_WGS84 = esriDegrees("GCS_WGS_1984", "D_WGS_1984", '"WGS_1984",6378137.0,298.257223563');

export const ESRI_GREEK_GRID = `PROJCS["Greek_Grid",${onGrs80("D_GGRS_1987", "GCS_GGRS_1987")},
  PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],
  PARAMETER["Central_Meridian",24.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],
  UNIT["Meter",1.0]]`;

export const ESRI_WEB_MERCATOR = `PROJCS["WGS_1984_Web_Mercator_Auxiliary_Sphere",${ESRI_WGS84},
  PROJECTION["Mercator_Auxiliary_Sphere"],PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",0.0],
  PARAMETER["Central_Meridian",0.0],PARAMETER["Standard_Parallel_1",0.0],PARAMETER["Auxiliary_Sphere_Type",0.0],
  UNIT["Meter",1.0]]`;

export const WKT2_NORD_FRANCE = `PROJCRS["NTF (Paris) / Lambert Nord France",
  BASEGEOGCRS["NTF (Paris)",
    DATUM["Nouvelle Triangulation Francaise (Paris)",
      ELLIPSOID["Clarke 1880 (IGN)",6378249.2,293.466021293627,
        LENGTHUNIT["metre",1]]],
    PRIMEM["Paris",2.5969213,
      ANGLEUNIT["grad",0.0157079632679489]],
    ID["EPSG",4807]],
  CONVERSION["Lambert Nord France",
    METHOD["Lambert Conic Conformal (1SP)",
      ID["EPSG",9801]],
    PARAMETER["Latitude of natural origin",55,
      ANGLEUNIT["grad",0.0157079632679489],
      ID["EPSG",8801]],
    PARAMETER["Longitude of natural origin",0,
      ANGLEUNIT["grad",0.0157079632679489],
      ID["EPSG",8802]],
    PARAMETER["Scale factor at natural origin",0.999877341,
      SCALEUNIT["unity",1],
      ID["EPSG",8805]],
    PARAMETER["False easting",600000,
      LENGTHUNIT["metre",1],
      ID["EPSG",8806]],
    PARAMETER["False northing",200000,
      LENGTHUNIT["metre",1],
      ID["EPSG",8807]]],
  CS[Cartesian,2],
    AXIS["easting (X)",east,
      ORDER[1],
      LENGTHUNIT["metre",1]],
    AXIS["northing (Y)",north,
      ORDER[2],
      LENGTHUNIT["metre",1]],
  ID["EPSG",27561]]`;
