# A platform 21 km above the Silesian plain serves its rural zone with spot beams that share one channel at 47.3 GHz.
# Is the pfd within Resolution 122's mask in each neighbouring country, and what do the links in that band receive?
# The terrain, the stations and the radio parameters are synthetic.
name: High-altitude platform (synthetic)
terrain: [terrain/]
stations: [stations/haps.csv]
analyses:
  - id: platform
    type: haps
    title: Platform, 47 GHz
    name: SILESIA-1
    lat: 51.4
    lon: 17.0
    altitude_km: 21
    station_keeping_km: 0.5
    administration: PL
    frequency_mhz: 47300
    bandwidth_mhz: 11
    transmitter: rac # 3.5 dBW into 38 dBi, from F.1820's Table 2
    feeder_loss_db: 5
    power_control_db: 20 # the rain margin, given up under a clear sky
    # Leave the beams out for F.1820's worst case, the full gain towards every point, or put `array: {}` in their place.
    beams:
      - { id: Kłodzko, lat: 50.44, lon: 16.65, altitude_m: 300 } # it spills over the mountains into Czechia
      - { id: Leszno, lat: 51.84, lon: 16.57 }
      - { id: Opole, lat: 50.67, lon: 17.93 }
      - { id: Zgorzelec, lat: 51.15, lon: 15.05, off: true } # switch it on, and Germany exceeds too
    # The terrain covers only a part of these countries. Beyond it, the ground is taken to be this high at most.
    countries: [CZ, DE, SK]
    max_ground_altitude_m: { CZ: 1610, DE: 2970, SK: 2660 }
    terrain_step_arcsec: 6 # quicker than the default, 3, which reads every post of these tiles
    levels_dbw_m2_mhz: [-151, -141, -131, -121, -111]
    resolution_m: 2500
