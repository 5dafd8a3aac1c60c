module: MVI56E-MNETCR
lock: plant.lock
failure_flag_count: 10
devices:
  - name: A
    ip: 127.0.0.1
    points:
      - {name: V, ref: 40001, type: float32}
      - {name: W, ref: 40011, type: int16}
      - {name: X, ref: 40021, type: int16}
      - {name: Y, ref: 40101, type: int16, count: 30}
      - {name: Z, ref: 40201, type: int16}
