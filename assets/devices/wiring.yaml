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

      - name: Multiplexer
        description: Gives the input that select names, or 0 if there is no such input.
        params:
          width: { kind: USize, default: 8 }
          count: { kind: USize, default: 2 }
        signature:
          inputs: [[select, "Bits<max(width, clog2(count))>"], [in, Bits<width>, count]]
          outputs: [[out, Bits<width>]]
        device:
          category: Wiring
          require:
            - { that: count > 0, else: There must be at least one. }
          outputs:
            out: in[select]

      - name: Demultiplexer
        description: Passes its input to the output that select names. The others are 0.
        params:
          width: { kind: USize, default: 8 }
          count: { kind: USize, default: 2 }
        signature:
          inputs: [[select, "Bits<max(width, clog2(count))>"], [in, Bits<width>]]
          outputs: [[out, Bits<width>, count]]
        device:
          category: Wiring
          outputs:
            out[i]: if select == i then in else 0

      - name: Decoder
        description: The output that select names is 1, and the others are 0.
        params:
          width: { kind: USize, default: 8 }
          count: { kind: USize, default: 4 }
        signature:
          inputs: [[select, "Bits<max(width, clog2(count))>"]]
          outputs: [[out, Bits<width>, count]]
        device:
          category: Wiring
          outputs:
            out[i]: select == i

      - name: Encoder
        description: Gives the number of the first input that is not 0, and whether there is any.
        params:
          width: { kind: USize, default: 8 }
          count: { kind: USize, default: 4 }
        signature:
          inputs: [[in, Bits<width>, count]]
          outputs: [[index, "Bits<max(width, clog2(count))>"], [any, Bits<width>]]
        device:
          category: Wiring
          require:
            - { that: count >= 1 and count <= 64, else: An encoder has 1 to 64 inputs. }
          let:
            active: or_of((in[i] != 0) << i for i < count)
            first: active & -active
          outputs:
            index: or_of(bits(first, i, 1) * i for i < count)
            any: active != 0

      - name: BitSplitter
        description: Cuts its input into equal parts, the lowest bits first.
        params:
          width: { kind: USize, default: 8 }
          count: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>]]
          outputs: [[out, "Bits<max(1, width / count)>", count]]
        device:
          category: Wiring
          require:
            - { that: count > 0 and width % count == 0, else: The width must divide evenly by the count. }
          outputs:
            out[i]: in >> i * (width / count)

      - name: BitJoiner
        description: Joins equal parts into one value, the lowest bits first.
        params:
          width: { kind: USize, default: 8 }
          count: { kind: USize, default: 8 }
        signature:
          inputs: [[in, "Bits<max(1, width / count)>", count]]
          outputs: [[out, Bits<width>]]
        device:
          category: Wiring
          require:
            - { that: count > 0 and width % count == 0, else: The width must divide evenly by the count. }
          outputs:
            out: or_of(in[i] << i * (width / count) for i < count)

      - name: Extender
        description: Changes the width. It fills with zeros, or with signed set to 1 with the top bit, and drops what does not fit.
        params:
          width: { kind: USize, default: 8 }
          from: { kind: USize, default: 1 }
          signed: { kind: Below<2>, default: 0 }
        signature:
          inputs: [[in, Bits<from>]]
          outputs: [[out, Bits<width>]]
        device:
          category: Wiring
          outputs:
            out: if signed then sext(in, from) else in

      - name: SegmentDecoder
        description: Turns the low four bits into the segments that show that hex digit.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>]]
          outputs: [[segments, Bits<8>]]
        device:
          category: Wiring
          let:
            table: if in & 8 then 0x71795e397c776f7f else 0x077d6d664f5b063f
          outputs:
            segments: table >> (in & 7) * 8
