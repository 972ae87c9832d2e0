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

      - name: Button
        description: Gives 1 while you hold it, and for at least one tick. It is an input of the circuit.
        params:
          width: { kind: USize, default: 8 }
        signature:
          outputs: [[out, Bits<width>]]
        device:
          category: Input
          face: button
          state:
            value: { width: width }
          outputs:
            out: value

      - name: Slider
        description: A value that you drag. It is an input of the circuit.
        params:
          width: { kind: USize, default: 8 }
        signature:
          outputs: [[out, Bits<width>]]
        device:
          category: Input
          face: slider
          state:
            value: { width: width }
          outputs:
            out: value

      - name: Keyboard
        description: Click it and type. It gives one character, until take is not 0, and 0 when none is waiting.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[take, Bits<width>]]
          outputs: [[key, Bits<width>]]
        device:
          category: Input
          face: keyboard
          state:
            key: { width: width }
          outputs:
            key: key
          tick:
            - key = 0 when take

      - name: Clock
        description: Divides the clock. It gives 1 in the last tick of each period, and otherwise 0.
        params:
          width: { kind: USize, default: 8 }
          period: { kind: USize, default: 2 }
        signature:
          outputs: [[out, Bits<width>]]
        device:
          category: Input
          require:
            - { that: period > 0, else: The period must be 1 or more. }
          state:
            phase: { width: "max(1, clog2(period))" }
          let:
            last: phase == period - 1
          outputs:
            out: last
          tick:
            - phase = if last then 0 else phase + 1

      - name: Random
        description: A new number in each tick. The same seed always gives the same numbers.
        params:
          width: { kind: USize, default: 8 }
          seed: { kind: USize, default: 1 }
        signature:
          outputs: [[out, Bits<width>]]
        device:
          category: Input
          state:
            position: { width: 64, init: seed }
          let:
            # The SplitMix64 generator.
            next: position + 0x9e3779b97f4a7c15
            once: (next ^ next >> 30) * 0xbf58476d1ce4e5b9
            twice: (once ^ once >> 27) * 0x94d049bb133111eb
          outputs:
            out: (twice ^ twice >> 31) >> 64 - width
          tick:
            - position = next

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

      - name: SevenSegment
        description: Lights a segment for each of the low eight bits, clockwise from the top, then the middle and the point.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>]]
        device:
          category: Output
          face: segments

      - name: Pixels
        description: A screen. While write is not 0, the pixel at x and y takes the colour, whose bits are RRRGGGBB.
        params:
          width: { kind: USize, default: 8 }
          columns: { kind: USize, default: 16 }
          rows: { kind: USize, default: 16 }
        signature:
          inputs:
            - [x, "Bits<max(width, clog2(columns))>"]
            - [y, "Bits<max(width, clog2(rows))>"]
            - [colour, Bits<width>]
            - [write, Bits<width>]
        device:
          category: Output
          face: pixels
          require:
            - { that: columns <= 256 and rows <= 256, else: A screen has at most 256 columns and rows. }
          state:
            pixels: { width: "min(width, 8)", size: columns * rows }
          tick:
            - pixels[y * columns + x] = colour when write and x < columns and y < rows

      - name: Terminal
        description: Prints its character in each tick in which write is not 0. 10 starts a line, 8 rubs out and 12 clears.
        params:
          width: { kind: USize, default: 8 }
          columns: { kind: USize, default: 28 }
          rows: { kind: USize, default: 6 }
        signature:
          inputs: [[character, Bits<width>], [write, Bits<width>]]
        device:
          category: Output
          face: terminal
          require:
            - { that: columns <= 120 and rows <= 50, else: A terminal has at most 120 columns and 50 rows. }
          state:
            text: { width: width, size: (columns + 1) * rows }
            printed: { width: 64 }
          tick:
            - text[printed % ((columns + 1) * rows)] = character when write
            - printed = printed + 1 when write

      - name: Probe
        description: Shows its input, and puts it in the waveform. It is not an output of the circuit.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>]]
        device:
          category: Output
          face: probe
