# Devices that remember. What is written in one tick is read in the next.
extensions:
  - name: portloom.devices
    operations:
      - name: Register
        description: Holds a value, and takes a new one at the end of each tick in which load is not 0.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>], [load, Bits<width>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Storage
          state:
            value: { width: width }
          outputs:
            out: value
          tick:
            - value = in when load

      - name: Delay
        description: Gives its input one tick later, like a register that always loads.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Storage
          state:
            value: { width: width }
          outputs:
            out: value
          tick:
            - value = in

      - name: Memory
        description: Reads a word at once, and writes one at the end of each tick in which write is not 0.
        params:
          width: { kind: USize, default: 8 }
          size: { kind: USize, default: 256 }
        signature:
          # An address is as wide as a word, or wider where it takes more bits to reach the last word.
          inputs:
            - [read_address, "Bits<max(width, clog2(size))>"]
            - [write, Bits<width>]
            - [write_address, "Bits<max(width, clog2(size))>"]
            - [write_value, Bits<width>]
          outputs: [[out, Bits<width>]]
        device:
          category: Storage
          state:
            cells: { width: width, size: size }
          outputs:
            out: cells[read_address]
          tick:
            - cells[write_address] = write_value when write
