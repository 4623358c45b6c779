// A plain model of hub75-64x32: six chains of four MBI5124s. It checks no timing.
`timescale 1ns / 1ns

module mbi5124 (input clk, sdi, le, oe, input [3:0] row, output sdo);
  reg [15:0] register = 0, latch = 0, config_word = 0;
  integer clocks = 0, n;
  time since = 0;
  integer lit_ns [0:255];

  initial for (n = 0; n < 256; n = n + 1) lit_ns[n] = 0;
  assign sdo = register[15];

  always @(posedge clk) begin
    register <= {register[14:0], sdi};
    if (le) clocks <= clocks + 1;
  end

  always @(negedge le) begin
    if (clocks == 0) latch <= register;
    if (clocks == 4) config_word <= register;
    if (clocks == 5) register <= config_word;
    clocks <= 0;
  end

  always @(negedge oe) since = $time;
  always @(posedge oe)
    for (n = 0; n < 16; n = n + 1)
      if (latch[n]) lit_ns[16 * row + n] = lit_ns[16 * row + n] + ($time - since - `LOST_NS);
endmodule

module panel;
  reg [47:0] edges [0:`EDGES - 1];  // The wait before the change, and then the pins.
  reg [5:0] data = 0;
  reg clk = 0, le = 0, oe = 1, done = 0;
  reg [3:0] row = 0;
  integer n;

  genvar lane, chip;
  for (lane = 0; lane < 6; lane = lane + 1) begin : lanes
    wire [4:0] link;
    assign link[0] = data[lane];
    for (chip = 0; chip < 4; chip = chip + 1) begin : chips
      integer k;
      mbi5124 sink (clk, link[chip], le, oe, row, link[chip + 1]);
      always @(posedge done)
        for (k = 0; k < 256; k = k + 1)
          $display("%0d %0d %0d %0d", lane, k / 16, 63 - 16 * chip - k % 16, sink.lit_ns[k]);
    end
  end

  initial begin
    $readmemh("edges.hex", edges);
    if (!$test$plusargs("idle"))
      for (n = 0; n < `EDGES; n = n + 1)
        #(edges[n][47:16]) {row, oe, le, clk, data} = edges[n][12:0];
    #1 done = 1;
  end
endmodule
