# What do two constellations at Article 21's pfd limit do to 38 GHz links? Level hops are safe; those that look up a
# mountain have satellites pass through the beam. The terrain, the stations and the second system are synthetic.
name: Constellations at 38 GHz (synthetic)
terrain: [terrain/]
stations: [stations/ngso.csv]
analyses:
  - id: leo
    type: ngso
    title: Constellations, 38 GHz
    constellations:
      - leo-v1 # 72 satellites, each at the limit. A TLE or OMM file can stand here too
      - name: polar
        walker:
          planes: 6
          satellites_per_plane: 8
          altitude_km: 1200
          inclination_deg: 88
          node_spread_deg: 180
          first_node_deg: 0 # leave it out, and each receiver is judged at its worst phase
        # Its own pfd by angle of arrival: checked against the limit, and simulated in its place.
        pfd: { points: [[0, -126], [10, -120], [30, -108], [90, -106]], reference_bandwidth_mhz: 1 }
    # With no mask, the limit is that of Table 21-4 for each system's orbit and each receiver's band.
    duration_h: 48
    step_s: 1
    polarization_loss_db: 3 # circular into linear, in the main beam
    # The criteria follow from each receiver's fade_margin_db and antenna.

  # As the Recommendation does it: a receiver with no site of its own, turned to the worst azimuth, under its own mask.
  # LEO V2 repeats its ground tracks, so its worst phase is found too.
  - id: leo-worst
    type: ngso
    title: LEO V2 at the worst azimuth
    constellations: [leo-v2]
    mask: sf1484-40ghz
    inline_receivers:
      - {
          id: TERMINAL-41,
          lat: 51.1,
          lon: 17.0,
          height_m: 20,
          frequency_mhz: 41000,
          gain_dbi: 36,
          noise_figure_db: 8,
        }
    worst_azimuth: true
    beam_elevations_deg: [20]
    fade_margin_db: 10
    polarization_loss_db: 3
