# A satellite at 55° W stops its north–south station-keeping. From here it stands just above the
# western horizon, and as its inclination grows it reaches into the beams of 11 GHz hops.
# The terrain and the stations are synthetic.
name: A drifting satellite at 55° W (synthetic)
terrain: [terrain/]
stations: [stations/inclined-orbit.csv]
analyses:
  - id: drift
    type: inclined-orbit
    satellite_longitude_deg: -55
    inclinations_deg: [2, 5, 10]
    visibility_elevations_deg: [0, 5]
    horizon_range_km: 35 # the example terrain ends soon after
    years_without_station_keeping: 12 # adds the drift, year by year, and the inclination that it reaches
    band_mhz: [10700, 11700] # in which Article 21 gives the satellite's pfd
    routes: # whose outage is judged from end to end
      - { id: northwards, receivers: [GEO1-A-rx, GEO5-A-rx] }
    azimuth_statistics: { latitudes_deg: [51], frequency_mhz: 11000 } # for a hop that is not yet planned
