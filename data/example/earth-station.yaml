# An earth station on the plain north of the Sudetes follows a satellite that has drifted to 5° of inclination.
# How far does its coordination area grow, whom does it reach, and which links inside it are really affected?
# The terrain, the stations and the earth station are synthetic.
name: Earth-station coordination (synthetic)
terrain: [terrain/]
stations: [stations/earth-station.csv]
analyses:
  - id: uplink
    type: earth-station
    title: Earth station, 6 GHz uplink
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
    terrestrial_modulation: digital # 46 dBi, and −103 dBW in 1 MHz for 0.0025 %; by default, the largest contour's column
    horizon: terrain
    horizon_range_km: 20 # the tiles end at 52° N; the default is 50
    rain_zone: H

  - id: downlink
    type: earth-station
    title: Earth station, 4 GHz downlink
    name: GATEWAY
    lat: 51.78
    lon: 16.96
    height_m: 20
    administration: PL
    satellite_longitude_deg: -40
    inclination_deg: 5
    role: rx
    frequency_mhz: 3950
    bandwidth_mhz: 36
    gain_dbi: 50
    noise_temperature_k: 100
    service: fixed-satellite # Table 8, with Pr(p) worked out from that noise
    modulation: digital
    terrestrial_modulation: digital
    terrestrial_power_dbw: -12 # in 1 MHz; a typed value takes the place of the table's
    horizon: # a survey, instead of the terrain; a CSV file does as well
      - { azimuth_deg: 0, elevation_deg: 0.4, distance_km: 2 }
      - { azimuth_deg: 90, elevation_deg: 0.6, distance_km: 1.5 }
      - { azimuth_deg: 180, elevation_deg: 0.1 }
      - { azimuth_deg: 240, elevation_deg: 0 }
      - { azimuth_deg: 300, elevation_deg: 0.1 }
    rain_zone: H
