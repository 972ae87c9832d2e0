# Each operation with a "device" block appears in the palette as you type.
extensions:
  - name: my.devices
    operations:
      - name: Tally
        description: Counts up in each tick in which enable is not 0.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[enable, Bits<width>], [reset, Bits<width>]]
          outputs: [[count, Bits<width>]]
        device:
          state:
            count: { width: width }
          outputs:
            count: count
          # When several lines apply, the last one wins.
          tick:
            - count = count + 1 when enable
            - count = 0 when reset
