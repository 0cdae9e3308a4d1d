# Who disturbs whom among sixteen 13 GHz hops at the Polish–Czech–German border.
# The terrain and the stations are synthetic.
name: Fixed links at 13 GHz (synthetic)
terrain: [terrain/]
stations: [stations/interference.csv]
analyses:
  - id: links
    type: interference
    # Long term: for each transmitter, and for their sum at each receiver.
    long_term_percent: 20
    max_i_over_n_db: -10
    # Short term: when ducting carries signals past the horizon.
    short_term: { time_percent: 0.01, max_i_over_n_db: 15 }
    max_distance_km: 200
