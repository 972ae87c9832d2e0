extensions:
  - name: my.parts
    operations:
      - name: Accumulator
        description: Adds its input to a running total.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>], [clear, Bits<1>]]
          outputs: [[total, Bits<width>]]
        device:
          state:
            total: { width: width }
          outputs:
            total: total
          tick:
            - total = total + in
            - total = 0 when clear
