// Synthetic rows in the layouts of the national registers. Each function gives the rows of one link, both ways.

/** A link due north, 0.2° long, that sends `mhz` from its southern end and 266 MHz more from its northern. */
export function link(number, changes = {}) {
  const [lat, lon] = [45 + (number % 97) / 10, 5 + (number % 193) / 10].map((deg) => Number(deg.toFixed(1)));
  return {
    number,
    lat,
    lon,
    mhz: 12_765 + 28 * (number % 8),
    holder: `Synthetic ${number % 50} Ltd`,
    ...changes,
  };
}

/** Its four ends: [sends, MHz, latitude, azimuth, site]. */
const endsOf = ({ number, lat, mhz }) =>
  [0, 1].flatMap((way) =>
    [true, false].map((sends) => {
      const north = Number(sends === (way === 1));
      return [
        sends,
        mhz + 266 * way,
        Number((lat + 0.2 * north).toFixed(1)),
        north ? 180 : 360,
        2 * number + north,
      ];
    }),
  );

const numbered = (width, cells) => Array.from({ length: width }, (_, i) => cells[i + 1] ?? "");
const headed = (header, cells) => header.map((name) => cells[name] ?? "");
const parts = (deg) => [Math.floor(deg + 1e-9), Math.round((deg - Math.floor(deg + 1e-9)) * 60)];
const padded = (value, width) => String(value).padStart(width, "0");

export const taflRows = (one, changes = {}) =>
  endsOf(one).map(([sends, mhz, lat, azimuth, site]) =>
    // prettier-ignore
    numbered(61, {
      1: sends ? "TX" : "RX", 2: mhz, 11: 28_000, 12: "28M0D7W", 15: sends ? 27.85 : "", 17: 1, 23: "VHLP2-13", 24: 36, 28: "B",
      29: 30, 30: azimuth, 31: 0.1, 34: `S${site}`, 36: "FX", 41: lat, 42: one.lon, 43: 100, 44: 80, 48: `A${one.number}`, 52: "G",
      55: one.holder, ...changes,
    }),
  );

export const hcmRows = (one, changes = {}) =>
  endsOf(one).map(([sends, mhz, lat, azimuth]) => {
    const [[east, eastMinutes], [north, northMinutes]] = [one.lon, lat].map(parts);
    const position = `${padded(east, 3)}e${padded(eastMinutes, 2)}00${north}n${padded(northMinutes, 2)}00`;
    // prettier-ignore
    return numbered(49, {
      1: sends ? "Tx" : "Rx", 2: mhz, 3: "M", 9: `L${one.number}`, 10: "D", 11: position, 12: 100, 13: "28M0D7W", 17: 12, 18: 0,
      19: 15, 20: 30, 32: sends ? -5 : "", 34: azimuth, 35: 0.1, 36: "V", 37: sends ? "" : -125, 38: 1, 39: 30, 46: "VHLP2-13",
      49: 36, ...changes,
    });
  });

export const WTR_HEADER = (
  "Licence Number,SID_LAT_N_S,SID_LAT_DEG,SID_LAT_MIN,SID_LAT_SEC,SID_LONG_E_W,SID_LONG_DEG,SID_LONG_MIN,SID_LONG_SEC," +
  "Frequency (Hz),Station Type,Channel Width (Hz),Height,Antenna ERP,Antenna ERP Unit,Antenna ERP Type,Antenna Gain," +
  "Antenna AZIMUTH,Antenna Height,Antenna Elevation,Antenna Polarisation,Antenna Name,Feeding Loss,Licencee Surname," +
  "Licencee First Name,Licencee Company,Status,Product Description"
).split(",");

export const wtrRows = (one, changes = {}) =>
  endsOf(one).map(([sends, mhz, lat, azimuth]) => {
    const [[north, northMinutes], [east, eastMinutes]] = [lat, one.lon].map(parts);
    // prettier-ignore
    return headed(WTR_HEADER, {
      "Licence Number": `${one.number}/1`, SID_LAT_N_S: "N", SID_LAT_DEG: north, SID_LAT_MIN: northMinutes, SID_LAT_SEC: "0.0",
      SID_LONG_E_W: "E", SID_LONG_DEG: east, SID_LONG_MIN: eastMinutes, SID_LONG_SEC: "0.0", "Frequency (Hz)": 1e6 * mhz,
      "Station Type": sends ? "T" : "R", "Channel Width (Hz)": 28e6, Height: 100, "Antenna ERP": sends ? 27.85 : "-",
      "Antenna ERP Unit": sends ? "dBW" : "-", "Antenna Gain": 36, "Antenna AZIMUTH": azimuth, "Antenna Height": 30,
      "Antenna Elevation": 0.1, "Antenna Polarisation": "V", "Antenna Name": "VHLP2-13", "Feeding Loss": 1,
      "Licencee Company": one.holder, Status: "Live", "Product Description": "Fixed Links", ...changes,
    });
  });

export const UKE_HEADER = (
  "Dl_geo_Tx,Sz_geo_Tx,H_t_Tx [m npm],Miejscowość Tx,Dl_geo_Rx,Sz_geo_Rx,H_t_Rx [m npm],Miejscowość Rx,f [GHz],Szer_kan [MHz]," +
  "Polaryzacja,EIRP [dBm],Liczba_szum_Rx [dB],Typ_ant_Tx,Zysk_ant_Tx [dBi],H_ant_Tx [m npt],Typ_ant_Rx,Zysk_ant_Rx [dBi]," +
  "H_ant_Rx [m npt],Operator,Nr_pozw/dec"
).split(",");

export function ukeRows(one) {
  const place = ([, , lat, , site]) => [
    `${parts(one.lon).join("E")}'00.0''`,
    `${parts(lat).join("N")}'00.0''`,
    100,
    `Wieś ${site}`,
  ];
  const [ends, antenna] = [endsOf(one), ["VHLP2-13", 36, 30]];
  return [0, 2].map((at) => [
    ...place(ends[at]),
    ...place(ends[at + 1]),
    ends[at][1] / 1000,
    "28",
    "V",
    60,
    5,
    ...antenna,
    ...antenna,
    one.holder,
    `${one.number}.1`,
  ]);
}

export const RRL_HEADERS = {
  "device_details.csv": (
    "SDD_ID,LICENCE_NO,FREQUENCY,BANDWIDTH,EMISSION,DEVICE_TYPE,TRANSMITTER_POWER,TRANSMITTER_POWER_UNIT,SITE_ID,ANTENNA_ID," +
    "POLARISATION,AZIMUTH,HEIGHT,TILT,FEEDER_LOSS,EIRP,EIRP_UNIT,EFL_ID,CLASS_OF_STATION_CODE,RELATED_EFL_ID"
  ).split(","),
  "site.csv": ["SITE_ID", "LATITUDE", "LONGITUDE", "NAME", "ELEVATION"],
  "antenna.csv": ["ANTENNA_ID", "GAIN", "MODEL"],
  "licence.csv": ["LICENCE_NO", "CLIENT_NO", "STATUS_TEXT"],
  "client.csv": ["CLIENT_NO", "LICENCEE", "ACN"],
};

/** By table. */
export function rrlRows(one, changes = {}, status = "Granted") {
  const { number, lon, holder } = one;
  const ends = endsOf(one);
  return {
    "device_details.csv": ends.map(([sends, mhz, , azimuth, site], i) =>
      // prettier-ignore
      headed(RRL_HEADERS["device_details.csv"], {
        SDD_ID: 4 * number + i, LICENCE_NO: `${number}/1`, FREQUENCY: 1e6 * mhz, BANDWIDTH: 28e6, DEVICE_TYPE: sends ? "T" : "R",
        SITE_ID: site, ANTENNA_ID: 7, POLARISATION: "V", AZIMUTH: azimuth, HEIGHT: 30, TILT: 0.1, FEEDER_LOSS: 1, EIRP: sends ? 1 : 0,
        EIRP_UNIT: sends ? "kW" : "W", EFL_ID: 4 * number + i, CLASS_OF_STATION_CODE: "FX", RELATED_EFL_ID: 4 * number + (i ^ 1), ...changes,
      }),
    ),
    "site.csv": ends.slice(0, 2).map(([, , lat, , site]) => [site, lat, lon, `Hill ${site}`, 100]),
    "antenna.csv": number <= 1 ? [[7, 36, "VHLP2-13"]] : [],
    "licence.csv": [[`${number}/1`, number, status]],
    "client.csv": [[number, holder, ""]],
  };
}

export const csvOf = (rows, separator = ",", quote = "") =>
  rows.map((cells) => `${quote}${cells.join(quote + separator + quote)}${quote}\r\n`).join("");
