# As few keys as each analysis takes, so that the manifest shows its defaults.
# Each is given a station that leaves it little to compute.
name: Defaults (synthetic)
synthetic: true
terrain: [terrain/]
stations: [stations.csv]
analyses:
  - { id: links, type: interference, stations: [PFD] }
  - { id: map, type: pfd-contour, stations: [NGSO-RX] }
  - {
      id: bss,
      type: bss-border,
      stations: [PFD],
      service_area: area.geojson,
      region: 1,
      satellite_longitude_deg: -12.8,
      frequency_mhz: 12000,
    }
  - { id: drift, type: inclined-orbit, stations: [PFD], longitude_deg: -55, exposure: {} }
  - {
      id: gateway,
      type: earth-station,
      stations: [PFD],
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
    }
  - { id: leo, type: ngso, stations: [PFD], constellations: [leo-v1], mask: sf1484-37ghz }
  - {
      id: platform,
      type: haps,
      stations: [PFD],
      lat: 51.1,
      lon: 15.7,
      frequency_mhz: 47300,
      bandwidth_mhz: 11,
      transmitter: rac,
      countries: [CZ],
    }
  - {
      id: mss,
      type: mobile-earth-stations,
      stations: [PFD],
      areas: [{ lat: 51.3, lon: 15.45, radius_km: 5, eirp_dbw: 0, busy_hour_carriers: 3 }],
    }
