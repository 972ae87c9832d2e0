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
