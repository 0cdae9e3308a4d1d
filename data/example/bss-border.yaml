# Which 12 GHz transmitters need coordination with a broadcasting-satellite assignment that serves Czechia?
# The terrain and the stations are synthetic.
name: Broadcasting-satellite service area (synthetic)
terrain: [terrain/]
stations: [stations/bss-border.csv]
analyses:
  # ZIELONA-12 and OSTROW-12 lie beyond dmin and beam at the border: they exceed by the model.
  # LESZNO-12 and the mobile JAROCIN-VAN beam elsewhere, and are clear by it.
  # LEGNICA-12 is within dmin, RAWICZ-12 is out of band, and HRADEC-12 is a national matter.
  - id: bss
    type: bss-border
    service_area: CZ # or a file of polygons, or a border line
    region: 1
    assignment: digital
    satellite_longitude_deg: -12.8
    frequency_mhz: 12000
    bandwidth_mhz: 27
    polarization: circular
    levels_dbw_m2: [-110, -100] # pfd contours
    refine: true # a second finding for each, by P.452 over terrain
    refine_step_km: 5 # coarse, to keep the example quick; the default is 1
