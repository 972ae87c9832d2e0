// Counts down from 9, and pulses "done" at 0.
module timer(input clk, input rst, output reg [3:0] left, output done);
  assign done = left == 0;
  always @(posedge clk) left <= rst || done ? 4'd9 : left - 4'd1;
endmodule
