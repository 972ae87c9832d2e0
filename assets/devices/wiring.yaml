# Devices that route values without changing them.
extensions:
  - name: portloom.devices
    operations:
      - name: Splitter
        description: Copies its input to each of its outputs.
        params:
          width: { kind: USize, default: 8 }
          count: { kind: USize, default: 2 }
        signature:
          inputs: [[in, Bits<width>]]
          outputs: [[out, Bits<width>, count]]
        device:
          category: Wiring
          outputs:
            out: in
