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

      - name: Counter
        description: Counts up in each tick in which enable is not 0. While load is not 0, it takes value instead.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[enable, Bits<width>], [load, Bits<width>], [value, Bits<width>]]
          outputs: [[count, Bits<width>]]
        device:
          category: Storage
          state:
            count: { width: width }
          outputs:
            count: count
          tick:
            - count = count + 1 when enable
            - count = value when load

      - name: ShiftRegister
        description: While shift is not 0, moves its bits up by one and takes in a 1 if its input is not 0.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>], [shift, Bits<width>]]
          outputs: [[out, Bits<width>], [top, Bits<width>]]
        device:
          category: Storage
          state:
            value: { width: width }
          outputs:
            out: value
            top: value >> width - 1
          tick:
            - value = value << 1 | (in != 0) when shift

      - name: FIFO
        description: A queue. Pushing when it is full, unless it is popped too, or popping when it is empty does nothing.
        params:
          width: { kind: USize, default: 8 }
          depth: { kind: USize, default: 16 }
        signature:
          inputs: [[push, Bits<width>], [pop, Bits<width>], [value, Bits<width>]]
          outputs: [[front, Bits<width>], [empty, Bits<width>], [full, Bits<width>]]
        device:
          category: Storage
          state:
            cells: { width: width, size: depth }
            first: { width: "max(1, clog2(depth))" }
            used: { width: "clog2(depth + 1)" }
          let:
            popping: pop and used > 0
            pushing: push and (used < depth or popping)
          outputs:
            front: if used then cells[first] else 0
            empty: used == 0
            full: used == depth
          tick:
            - cells[(first + used) % depth] = value when pushing
            - first = (first + 1) % depth when popping
            - used = used + pushing - popping

      - name: Stack
        description: Last in, first out. Pushing and popping at once replaces the top.
        params:
          width: { kind: USize, default: 8 }
          depth: { kind: USize, default: 16 }
        signature:
          inputs: [[push, Bits<width>], [pop, Bits<width>], [value, Bits<width>]]
          outputs: [[top, Bits<width>], [empty, Bits<width>], [full, Bits<width>]]
        device:
          category: Storage
          state:
            cells: { width: width, size: depth }
            used: { width: "clog2(depth + 1)" }
          let:
            left: used - (pop and used > 0)
            pushing: push and left < depth
          outputs:
            top: cells[used - 1]
            empty: used == 0
            full: used == depth
          tick:
            - cells[left] = value when pushing
            - used = left + pushing

      - name: DualPortMemory
        description: A memory with two ports, each of which reads and writes. When both write one word, b wins.
        params:
          width: { kind: USize, default: 8 }
          size: { kind: USize, default: 256 }
        signature:
          inputs:
            - [address_a, "Bits<max(width, clog2(size))>"]
            - [write_a, Bits<width>]
            - [value_a, Bits<width>]
            - [address_b, "Bits<max(width, clog2(size))>"]
            - [write_b, Bits<width>]
            - [value_b, Bits<width>]
          outputs: [[out_a, Bits<width>], [out_b, Bits<width>]]
        device:
          category: Storage
          state:
            cells: { width: width, size: size }
          outputs:
            out_a: cells[address_a]
            out_b: cells[address_b]
          tick:
            - cells[address_a] = value_a when write_a
            - cells[address_b] = value_b when write_b

      - name: ROM
        description: A memory that the circuit only reads. Type its contents in the inspector, or load them from a file.
        params:
          width: { kind: USize, default: 8 }
          size: { kind: USize, default: 256 }
        signature:
          inputs: [[address, "Bits<max(width, clog2(size))>"]]
          outputs: [[out, Bits<width>]]
        device:
          category: Storage
          state:
            cells: { width: width, size: size }
          outputs:
            out: cells[address]
