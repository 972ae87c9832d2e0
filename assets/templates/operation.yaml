# Types and operations for HUGR programs. Each operation appears in the palette as you type.
extensions:
  - name: my.operations
    types:
      - name: Register
        description: A group of n qubits.
        params: { n: USize }
    operations:
      - name: gather
        description: Makes a register of loose qubits.
        params:
          n: { kind: USize, default: 2 }
        signature:
          inputs: [[qubit, Q, n]]
          outputs: [[register, Register(n)]]
