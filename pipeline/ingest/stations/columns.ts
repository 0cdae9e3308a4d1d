import type { Station } from "./station.js";
import { UNITS, type Units } from "./units.js";

export type Range = readonly [lowest: number, highest: number];

export interface ColumnSpec {
  /** The station's value that it holds. Columns without one are only read, and turned into others. */
  readonly key?: Exclude<Exclude<keyof Station, "viaRepeater" | "farSite" | "aimed">, "patternTable">;
  /** Other names for it, squashed and without a unit, the most specific first. */
  readonly names: string;
  /** Present for numbers. */
  readonly units?: Units;
  readonly range?: Range;
  /** The unit taken where neither header nor cell has one, and the values for which that is safe. */
  readonly bare?: { readonly unit: string; readonly range?: Range } | "refused";
  /** Each value that it may take, with its other spellings. */
  readonly choices?: Readonly<Record<string, string>>;
}

const metres = { unit: "metres" };
const frequency = {
  units: UNITS.frequency,
  range: [30, 300_000],
  bare: { unit: "MHz", range: [100, 100_000] },
} as const;
const power = { units: UNITS.power, range: [-150, 130], bare: "refused" } as const;
const temperature = { units: UNITS.temperature, range: [0, 1e6] } as const;

const ABOVE_SEA_LEVEL = ["height", "antennaheight", "antheight"].flatMap((height) =>
  ["amsl", "asl", "msl", "abovesealevel", "abovemeansealevel"].map((datum) => height + datum),
);

const SPECS = {
  id: {
    key: "id",
    names:
      "id stationid antennaid callsign identifier siteid station stationname numestacao sitename name site",
  },
  lat: { key: "lat", names: "lat latitude latitud", units: UNITS.latitude },
  lon: { key: "lon", names: "lon longitude long lng longitud", units: UNITS.longitude },
  height_m: {
    key: "heightM",
    names:
      "antennaheightagl antheightagl antennaheightaboveground antennaheightabovegroundlevel heightagl antennaheight antheight alturaantena heightaboveground heightabovegroundlevel agl centerline centreline antennacenterline height",
    units: UNITS.height,
    range: [0, 50_000],
    bare: metres,
  },
  frequency_mhz: {
    key: "frequencyMHz",
    names:
      "centrefrequency centerfrequency centrefreq centerfreq assignedfrequency frequencyassigned carrierfrequency designfrequency frequency freq",
    ...frequency,
  },
  bandwidth_mhz: {
    key: "bandwidthMHz",
    names: "necessarybandwidth occupiedbandwidth occbw channelbandwidth channelwidth channelbw bandwidth bw",
    units: UNITS.frequency,
    range: [1e-6, 100_000],
    bare: { unit: "MHz", range: [0, 250] },
  },
  eirp_dbw: { key: "eirpDbw", names: "maxeirp maximumeirp eirpmax eirp pire", ...power },
  gain_dbi: {
    key: "gainDbi",
    names: "antennagain antgain ganhoantena maxgain maximumgain gain",
    units: UNITS.gain,
    range: [-30, 90],
    bare: { unit: "dBi" },
  },
  azimuth_deg: {
    key: "azimuthDeg",
    names: "trueazimuth antennaazimuth antazimuth azimuthangle azimuth az azimut azimute azi bearing",
    units: UNITS.angle,
    range: [-360, 360],
  },
  elevation_deg: {
    key: "elevationDeg",
    names:
      "elevationangle antennaelevationangle verticalelevationangle verticalangle elevangle anguloelevacao uptilt elevation elev el",
    units: UNITS.angle,
    range: [-90, 90],
    bare: { unit: "degrees above the horizontal", range: [-90, 90] },
  },
  polarization: {
    key: "polarization",
    names: "antennapolarization antennapolarisation polarization polarisation polarizacao pol",
    choices: {
      H: "h hor horiz horizontal lh",
      V: "v ver vert vertical lv",
      C: "c circular cp cl cr rhc lhc rhcp lhcp",
      // Dual and slant polarization give no discrimination, like none at all.
      "": "d dual hv vh both m mixed x xpic s slant sl sr linear",
    },
  },
  pattern: {
    key: "pattern",
    names: "pattern antennapattern patternfile antennapatternfile radiationpattern",
  },
  noise_figure_db: { key: "noiseFigureDb", names: "noisefigure nf", units: UNITS.ratio, range: [0, 50] },
  feeder_loss_db: {
    key: "feederLossDb",
    names: "feederloss feederlosses feedingloss totallosses lineloss cableloss waveguideloss",
    units: UNITS.ratio,
    range: [0, 100],
  },
  role: {
    key: "role",
    names: "role txrx",
    choices: {
      tx: "tx t transmit transmitter",
      rx: "rx r receive receiver",
      both: "both txrx rxtx tr trx transceiver duplex",
    },
  },
  link_id: { key: "linkId", names: "linkid hopid pathid link hop linkname" },
  operator: {
    key: "operator",
    names:
      "operator licensee licencee licenseename licenceename licenseecompany licenceecompany licenceholder licenseholder nomeentidade owner company",
  },
  administration: { key: "administration", names: "administration adm country countrycode" },
  station_class: {
    key: "stationClass",
    names: "stationclass classofstation codtipoclasseestacao",
    choices: { fixed: "fixed fx fxo fb base", mobile: "mobile mo ml", earth: "earth earthstation es tc" },
  },
  modulation: { key: "modulation", names: "modulation" },
  diameter_m: {
    key: "diameterM",
    names: "antennadiameter dishdiameter diameter",
    units: UNITS.length,
    range: [0.01, 150],
    bare: metres,
  },
  beamwidth_deg: {
    key: "beamwidthDeg",
    names: "horizontalbeamwidth azimuthbeamwidth hpbw angulomeiapotenciaantena beamwidth",
    units: UNITS.angle,
    range: [0.001, 360],
  },
  vertical_beamwidth_deg: {
    key: "verticalBeamwidthDeg",
    names: "verticalbeamwidth elevationbeamwidth",
    units: UNITS.angle,
    range: [0.001, 180],
  },
  fade_margin_db: {
    key: "fadeMarginDb",
    names: "effectivefademargin fademargin",
    units: UNITS.ratio,
    range: [0, 150],
  },
  antenna_temperature_k: { key: "antennaTemperatureK", names: "antennatemperature", ...temperature },
  feeder_temperature_k: { key: "feederTemperatureK", names: "feedertemperature", ...temperature },
  receiver_temperature_k: { key: "receiverTemperatureK", names: "receivertemperature", ...temperature },
  geoclimatic_factor: {
    key: "geoclimaticFactor",
    names: "geoclimaticfactor",
    units: UNITS.none,
    range: [1e-12, 1],
  },
  synthetic: { key: "synthetic", names: "synthetic", choices: { true: "true yes y 1", "": "false no n 0" } },
  height_amsl_m: {
    key: "heightAmslM",
    names: `${ABOVE_SEA_LEVEL.join(" ")} antennaaltitude`,
    units: UNITS.altitude,
    range: [-500, 50_000],
    bare: metres,
  },
  antenna_model: { key: "antennaModel", names: "antennamodel antmodel antennaname antennatype anttype" },
  // Its first three names give the id too, where nothing better does.
  site: { key: "site", names: "sitename site siteid locationname" },
  mask: { key: "mask", names: "spectrummask mask" },
  licence: {
    key: "licence",
    names:
      "licencenumber licensenumber licenceno licenseno authorizationnumber authnumber numfistel licence license",
  },

  lat_minutes: {
    names: "latminutes latitudeminutes latmin latitudemin latm",
    units: UNITS.none,
    range: [0, 60],
  },
  lat_seconds: {
    names: "latseconds latitudeseconds latsec latitudesec lats",
    units: UNITS.none,
    range: [0, 60],
  },
  lat_hemisphere: {
    names:
      "lathemisphere latitudehemisphere latdirection latitudedirection latdir lathem latns latitudens ns",
    choices: { N: "n north", S: "s south" },
  },
  lon_minutes: {
    names: "lonminutes longminutes longitudeminutes lonmin longmin longitudemin lonm longm",
    units: UNITS.none,
    range: [0, 60],
  },
  lon_seconds: {
    names: "lonseconds longseconds longitudeseconds lonsec longsec longitudesec lons longs",
    units: UNITS.none,
    range: [0, 60],
  },
  lon_hemisphere: {
    names:
      "lonhemisphere longhemisphere longitudehemisphere londirection longdirection longitudedirection londir longdir lonhem longhem lonew longew longitudeew ew",
    choices: { E: "e east", W: "w west" },
  },
  coordinates: { names: "coordinates coords latlon latlong latlng latitudelongitude" },
  easting: { names: "easting eastings x", units: UNITS.grid },
  northing: { names: "northing northings y", units: UNITS.grid },
  datum: { names: "datum crs epsg nad geodeticdatum" },
  ground_elevation_m: {
    key: "groundElevationM",
    names:
      "groundelevation groundelev siteelevation groundheight groundlevel groundaltitude sitealtitude elevation",
    units: UNITS.altitude,
    range: [-500, 9000],
    bare: metres,
  },
  lower_frequency_mhz: {
    names: "lowerfrequency frequencylower lowfrequency minfrequency frequencymin startfrequency",
    ...frequency,
  },
  upper_frequency_mhz: {
    names: "upperfrequency frequencyupper highfrequency maxfrequency frequencymax stopfrequency",
    ...frequency,
  },
  emission: {
    names:
      "emissiondesignator emissiondesig designationofemission designacaoemissao emissioncode emission designator",
  },
  erp_dbw: { names: "maxerp maximumerp antennaerp erp", ...power },
  power_dbw: { names: "outputpower poweroutput potenciatransmissor power pwr", ...power },
  downtilt_deg: { names: "downtilt", units: UNITS.angle, range: [-90, 90] },
} satisfies Record<string, ColumnSpec>;

export type ColumnName = keyof typeof SPECS;
export const COLUMNS: Readonly<Record<ColumnName, ColumnSpec>> = SPECS;
export const COLUMN_NAMES = Object.keys(SPECS) as ColumnName[];

/** What a row gives for one antenna, in the units of the columns' names. */
export type Values = {
  [Name in ColumnName]?: (typeof SPECS)[Name] extends { units: Units } ? number : string;
};
