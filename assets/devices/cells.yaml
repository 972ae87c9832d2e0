# What the cells of a Yosys netlist become. Unlike the other devices, these have controls and verdicts of one bit.
extensions:
  - name: portloom.cells
    operations:
      - name: Add
        description: Adds a and b, and wraps around.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[a, Bits<width>], [b, Bits<width>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Arithmetic
          outputs:
            out: a + b

      - name: Subtract
        description: Takes b from a, and wraps around.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[a, Bits<width>], [b, Bits<width>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Arithmetic
          outputs:
            out: a - b

      - name: Multiply
        description: The low bits of a times b.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[a, Bits<width>], [b, Bits<width>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Arithmetic
          outputs:
            out: a * b

      - name: Divide
        description: Divides a by b without sign. By 0, it gives 0.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[a, Bits<width>], [b, Bits<width>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Arithmetic
          outputs:
            out: a / b

      - name: Remainder
        description: What is left when a is divided by b without sign. By 0, it gives 0.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[a, Bits<width>], [b, Bits<width>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Arithmetic
          outputs:
            out: a % b

      - name: Equal
        description: Gives 1 when a and b are the same.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[a, Bits<width>], [b, Bits<width>]]
          outputs: [[out, Bits<1>]]
        device:
          category: Arithmetic
          outputs:
            out: a == b

      - name: Unequal
        description: Gives 1 when a and b differ.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[a, Bits<width>], [b, Bits<width>]]
          outputs: [[out, Bits<1>]]
        device:
          category: Arithmetic
          outputs:
            out: a != b

      - name: Less
        description: Gives 1 when a is less than b.
        params:
          width: { kind: USize, default: 8 }
          signed: { kind: Below<2>, default: 0 }
        signature:
          inputs: [[a, Bits<width>], [b, Bits<width>]]
          outputs: [[out, Bits<1>]]
        device:
          category: Arithmetic
          outputs:
            out: if signed then slt(sext(a, width), sext(b, width)) else a < b

      - name: ShiftLeft
        description: Moves the bits up, and fills with zeros.
        params:
          width: { kind: USize, default: 8 }
          by_width: { kind: USize, default: 3 }
        signature:
          inputs: [[in, Bits<width>], [by, Bits<by_width>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Arithmetic
          outputs:
            out: in << by

      - name: ShiftRight
        description: Moves the bits down. It fills with zeros, or with signed set to 1 with the top bit.
        params:
          width: { kind: USize, default: 8 }
          by_width: { kind: USize, default: 3 }
          signed: { kind: Below<2>, default: 0 }
        signature:
          inputs: [[in, Bits<width>], [by, Bits<by_width>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Arithmetic
          outputs:
            out: if signed then sar(sext(in, width), by) else in >> by

      - name: Any
        description: Gives 1 when any bit is 1.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>]]
          outputs: [[out, Bits<1>]]
        device:
          category: Gates
          outputs:
            out: in != 0

      - name: All
        description: Gives 1 when every bit is 1.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>]]
          outputs: [[out, Bits<1>]]
        device:
          category: Gates
          outputs:
            out: in == bits(~0, 0, width)

      - name: Parity
        description: Gives 1 when an odd number of bits are 1.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>]]
          outputs: [[out, Bits<1>]]
        device:
          category: Gates
          let:
            of32: in ^ in >> 32
            of16: of32 ^ of32 >> 16
            of8: of16 ^ of16 >> 8
            of4: of8 ^ of8 >> 4
            of2: of4 ^ of4 >> 2
          outputs:
            out: of2 ^ of2 >> 1

      - name: Mux
        description: Gives in1 while select is 1, and otherwise in0.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[select, Bits<1>], [in0, Bits<width>], [in1, Bits<width>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Wiring
          outputs:
            out: if select then in1 else in0

      - name: Select
        description: Gives the last input whose own select is 1, or the default when there is none.
        params:
          width: { kind: USize, default: 8 }
          count: { kind: USize, default: 2 }
        signature:
          inputs: [[default, Bits<width>], [in, Bits<width>, count], [select, Bits<1>, count]]
          outputs: [[out, Bits<width>]]
        device:
          category: Wiring
          require:
            - { that: count <= 8, else: There can be at most 8. Feed one Select to the default of another. }
          outputs:
            out: >-
              if select[7] then in[7] else if select[6] then in[6] else
              if select[5] then in[5] else if select[4] then in[4] else
              if select[3] then in[3] else if select[2] then in[2] else
              if select[1] then in[1] else if select[0] then in[0] else
              default

      - name: Blend
        description: Takes each bit from in1 where the mask is 1, and from in0 where it is 0.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[mask, Bits<width>], [in0, Bits<width>], [in1, Bits<width>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Wiring
          outputs:
            out: in0 & ~mask | in1 & mask

      - name: Slice
        description: Some of the bits of its input, from bit low up.
        params:
          width: { kind: USize, default: 4 }
          from: { kind: USize, default: 8 }
          low: { kind: USize, default: 0 }
        signature:
          inputs: [[in, Bits<from>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Wiring
          outputs:
            out: in >> low

      - name: Join
        description: Joins two values into one, the lowest bits first.
        params:
          width0: { kind: USize, default: 4 }
          width1: { kind: USize, default: 4 }
        signature:
          inputs: [[in0, Bits<width0>], [in1, Bits<width1>]]
          outputs: [[out, Bits<width0 + width1>]]
        device:
          category: Wiring
          outputs:
            out: in0 | in1 << width0

      - name: Join3
        description: Joins three values into one, the lowest bits first.
        params:
          width0: { kind: USize, default: 4 }
          width1: { kind: USize, default: 4 }
          width2: { kind: USize, default: 4 }
        signature:
          inputs: [[in0, Bits<width0>], [in1, Bits<width1>], [in2, Bits<width2>]]
          outputs: [[out, Bits<width0 + width1 + width2>]]
        device:
          category: Wiring
          outputs:
            out: in0 | in1 << width0 | in2 << width0 + width1

      - name: Join4
        description: Joins four values into one, the lowest bits first.
        params:
          width0: { kind: USize, default: 4 }
          width1: { kind: USize, default: 4 }
          width2: { kind: USize, default: 4 }
          width3: { kind: USize, default: 4 }
        signature:
          inputs: [[in0, Bits<width0>], [in1, Bits<width1>], [in2, Bits<width2>], [in3, Bits<width3>]]
          outputs: [[out, Bits<width0 + width1 + width2 + width3>]]
        device:
          category: Wiring
          outputs:
            out: in0 | in1 << width0 | in2 << width0 + width1 | in3 << width0 + width1 + width2

      - name: EnableRegister
        description: Takes its input at the end of each tick in which enable is 1.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>], [enable, Bits<1>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Storage
          state:
            value: { width: width }
          outputs:
            out: value
          tick:
            - value = in when enable

      - name: ResetRegister
        description: Takes its input at the end of each tick, or the reset value while reset is 1.
        params:
          width: { kind: USize, default: 8 }
          reset_value: { kind: USize, default: 0 }
        signature:
          inputs: [[in, Bits<width>], [reset, Bits<1>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Storage
          state:
            value: { width: width }
          outputs:
            out: value
          tick:
            - value = if reset then reset_value else in

      - name: EnableResetRegister
        description: Takes its input while enable is 1. While reset is 1, it takes the reset value, enabled or not.
        params:
          width: { kind: USize, default: 8 }
          reset_value: { kind: USize, default: 0 }
        signature:
          inputs: [[in, Bits<width>], [enable, Bits<1>], [reset, Bits<1>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Storage
          state:
            value: { width: width }
          outputs:
            out: value
          tick:
            - value = if reset then reset_value else in when enable or reset

      - name: AsyncRegister
        description: Takes its input while enable is 1. While load is 1, it shows the preset at once, and keeps it.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>], [enable, Bits<1>], [load, Bits<1>], [preset, Bits<width>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Storage
          state:
            value: { width: width }
          outputs:
            out: if load then preset else value
          tick:
            - value = if load then preset else in when enable or load

      - name: SetClearRegister
        description: Takes its input while enable is 1. Each bit of set and clear acts at once, and clear wins.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>], [enable, Bits<1>], [set, Bits<width>], [clear, Bits<width>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Storage
          state:
            value: { width: width }
          outputs:
            out: (value | set) & ~clear
          tick:
            - value = ((if enable then in else value) | set) & ~clear

      - name: RAM
        description: A memory with any number of ports. Reads show at once. Of several writes to one word, the last wins.
        params:
          width: { kind: USize, default: 8 }
          size: { kind: USize, default: 256 }
          address_width: { kind: USize, default: 8 }
          reads: { kind: USize, default: 1 }
          writes: { kind: USize, default: 1 }
        signature:
          inputs:
            - [read_address, Bits<address_width>, reads]
            - [write, Bits<1>, writes]
            - [write_address, Bits<address_width>, writes]
            - [write_value, Bits<width>, writes]
          outputs: [[out, Bits<width>, reads]]
        device:
          category: Storage
          state:
            cells: { width: width, size: size }
          outputs:
            out[i]: cells[read_address[i]]
          tick:
            - cells[write_address[i]] = write_value[i] when write[i] for i < writes
