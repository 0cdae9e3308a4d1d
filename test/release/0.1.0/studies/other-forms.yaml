# The forms of keys that cannot stand beside those in all-analyses.yaml.
format_version: 1
name: Other forms (synthetic)
synthetic: true
terrain: [{ path: terrain/, unit: m }]
stations:
  [
    {
      path: stations.csv,
      separator: ",",
      decimal: ".",
      columns: { polarization: polarization },
      defaults: { polarization: V },
    },
  ]
atmosphere: { delta_n: 50, n0: 330, pressure_hpa: 1000, temperature_c: 10 }
analyses:
  - id: bss-rows
    type: bss-border
    service_area: area.geojson
    region: 1
    elevation_deg: 25
    frequency_mhz: 12000
    polarization: linear
    shielding:
      [{ azimuth_deg: 0, elevation_deg: 1, distance_km: 2 }, { azimuth_deg: 180, elevation_deg: 0.5 }]
  - {
      id: bss-terrain,
      type: bss-border,
      service_area: CZ,
      region: 1,
      satellite_longitude_deg: -12.8,
      frequency_mhz: 12000,
      shielding: terrain,
    }
  - {
      id: bss-file,
      type: bss-border,
      service_area: area.geojson,
      region: 1,
      satellite_longitude_deg: -12.8,
      frequency_mhz: 12000,
      shielding: horizon.csv,
    }
  - id: bss-by-station
    type: bss-border
    service_area: area.geojson
    region: 1
    frequency_mhz: 12000
    elevation_deg: 25
    shielding: { BSS-FAR: 1, BSS-NEAR: terrain }
  - { id: drift-arc, type: inclined-orbit, arc: { west_deg: -56, east_deg: -54, spacing_deg: 2 } }
  - { id: drift-orbits, type: inclined-orbit, orbits: geo.json, exclude: [SYNTHETIC-B] }
  - id: downlink-rows
    type: earth-station
    lat: 51.5
    lon: 15.5
    satellite_longitude_deg: -40
    role: rx
    frequency_mhz: 3950
    bandwidth_mhz: 36
    gain_dbi: 50
    noise_temperature_k: 100
    terrestrial_power_dbw: -12
    terrestrial_gain_dbi: 42
    max_interference_dbw: -150
    time_percent: 0.005
    horizon:
      [{ azimuth_deg: 0, elevation_deg: 0.4, distance_km: 2 }, { azimuth_deg: 180, elevation_deg: 0.1 }]
  - {
      id: uplink-terrain,
      type: earth-station,
      lat: 51.5,
      lon: 15.5,
      satellite_longitude_deg: -40,
      role: tx,
      frequency_mhz: 6175,
      bandwidth_mhz: 36,
      gain_dbi: 54,
      power_dbw: 16,
      terrestrial_gain_dbi: 46,
      max_interference_dbw: -103,
      time_percent: 0.005,
      horizon: terrain,
    }
  - {
      id: uplink-file,
      type: earth-station,
      lat: 51.5,
      lon: 15.5,
      satellite_longitude_deg: -40,
      role: tx,
      frequency_mhz: 6175,
      bandwidth_mhz: 36,
      gain_dbi: 54,
      power_dbw: 16,
      terrestrial_gain_dbi: 46,
      max_interference_dbw: -103,
      time_percent: 0.005,
      horizon: horizon.csv,
    }
  - id: leo-described
    type: ngso
    constellations: [{ preset: leo-v1 }]
    mask: { points: [[0, -120], [90, -105]], reference_bandwidth_mhz: 1 }
    receivers:
      [
        {
          id: TERMINAL,
          lat: 51.1,
          lon: 15.5,
          frequency_mhz: 38000,
          gain_dbi: 36,
          azimuth_deg: 180,
          polarization: V,
        },
      ]
  - {
      id: platform-array,
      type: haps,
      lat: 51.1,
      lon: 15.7,
      frequency_mhz: 47300,
      bandwidth_mhz: 11,
      transmitter: rac,
      countries: [CZ],
      array: {},
    }
  - id: mss-shapes
    type: mobile-earth-stations
    areas:
      - polygon: [{ lat: 51.2, lon: 15.3 }, { lat: 51.2, lon: 15.6 }, { lat: 51.4, lon: 15.45 }]
        eirp_dbw: 0
        busy_hour_carriers: 3
        sub_areas: [{ lat: 51.27, lon: 15.45, radius_km: 4, busy_hour_carriers: 1 }]
    exclude:
      - { country: CZ }
      - { file: area.geojson }
      - polygon: [{ lat: 51.2, lon: 15.3 }, { lat: 51.2, lon: 15.35 }, { lat: 51.23, lon: 15.33 }]
