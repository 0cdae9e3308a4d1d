# The pfd of two synthetic 3.6 GHz sector antennas over terrain, and its highest value in each neighbouring country.
# This is a terrain prediction (ITU-R P.452-18), not a regulatory contour.
name: Sudetes, pfd at 3.6 GHz
terrain: [terrain/]
stations: [stations/pfd-contour.csv]
analyses:
  - id: map
    type: pfd-contour
    title: Base stations, pfd over terrain
    # The first faces Germany from near the border; the second faces away from Poland, behind the mountains.
    stations: [PFD-ZGORZELEC, PFD-JICIN]
    radius_km: 40
    resolution_m: 200
    time_percent: 10
    receiver_height_m: 3
    reference_bandwidth_mhz: 5
    levels_dbw_m2: [-130, -110]
    limit_dbw_m2: -95 # an illustration: take the real figure from the agreement that applies
