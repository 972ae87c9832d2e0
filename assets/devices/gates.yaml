# Gates work on each bit of their inputs separately.
extensions:
  - name: portloom.devices
    operations:
      - name: And
        description: A bit is 1 where it is 1 in every input.
        params:
          width: { kind: USize, default: 8 }
          count: { kind: USize, default: 2 }
        signature:
          inputs: [[in, Bits<width>, count]]
          outputs: [[out, Bits<width>]]
        device:
          category: Gates
          face: and
          require:
            - { that: count > 0, else: There must be at least one. }
          outputs:
            out: and_of(in)

      - name: Or
        description: A bit is 1 where it is 1 in any input.
        params:
          width: { kind: USize, default: 8 }
          count: { kind: USize, default: 2 }
        signature:
          inputs: [[in, Bits<width>, count]]
          outputs: [[out, Bits<width>]]
        device:
          category: Gates
          face: or
          require:
            - { that: count > 0, else: There must be at least one. }
          outputs:
            out: or_of(in)

      - name: Xor
        description: A bit is 1 where it is 1 in an odd number of inputs.
        params:
          width: { kind: USize, default: 8 }
          count: { kind: USize, default: 2 }
        signature:
          inputs: [[in, Bits<width>, count]]
          outputs: [[out, Bits<width>]]
        device:
          category: Gates
          face: xor
          require:
            - { that: count > 0, else: There must be at least one. }
          outputs:
            out: xor_of(in)

      - name: Nand
        description: A bit is 0 where it is 1 in every input.
        params:
          width: { kind: USize, default: 8 }
          count: { kind: USize, default: 2 }
        signature:
          inputs: [[in, Bits<width>, count]]
          outputs: [[out, Bits<width>]]
        device:
          category: Gates
          face: nand
          require:
            - { that: count > 0, else: There must be at least one. }
          outputs:
            out: ~and_of(in)

      - name: Nor
        description: A bit is 0 where it is 1 in any input.
        params:
          width: { kind: USize, default: 8 }
          count: { kind: USize, default: 2 }
        signature:
          inputs: [[in, Bits<width>, count]]
          outputs: [[out, Bits<width>]]
        device:
          category: Gates
          face: nor
          require:
            - { that: count > 0, else: There must be at least one. }
          outputs:
            out: ~or_of(in)

      - name: Xnor
        description: A bit is 0 where it is 1 in an odd number of inputs.
        params:
          width: { kind: USize, default: 8 }
          count: { kind: USize, default: 2 }
        signature:
          inputs: [[in, Bits<width>, count]]
          outputs: [[out, Bits<width>]]
        device:
          category: Gates
          face: xnor
          require:
            - { that: count > 0, else: There must be at least one. }
          outputs:
            out: ~xor_of(in)

      - name: Not
        description: Flips every bit.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Gates
          face: not
          outputs:
            out: ~in
