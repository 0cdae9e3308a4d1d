# yaml-language-server: $schema=../../study.schema.json
#
# All eight analyses, at the Polish–Czech–German border. Delete those that you do not need; each also has
# a fuller study of its own beside this file. Paths are relative to this file, and units are in the keys.
# The terrain, the stations and the radio parameters are synthetic.
name: Sudetes example

# Files or folders of heights; the first with data at a point wins. For real terrain, name a new folder
# here and run `isoflux terrain fetch study.yaml`.
terrain: [terrain/]

# CSV, xlsx or GeoJSON files, regulators' downloads, or folders of them, read as one register.
stations: [stations/]

# Patterns for the register's antenna models: built in, a file, or `- { folder: patterns/ }`.
antennas:
  - { model: "EX-HP*", pattern: etsi-class-3 }
  - { model: "EX-STD*", pattern: etsi-class-2 }

# The defaults. With ITU's DN50.TXT and N050.TXT, give `maps: FOLDER` in place of delta_n and n0.
atmosphere: { delta_n: 45, n0: 325, pressure_hpa: 1013, temperature_c: 15 }

analyses:
  # Who disturbs whom among the 13 GHz hops?
  - id: links
    type: interference
    title: Fixed links, 13 GHz
    stations: [HOP-*] # narrows the register; * stands for any text
    long_term_percent: 20
    max_i_over_n_db: -10
    short_term: { time_percent: 0.01, max_i_over_n_db: 15 }
    max_distance_km: 200
    spectrum: masks # adjacent channels too
    cross_polar: true

  # What pfd does a base station near the border produce in the neighbouring countries?
  - id: map
    type: pfd-contour
    title: Base station pfd, 3.6 GHz
    stations: [PFD-ZGORZELEC]
    radius_km: 40
    resolution_m: 150
    time_percent: 10
    receiver_height_m: 3
    reference_bandwidth_mhz: 5
    levels_dbw_m2: [-130, -110]
    limit_dbw_m2: -95 # an illustration: take the real figure from the agreement that applies

  # Which 12 GHz transmitters need coordination with a broadcasting satellite that serves Czechia?
  - id: bss
    type: bss-border
    title: Broadcasting satellite, 12 GHz
    stations: [ZIELONA-12, LESZNO-12, OSTROW-12, LEGNICA-12, JAROCIN-VAN, RAWICZ-12, HRADEC-12]
    service_area: CZ # or a file of polygons, or a border line
    region: 1
    assignment: digital
    satellite_longitude_deg: -12.8
    frequency_mhz: 12000
    bandwidth_mhz: 27
    polarization: circular

  # A satellite stops its north–south station-keeping. Which hops will look into it?
  - id: drift
    type: inclined-orbit
    title: Drifting satellite, 55° W
    stations: [GEO*]
    satellite_longitude_deg: -55
    inclinations_deg: [2, 5, 10]
    visibility_elevations_deg: [0, 5]
    horizon_range_km: 35 # the example's terrain ends soon after
    years_without_station_keeping: 12

  # How far does an earth station's coordination area reach, and which links in it are really affected?
  - id: gateway
    type: earth-station
    title: Earth station, 6 GHz uplink
    stations: [LUBIN-6, GORA-6, SCINAWA-6, GOSTYN-6, GOERLITZ-6, TRZEBNICA-6]
    name: GATEWAY
    lat: 51.78
    lon: 16.96
    height_m: 20
    administration: PL
    satellite_longitude_deg: -40
    inclination_deg: 5
    role: tx
    frequency_mhz: 6175
    bandwidth_mhz: 36
    gain_dbi: 54
    power_dbw: 16 # into the antenna, over the whole bandwidth
    service: fixed-satellite # Appendix 7's Table 7 gives the station that the contour protects, and its criterion
    terrestrial_modulation: digital
    horizon: terrain
    horizon_range_km: 20
    rain_zone: H

  # What does a constellation at SF.1484's pfd limit do to the 38 GHz hops?
  - id: leo
    type: ngso
    title: Constellation, 38 GHz
    stations: [KARPACZ-38, SOBOTKA-38, LIBEREC-38, WROCLAW-S-38, HRADEC-38, LEGNICA-HUB-38]
    constellations: [leo-v1] # or a Walker pattern, or a TLE or OMM file
    mask: sf1484-37ghz
    duration_h: 48
    step_s: 1
    polarization_loss_db: 3

  # Does a high-altitude platform keep F.1820's mask beyond the border?
  - id: platform
    type: haps
    title: Platform, 47 GHz
    name: SILESIA-1
    lat: 51.4
    lon: 17.0
    altitude_km: 21
    administration: PL
    frequency_mhz: 47300
    bandwidth_mhz: 11
    transmitter: rac # 3.5 dBW into 38 dBi, from F.1820's Table 2
    feeder_loss_db: 5
    power_control_db: 20
    beams:
      - { id: Kłodzko, lat: 50.44, lon: 16.65, altitude_m: 300 }
      - { id: Leszno, lat: 51.84, lon: 16.57 }
    countries: [CZ, DE, SK]
    max_ground_altitude_m: { CZ: 1610, DE: 2970, SK: 2660 } # where the terrain does not reach
    terrain_step_arcsec: 6
    levels_dbw_m2_mhz: [-151, -141, -131, -121, -111]

  # Satellite telephones against the 2 GHz hops, by M.1469's Monte Carlo method.
  - id: mss
    type: mobile-earth-stations
    title: Satellite telephones, 2 GHz
    seed: 1
    steps: 120000 # enough to resolve 0.01 % of the time
    band_mhz: [1980, 2010]
    resolution_m: 4447.8 # 0.04° between grid points
    geoclimatic_factor: 0.00002
    areas:
      - name: Lower Silesia
        lat: 51.15
        lon: 16.6
        radius_km: 55
        eirp_dbw: 0
        bandwidth_mhz: 0.03
        height_m: 1.5
        busy_hour_carriers: 3
    criteria:
      - { name: long term, max_i_over_n_db: -10, time_percent: 20 }
      - { name: short term, min_c_over_n_plus_i_db: 20, time_percent: 0.1 }
