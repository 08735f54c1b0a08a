// A Yosys techmap for <, <=, > and >=. Yosys's own takes some of them from a borrow and an equality,
// and gives a carry chain even to those of a few bits or with a constant.
(* techmap_celltype = "$lt $le $gt $ge" *)
module comparison (A, B, Y);
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;
  parameter _TECHMAP_CELLTYPE_ = "", _TECHMAP_CONSTMSK_A_ = 0, _TECHMAP_CONSTMSK_B_ = 0;

  (* force_downto *) input [A_WIDTH-1:0] A;
  (* force_downto *) input [B_WIDTH-1:0] B;
  (* force_downto *) output [Y_WIDTH-1:0] Y;

  localparam Width = A_WIDTH > B_WIDTH ? A_WIDTH : B_WIDTH;
  localparam Signed = A_SIGNED && B_SIGNED;
  localparam Swaps = _TECHMAP_CELLTYPE_ == "$gt" || _TECHMAP_CELLTYPE_ == "$le";
  localparam Inverts = _TECHMAP_CELLTYPE_ == "$le" || _TECHMAP_CELLTYPE_ == "$ge";
  localparam InLuts = Width <= 8 || &_TECHMAP_CONSTMSK_A_ || &_TECHMAP_CONSTMSK_B_;

  // With its sign inverted, a signed number orders as an unsigned one.
  wire [Width-1:0] sign = {Signed != 0, {Width{1'b0}}} >> 1;
  wire [Width-1:0] a = {{Width{Signed && A[A_WIDTH-1]}}, A} ^ sign;
  wire [Width-1:0] b = {{Width{Signed && B[B_WIDTH-1]}}, B} ^ sign;
  wire [Width-1:0] left = Swaps ? b : a, right = Swaps ? a : b;
  wire is_less;

  if (InLuts) begin
    wire [Width-1:0] borrows;
    \$lcu #(.WIDTH(Width)) tree (.P(left ~^ right), .G(~left & right), .CI(1'b0), .CO(borrows));
    assign is_less = borrows[Width-1];
  end else begin
    wire [Width:0] difference = left - right;
    assign is_less = difference[Width];
  end

  assign Y = is_less != Inverts;
endmodule
