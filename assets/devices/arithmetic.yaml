# Devices that compute within a tick and remember nothing.
extensions:
  - name: portloom.devices
    operations:
      - name: Adder
        description: Adds a and b. The sum wraps around, and carry is 1 when it does.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[a, Bits<width>], [b, Bits<width>]]
          outputs: [[sum, Bits<width>], [carry, Bits<width>]]
        device:
          category: Arithmetic
          let:
            total: bits(a + b, 0, width)
          outputs:
            sum: total
            carry: total < a

      - name: FullAdder
        description: Adds a, b, and 1 if carry_in is not 0. Chain these for wider sums.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[a, Bits<width>], [b, Bits<width>], [carry_in, Bits<width>]]
          outputs: [[sum, Bits<width>], [carry, Bits<width>]]
        device:
          category: Arithmetic
          let:
            total: bits(a + b + (carry_in != 0), 0, width)
          outputs:
            sum: total
            carry: total < a or (carry_in and total == a)

      - name: Subtractor
        description: Takes b from a. The difference wraps around, and borrow is 1 when it does.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[a, Bits<width>], [b, Bits<width>]]
          outputs: [[difference, Bits<width>], [borrow, Bits<width>]]
        device:
          category: Arithmetic
          outputs:
            difference: a - b
            borrow: a < b

      - name: FullSubtractor
        description: Takes b from a, and 1 more if borrow_in is not 0.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[a, Bits<width>], [b, Bits<width>], [borrow_in, Bits<width>]]
          outputs: [[difference, Bits<width>], [borrow, Bits<width>]]
        device:
          category: Arithmetic
          outputs:
            difference: a - b - (borrow_in != 0)
            borrow: a < b or (borrow_in and a == b)

      - name: Multiplier
        description: Multiplies a and b. The product is twice as wide, and comes in two halves.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[a, Bits<width>], [b, Bits<width>]]
          outputs: [[low, Bits<width>], [high, Bits<width>]]
        device:
          category: Arithmetic
          let:
            # The upper 64 bits of the product, from products of 32-bit halves.
            middle: (a >> 32) * bits(b, 0, 32) + (bits(a, 0, 32) * bits(b, 0, 32) >> 32)
            carried: bits(a, 0, 32) * (b >> 32) + bits(middle, 0, 32)
            upper: if width <= 32 then 0 else (a >> 32) * (b >> 32) + (middle >> 32) + (carried >> 32)
          outputs:
            low: a * b
            high: a * b >> width | upper << 64 - width

      - name: Divider
        description: Divides a by b, unsigned. Dividing by 0 gives 0 and 0.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[a, Bits<width>], [b, Bits<width>]]
          outputs: [[quotient, Bits<width>], [remainder, Bits<width>]]
        device:
          category: Arithmetic
          outputs:
            quotient: a / b
            remainder: a % b

      - name: Comparator
        description: One output is 1, as a compares with b. With signed set to 1, they are in two's complement.
        params:
          width: { kind: USize, default: 8 }
          signed: { kind: Below<2>, default: 0 }
        signature:
          inputs: [[a, Bits<width>], [b, Bits<width>]]
          outputs: [[less, Bits<width>], [equal, Bits<width>], [greater, Bits<width>]]
        device:
          category: Arithmetic
          let:
            sign: signed << width - 1
          outputs:
            less: a ^ sign < b ^ sign
            equal: a == b
            greater: a ^ sign > b ^ sign

      - name: Shifter
        description: Shifts by amount bits, left, right, right keeping the sign, and round to the left.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[in, Bits<width>], [amount, "Bits<max(width, clog2(width + 1))>"]]
          outputs:
            - [left, Bits<width>]
            - [right, Bits<width>]
            - [signed, Bits<width>]
            - [rotated, Bits<width>]
        device:
          category: Arithmetic
          let:
            turn: amount % width
          outputs:
            left: in << amount
            right: in >> amount
            signed: sar(sext(in, width), amount)
            rotated: in << turn | in >> width - turn

      - name: ALU
        description: By op, 0 adds, 1 subtracts, 2 is and, 3 or, 4 xor, 5 shifts left, 6 shifts right and 7 gives b.
        params:
          width: { kind: USize, default: 8 }
        signature:
          inputs: [[a, Bits<width>], [b, Bits<width>], [op, "Bits<max(width, 3)>"]]
          outputs: [[out, Bits<width>], [carry, Bits<width>], [zero, Bits<width>]]
        device:
          category: Arithmetic
          let:
            kind: op & 7
            full: >-
              if kind == 0 then a + b else if kind == 1 then a - b
              else if kind == 2 then a & b else if kind == 3 then a | b else if kind == 4 then a ^ b
              else if kind == 5 then a << b else if kind == 6 then a >> b else b
            result: bits(full, 0, width)
          outputs:
            out: result
            carry: if kind == 0 then result < a else kind == 1 and a < b
            zero: result == 0
