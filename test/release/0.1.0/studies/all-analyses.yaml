# All eight analyses, small and coarse, with the keys that turn their optional files on.
name: All analyses (synthetic)
synthetic: true
terrain: [terrain/]
stations: [stations.csv]
profile_step_m: 500
analyses:
  - id: links
    type: interference
    stations: [HOP-*]
    time_percent: 10
    short_term: { time_percent: 0.01, max_i_over_n_db: 15 }
    receivers: [HOP-1-RX, HOP-2-RX]
  - id: map
    type: pfd-contour
    stations: [PFD]
    radius_km: 12
    resolution_m: 1000
    time_percent: 10
    levels_dbw_m2: [-110, -90]
    limit_dbw_m2: -95
  - id: bss
    type: bss-border
    stations: [BSS-*]
    service_area: area.geojson
    administration: CZ
    region: 1
    satellite_longitude_deg: -12.8
    frequency_mhz: 12000
    polarization: circular
    shielding: 0.1
    refine: true
    refine_step_km: 20
  - id: drift
    type: inclined-orbit
    stations: [GEO-*]
    longitude_deg: -55
    inclinations_deg: [5, 10]
    elevations_deg: [0]
    polarization_loss_db: 2
    horizon_range_km: 5
    threshold_db: [[0, -10], [15, 0]]
    years_without_station_keeping: 12
  - id: gateway
    type: earth-station
    stations: [ES-*]
    lat: 51.5
    lon: 15.5
    administration: PL
    satellite_longitude_deg: -40
    inclination_deg: 5
    role: tx
    frequency_mhz: 6175
    bandwidth_mhz: 36
    polarization: V
    gain_dbi: 54
    power_dbw: 16
    terrestrial_gain_dbi: 46
    max_interference_dbw: -103
    time_percent: 0.005
    long_term_percent: 10
    horizon: 0.2
    rain_zone: H
    auxiliary_db: [10]
  - id: leo
    type: ngso
    stations: [NGSO-*]
    constellations:
      - {
          name: polar,
          walker: { planes: 2, satellites_per_plane: 4, altitude_km: 1200, inclination_deg: 88 },
        }
      - { name: listed, orbits: leo.json, exclude: [SYNTHETIC-B] }
    mask: sf1484-37ghz
    duration_h: 2
    step_s: 10
    worst_azimuth: true
    elevations_deg: [20]
    criteria: [C1, { name: own, max_i_over_n_db: 0, time_percent: 1 }]
    polarization_loss_db: 3
  - id: platform
    type: haps
    stations: [HAPS-*]
    lat: 51.1
    lon: 15.7
    station_keeping_km: 0.5
    administration: PL
    frequency_mhz: 47300
    bandwidth_mhz: 11
    transmitter: rac
    beams: [{ id: south, lat: 50.8, lon: 15.7 }]
    countries: [CZ]
    max_ground_altitude_m: 1610
    terrain_step_arcsec: 30
    resolution_km: 20
  - id: mss
    type: mobile-earth-stations
    stations: [MSS-*]
    steps: 960
    deployments: 2
    grid_step_deg: 0.05
    geoclimatic_factor: 0.00002
    areas:
      - {
          name: plain,
          lat: 51.3,
          lon: 15.45,
          radius_km: 12,
          eirp_dbw: 10,
          busy_hour_carriers: 3,
          terminals: 20,
        }
      - { name: off the terrain, lat: 51.3, lon: 14.9, radius_km: 4, eirp_dbw: 0, busy_hour_carriers: 1 }
    exclude: [{ lat: 51.35, lon: 15.45, radius_km: 3 }]
    objectives:
      - { name: long term, max_i_over_n_db: -10, time_percent: 20, receivers: [MSS-RX] }
      - { name: short term, min_c_over_n_plus_i_db: 20, time_percent: 2 }
    routes:
      - id: route
        receivers: [MSS-RX]
        objectives: [{ name: end to end, min_c_over_n_plus_i_db: 18, time_percent: 2 }]
