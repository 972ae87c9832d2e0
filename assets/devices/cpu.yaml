# The programmable CPU. The assembler fills "code", "first", "second" and "enabled" from a node's program.
extensions:
  - name: portloom.devices
    operations:
      - name: CPU
        description: Runs one instruction of its program in each tick. Its outputs change when the tick ends.
        params:
          width: { kind: USize, default: 8 }
          inputs: { kind: USize, default: 2 }
          outputs: { kind: USize, default: 2 }
          lines: { kind: USize, default: 255 }
        signature:
          inputs: [[in, Bits<width>, inputs]]
          outputs: [[out, Bits<width>, outputs]]
        device:
          category: Processor
          face: cpu
          require:
            - { that: inputs >= 1 and inputs <= 64, else: A CPU has 1 to 64 inputs. }
            - { that: outputs >= 1 and outputs <= 64, else: A CPU has 1 to 64 outputs. }
            - { that: lines >= 1 and lines <= 60000, else: A CPU holds 1 to 60000 lines. }
          state:
            acc: { width: width }
            dat: { width: width }
            carry: { width: 1 }
            # 0 before any test, 1 while "+" lines are enabled, 2 while "-" lines are.
            test: { width: 2 }
            pc: { width: 16 }
            slept: { width: width }
            held: { width: width, size: outputs }
            # From the low bits up: the operation, two operands of a byte each, and where a jump goes.
            code: { width: 40, size: lines }
            # The operands that are numbers.
            first: { width: width, size: lines }
            second: { width: width, size: lines }
            # For each line and each value of "test": the first line from there on that is enabled.
            enabled: { width: 16, size: 3 * (lines + 2) }
          let:
            word: code[pc]
            op: bits(word, 0, 8)
            # An operand is 0 for a number, 1 for acc, 2 for dat, 3 for carry, 64 up for inputs, 128 up for outputs.
            p: bits(word, 8, 8)
            q: bits(word, 16, 8)
            x: >-
              if p == 0 then first[pc] else if p == 1 then acc else if p == 2 then dat else if p == 3 then carry
              else if p < 128 then in[p - 64] else held[p - 128]
            y: >-
              if q == 0 then second[pc] else if q == 1 then acc else if q == 2 then dat else if q == 3 then carry
              else if q < 128 then in[q - 64] else held[q - 128]
            moving: op == 1
            # 8 add, 9 adc, 10 sub, 11 sbc.
            extra: op & carry
            sum: bits(acc + x + extra, 0, width)
            result: >-
              if op < 10 then sum else if op < 12 then acc - x - extra
              else if op == 12 then acc * x else if op == 13 then acc / x else if op == 14 then acc % x
              else if op == 15 then acc & x else if op == 16 then acc | x else if op == 17 then acc ^ x
              else if op == 18 then ~acc else if op == 19 then acc << x else acc >> x
            # 24 teq, 25 tne, 26 tgt, 27 tlt, 28 tcp.
            passed: if op == 24 then x == y else if op == 25 then x != y else if op == 27 then x < y else x > y
            tested: if op < 24 then test else if passed then 1 else if op == 28 and x == y then 0 else 2
            # 2 jmp, 3 slp, 4 wait, 5 halt.
            sleeping: op == 3 and slept + 1 < x
            staying: sleeping or (op == 4 and x == 0) or op == 5
          outputs:
            out[i]: held[i]
          tick:
            - acc = result when op >= 8 and op < 24
            - acc = x when moving and q == 1
            - dat = x when moving and q == 2
            - carry = x != 0 when moving and q == 3
            - held[q - 128] = x when moving and q >= 128
            - carry = sum < acc or (extra and sum == acc) when op >> 1 == 4
            - carry = acc < x or (extra and acc == x) when op >> 1 == 5
            - test = tested
            - slept = if sleeping then slept + 1 else 0
            - pc = enabled[3 * (if op == 2 then word >> 24 else pc + 1) + tested] when not staying
