# Who disturbs whom among sixteen 13 GHz hops at the Polish–Czech–German border.
# The terrain and the stations are synthetic.
name: Fixed links at 13 GHz (synthetic)
terrain: [terrain/]
stations: [stations/interference.csv]
# Patterns for the register's antenna models: built in, a file, or `- { folder: patterns/ }`.
antennas:
  - { model: "EX-HP*", pattern: etsi-class-3 }
  - { model: "EX-STD*", pattern: etsi-class-2 }
analyses:
  - id: links
    type: interference
    # Long term: for each transmitter, and for their sum at each receiver.
    long_term_percent: 20
    max_i_over_n_db: -10
    # Short term: when ducting carries signals past the horizon.
    short_term: { time_percent: 0.01, max_i_over_n_db: 15 }
    max_distance_km: 200
    # Filters, out to the third adjacent channel, and both antennas' cross-polar patterns.
    spectrum: masks
    cross_polar: true
    # What an operator does to its own links goes to own-network.csv, outside the verdict.
    same_operator: apart
    # For a register with E-band links.
    above_50_ghz: true
