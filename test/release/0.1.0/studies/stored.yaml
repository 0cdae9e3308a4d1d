# The study behind ../result: small enough to store, with vectors, rasters, details and charts.
name: Stored result (synthetic)
synthetic: true
terrain: [terrain/]
stations: [stations.csv]
profile_step_m: 1000
analyses:
  - { id: links, type: interference, stations: [HOP-1-*, HOP-2-*], max_details: 1 }
  - {
      id: map,
      type: pfd-contour,
      stations: [PFD],
      radius_km: 12,
      resolution_m: 1000,
      levels_dbw_m2: [-90],
      limit_dbw_m2: -95,
      max_details: 1,
    }
