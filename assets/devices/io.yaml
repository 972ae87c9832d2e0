# Where values enter a circuit, and where they are shown.
extensions:
  - name: portloom.devices
    operations:
      - name: Switch
        description: A value that you set by hand. It is an input of the circuit.
        params:
          width: { kind: USize, default: 8 }
        signature:
          outputs: [[out, Bits<width>]]
        device:
          category: Input
          face: switch
          state:
            value: { width: width }
          outputs:
            out: value

      - name: Constant
        description: A value that never changes.
        params:
          width: { kind: USize, default: 8 }
          value: { kind: USize, default: 1 }
        signature:
          outputs: [[out, Bits<width>]]
        device:
          category: Input
          face: constant
          require:
            - { that: value >> width == 0, else: The value does not fit in the width. }
          outputs:
            out: value

      - name: LED
        description: Lights while its input is not 0. It is an output of the circuit.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>]]
        device:
          category: Output
          face: led

      - name: Number
        description: Shows its input as a number. It is an output of the circuit.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>]]
        device:
          category: Output
          face: number
