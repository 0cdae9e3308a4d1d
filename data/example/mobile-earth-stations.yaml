# Satellite telephones at 2 GHz against four fixed hops, by the Monte Carlo method of ITU-R M.1469.
# The terrain, the stations and the traffic are synthetic.
name: Mobile earth stations in Lower Silesia
terrain: [terrain/]
stations: [stations/mobile-earth-stations.csv]
analyses:
  - id: mss
    type: mobile-earth-stations
    seed: 1 # the same seed gives the same numbers on any machine
    steps: 48000 # 0.1 % needs 10,000; 0.001 % needs a million
    band_mhz: [1980, 2010]
    resolution_m: 4447.8 # 0.04°, for the maps; each receiver refines it where it needs to
    geoclimatic_factor: 0.00002 # P.530's K, for the fading of the wanted signals
    areas:
      - name: Lower Silesia
        lat: 51.15
        lon: 16.6
        radius_km: 55
        eirp_dbw: 0 # of one carrier, towards the horizon
        bandwidth_mhz: 0.03
        height_m: 1.5
        busy_hour_carriers: 3 # within one megahertz
        # The share of the busy hour's traffic in each hour from midnight.
        daily_profile:
          [
            0.1,
            0.1,
            0.1,
            0.1,
            0.1,
            0.2,
            0.4,
            0.6,
            0.8,
            1,
            1,
            1,
            0.9,
            0.9,
            1,
            1,
            0.9,
            0.8,
            0.7,
            0.6,
            0.5,
            0.4,
            0.3,
            0.2,
          ]
        sub_areas:
          - { name: Legnica, lat: 51.21, lon: 16.16, radius_km: 12, busy_hour_carriers: 1 }
    criteria:
      - { name: long term, max_i_over_n_db: -10, time_percent: 20 }
      - { name: short term, min_c_over_n_plus_i_db: 18, time_percent: 0.1 }
    routes:
      - id: Sleza to Brzeg
        receivers: [M1-WROCLAW, M2-BRZEG]
        criteria: [{ name: end to end, min_c_over_n_plus_i_db: 18, time_percent: 0.2 }]
